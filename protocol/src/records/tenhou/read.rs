//! From Tenhou's JSON to a transcript.

use serde::Deserialize;
use serde_json::Value;
use yomi_engine::riichi::{BySeat, Length, Points, Seat, Tile, Wind};

use super::notation::{self, NO_DISCARD, TSUMOGIRI};
use super::turns::{self, Ending, Turn};
use super::{Extras, results, slips};
use crate::mjai::{EndGame, Event, Face, StartGame, StartKyoku};
use crate::records::dates;
use crate::records::problem::{Flaw, Problem};
use crate::records::transcript::Transcript;

const MAX_GAME: usize = 2 << 20;
/// More than one seat could take if it had every draw and call of a hand.
const MAX_TURNS: usize = 80;

pub(in crate::records) fn read(json: &str) -> Result<Transcript, Flaw> {
    if json.len() > MAX_GAME {
        return Err(Problem::TooLarge("2 MiB a game in Tenhou's format").into());
    }
    let game: Value = serde_json::from_str(json).map_err(|error| Problem::Json(error.to_string()))?;
    let hands = list(&game["log"], "a list of hands")?;
    // The fourth seat's deal is empty, or the result stands in its place.
    if hands
        .first()
        .and_then(|hand| hand[13].as_array())
        .is_some_and(|deal| deal.first().is_none_or(Value::is_string))
    {
        return Err(Problem::ThreePlayers.into());
    }
    let extras = Option::<Extras>::deserialize(&game["yomi"])
        .map_err(|error| Problem::Malformed(format!("the rules under `yomi`: {error}")))?;
    let (rules, seed_hash, seed) =
        extras.map_or((None, None, None), |extras| (Some(extras.rules), extras.seed_hash, extras.seed));

    let texts =
        |key: &str| game[key].as_array().into_iter().flatten().map(|text| text.as_str().unwrap_or(""));
    let date =
        texts("title").rev().find_map(dates::parse).or_else(|| dates::of_reference(game["ref"].as_str()?));
    let names = texts("name").map(str::to_owned).collect();
    let start = StartGame { id: None, names, rules, seed_hash, played_at: date.map(|date| date.to_string()) };

    let mut events = vec![Event::StartGame(Box::new(start))];
    for (index, hand) in hands.iter().enumerate() {
        let first = events.len();
        read_hand(hand, &mut events).map_err(|problem| Flaw { hand: Some(index), problem })?;
        if rules.is_none() {
            slips::mend(&mut events[first..]);
        }
    }
    let (scores, results) = ending(&game["sc"])?.map(Into::into).unzip();
    events.push(Event::EndGame(Box::new(EndGame { scores, seed, ..EndGame::default() })));

    let rule = &game["rule"];
    let reds = ["aka", "aka51", "aka52", "aka53"].into_iter().filter_map(|key| number(&rule[key]));
    let titled =
        |words: [&str; 2]| words.iter().any(|word| rule["disp"].as_str().unwrap_or("").contains(word));
    let length = match (titled(["東", "East"]), titled(["南", "South"])) {
        (true, false) => Some(Length::East),
        (false, true) => Some(Length::South),
        _ => None,
    };
    let red_fives = reds.map(|count| count > 0.0).reduce(|a, b| a || b);
    Ok(Transcript { events, jansou: None, red_fives, length, results })
}

/// `sc` has each seat's final score, then its result in thousands.
fn ending(sc: &Value) -> Result<Option<[BySeat<Points>; 2]>, Problem> {
    if sc.as_array().map_or(sc.is_null(), Vec::is_empty) {
        return Ok(None);
    }
    let (mut scores, mut results) = (BySeat::default(), BySeat::default());
    for seat in Seat::ALL {
        let (score, result) = (&sc[2 * seat.index()], &sc[2 * seat.index() + 1]);
        scores[seat] = whole(score, "a final score in `sc`")?;
        let thousands = number(result).ok_or_else(|| misplaced(result, "a result in `sc`"))?;
        results[seat] = (thousands * 1_000.0).round() as Points;
    }
    Ok(Some([scores, results]))
}

fn read_hand(hand: &Value, events: &mut Vec<Event>) -> Result<(), Problem> {
    let [round, scores, dora, ura, seats @ .., result] = list(hand, "a hand")? else {
        return Err(misplaced(hand, "a hand"));
    };
    let ([a, b, c, d], []) = seats.as_chunks::<3>() else {
        return Err(Problem::Malformed(format!("the hand has {} parts, not 17", seats.len() + 5)));
    };
    let seats = BySeat([a, b, c, d]);
    let deal: u8 = whole(&round[0], "the number of the round")?;
    let honba = whole(&round[1], "the number of counters")?;
    let indicators = tiles(dora)?;
    let (mut tehais, mut turns) = (BySeat([[Face::HIDDEN; 13]; 4]), BySeat::<Vec<Turn>>::default());
    for seat in Seat::ALL {
        let [dealt, takes, discards] = seats[seat];
        let hand: [Tile; 13] = tiles(dealt)?.try_into().map_err(|_| misplaced(dealt, "13 dealt tiles"))?;
        tehais[seat] = hand.map(Face::from);
        turns[seat] = read_turns(seat, list(takes, "a seat's draws")?, list(discards, "a seat's discards")?)?;
    }
    let oya = Seat::ALL[usize::from(deal % 4)];
    events.push(Event::StartKyoku(Box::new(StartKyoku {
        bakaze: *Wind::ALL.get(usize::from(deal / 4)).ok_or_else(|| misplaced(round, "a round"))?,
        kyoku: deal % 4 + 1,
        honba,
        kyotaku: Some(whole(&round[2], "the number of deposits")?),
        oya,
        dora_marker: *indicators.first().ok_or_else(|| misplaced(dora, "a dora indicator"))?,
        scores: Some(four_points(scores)?),
        tehais,
    })));
    // The replay does not mind where in the hand these come.
    events.extend(indicators[1..].iter().map(|&dora_marker| Event::Dora { dora_marker }));
    let unwoven = || Problem::Malformed("the seats' draws, calls and discards fit no order of play".into());
    events.extend(turns::weave(&turns, oya).ok_or_else(unwoven)?);
    results::read(result, &tiles(ura)?, events)
}

fn read_turns(actor: Seat, takes: &[Value], discards: &[Value]) -> Result<Vec<Turn>, Problem> {
    if takes.len() > MAX_TURNS || !(discards.len()..=discards.len() + 1).contains(&takes.len()) {
        let (takes, discards) = (takes.len(), discards.len());
        return Err(Problem::Malformed(format!("{actor} takes {takes} tiles and discards {discards}")));
    }
    takes.iter().enumerate().map(|(index, take)| read_turn(actor, take, discards.get(index))).collect()
}

fn read_turn(actor: Seat, take: &Value, discard: Option<&Value>) -> Result<Turn, Problem> {
    let call = |value: &Value| notation::call(actor, value.as_str()?);
    let (first, drawn, called) = match call(take) {
        Some(
            event @ (Event::Chi { target, pai, .. }
            | Event::Pon { target, pai, .. }
            | Event::Daiminkan { target, pai, .. }),
        ) => (event, None, Some((target, pai))),
        _ => {
            let drawn = tile(take, "a draw or a call")?;
            (Event::Tsumo { actor, pai: drawn.into() }, Some(drawn), None)
        }
    };
    let open_kan = matches!(first, Event::Daiminkan { .. });
    let mut events = vec![first];
    let ending = match discard.map(|discard| (discard, call(discard))) {
        None => Ending::Nothing,
        Some((discard, _)) if open_kan && number(discard) == Some(NO_DISCARD.into()) => Ending::Kan,
        Some((_, Some(kan @ (Event::Ankan { .. } | Event::Kakan { .. })))) => {
            events.push(kan);
            Ending::Kan
        }
        Some((discard, _)) => {
            let riichi = discard.as_str().and_then(|text| text.strip_prefix('r')).map(Value::from);
            events.extend(riichi.is_some().then_some(Event::Reach { actor }));
            let discard = riichi.as_ref().unwrap_or(discard);
            let drawn = drawn.filter(|_| number(discard) == Some(TSUMOGIRI.into()));
            let pai = drawn.map_or_else(|| tile(discard, "a discard"), Ok)?;
            events.push(Event::Dahai { actor, pai, tsumogiri: drawn.is_some() });
            Ending::Discard(pai)
        }
    };
    Ok(Turn { events, called, ending })
}

fn tiles(value: &Value) -> Result<Vec<Tile>, Problem> {
    list(value, "a list of tiles")?.iter().map(|code| tile(code, "a tile")).collect()
}

fn tile(value: &Value, wanted: &str) -> Result<Tile, Problem> {
    notation::tile(whole(value, wanted)?).ok_or_else(|| misplaced(value, wanted))
}

pub(super) fn four_points(value: &Value) -> Result<BySeat<Points>, Problem> {
    let points = list(value, "four seats' points")?.iter().map(|points| whole(points, "a number of points"));
    let points: Vec<Points> = points.collect::<Result<_, _>>()?;
    points.try_into().map(BySeat).map_err(|_| misplaced(value, "four seats' points"))
}

pub(super) fn list<'a>(value: &'a Value, wanted: &str) -> Result<&'a [Value], Problem> {
    value.as_array().map(Vec::as_slice).ok_or_else(|| misplaced(value, wanted))
}

pub(super) fn whole<T: TryFrom<i64>>(value: &Value, wanted: &str) -> Result<T, Problem> {
    let whole = number(value).filter(|number| number.fract() == 0.0);
    whole.and_then(|number| T::try_from(number as i64).ok()).ok_or_else(|| misplaced(value, wanted))
}

/// Tools write 12 as `12.0` and `"12"` too.
fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok()).filter(|number: &f64| number.is_finite())
}

pub(super) fn misplaced(value: &Value, wanted: &str) -> Problem {
    Problem::Malformed(format!("expected {wanted}, but found {:.80}", value.to_string()))
}

//! From Tenhou's JSON to a transcript.

use serde::Deserialize;
use serde_json::Value;
use yomi_engine::riichi::{BySeat, Length, Points, RedFiveCounts, Rules, Seat, Tile, Wind};

use super::notation::{self, NO_DISCARD, TSUMOGIRI};
use super::turns::{self, Ending, Turn};
use super::{Extras, corrections, results};
use crate::mjai::{EndGame, Event, Face, StartGame, StartKyoku};
use crate::records::dates;
use crate::records::json::{self, list, number, points_by_seat, unexpected, whole};
use crate::records::problem::{GameError, Problem};
use crate::records::transcript::{RedFives, Transcript};

/// More than one seat could take if it had every draw and call of a hand.
const MAX_TURNS: usize = 80;

pub(in crate::records) fn read(game: &Value) -> Result<Transcript, GameError> {
    let hands = list(&game["log"], "a list of hands")?;
    // The fourth seat's deal is empty, or the result stands in its place.
    let is_dealt =
        |place: usize| game["log"][0][place].as_array().map(|deal| deal.first().and_then(number).is_some());
    let seats = if [4, 7, 10, 13].map(is_dealt) == [true, true, true, false].map(Some) { 3 } else { 4 };
    let unreadable = |error| Problem::Malformed(format!("the rules under `yomi`: {error}"));
    let extras = Option::<Extras<Value>>::deserialize(&game["yomi"]).map_err(unreadable)?;
    let time_up = extras.as_ref().is_some_and(|extras| extras.time_up);
    let is_ours = extras.is_some();
    let (stated, seed_hash, seed) =
        extras.map_or_else(Default::default, |extras| (extras.rules, extras.seed_hash, extras.seed));
    let rules =
        (is_ours && seats == 4).then(|| Rules::deserialize(&stated)).transpose().map_err(unreadable)?;

    let texts = |key: &str| match &game[key] {
        Value::Array(texts) => texts.iter().map(json::text).collect(),
        text => vec![json::text(text)],
    };
    let (names, date) = (texts("name"), dates::of_game(texts("title").iter(), game["ref"].as_str()));
    let start = StartGame { id: None, names, rules, seed_hash, played_at: date.map(|date| date.to_string()) };

    let mut events = vec![Event::StartGame(Box::new(start))];
    for (index, hand) in hands.iter().enumerate() {
        let first = events.len();
        read_hand(hand, seats, &mut events).map_err(|problem| GameError::in_hand(index, problem))?;
        if !is_ours {
            corrections::apply(&mut events[first..], seats);
        }
    }
    let (scores, results) = ending(&game["sc"], seats)?.map(Into::into).unzip();
    events.push(Event::EndGame(Box::new(EndGame { scores, seed, time_up, ..EndGame::default() })));

    let rule = &game["rule"];
    let titled =
        |words: [&str; 2]| words.iter().any(|word| rule["disp"].as_str().unwrap_or("").contains(word));
    let length = match (titled(["東", "East"]), titled(["南", "South"])) {
        (true, false) => Some(Length::East),
        (false, true) => Some(Length::South),
        _ => None,
    };
    Ok(Transcript { events, other_rules: stated, red_fives: red_fives(rule)?, length, results })
}

/// `aka51` to `aka53` count each suit's, and `aka` only says whether there are any.
fn red_fives(rule: &Value) -> Result<RedFives, Problem> {
    let counts = ["aka51", "aka52", "aka53"].map(|key| &rule[key]);
    let any = number(&rule["aka"]).map(|flag| flag > 0.0).or(rule["aka"].as_bool());
    if counts.iter().all(|count| number(count).is_none_or(|count| count == 0.0)) {
        let none = counts.iter().any(|count| !count.is_null()).then_some(false);
        return Ok(any.or(none).map(RedFives::from).unwrap_or_default());
    }
    let [man, pin, sou] =
        counts.map(|count| if count.is_null() { Ok(0) } else { whole(count, "a number of red fives") });
    let counts = RedFiveCounts::try_from([man?, pin?, sou?]);
    counts.map(RedFives::Counted).map_err(|error| Problem::Malformed(error.to_string()))
}

/// `sc` has each seat's final score, then its result in thousands.
fn ending(sc: &Value, seats: usize) -> Result<Option<[BySeat<Points>; 2]>, Problem> {
    if sc.as_array().map_or(sc.is_null(), Vec::is_empty) {
        return Ok(None);
    }
    let (mut scores, mut results) = (BySeat::default(), BySeat::default());
    for seat in Seat::ALL.into_iter().take(seats) {
        let (score, result) = (&sc[2 * seat.index()], &sc[2 * seat.index() + 1]);
        scores[seat] = whole(score, "a final score in `sc`")?;
        results[seat] = json::thousands(result, "a result in `sc`")?;
    }
    Ok(Some([scores, results]))
}

fn read_hand(hand: &Value, seats: usize, events: &mut Vec<Event>) -> Result<(), Problem> {
    let [round, scores, dora, ura, lists @ .., result] = list(hand, "a hand")? else {
        return Err(unexpected(hand, "a hand"));
    };
    // Some tools leave the empty seat out.
    let (lists, []) = lists.as_chunks::<3>() else { return Err(wrong_length(hand)) };
    if !(seats..=4).contains(&lists.len()) {
        return Err(wrong_length(hand));
    }
    let deal: u8 = whole(&round[0], "the number of the round")?;
    let honba = whole(&round[1], "the number of counters")?;
    let indicators = tiles(dora)?;
    let (mut tehais, mut turns) = (BySeat([[Face::HIDDEN; 13]; 4]), BySeat::<Vec<Turn>>::default());
    for (seat, [dealt, takes, discards]) in Seat::ALL.into_iter().zip(&lists[..seats]) {
        let hand: [Tile; 13] = tiles(dealt)?.try_into().map_err(|_| unexpected(dealt, "13 dealt tiles"))?;
        tehais[seat] = hand.map(Face::from);
        turns[seat] = read_turns(seat, list(takes, "a seat's draws")?, list(discards, "a seat's discards")?)?;
    }
    let oya = Seat::ALL[usize::from(deal % 4)];
    events.push(Event::StartKyoku(Box::new(StartKyoku {
        bakaze: *Wind::ALL.get(usize::from(deal / 4)).ok_or_else(|| unexpected(round, "a round"))?,
        kyoku: deal % 4 + 1,
        honba,
        kyotaku: Some(whole(&round[2], "the number of deposits")?),
        oya,
        dora_marker: *indicators.first().ok_or_else(|| unexpected(dora, "a dora indicator"))?,
        scores: Some(points_by_seat(scores, seats)?),
        tehais,
    })));
    // The replay does not mind where in the hand these come.
    events.extend(indicators[1..].iter().map(|&dora_marker| Event::Dora { dora_marker }));
    let disordered =
        || Problem::Malformed("the seats' draws, calls and discards fit no order of play".into());
    events.extend(turns::interleave(&turns, oya, seats).ok_or_else(disordered)?);
    results::read(result, seats, &tiles(ura)?, events)
}

fn wrong_length(hand: &Value) -> Problem {
    Problem::Malformed(format!("the hand has {} parts, not 17", hand.as_array().map_or(0, Vec::len)))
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
        Some((discard, _)) if open_kan && number(discard) == Some(NO_DISCARD.into()) => Ending::Replacement,
        Some((_, Some(kan @ (Event::Ankan { .. } | Event::Kakan { .. } | Event::Kita { .. })))) => {
            events.push(kan);
            Ending::Replacement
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
    notation::tile(whole(value, wanted)?).ok_or_else(|| unexpected(value, wanted))
}

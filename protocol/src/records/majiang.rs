//! The `paipu` format of Majiang (電脳麻将).
//!
//! `log` has a list of one-key objects for each hand. Within a hand, seats count from its dealer.
//! At the top level they are players, of whom `qijia` deals first.

use serde_json::Value;
use yomi_engine::riichi::{BySeat, Kind, Seat, Suit, Tile, Wind};

use super::json::{self, list, points_by_seat, unexpected, whole};
use super::problem::{GameError, Problem};
use super::transcript::Transcript;
use super::{dates, tenhou};
use crate::mjai::{Cause, DrawReason, EndGame, Event, Face, Hora, Ryukyoku, StartGame, StartKyoku};

pub(super) fn wrote(game: &Value) -> bool {
    game["log"][0][0].is_object()
}

/// The transcript numbers the seats as the file numbers the players.
pub(super) fn read(game: &Value) -> Result<Transcript, GameError> {
    let first_dealer = if game["qijia"].is_null() { Seat::ALL[0] } else { json::seat(&game["qijia"])? };
    // A second line holds the player's rank.
    let name = |player| json::text(player).lines().next().unwrap_or_default().to_owned();
    let start = StartGame {
        names: game["player"].as_array().into_iter().flatten().map(name).collect(),
        played_at: dates::of_game(json::text(&game["title"]).lines(), None).map(|time| time.to_string()),
        ..StartGame::default()
    };
    let mut events = vec![Event::StartGame(Box::new(start))];
    for (index, hand) in list(&game["log"], "a list of hands")?.iter().enumerate() {
        read_hand(hand, first_dealer, &mut events).map_err(|problem| GameError::in_hand(index, problem))?;
    }
    // Until the game is over and ranked, `defen` has the scores at the last deal.
    let is_over = !game["rank"][0].is_null() || !game["point"][0].is_null();
    let scores = is_over.then(|| points_by_seat(&game["defen"], 4)).transpose()?;
    events.push(Event::EndGame(Box::new(EndGame { scores, ..EndGame::default() })));

    let results = [0, 1, 2, 3].map(|player| json::thousands(&game["point"][player], "a result").ok());
    let results = results.iter().all(Option::is_some).then(|| BySeat(results.map(Option::unwrap_or_default)));
    Ok(Transcript { events, results, ..Transcript::default() })
}

fn read_hand(hand: &Value, first_dealer: Seat, events: &mut Vec<Event>) -> Result<(), Problem> {
    let deal = &hand[0]["qipai"];
    if !deal.is_object() {
        return Err(unexpected(&hand[0], "the deal, `qipai`"));
    }
    let number = json::seat(&deal["jushu"])?.index() as u8;
    let hand_reader = HandReader { dealer: first_dealer.after(number) };
    events.push(hand_reader.deal(deal, number)?);
    list(hand, "a hand")?[1..].iter().try_for_each(|entry| hand_reader.entry(entry, events))
}

struct HandReader {
    dealer: Seat,
}

impl HandReader {
    fn seat(&self, value: &Value) -> Result<Seat, Problem> {
        Ok(self.dealer.after(json::seat(value)?.index() as u8))
    }

    fn by_seat<T: Copy>(&self, from_dealer: BySeat<T>) -> BySeat<T> {
        BySeat::from_fn(|seat| from_dealer.0[usize::from(seat.turns_after(self.dealer))])
    }

    fn deal(&self, deal: &Value, number: u8) -> Result<Event, Problem> {
        let hands = list(&deal["shoupai"], "four dealt hands")?;
        if hands.len() == 3 {
            return Err(Problem::ThreePlayers);
        }
        let mut tehais = BySeat([[Face::HIDDEN; 13]; 4]);
        for seat in Seat::ALL {
            let hand = &deal["shoupai"][seat.index()];
            if hand == "" {
                return Err(Cause::Masked.into());
            }
            let dealt = hand.as_str().and_then(tiles).and_then(|tiles| <[Tile; 13]>::try_from(tiles).ok());
            tehais[seat] = dealt.ok_or_else(|| unexpected(hand, "13 dealt tiles"))?.map(Face::from);
        }
        let round = Wind::ALL.get(whole::<usize>(&deal["zhuangfeng"], "a round")?);
        Ok(Event::StartKyoku(Box::new(StartKyoku {
            bakaze: *round.ok_or_else(|| unexpected(&deal["zhuangfeng"], "a round"))?,
            kyoku: number + 1,
            honba: whole(&deal["changbang"], "the number of counters")?,
            kyotaku: Some(whole(&deal["lizhibang"], "the number of deposits")?),
            oya: self.dealer,
            dora_marker: tile(&deal["baopai"])?,
            scores: Some(self.by_seat(points_by_seat(&deal["defen"], 4)?)),
            tehais: self.by_seat(tehais),
        })))
    }

    fn entry(&self, entry: &Value, events: &mut Vec<Event>) -> Result<(), Problem> {
        const KEYS: [&str; 8] = ["zimo", "gangzimo", "dapai", "fulou", "gang", "kaigang", "hule", "pingju"];
        let key = KEYS.into_iter().find(|key| entry[key].is_object());
        let key = key.ok_or_else(|| unexpected(entry, "a draw, a discard, a call or a result"))?;
        let body = &entry[key];
        let event = match key {
            "zimo" | "gangzimo" => {
                Event::Tsumo { actor: self.seat(&body["l"])?, pai: tile(&body["p"])?.into() }
            }
            "dapai" => {
                let (actor, marks) = (self.seat(&body["l"])?, body["p"].as_str().unwrap_or_default());
                events.extend(marks.contains('*').then_some(Event::Reach { actor }));
                Event::Dahai { actor, pai: tile(&body["p"])?, tsumogiri: marks.contains('_') }
            }
            "fulou" | "gang" => {
                let actor = self.seat(&body["l"])?;
                let call = body["m"].as_str().and_then(|meld| call(actor, meld));
                call.ok_or_else(|| unexpected(&body["m"], "a meld"))?
            }
            "kaigang" => Event::Dora { dora_marker: tile(&body["baopai"])? },
            "hule" => Event::Hora(Box::new(self.win(body)?)),
            _ => Event::Ryukyoku(Box::new(self.draw(body)?)),
        };
        events.push(event);
        Ok(())
    }

    fn win(&self, win: &Value) -> Result<Hora, Problem> {
        let actor = self.seat(&win["l"])?;
        // The concealed tiles end in the winning one, and the melds follow a comma.
        let concealed = |hand: &Value| {
            let tiles = hand.as_str().and_then(|hand| tiles(hand.split([',', '*']).next()?));
            tiles.ok_or_else(|| unexpected(hand, "a winning hand"))
        };
        Ok(Hora {
            actor,
            target: stated(&win["baojia"], |seat| self.seat(seat))?.unwrap_or(actor),
            hora_tehais: stated(&win["shoupai"], concealed)?.unwrap_or_default(),
            ura_markers: win["fubaopai"]
                .as_array()
                .into_iter()
                .flatten()
                .map(tile)
                .collect::<Result<_, _>>()?,
            fan: stated(&win["fanshu"], |han| whole(han, "a number of han"))?,
            hora_points: stated(&win["defen"], |value| whole(value, "the hand's value"))?,
            deltas: stated(&win["fenpei"], |points| points_by_seat(points, 4))?
                .map(|deltas| self.by_seat(deltas)),
            ..Hora::default()
        })
    }

    fn draw(&self, draw: &Value) -> Result<Ryukyoku, Problem> {
        let title = draw["name"].as_str().unwrap_or_default();
        let payments =
            if draw["fenpei"][0].is_null() { None } else { Some(points_by_seat(&draw["fenpei"], 4)?) };
        Ok(Ryukyoku {
            reason: if title == "荒牌平局" {
                Some(DrawReason::Fanpai)
            } else {
                tenhou::draw_reason(title)
            },
            deltas: payments.map(|deltas| self.by_seat(deltas)),
            ..Ryukyoku::default()
        })
    }
}

fn stated<T>(value: &Value, read: impl Fn(&Value) -> Result<T, Problem>) -> Result<Option<T>, Problem> {
    (!value.is_null()).then(|| read(value)).transpose()
}

/// A tile such as `m5`, with any marks after it.
fn tile(value: &Value) -> Result<Tile, Problem> {
    match value.as_str().and_then(|text| tiles(text.trim_end_matches(['_', '*', '+', '=', '-']))).as_deref() {
        Some(&[tile]) => Ok(tile),
        _ => Err(unexpected(value, "a tile")),
    }
}

/// Tiles such as `m123p05z7`. Each suit comes before its numbers, and 0 is a red five.
fn tiles(text: &str) -> Option<Vec<Tile>> {
    let (mut suit, mut tiles) = (None, Vec::new());
    for letter in text.chars() {
        match letter.to_digit(10) {
            Some(0) => tiles.push(Kind::new(suit?, 5)?.red()?),
            Some(number) => tiles.push(Kind::new(suit?, number as u8)?.plain()),
            None => suit = Some(Suit::ALL["mpsz".find(letter)?]),
        }
    }
    Some(tiles)
}

/// A mark follows the called tile: `+` from the right, `=` from across, `-` from the left. A closed
/// kan has none, and an added kan has a fourth tile after it.
fn call(actor: Seat, meld: &str) -> Option<Event> {
    const MARKS: [char; 3] = ['+', '=', '-'];
    let Some(at) = meld.find(MARKS) else {
        return Some(Event::Ankan { actor, consumed: tiles(meld)?.try_into().ok()? });
    };
    let target = actor.after(1 + MARKS.iter().position(|mark| meld[at..].starts_with(*mark))? as u8);
    let mut own = tiles(&meld.replacen(MARKS, "", 1))?;
    let called = at.checked_sub(2).filter(|called| *called < own.len())?;
    if let (&[a, b, c, pai], 2) = (&own[..], called) {
        return Some(Event::Kakan { actor, pai, consumed: [a, b, c] });
    }
    let pai = own.remove(called);
    Some(match own[..] {
        [a, b] if a.kind() == b.kind() => Event::Pon { actor, target, pai, consumed: [a, b] },
        [a, b] => Event::Chi { actor, target, pai, consumed: [a, b] },
        [a, b, c] => Event::Daiminkan { actor, target, pai, consumed: [a, b, c] },
        _ => return None,
    })
}

//! Comparing a recorded event with the engine's. A field that the record leaves out is not compared.

use std::fmt::Debug;

use yomi_engine::mahjong::{BySeat, Tile};

use super::Cause;
use crate::mjai::generic::{DrawReason, Event, Hora, Move, MoveError, Ryukyoku, StartKyoku};

pub(super) fn step<const N: usize>(recorded: &Event<N>, expected: &Event<N>) -> Result<(), Cause> {
    match (recorded, expected) {
        _ if recorded == expected => Ok(()),
        (Event::StartKyoku(recorded), Event::StartKyoku(expected)) => start_kyoku(recorded, expected),
        (Event::Hora(recorded), Event::Hora(expected)) if recorded.actor == expected.actor => {
            hora(recorded, expected)
        }
        (Event::Ryukyoku(recorded), Event::Ryukyoku(expected)) => ryukyoku(recorded, expected),
        (Event::Dahai { tsumogiri: true, .. }, Event::Dahai { tsumogiri: false, .. }) => {
            Err(unexpected(recorded, "a discard from the hand, for that is not the tile drawn"))
        }
        (Event::Tsumo { actor, pai }, Event::Tsumo { actor: due, pai: tile }) if actor == due => {
            both("the tile drawn", Some(pai.0.ok_or(Cause::Masked)?), tile.0)
        }
        // The tile may be a placeholder for one that the record does not show.
        (_, Event::Tsumo { actor, .. }) => match Move::from_event(recorded) {
            Some(claim) if claim.target.is_some() => Err(MoveError::NotOffered(claim).into()),
            _ => Err(unexpected(recorded, &format!("a draw by {actor}"))),
        },
        _ => match (Move::from_event(recorded), Move::from_event(expected)) {
            (Some(recorded), Some(expected)) if recorded.fits(&expected) => Ok(()),
            (Some(claim), None) if claim.target.is_some() => Err(MoveError::NotOffered(claim).into()),
            _ => Err(unexpected(recorded, &describe(expected))),
        },
    }
}

/// The kan indicators, wherever in the hand the record puts them. The engine's may go on with
/// placeholders, which no message may name.
pub(super) fn indicators(recorded: &[Tile], expected: &[Tile]) -> Result<(), Cause> {
    same("the number of kan dora indicators", recorded.len(), expected.len())?;
    same("the kan dora indicators", recorded, expected)
}

/// The riichi deposits, wherever in the hand the record puts them.
pub(super) fn deposits<const N: usize>(record: &[Event<N>], expected: &[Event<N>]) -> Result<(), Cause> {
    for event in record {
        let Event::ReachAccepted { actor, deltas, scores } = *event else { continue };
        let accepted = expected.iter().find_map(|event| match *event {
            Event::ReachAccepted { actor: seat, deltas, scores } if seat == actor => deltas.zip(scores),
            _ => None,
        });
        let (payment, after) = accepted.ok_or_else(|| unexpected(event, "no such riichi"))?;
        stated("the riichi deposit", deltas, payment)?;
        stated("the scores after riichi", scores, after)?;
    }
    Ok(())
}

fn start_kyoku<const N: usize>(recorded: &StartKyoku<N>, expected: &StartKyoku<N>) -> Result<(), Cause> {
    let title = |start: &StartKyoku<N>| (start.bakaze, start.kyoku, start.honba);
    same("the round, hand and counters", title(recorded), title(expected))?;
    same("the dealer", recorded.oya.index(), expected.oya.index())?;
    both("the deposits", recorded.kyotaku, expected.kyotaku)?;
    both("the starting scores", recorded.scores, expected.scores)?;
    same("the dora indicator", recorded.dora_marker, expected.dora_marker)?;
    let hands =
        |start: &StartKyoku<N>| start.tehais.map(|hand| sorted(hand.iter().filter_map(|face| face.0)));
    same("the dealt hands", hands(recorded), hands(expected))
}

fn hora<const N: usize>(recorded: &Hora<N>, expected: &Hora<N>) -> Result<(), Cause> {
    same("the seat that dealt in", recorded.target.index(), expected.target.index())?;
    both("the winning tile", recorded.pai, expected.pai)?;
    if !recorded.ura().is_empty() && !expected.ura().is_empty() {
        same("the number of ura indicators", recorded.ura().len(), expected.ura().len())?;
        same("the ura indicators", recorded.ura(), expected.ura())?;
    }
    // Engines differ on whether the hand includes the winning tile.
    let tiles = sorted(recorded.hora_tehais.iter().copied());
    if !tiles.is_empty() && tiles != sorted(expected.hora_tehais.iter().copied().chain(expected.pai)) {
        same("the winning hand", &tiles, &expected.hora_tehais)?;
    }
    if let (Some(deltas), Some(due)) = (recorded.deltas, expected.deltas)
        && deltas != due
    {
        let (han, fu) = (expected.fan.unwrap_or(0), expected.fu.unwrap_or(0));
        let expected = format!("{due:?} for {han} han {fu} fu {:?}", expected.yakus);
        return Err(Cause::Differs { what: "the payments", recorded: format!("{deltas:?}"), expected });
    }
    // Engines count a yakuman in their own ways.
    let ordinary = |hora: &Hora<N>| hora.fan.filter(|han| *han < 13);
    both("the han", ordinary(recorded), ordinary(expected))?;
    both("the hand's value", recorded.hora_points, expected.hora_points)?;
    both("the scores after the win", recorded.scores, expected.scores)
}

fn ryukyoku<const N: usize>(recorded: &Ryukyoku<N>, expected: &Ryukyoku<N>) -> Result<(), Cause> {
    // Some engines call a nagashi mangan an exhaustive draw; the payments tell them apart.
    if (recorded.reason, expected.reason) != (Some(DrawReason::Fanpai), Some(DrawReason::Nagashimangan)) {
        both("the reason for the draw", recorded.reason, expected.reason)?;
    }
    both("the payments", recorded.deltas, expected.deltas)?;
    if expected.reason == Some(DrawReason::Fanpai) {
        both::<BySeat<bool, N>>("the seats in tenpai", recorded.tenpais, expected.tenpais)?;
    }
    both("the scores after the draw", recorded.scores, expected.scores)
}

fn sorted(tiles: impl Iterator<Item = Tile>) -> Vec<Tile> {
    let mut tiles: Vec<Tile> = tiles.collect();
    tiles.sort_unstable();
    tiles
}

fn same<T: PartialEq + Debug>(what: &'static str, recorded: T, expected: T) -> Result<(), Cause> {
    if recorded == expected {
        return Ok(());
    }
    Err(Cause::Differs { what, recorded: brief(format!("{recorded:?}")), expected: format!("{expected:?}") })
}

pub(super) fn stated<T: PartialEq + Debug>(
    what: &'static str,
    recorded: Option<T>,
    expected: T,
) -> Result<(), Cause> {
    both(what, recorded, Some(expected))
}

fn both<T: PartialEq + Debug>(
    what: &'static str,
    recorded: Option<T>,
    expected: Option<T>,
) -> Result<(), Cause> {
    recorded.zip(expected).map_or(Ok(()), |(recorded, expected)| same(what, recorded, expected))
}

pub(super) fn unexpected<const N: usize>(recorded: &Event<N>, expected: &str) -> Cause {
    Cause::Unexpected { recorded: describe(recorded), expected: expected.to_owned() }
}

fn describe<const N: usize>(event: &Event<N>) -> String {
    match Move::from_event(event) {
        Some(chosen) => chosen.to_string(),
        None => brief(serde_json::to_string(event).expect("events are plain data")),
    }
}

fn brief(text: String) -> String {
    match text.char_indices().nth(240) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

//! A review's mistakes as text.

use std::fmt::Write;

use yomi_engine::mahjong::{Meld, Phase, SeatView, Suit, Tile};
use yomi_protocol::api::{Candidate, LeakKind, Review, ReviewedDecision};
use yomi_protocol::mjai::MoveKind;
use yomi_protocol::records::Record;
use yomi_server::games::riichi::{leak_of, position_at};

pub const LEGEND: &str =
    "Tiles: 0p or 5pr is a red five, E S W N are the winds, and P F C the white, green and red dragons.";

const NOTABLE_TENPAI: f64 = 0.25;

/// The `most` costliest mistakes, each as a paragraph.
pub fn describe<const N: usize>(record: &Record<N>, review: &Review, most: usize) -> String {
    let mut text = String::new();
    for decision in review.mistakes.iter().take(most).map(|index| &review.decisions[*index as usize]) {
        let Some(position) = position_at(record, decision.at) else { continue };
        let view = position.view(review.seat);
        writeln!(text, "\n  {}", heading(&view, decision)).expect("a string takes any text");
        for (label, line) in details(&view, decision) {
            writeln!(text, "    {label:7} {line}").expect("a string takes any text");
        }
    }
    text
}

fn moves(decision: &ReviewedDecision) -> (&Candidate, &Candidate) {
    (&decision.advice.candidates[usize::from(decision.played)], &decision.advice.candidates[0])
}

fn heading<const N: usize>(view: &SeatView<N>, decision: &ReviewedDecision) -> String {
    let (setup, (played, best)) = (view.table.setup(), moves(decision));
    let honba = if setup.honba > 0 { format!(", {} honba", setup.honba) } else { String::new() };
    let leak = match leak_of(&view.table, played, best) {
        LeakKind::LastHands => "the last hand".to_owned(),
        leak => format!("{leak:?}").to_lowercase(),
    };
    format!(
        "{:?} {}{honba}, turn {}, as {:?}: {:?} costing {:.2} places ({leak})",
        setup.round_wind(),
        setup.deal % N as u8 + 1,
        view.table.river(view.seat).count() + 1,
        setup.seat_wind(view.seat),
        decision.grade,
        decision.cost,
    )
}

fn details<const N: usize>(view: &SeatView<N>, decision: &ReviewedDecision) -> Vec<(&'static str, String)> {
    let (table, (played, best)) = (&view.table, moves(decision));
    let wind = |seat| table.setup().seat_wind(seat);
    let mut hand = tiles(view.own.drawn.map_or(*view.hand(), |drawn| view.hand().without(drawn)).iter());
    hand.extend(view.melds().iter().map(|meld: &Meld| format!(" [{}]", tiles(meld.tiles().iter().copied()))));
    hand.extend(view.own.drawn.map(|drawn| format!(", drew {}", tiles([drawn]))));
    if let Phase::Offer { from, tile, .. } = table.phase() {
        hand += &format!(", offered {} by {:?}", tiles([tile]), wind(from));
    }
    let dora =
        tiles(table.dora_indicators().iter().map(|indicator| table.rules().dora_for(*indicator).plain()));
    let mut situation = format!("dora {dora}, {} tiles left", table.tiles_left());
    for read in decision.advice.reads.iter().filter(|read| read.tenpai >= NOTABLE_TENPAI) {
        situation += &match table.seat(read.seat).in_riichi() {
            true => format!(", {:?} in riichi", wind(read.seat)),
            false => format!(", {:?} {:.0}% likely tenpai", wind(read.seat), read.tenpai * 100.0),
        };
    }
    let mut lines =
        vec![("Hand", hand), ("Table", situation), ("Played", outcome(played)), ("Yomi", outcome(best))];
    lines.extend(played.reasons.iter().map(|reason| ("Why", reason.to_string())));
    lines.extend(played.merits.iter().map(|merit| ("But", format!("the move played: {merit}"))));
    lines
}

/// A move, and the figures of the hand that it leaves.
fn outcome(candidate: &Candidate) -> String {
    let Candidate { action, discard, shanten, acceptance, risk, .. } = candidate;
    let mut words = match action.kind {
        MoveKind::Hora => return "win".into(),
        MoveKind::Ryukyoku => return "show nine terminals".into(),
        MoveKind::Dahai => Vec::new(),
        MoveKind::None => vec!["pass".into()],
        MoveKind::Reach => vec!["riichi".into()],
        MoveKind::Chi => vec![format!("chi with {}", tiles(action.consumed.iter().flatten().copied()))],
        MoveKind::Kita => vec!["set a north aside".into()],
        MoveKind::Pon => vec!["pon".into()],
        _ => vec![format!("kan of {}", tiles(action.consumed.iter().flatten().copied().take(1)))],
    };
    words.extend(discard.map(|tile| format!("discard {}", tiles([tile]))));
    let mut text = match shanten {
        0 => format!("{}: tenpai on {}", words.join(", "), tiles(candidate.improvers.iter().copied())),
        _ => format!("{}: {shanten}-shanten", words.join(", ")),
    };
    text += &format!(", {acceptance} useful tile{}", if *acceptance == 1 { "" } else { "s" });
    if *risk >= 0.001 {
        text += &format!(", deals in {:.1}%", risk * 100.0);
    }
    text
}

fn tiles(tiles: impl IntoIterator<Item = Tile>) -> String {
    let mut tiles = Vec::from_iter(tiles);
    tiles.sort();
    let is_one_group = |a: &Tile, b: &Tile| a.kind().suit() == b.kind().suit();
    let group = |group: &[Tile]| match group[0].kind().suit() {
        Suit::Honor => group.iter().map(|tile| tile.name()).collect::<String>(),
        _ => {
            let digits = group.iter().map(|tile| if tile.is_red() { "0" } else { &tile.name()[..1] });
            digits.chain([&group[0].name()[1..2]]).collect()
        }
    };
    Vec::from_iter(tiles.chunk_by(is_one_group).map(group)).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_are_grouped_by_suit() {
        assert_eq!(tiles(Tile::parse_many("9s321m604p177z").unwrap()), "123m 406p 9s ECC");
    }
}

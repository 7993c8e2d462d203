//! "Who is ready, and on what?"
//!
//! It is fair because the table tells: one open hand stands out as ready, and of the four tiles offered,
//! three have a visible reason to be safe against it.

use yomi_ai::riichi::reading::Reading;
use yomi_engine::riichi::{Kind, KindSet, Position, Seat, SeatView, Tile};
use yomi_protocol::api::{Explanation, Guess, Safety, WaitClue, WaitSafety};

use super::scene::Scene;
use super::value::flush_suit;
use crate::games::mahjong::review;

/// The ready seat is read as at least this likely to be, and each other as at most the next.
const LOOKS_READY: f32 = 0.6;
const LOOKS_UNREADY: f32 = 0.2;
/// The wait is read as at least this likely, and this many times as likely as any other option.
const LEAST_CHANCE: f32 = 0.1;
const LEAST_ODDS: f32 = 3.0;
const DECOYS: usize = 3;

pub(super) struct WaitPuzzle {
    /// In hand order.
    pub options: Vec<Tile>,
    pub answer: Guess,
    /// How surely the flagship would answer it.
    pub confidence: f32,
}

pub(super) fn find(position: &Position, viewer: Seat, reading: &Reading) -> Option<WaitPuzzle> {
    let is_ready = |seat: &Seat| !position.concealed[*seat].waits.is_empty();
    let (ready, others): (Vec<Seat>, Vec<Seat>) = viewer.others().into_iter().partition(is_ready);
    let [seat] = ready[..] else { return None };
    let (view, theirs, read) = (position.view(viewer), position.view(seat), &reading.0[seat]);
    let stands_out =
        read.tenpai >= LOOKS_READY && others.iter().all(|other| reading.0[*other].tenpai <= LOOKS_UNREADY);
    // A riichi would leave nothing to ask about who.
    if !stands_out || view.table.seat(seat).in_riichi() || theirs.is_furiten() {
        return None;
    }

    let danger = |kind: &Kind| read.danger[kind.index()];
    let wins = |kind: &Kind| theirs.value_of(*theirs.hand(), kind.plain(), false).is_some();
    let live_waits =
        theirs.own.waits.iter().filter(|kind| wins(kind) && safety(&view, seat, *kind).is_none());
    let wait = live_waits
        .max_by(|a, b| danger(a).total_cmp(&danger(b)))
        .filter(|wait| danger(wait) >= LEAST_CHANCE)?;

    let is_decoy =
        |kind: &Kind| !theirs.own.waits.contains(*kind) && danger(kind) * LEAST_ODDS <= danger(&wait);
    let mut decoys: Vec<(Kind, WaitSafety)> =
        Kind::all().filter(is_decoy).filter_map(|kind| Some((kind, safety(&view, seat, kind)?))).collect();
    // The wait must not be the odd one out, so decoys are about as central as it, from suits that vary with the
    // position. Each is safe for a different reason.
    let edge = |kind: Kind| if kind.is_honor() { 5 } else { kind.number().abs_diff(5) };
    let shuffled = |kind: Kind| (kind.index() * 13 + usize::from(view.table.tiles_left())) % Kind::COUNT;
    decoys.sort_by_key(|(kind, _)| (edge(*kind).abs_diff(edge(wait)) / 2, shuffled(*kind)));
    let is_first = |index: &usize| decoys[..*index].iter().all(|(_, earlier)| *earlier != decoys[*index].1);
    let mut kinds: KindSet =
        (0..decoys.len()).filter(is_first).take(DECOYS).map(|index| decoys[index].0).collect();
    kinds.insert(wait);

    let option = kinds.iter().position(|kind| kind == wait).filter(|_| kinds.len() == DECOYS + 1)?;
    Some(WaitPuzzle {
        options: kinds.iter().map(Kind::plain).collect(),
        answer: Guess { option: option as u8, seat: Some(seat) },
        confidence: read.tenpai * danger(&wait) / kinds.iter().map(|kind| danger(&kind)).sum::<f32>(),
    })
}

pub(super) fn explain(scene: &Scene, ready: Seat, options: &[Tile], reading: &Reading) -> Explanation {
    let view = scene.view();
    let clue = |tile: &Tile| WaitClue {
        safety: safety(&view, ready, tile.kind()),
        chance: reading.0[ready].danger[tile.kind().index()].into(),
    };
    Explanation::Wait {
        events: scene.log(),
        tenpai: reading.0.iter().map(|read| read.tenpai.into()).collect(),
        clues: options.iter().map(clue).collect(),
        waits: scene.position.concealed[ready].waits.iter().map(Kind::plain).collect(),
    }
}

/// The plainest reason, among what the viewer can see, why `seat` is unlikely to win on the tile.
fn safety(view: &SeatView, seat: Seat, kind: Kind) -> Option<WaitSafety> {
    let unseen = view.unseen();
    let is_other_suit = flush_suit(&view.table, seat).is_some_and(|suit| suit != kind.suit());
    match review::safety(view, &unseen, kind, seat) {
        Some(Safety::Genbutsu) => Some(WaitSafety::Genbutsu),
        Some(Safety::Honor) => (unseen.of_kind(kind) <= 1).then_some(WaitSafety::SpentHonor),
        _ if is_other_suit => Some(WaitSafety::OtherSuit),
        Some(Safety::Suji) => Some(WaitSafety::Suji),
        Some(Safety::Kabe) => Some(WaitSafety::Kabe),
        _ => None,
    }
}

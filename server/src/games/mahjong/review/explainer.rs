//! Putting the flagship's reasons into the API's words.

use yomi_ai::Knowledge;
use yomi_ai::mahjong::Styles;
use yomi_ai::mahjong::players::yomi::{Adviser, Appraisal};
use yomi_ai::mahjong::reading::{Read, Reader, Reading};
use yomi_ai::models::Models;
use yomi_engine::mahjong::{Action, Kind, KindSet, Points, Seat, SeatView, Seats};
use yomi_protocol::api::{Advice, Candidate, HandRead, LikelyWait};
use yomi_protocol::mjai::Move;

use super::reasons;

const LIKELY_WAITS: usize = 5;
/// Below this chance of tenpai, no waits are named.
const WORTH_READING: f32 = 0.05;
const PRECISION: f64 = 10_000.0;

/// It is given a seat's view and the population's models, and so can give away neither a hidden
/// tile nor anything that has been learned of one player.
pub(crate) struct Explainer<const N: usize> {
    adviser: Adviser<N>,
    reader: Reader<N>,
}

impl<const N: usize> Explainer<N> {
    pub fn new(models: &Models) -> Self {
        let knowledge = Knowledge { models: models.clone(), ..Knowledge::default() };
        Explainer { adviser: Adviser::new(&knowledge), reader: Reader::new(models) }
    }

    /// The advice, with the action behind each candidate. `None` if there is nothing to decide.
    pub fn advise(&mut self, view: &SeatView<N>) -> Option<(Vec<Action>, Advice)> {
        let appraisals = self.adviser.advise(view)?.appraisals;
        // The flagship reads only the tiles that it holds, and a wait may be any.
        let reading = self.reader.read(view, &Styles::default(), KindSet::ALL);
        let mut advice = Advice {
            candidates: appraisals.iter().map(|appraisal| candidate(view, appraisal, &reading)).collect(),
            reads: Seats::<N>::others(view.seat).map(|seat| hand_read(seat, &reading.0[seat])).collect(),
        };
        let actions: Vec<Action> = appraisals.iter().map(|appraisal| appraisal.action).collect();
        reasons::fill_in(view, &actions, &mut advice);
        Some((actions, advice))
    }
}

fn candidate<const N: usize>(view: &SeatView<N>, appraisal: &Appraisal, reading: &Reading) -> Candidate {
    let feared = appraisal.discard.and_then(|tile| {
        let risk = |seat: &Seat| reading.0[*seat].risk(tile.kind());
        let threats = Seats::<N>::others(view.seat).filter(|seat| risk(seat) > 0.0);
        threats.max_by(|a, b| risk(a).total_cmp(&risk(b)))
    });
    Candidate {
        action: Move::offer(view, appraisal.action),
        discard: appraisal.discard,
        preference: rounded(appraisal.preference),
        expected_rank: rounded(appraisal.expected_rank),
        win_chance: rounded(appraisal.win_chance),
        hand_value: in_hundreds(appraisal.hand_value),
        shanten: appraisal.shanten,
        improvers: appraisal.improvers.iter().map(Kind::plain).collect(),
        acceptance: appraisal.acceptance,
        risk: rounded_up(appraisal.risk),
        feared,
        reasons: Vec::new(),
        merits: Vec::new(),
    }
}

fn hand_read(seat: Seat, read: &Read) -> HandRead {
    let danger = |kind: &Kind| read.danger[kind.index()];
    let mut kinds: Vec<Kind> =
        Kind::all().filter(|kind| read.tenpai >= WORTH_READING && danger(kind) > 0.0).collect();
    kinds.sort_by(|a, b| danger(b).total_cmp(&danger(a)));
    let wait = |kind: &Kind| LikelyWait { pai: kind.plain(), chance: rounded(danger(kind)) };
    HandRead {
        seat,
        tenpai: rounded_up(read.tenpai),
        points: in_hundreds(read.points),
        waits: kinds.iter().take(LIKELY_WAITS).map(wait).collect(),
    }
}

pub(super) fn rounded(figure: impl Into<f64>) -> f64 {
    (figure.into() * PRECISION).round() / PRECISION
}

/// So that only what is impossible shows as 0.
fn rounded_up(chance: f32) -> f64 {
    (f64::from(chance) * PRECISION).ceil() / PRECISION
}

fn in_hundreds(points: f32) -> Points {
    (points / 100.0).round() as Points * 100
}

//! What was really in the other hands. It is shown beside a judgement, and never enters one.

use yomi_engine::riichi::{Action, Event, Kind, Points, Position, Score, Seat, SeatView, Tile};
use yomi_protocol::api::{ActualHand, Candidate, DealIn};

pub(super) fn hands(position: &Position, viewer: Seat) -> Vec<ActualHand> {
    let actual = |seat| {
        let view = position.view(seat);
        let waits: Vec<Tile> = view.own.waits.iter().map(Kind::plain).collect();
        let scores = waits.iter().filter_map(|wait| view.value_of(*view.hand(), *wait, false));
        ActualHand {
            seat,
            shanten: view.hand().shanten(),
            furiten: view.is_furiten(),
            points: scores.map(|score| ron_points(&view, &score)).max(),
            waits,
        }
    };
    viewer.others().map(actual).into()
}

/// Plays each candidate out as far as its discard, and asks the rules who could win on that.
pub(super) fn deal_ins(
    position: &Position,
    seat: Seat,
    actions: &[Action],
    candidates: &[Candidate],
) -> Vec<DealIn> {
    let mut found = Vec::new();
    for (index, (action, candidate)) in (0..).zip(actions.iter().zip(candidates)) {
        let Some(tile) = candidate.discard else { continue };
        let mut after = *position;
        if let Some(meld) = position.view(seat).meld_for(*action) {
            after.apply(&Event::Call { seat, meld });
        }
        after.apply(&Event::Discard { seat, tile, tsumogiri: false });
        found.extend(seat.others().into_iter().filter_map(|winner| {
            let view = after.view(winner);
            let score = view.win_now().filter(|_| view.legal().contains(&Action::Ron))?;
            Some(DealIn { candidate: index, seat: winner, points: ron_points(&view, &score) })
        }));
    }
    found
}

fn ron_points(view: &SeatView, score: &Score) -> Points {
    score.base.ron(view.seat == view.table.dealer())
}

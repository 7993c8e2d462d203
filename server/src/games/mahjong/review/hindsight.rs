//! What was really in the other hands. It is shown beside a judgement, and never enters one.

use yomi_engine::mahjong::{Action, Event, Kind, Points, Position, Score, Seat, SeatView, Seats, Tile};
use yomi_protocol::api::{ActualHand, Candidate, DealIn};

pub(super) fn hands<const N: usize>(position: &Position<N>, viewer: Seat) -> Vec<ActualHand> {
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
    Seats::<N>::others(viewer).map(actual).collect()
}

/// Plays each candidate out as far as its discard, and asks the rules who could win on that.
pub(super) fn deal_ins<const N: usize>(
    position: &Position<N>,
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
        found.extend(Seats::<N>::others(seat).filter_map(|winner| {
            let view = after.view(winner);
            let score = view.win_now().filter(|_| view.legal().contains(&Action::Ron))?;
            Some(DealIn { candidate: index, seat: winner, points: ron_points(&view, &score) })
        }));
    }
    found
}

fn ron_points<const N: usize>(view: &SeatView<N>, score: &Score) -> Points {
    score.base.ron(view.seat == view.table.dealer())
}

//! How likely each move is to be the best, by rule of thumb.

use yomi_engine::riichi::{Action, Kind, KindSet, Phase, Seat, Suit};

use super::outlook::Outlook;
use super::plan;
use super::playout::{self, Determinization};

/// The logarithm of each move's chance, give or take a constant.
pub(super) fn logits(world: &Determinization, seat: Seat, moves: &[Action]) -> Vec<f32> {
    let outlook = world.outlook(seat);
    if let Phase::Offer { tile, .. } = outlook.table.phase() {
        return moves
            .iter()
            .map(|action| claim(&outlook, *action, playout::answer(&outlook, tile, moves)))
            .collect();
    }
    let wanted = playout::usable(&outlook).or_else(|| flush_in_sight(&outlook)).unwrap_or(KindSet::ALL);
    let mut logits: Vec<f32> = (moves.iter().map(|action| action.discarded()))
        .map(|tile| {
            tile.map_or(f32::MIN, |tile| {
                let needless_red = tile != outlook.hand.plain_first(tile.kind());
                discard(&outlook, tile.kind(), wanted) - 5.0 * f32::from(needless_red)
            })
        })
        .collect();
    let best = logits.iter().copied().fold(f32::MIN, f32::max);
    for (logit, action) in logits.iter_mut().zip(moves).filter(|(_, action)| action.discarded().is_none()) {
        *logit = best + declaration(&outlook, *action);
    }
    logits
}

fn flush_in_sight(outlook: &Outlook<'_>) -> Option<KindSet> {
    let strays = |kinds: &KindSet| outlook.hand.counts().count_in(KindSet::ALL - *kinds);
    let melded = plan::melded(&outlook.table.seat(outlook.seat).melds);
    Suit::NUMBERED.map(plan::flush).into_iter().find(|kinds| melded.is_subset(*kinds) && strays(kinds) <= 3)
}

fn discard(outlook: &Outlook<'_>, kind: Kind, wanted: KindSet) -> f32 {
    let hand = outlook.hand;
    let shanten = hand.shanten().max(0);
    let stage = shanten.min(3) as usize;
    let rest = hand.without(hand.plain_first(kind));
    let setback = f32::from(rest.shanten() - shanten);
    let width = (1.0 + outlook.acceptance(kind).max(0) as f32).ln();
    let speed = [2.5, 4.0, 4.0, 2.0][stage] * width - [9.0, 7.5, 5.5, 2.8][stage] * setback;
    let shape = speed - 0.3 * outlook.promise(kind) as f32 + 3.0 * f32::from(!wanted.contains(kind));
    let risk: i32 = outlook.threats().map(|other| outlook.risk(kind, other)).sum();
    if outlook.threats().next().is_none() {
        return shape;
    }
    [0.8, 0.5, 0.3, 0.3][stage] * shape - [0.12, 0.3, 0.45, 0.5][stage] * risk as f32
}

/// Against the best discard.
fn declaration(outlook: &Outlook<'_>, action: Action) -> f32 {
    let hand = outlook.hand;
    let kan = |kind: Kind| {
        let rest = hand.copies(kind).fold(*hand, |hand, tile| hand.without(tile));
        let is_rash = rest.shanten() > 0 && outlook.threats().next().is_some();
        if rest.shanten() > hand.shanten() || is_rash { -5.0 } else { 0.3 }
    };
    match action {
        Action::ClosedKan(kind) => kan(kind),
        Action::AddedKan(tile) => kan(tile.kind()),
        _ => 1.0,
    }
}

/// Against passing.
fn claim(outlook: &Outlook<'_>, action: Action, favoured: Action) -> f32 {
    let hand = outlook.hand;
    match action {
        Action::Pass => 0.0,
        _ if action == favoured => 1.5,
        Action::Chi([a, b]) | Action::Pon([a, b])
            if hand.without(a).without(b).shanten() < hand.shanten() =>
        {
            -1.8
        }
        _ => -5.0,
    }
}

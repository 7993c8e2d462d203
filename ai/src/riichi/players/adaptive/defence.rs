//! Folding against riichi, by the rules of thumb that a club player knows.

use yomi_engine::riichi::{Kind, KindSet, SeatView, TileCounts};

/// Those of `candidates` that the seat should choose from. A hand that is not ready gives way to a
/// riichi, and keeps to its safest tiles.
pub(super) fn prudent_discards(view: &SeatView, candidates: KindSet) -> KindSet {
    let threats = view.seat.others().map(|seat| view.table.seat(seat));
    let threats = threats.iter().filter(|seat| seat.in_riichi());
    if threats.clone().next().is_none() {
        return candidates;
    }
    let keep_tenpai = candidates & view.hand().best_discards();
    if view.hand().shanten() <= 0 && !keep_tenpai.is_empty() {
        return keep_tenpai;
    }
    let unseen = view.unseen();
    let total = |kind: Kind| threats.clone().map(|seat| danger(kind, seat.genbutsu(), &unseen)).sum::<u8>();
    let least = candidates.iter().map(total).min();
    candidates.iter().filter(|kind| Some(total(*kind)) == least).collect()
}

/// Roughly how many times in a hundred the tile deals in. Only the order matters much.
fn danger(kind: Kind, genbutsu: KindSet, unseen: &TileCounts) -> u8 {
    if genbutsu.contains(kind) {
        return 0;
    }
    if kind.is_honor() {
        return [0, 1, 3, 5][usize::from(unseen.of_kind(kind).min(3))];
    }
    // A two-sided wait on this tile also waits three away, so is furiten if that one has gone: suji.
    let open_sides =
        [-3, 3].into_iter().filter_map(|step| kind.offset(step)).filter(|far| !genbutsu.contains(*far));
    let other_waits = match kind.number() {
        1 | 9 => 2,
        3 | 7 => 5,
        2 | 8 => 4,
        _ => 3,
    };
    other_waits + 5 * open_sides.count() as u8
}

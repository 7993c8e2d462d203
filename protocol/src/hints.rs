//! Working out the [`Hints`] that a page shows beside the hand.

use yomi_engine::mahjong::{
    Discard, Hand, Kind, KindSet, Phase, Riichi, SeatView, Source, TileCounts, TurnStart,
};

use crate::socket::{BlockReason, BlockedWin, Hints, Tenpai, TenpaiDiscard, Wait};

impl Hints {
    /// Works the hints out from what the seat can see. They are empty once the hand is over.
    pub fn of<const N: usize>(view: &SeatView<N>) -> Hints {
        if let Phase::Over(_) = view.table.phase() {
            return Hints::default();
        }
        let unseen = view.unseen();
        let exposed = view.table.seat(view.seat);
        let waiting = view.own.drawn.map_or(*view.hand(), |drawn| view.hand().without(drawn));
        let discards = view.discardable().iter().filter_map(|pai| {
            // A discard clears the furiten of the turn, but not that of riichi.
            let lasting =
                if exposed.riichi == Riichi::Accepted { exposed.genbutsu() } else { exposed.discarded };
            let furiten = |waits: KindSet| waits.intersects(lasting | KindSet::of(pai.kind()));
            let tenpai = tenpai(view, &unseen, view.hand().without(pai), furiten)?;
            Some(TenpaiDiscard { pai, tenpai })
        });
        Hints {
            tenpai: tenpai(view, &unseen, waiting, |_| view.is_furiten()),
            discards: discards.collect(),
            blocked: blocked(view, waiting),
        }
    }
}

fn tenpai<const N: usize>(
    view: &SeatView<N>,
    unseen: &TileCounts,
    hand: Hand,
    furiten: impl Fn(KindSet) -> bool,
) -> Option<Tenpai> {
    let waits = Some(hand)
        .filter(|hand| hand.len() % 3 == 1)
        .map(|hand| hand.waits())
        .filter(|waits| !waits.is_empty())?;
    let wait = |kind: Kind| Wait {
        pai: kind.plain(),
        left: unseen.of_kind(kind),
        has_yaku: view.value_of(hand, kind.plain(), false).is_some(),
    };
    Some(Tenpai { waits: waits.iter().map(wait).collect(), furiten: furiten(waits) })
}

/// The engine moves on at once from a discard that nobody can claim, so the latest discard still
/// counts during the turn that follows it.
fn blocked<const N: usize>(view: &SeatView<N>, waiting: Hand) -> Option<BlockedWin> {
    let waits = view.own.waits;
    if let Some(pai) = view.own.drawn.filter(|drawn| waits.contains(drawn.kind())) {
        return view.win_now().is_none().then_some(BlockedWin { pai, reason: BlockReason::NoYaku });
    }
    let (pai, furiten, has_yaku) = match view.table.phase() {
        Phase::Offer { from, source, .. } if from == view.seat || source == Source::ClosedKan => return None,
        Phase::Offer { tile, .. } => (tile, view.is_furiten(), view.win_now().is_some()),
        // The seat's own kan has come since the last discard, and may have changed its waits.
        Phase::Turn { seat, entry: TurnStart::Replacement } if seat == view.seat => return None,
        _ => {
            let (last, earlier) = view.table.discards().split_last()?;
            if last.seat == view.seat || waiting.len() % 3 != 1 || !waits.contains(last.tile.kind()) {
                return None;
            }
            (last.tile, was_furiten(view, earlier, last), view.value_of(waiting, last.tile, false).is_some())
        }
    };
    let reason = if furiten { BlockReason::Furiten } else { BlockReason::NoYaku };
    (waits.contains(pai.kind()) && (furiten || !has_yaku)).then_some(BlockedWin { pai, reason })
}

/// Whether the seat was furiten already after the `earlier` discards, before the `last` one passed it.
fn was_furiten<const N: usize>(view: &SeatView<N>, earlier: &[Discard], last: &Discard) -> bool {
    let exposed = view.table.seat(view.seat);
    let starts_over = |discard: &&Discard| {
        discard.seat == view.seat && (discard.riichi || exposed.riichi != Riichi::Accepted)
    };
    let passed: KindSet = earlier
        .iter()
        .rev()
        .take_while(|discard| !starts_over(discard))
        .map(|discard| discard.tile.kind())
        .collect();
    // A tile added to a kan passes too, though it is in no river.
    let others = exposed.passed - KindSet::of(last.tile.kind());
    view.is_furiten() && view.own.waits.intersects(exposed.discarded | passed | others)
}

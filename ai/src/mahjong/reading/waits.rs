//! Which waits a seat could still have, as another seat sees it.

use yomi_engine::mahjong::{Kind, KindSet, SeatView, TileCounts};

use super::tells::{Tells, class};
use crate::network::Rows;

/// The ways to wait on one kind, each as the share of its tiles' combinations that are unseen.
#[derive(Clone, Copy, Debug, Default)]
struct Shapes {
    /// Two-sided, with the other tiles toward the end of the suit and toward its middle. A shape
    /// whose other wait is genbutsu would be furiten, and does not count.
    ryanmen: [f32; 2],
    /// A middle or edge wait.
    narrow: f32,
    shanpon: f32,
    tanki: f32,
}

impl Shapes {
    /// Roughly in proportion to how often each shape is the final wait.
    fn weight(&self, kind: Kind) -> f32 {
        let pair_waits = if kind.is_honor() { 2.0 } else { 1.0 };
        10.0 * (self.ryanmen[0] + self.ryanmen[1])
            + 2.5 * self.narrow
            + pair_waits * (1.5 * self.shanpon + 0.5 * self.tanki)
    }
}

pub(crate) struct Waits<'a, const N: usize> {
    view: &'a SeatView<N>,
    tells: &'a Tells,
    unseen: &'a [u8; Kind::COUNT],
    shapes: [Shapes; Kind::COUNT],
    total_weight: f32,
    /// The kinds that this seat provably cannot win on.
    pub safe: KindSet,
}

/// The unseen copies of each kind.
pub(crate) fn by_kind(unseen: &TileCounts) -> [u8; Kind::COUNT] {
    let mut counts = [0; Kind::COUNT];
    Kind::all().for_each(|kind| counts[kind.index()] = unseen.of_kind(kind));
    counts
}

/// The direction of the middle of the suit. Features look that way, so that a 2 and an 8 are alike.
fn inward(kind: Kind) -> i8 {
    if kind.number() <= 5 { 1 } else { -1 }
}

impl<'a, const N: usize> Waits<'a, N> {
    pub const WIDTH: usize = 76;

    pub fn of(view: &'a SeatView<N>, tells: &'a Tells, unseen: &'a [u8; Kind::COUNT]) -> Waits<'a, N> {
        let exposed = view.table.seat(tells.seat);
        let genbutsu = exposed.genbutsu();
        let mut waits = Waits {
            view,
            tells,
            unseen,
            shapes: [Shapes::default(); Kind::COUNT],
            total_weight: 0.1,
            safe: genbutsu,
        };
        for kind in KindSet::ALL - genbutsu {
            let left = |step: i8| kind.offset(step).map_or(0.0, |near| f32::from(unseen[near.index()]) / 4.0);
            let copies = f32::from(unseen[kind.index()]);
            let mut shapes = Shapes { tanki: copies / 3.0, ..Shapes::default() };
            if exposed.melds.len() < 4 {
                shapes.shanpon = copies * (copies - 1.0).max(0.0) / 6.0;
                shapes.narrow = left(-1) * left(1);
                for (side, step) in [-inward(kind), inward(kind)].into_iter().enumerate() {
                    match kind.offset(3 * step) {
                        Some(other_wait) if genbutsu.contains(other_wait) => {}
                        Some(_) => shapes.ryanmen[side] = left(step) * left(2 * step),
                        None => shapes.narrow += left(step) * left(2 * step),
                    }
                }
            }
            // Thirteen orphans can wait on a tile of which it holds no copy.
            let kokushi = kind.is_orphan() && exposed.melds.is_empty();
            if shapes.weight(kind) == 0.0 && !kokushi {
                waits.safe.insert(kind);
            }
            waits.total_weight += shapes.weight(kind);
            waits.shapes[kind.index()] = shapes;
        }
        waits
    }

    /// Whether a numbered tile is cut off from every two-sided wait.
    pub fn is_suji(&self, kind: Kind) -> bool {
        !kind.is_honor() && self.shapes[kind.index()].ryanmen == [0.0; 2]
    }

    pub fn write(&self, kind: Kind, row: &mut Rows) {
        let (table, tells) = (&self.view.table, self.tells);
        let shapes = &self.shapes[kind.index()];
        row.one_hot(class(kind, table, tells.seat), 7);
        row.one_hot(self.unseen[kind.index()], 5);
        row.count(self.view.hand().count(kind), 2);
        row.put_all(&[shapes.ryanmen[0], shapes.ryanmen[1], shapes.narrow]);
        row.put_all(&shapes.ryanmen.map(|share| f32::from(share > 0.0)));
        row.put((shapes.weight(kind) / self.total_weight + 1e-3).ln() / 2.0 + 2.0);
        row.put(self.total_weight / 100.0);
        row.put(tells.passed_unchanged.contains(kind));
        self.write_neighbours(kind, row);

        let suit = kind.suit() as usize;
        row.count(tells.by_suit[suit], 3);
        row.count(tells.opening_by_suit[suit], 2);
        row.count(tells.melded_by_suit[suit], 1);
        row.put(tells.red_discarded.intersects(KindSet::suit(kind.suit())));
        let favoured = kind.suit() == tells.favoured_suit();
        row.put_all(
            &[favoured, kind.is_honor(), !favoured && !kind.is_honor()]
                .map(|is| f32::from(is) * tells.flush_look()),
        );
        row.count(table.dora_in(kind.plain()), 1);

        let exposed = table.seat(tells.seat);
        row.put(exposed.in_riichi());
        row.count(tells.calls, 2);
        row.put(tells.calls > 0);
        row.count(exposed.turns, 12);
        row.count(tells.riichi_turn, 12);
        row.put(tells.yakuhai_melds > 0);
        row.put(tells.all_simples);
        row.put(tells.all_triplets && tells.calls > 1);
        row.count((tells.opening - KindSet::ORPHANS).len(), 3);
    }

    fn write_neighbours(&self, kind: Kind, row: &mut Rows) {
        let (table, tells) = (&self.view.table, self.tells);
        let discarded = table.seat(tells.seat).discarded;
        let near = |step: i8| kind.offset(step * inward(kind));
        for step in [-2, -1, 1, 2] {
            let Some(near) = near(step) else {
                row.zeros(7);
                continue;
            };
            row.put(tells.opening.contains(near));
            row.put(tells.late_tedashi.contains(near));
            row.put(discarded.contains(near));
            row.put_all(&tells.last_tedashi.map(|last| f32::from(last == Some(near))));
            row.count(self.unseen[near.index()], 4);
            row.count(table.dora_in(near.plain()), 1);
        }
        for step in [-3, 3] {
            let any = |kinds: KindSet| near(step).is_some_and(|near| kinds.contains(near));
            row.put(any(discarded));
            row.put(any(tells.passed_unchanged));
            row.put(near(step).is_some() && near(step) == tells.last_tedashi[0]);
            row.put(near(step).map_or(0.0, |near| f32::from(self.unseen[near.index()]) / 4.0));
        }
        for step in [-4, 4] {
            row.put(near(step).is_some_and(|near| discarded.contains(near)));
        }
    }
}

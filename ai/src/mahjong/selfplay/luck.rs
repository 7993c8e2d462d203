//! How lucky each draw was for each seat.
//!
//! A term is something that the drawn tile did, less the chance that a tile of the wall would have
//! done it. So its mean is zero whatever anybody plays, and any multiple of it can be taken from a
//! return without bias. The critic learns the multiples that take out most of the noise.

use crate::mahjong::others;
use yomi_engine::mahjong::{BySeat, Kind, KindSet, Position, Seat, Seats, Tile};

use super::hidden::{Holding, WallTiles};

const TERMS_PER_DRAWER: usize = 5;
pub(super) const TERMS: usize = 4 * TERMS_PER_DRAWER;
/// A seat that is not in riichi lets a winning tile go about this often.
const LET_GO: f32 = 0.5;

/// Sums of terms, for the seat's own draws and then for those of each seat after it.
pub(super) type Luck = [f32; TERMS];

pub(super) struct Draw<'a, const N: usize> {
    position: &'a Position<N>,
    drawer: Seat,
    kind: Kind,
    wall: WallTiles,
    holdings: BySeat<Holding, N>,
}

impl<const N: usize> Draw<'_, N> {
    /// `position` follows the draw.
    pub fn new(position: &Position<N>, drawer: Seat, tile: Tile) -> Draw<'_, N> {
        let mut holdings = Holding::of_others(position, drawer);
        holdings[drawer] = Holding::new(position, drawer, position.concealed[drawer].hand.without(tile));
        Draw {
            position,
            drawer,
            kind: tile.kind(),
            wall: WallTiles::of(position).with(tile.kind()),
            holdings,
        }
    }

    fn surprise(&self, kinds: KindSet) -> f32 {
        f32::from(kinds.contains(self.kind)) - self.wall.count(kinds) / self.wall.len()
    }

    /// `draw_gains` are from the seat's last analysis.
    pub fn add_to(&self, luck: &mut Luck, seat: Seat, draw_gains: &[f32; Kind::COUNT]) {
        let (table, own) = (&self.position.table, &self.holdings[self.drawer]);
        let is_free = !table.seat(self.drawer).in_riichi();
        let let_go = if is_free { LET_GO } else { 1.0 };
        let others = others::<N>(self.drawer).into_iter().filter(|other| *other != seat);
        let others_waits = others.fold(KindSet::EMPTY, |waits, other| waits | self.holdings[other].ron_waits);
        let for_seat = match seat == self.drawer {
            true => f32::from(is_free) * (draw_gains[self.kind.index()] - self.wall.mean(draw_gains)) / 2.0,
            false => let_go * self.surprise(self.holdings[seat].ron_waits - own.tsumo_waits),
        };
        let terms: [f32; TERMS_PER_DRAWER] = [
            self.surprise(own.tsumo_waits),
            if own.shanten > 0 { self.surprise(own.improvers) / f32::from(own.shanten) } else { 0.0 },
            f32::from(is_free) * self.surprise(table.dora()),
            for_seat,
            let_go * self.surprise(others_waits - own.tsumo_waits),
        ];
        let start = TERMS_PER_DRAWER * usize::from(Seats::<N>::turns_after(self.drawer, seat));
        luck[start..].iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
    }
}

#[cfg(test)]
mod tests {
    use yomi_engine::riichi::{Event, Rules};

    use super::*;
    use crate::mahjong::arena::{Contestant, Match};
    use crate::riichi::players::Spec;

    #[test]
    fn every_term_has_a_mean_of_zero() {
        let specs = ["greedy", "greedy:calls=false"].map(|name| name.parse::<Spec>().unwrap());
        let contestants = [0, 1, 1, 0].map(|index| &specs[index] as &dyn Contestant);
        let gains = std::array::from_fn(|kind| (kind % 5) as f32);
        let (mut sums, mut squares) = (Luck::default(), Luck::default());
        for game in (Match { contestants, rules: Rules::TENHOU, games: 100, seed: 4 }).history().unwrap() {
            game.for_each_position(|position, event| {
                let Event::Draw { seat, tile } = *event else { return };
                let mut luck = Luck::default();
                Draw::new(position, seat, tile).add_to(&mut luck, Seat::ALL[0], &gains);
                sums = std::array::from_fn(|term| sums[term] + luck[term]);
                squares = std::array::from_fn(|term| squares[term] + luck[term] * luck[term]);
            });
        }
        for (term, (sum, square)) in sums.into_iter().zip(squares).enumerate() {
            assert!(
                square > 10.0 && sum.abs() < 4.0 * square.sqrt(),
                "term {term}: {sum} with variance {square}"
            );
        }
    }
}

//! Four plain rates of a player, which the flagship is told so that it can exploit them.

use crate::mahjong::others;
use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{Event, KindSet, Seat};

use super::played::PlayedGame;

/// The share of its counts that a rate keeps from one game to the next, as people change.
const MEMORY: f32 = 0.98;

/// One rate's usual value, which is about the flagship's own, and its spread among players.
struct Usual {
    rate: f32,
    spread: f32,
}

/// Of discards against a riichi with a safe tile in hand, those that were not safe.
const PUSH: usize = 0;
/// Of hands, those with a call, and those with riichi.
const CALL: usize = 1;
const RIICHI: usize = 2;
/// Of hands that became ready while closed, those that were not declared at once.
const SILENT: usize = 3;
const USUAL: [Usual; Rates::COUNT] = [
    Usual { rate: 0.25, spread: 0.12 },
    Usual { rate: 0.33, spread: 0.15 },
    Usual { rate: 0.21, spread: 0.08 },
    Usual { rate: 0.25, spread: 0.2 },
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rates {
    times: [f32; Rates::COUNT],
    chances: [f32; Rates::COUNT],
}

impl Rates {
    pub const COUNT: usize = 4;
    pub const NAMES: [&str; Rates::COUNT] = ["Pushing", "Calls", "Riichi", "Silent tenpai"];

    pub fn learn<const N: usize>(&mut self, game: &PlayedGame<N>, seat: Seat) {
        self.times.iter_mut().chain(&mut self.chances).for_each(|count| *count *= MEMORY);
        self.count_game(game, seat);
    }

    /// As [`Rates::learn`], with nothing forgotten.
    pub fn count_game<const N: usize>(&mut self, game: &PlayedGame<N>, seat: Seat) {
        let (mut unsafe_kinds, mut was_ready) = (None, false);
        game.for_each_position(|position, event| {
            let (table, own) = (&position.table, &position.concealed[seat]);
            let exposed = table.seat(seat);
            match *event {
                Event::Draw { seat: drawer, .. } if drawer == seat && !exposed.in_riichi() => {
                    let threats = others::<N>(seat)
                        .into_iter()
                        .map(|other| table.seat(other))
                        .filter(|other| other.in_riichi());
                    let safe = threats.map(|other| other.genbutsu()).reduce(|all, safe| all & safe);
                    unsafe_kinds =
                        safe.filter(|safe| safe.intersects(own.hand.kinds())).map(|safe| KindSet::ALL - safe);
                }
                Event::Discard { seat: discarder, tile, .. } if discarder == seat => {
                    if let Some(kinds) = unsafe_kinds.take() {
                        self.count(PUSH, kinds.contains(tile.kind()));
                    }
                    if !was_ready && exposed.is_closed() && !own.waits.is_empty() {
                        was_ready = true;
                        self.count(SILENT, !exposed.in_riichi());
                    }
                }
                Event::EndKyoku => {
                    (unsafe_kinds, was_ready) = (None, false);
                    self.count(CALL, !exposed.is_closed());
                    self.count(RIICHI, exposed.in_riichi());
                }
                _ => {}
            }
        });
    }

    fn count(&mut self, rate: usize, happened: bool) {
        self.times[rate] += f32::from(happened);
        self.chances[rate] += 1.0;
    }

    /// Not a number for a rate that has had no chance to show.
    pub fn shares(&self) -> [f32; Rates::COUNT] {
        std::array::from_fn(|index| self.times[index] / self.chances[index])
    }

    /// How far each rate lies from the usual, in spreads. Few counts move it little, so a stranger's are 0.
    pub fn deviations(&self) -> [f32; Rates::COUNT] {
        std::array::from_fn(|index| {
            let Usual { rate, spread } = USUAL[index];
            let prior_chances = rate * (1.0 - rate) / (spread * spread);
            (self.times[index] - rate * self.chances[index]) / (self.chances[index] + prior_chances) / spread
        })
    }

    pub fn is_valid(&self) -> bool {
        self.times
            .iter()
            .zip(self.chances)
            .all(|(times, chances)| (0.0..=chances).contains(times) && chances < 1e6)
    }
}

//! What all the candidates of a decision share.

use yomi_engine::mahjong::{BySeat, Kind, KindSet, Seat, SeatView};

use super::lookahead::MOST_DRAWS;
use super::stakes::Stakes;
use crate::mahjong::reading::Reading;
use crate::mahjong::reading::tiles::TileReading;
use crate::mahjong::reading::waits::by_kind;

pub(super) struct Context<'a, const N: usize> {
    pub view: &'a SeatView<N>,
    pub stakes: &'a Stakes<N>,
    pub reading: &'a Reading,
    pub unseen: [u8; Kind::COUNT],
    /// The chance that a draw is one given unseen tile: on average, and by kind.
    pub per_tile: f32,
    pub per_copy: [f32; Kind::COUNT],
    pub yakuhai: KindSet,
    pub dora: KindSet,
    pub sees_threats: bool,
    pub minds_placement: bool,
    pub own_discards: KindSet,
    /// The places lost by dealing in to each seat.
    pub losses: BySeat<f32, N>,
    /// The chance, in each go-around, that a seat now ready wins.
    pub threat: f32,
    /// By draws left: the chance that nobody else wins in that go-around.
    pub survival: [f32; MOST_DRAWS + 1],
    /// The cost of waiting one go-around, as a share of what is waited for.
    pub hazard: f32,
}

impl<'a, const N: usize> Context<'a, N> {
    pub fn new(view: &'a SeatView<N>, stakes: &'a Stakes<N>, reading: &'a Reading) -> Context<'a, N> {
        let unseen = by_kind(&view.unseen());
        let threat = 0.085 * reading.0.iter().map(|read| read.tenpai).sum::<f32>();
        let draws = usize::from(view.table.tiles_left() / N as u8);
        let survival = std::array::from_fn(|left| {
            // What is read now holds for a while, then gives way to how hands usually go.
            let usual = (0.017 * (15.0 - left as f32)).clamp(0.005, 0.14);
            let faded = 1.0 - 0.8f32.powi(draws.saturating_sub(left) as i32 + 1);
            1.0 - (threat + faded * (usual - 0.6 * threat).max(0.0))
        });
        let per_tile = 1.0 / unseen.iter().map(|count| f32::from(*count)).sum::<f32>();
        Context {
            view,
            stakes,
            reading,
            unseen,
            per_tile,
            per_copy: [per_tile; Kind::COUNT],
            yakuhai: view.table.yakuhai(view.seat),
            dora: view.table.dora(),
            sees_threats: true,
            minds_placement: true,
            own_discards: view.table.seat(view.seat).discarded,
            losses: BySeat::from_fn(|seat| stakes.loss_to(seat, &reading.0[seat])),
            threat,
            survival,
            hazard: 1.0 - survival[draws / 2] + 0.8 / (draws as f32 + 1.0),
        }
    }

    /// The places that discarding a kind is expected to cost.
    pub fn loss(&self, kind: Kind) -> f32 {
        self.reading.0.iter().zip(self.losses.iter()).map(|(read, loss)| read.risk(kind) * loss).sum()
    }

    /// The cost of one more discard of ordinary danger.
    pub fn push_cost(&self) -> f32 {
        0.06 * self
            .reading
            .0
            .iter()
            .zip(self.losses.iter())
            .map(|(read, loss)| read.tenpai * loss)
            .sum::<f32>()
    }

    /// How much a seat is to be feared.
    pub fn menace(&self, seat: Seat) -> f32 {
        self.reading.0[seat].tenpai * self.losses[seat].max(0.01)
    }

    /// The chance that a draw is of one of these kinds.
    pub fn draw_chance(&self, kinds: KindSet) -> f32 {
        kinds.iter().map(|kind| f32::from(self.unseen[kind.index()]) * self.per_copy[kind.index()]).sum()
    }

    /// From here on, tiles that are likely to be in the other hands are less likely to be drawn.
    pub fn read_wall(&mut self, tiles: &TileReading) {
        let in_wall: f32 =
            self.unseen.iter().zip(tiles.in_wall).map(|(count, chance)| f32::from(*count) * chance).sum();
        self.per_copy = tiles.in_wall.map(|chance| chance / in_wall);
    }
}

//! What the features of all the moves of one decision have in common.

use yomi_engine::riichi::{Hand, Kind, KindSet, Seat, SeatView, Table, Tile, TileCounts};

pub struct Scene<'a> {
    pub view: &'a SeatView,
    pub unseen: TileCounts,
    pub yakuhai: KindSet,
    pub dora: KindSet,
    /// The opponents who are probably tenpai.
    pub threats: Vec<Seat>,
    /// From 0 to 3: three turns, three more, four more, and the rest.
    pub stage: u8,
}

impl Scene<'_> {
    pub fn new(view: &SeatView) -> Scene<'_> {
        let table = &view.table;
        Scene {
            view,
            unseen: view.unseen(),
            yakuhai: table.yakuhai(view.seat),
            dora: table.dora(),
            threats: threats(view).collect(),
            stage: [3, 6, 10].iter().filter(|turn| table.seat(view.seat).turns >= **turn).count() as u8,
        }
    }

    pub fn table(&self) -> &Table {
        &self.view.table
    }

    /// In `hand` and in the seat's melds.
    pub fn dora_held(&self, hand: &Hand) -> u8 {
        let melded = self.view.melds().iter().flat_map(|meld| meld.tiles()).copied();
        hand.iter().chain(melded).map(|tile: Tile| self.table().dora_in(tile)).sum()
    }

    /// CustomContestant winds are 0 and yakuhai 6. Numbers count from the nearer end, 1 to 5.
    pub fn class(&self, kind: Kind) -> u8 {
        match kind.is_honor() {
            true => 6 * u8::from(self.yakuhai.contains(kind)),
            false => kind.number().min(10 - kind.number()),
        }
    }

    /// The unseen tiles that would lower the shanten of a hand about to draw.
    pub fn acceptance(&self, hand: &Hand) -> u8 {
        self.unseen.of_kinds(hand.improvers())
    }

    /// Where the seat stands, from 0 for the leader.
    pub fn place(&self) -> usize {
        let placing = yomi_engine::riichi::placing(self.table().scores());
        placing.iter().position(|seat| *seat == self.view.seat).unwrap_or_default()
    }

    pub fn is_last_hand(&self) -> bool {
        self.table().setup().deal + 1 >= self.table().rules().length.deals()
    }
}

/// The paper's sign that a seat may have made the others fold: a riichi, or three calls.
pub fn is_threatening(table: &Table, seat: Seat) -> bool {
    table.seat(seat).in_riichi() || calls(table, seat) >= 3
}

pub fn calls(table: &Table, seat: Seat) -> usize {
    table.seat(seat).melds.iter().filter(|meld| meld.is_open()).count()
}

pub fn threats(view: &SeatView) -> impl Iterator<Item = Seat> {
    view.seat.others().into_iter().filter(|seat| is_threatening(&view.table, *seat))
}

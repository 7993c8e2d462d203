//! Sets that have been laid on the table.

use super::{Kind, KindSet, Seat, Tile};

/// The call or kan that made a meld.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum MeldKind {
    #[default]
    Chi,
    Pon,
    /// A kan called from a discard.
    OpenKan,
    /// A pon with its fourth tile added.
    AddedKan,
    ClosedKan,
}

/// A run, triplet or kan on the table. The constructors do not check that the tiles form one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Meld {
    kind: MeldKind,
    /// The called tile first, and an added one last.
    tiles: [Tile; 4],
    from: Seat,
}

impl Meld {
    /// A run of `called`, which `from` discarded, and two tiles of the hand.
    pub fn chi(called: Tile, own: [Tile; 2], from: Seat) -> Meld {
        let own = sorted(own);
        Meld { kind: MeldKind::Chi, tiles: [called, own[0], own[1], called], from }
    }

    /// A triplet of `called`, which `from` discarded, and two tiles of the hand.
    pub fn pon(called: Tile, own: [Tile; 2], from: Seat) -> Meld {
        Meld { kind: MeldKind::Pon, ..Meld::chi(called, own, from) }
    }

    /// A kan of `called`, which `from` discarded, and three tiles of the hand.
    pub fn open_kan(called: Tile, own: [Tile; 3], from: Seat) -> Meld {
        let own = sorted(own);
        Meld { kind: MeldKind::OpenKan, tiles: [called, own[0], own[1], own[2]], from }
    }

    /// A kan of four tiles of the hand.
    pub fn closed_kan(tiles: [Tile; 4], owner: Seat) -> Meld {
        Meld { kind: MeldKind::ClosedKan, tiles: sorted(tiles), from: owner }
    }

    /// This pon as a kan.
    #[must_use]
    pub fn with_added(mut self, tile: Tile) -> Meld {
        self.kind = MeldKind::AddedKan;
        self.tiles[3] = tile;
        self
    }

    /// The call or kan that made it.
    #[inline]
    pub const fn kind(&self) -> MeldKind {
        self.kind
    }

    /// The seat whose discard was called. For a closed kan, the owner.
    #[inline]
    pub const fn from(&self) -> Seat {
        self.from
    }

    /// Open, added or closed.
    #[inline]
    pub const fn is_kan(&self) -> bool {
        !matches!(self.kind, MeldKind::Chi | MeldKind::Pon)
    }

    /// True of all but a closed kan.
    #[inline]
    pub const fn is_open(&self) -> bool {
        !matches!(self.kind, MeldKind::ClosedKan)
    }

    /// The called tile comes first, and an added one last.
    #[inline]
    pub fn tiles(&self) -> &[Tile] {
        &self.tiles[..3 + usize::from(self.is_kan())]
    }

    /// The tile taken from another seat. `None` for a closed kan.
    #[inline]
    pub fn called(&self) -> Option<Tile> {
        self.is_open().then_some(self.tiles[0])
    }

    /// The tiles that left the hand when the meld took its present form.
    #[inline]
    pub fn consumed(&self) -> &[Tile] {
        match self.kind {
            MeldKind::ClosedKan => &self.tiles,
            MeldKind::AddedKan => &self.tiles[3..],
            _ => &self.tiles()[1..],
        }
    }

    /// The start of a run, or the kind of a triplet or kan.
    #[inline]
    pub fn lowest(&self) -> Kind {
        self.tiles[0].kind().min(self.tiles[1].kind())
    }

    /// Three kinds for a run, and otherwise one.
    #[inline]
    pub fn kinds(&self) -> KindSet {
        KindSet(if self.kind == MeldKind::Chi { 0b111 } else { 1 } << self.lowest().index())
    }

    /// What may not be discarded straight after this call: the called kind, and the other tile
    /// that would have made a run with the same two.
    #[inline]
    pub fn swap_calls(&self) -> KindSet {
        let called = self.tiles[0].kind();
        let other_end = match (self.kind, called.index() - self.lowest().index()) {
            (MeldKind::Chi, 0) => called.offset(3),
            (MeldKind::Chi, 2) => called.offset(-3),
            _ => None,
        };
        KindSet::of(called) | other_end.map_or(KindSet::EMPTY, KindSet::of)
    }
}

fn sorted<const N: usize>(mut tiles: [Tile; N]) -> [Tile; N] {
    tiles.sort_unstable();
    tiles
}

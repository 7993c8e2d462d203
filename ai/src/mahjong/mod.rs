//! What [`riichi`](crate::riichi) and [`sanma`](crate::sanma) share, for a table of `N` seats: the flagship and
//! the simple players, their models, the arena and self-play. `N` is 4 where it is left out.
//!
//! Both games' networks take the same rows, with zeros for the opponent that three players lack.
//!
//! The costly generic functions are `#[inline(never)]`, which lets other crates call this crate's copy. Else each
//! would compile its own, and for tests without optimising it.

pub(crate) mod analysis;
pub mod arena;
pub(crate) mod first_network;
pub(crate) mod opponent;
pub(crate) mod placement;
pub(crate) mod played;
pub(crate) mod player;
pub mod players;
pub mod policy;
pub(crate) mod rates;
pub mod reading;
pub mod selfplay;
pub(crate) mod style;
pub(crate) mod wins;

pub use opponent::Population;
pub use played::PlayedGame;
pub use player::{Decision, Player};
pub use style::{Comparison, Finding, Moment, Style, Styles, Tendency};
use tinyvec::ArrayVec;
use yomi_engine::mahjong::{Seat, Seats};

/// The other seats in turn order, as a list that can be sorted.
#[inline]
pub(crate) fn others<const N: usize>(seat: Seat) -> ArrayVec<[Seat; 3]> {
    Seats::<N>::others(seat).collect()
}

/// The name and the shipped bytes of a game's own copy of a model.
macro_rules! shipped {
    ($seats:expr, $name:literal) => {{
        let three: &[u8] =
            include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/weights/sanma-", $name, ".bin"));
        let four: &[u8] = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/weights/", $name, ".bin"));
        if $seats == 3 { (concat!("sanma-", $name), three) } else { ($name, four) }
    }};
}
pub(crate) use shipped;

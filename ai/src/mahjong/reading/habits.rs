//! Which of a style's habits bear on one reading of a hand.

use yomi_engine::mahjong::{Exposed, Kind};

use super::waits::Waits;
use crate::mahjong::style::{DANGER, TENPAI, VALUE};

fn calls(seat: &Exposed) -> usize {
    seat.melds.iter().filter(|meld| meld.is_open()).count()
}

pub(crate) fn of_tenpai(seat: &Exposed) -> [f32; TENPAI.len()] {
    [calls(seat) == 0, calls(seat) == 1, calls(seat) > 1].map(f32::from)
}

pub(crate) fn of_danger<const N: usize>(waits: &Waits<'_, N>, kind: Kind) -> [f32; DANGER.len()] {
    [kind.is_honor(), waits.is_suji(kind), !kind.is_honor() && !waits.is_suji(kind)].map(f32::from)
}

pub(crate) fn of_value(seat: &Exposed) -> [f32; VALUE.len()] {
    [seat.in_riichi(), !seat.is_closed(), !seat.in_riichi() && seat.is_closed()].map(f32::from)
}

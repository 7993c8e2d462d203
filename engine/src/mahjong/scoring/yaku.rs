//! The yaku, and what each is worth.

use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

macro_rules! yaku {
    ($($name:ident $closed:literal $open:literal,)*) => {
        /// Every line that a result can show, in the order shown. The kinds of dora, and a north set aside, add han but are no yaku.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
        #[serde(rename_all = "snake_case")]
        pub enum Yaku {
            $($name,)*
        }

        impl Yaku {
            /// In the order shown.
            pub const ALL: &[Yaku] = &[$(Yaku::$name,)*];
        }

        /// Han when closed, and when open.
        const HAN: &[(u8, u8)] = &[$(($closed, $open),)*];
    };
}

yaku! {
    Riichi 1 0,
    DoubleRiichi 2 0,
    Ippatsu 1 0,
    MenzenTsumo 1 0,
    Chankan 1 1,
    Rinshan 1 1,
    Haitei 1 1,
    Houtei 1 1,
    Pinfu 1 0,
    Tanyao 1 1,
    Iipeikou 1 0,
    SeatWind 1 1,
    RoundWind 1 1,
    Haku 1 1,
    Hatsu 1 1,
    Chun 1 1,
    Chiitoitsu 2 0,
    Chanta 2 1,
    Ittsu 2 1,
    Sanshoku 2 1,
    SanshokuDoukou 2 2,
    Sankantsu 2 2,
    Toitoi 2 2,
    Sanankou 2 2,
    Shousangen 2 2,
    Honroutou 2 2,
    Ryanpeikou 3 0,
    Junchan 3 2,
    Honitsu 3 2,
    Chinitsu 6 5,
    Tenhou 13 0,
    Chiihou 13 0,
    Daisangen 13 13,
    Suuankou 13 0,
    SuuankouTanki 13 0,
    Tsuuiisou 13 13,
    Ryuuiisou 13 13,
    Chinroutou 13 13,
    Chuuren 13 0,
    JunseiChuuren 13 0,
    Kokushi 13 0,
    KokushiJuusanmen 13 0,
    Daisuushii 13 13,
    Shousuushii 13 13,
    Suukantsu 13 13,
    Dora 1 1,
    RedFive 1 1,
    UraDora 1 0,
    Renhou 5 0,
    Kita 1 1,
}

impl Yaku {
    /// A yakuman counts 13, or 26 where the rules double it.
    #[inline]
    pub fn han(self, closed: bool, double_yakuman: bool) -> u8 {
        use Yaku::{Daisuushii, JunseiChuuren, KokushiJuusanmen, SuuankouTanki};
        let (when_closed, when_open) = HAN[self as usize];
        let han = if closed { when_closed } else { when_open };
        let doubles = matches!(self, SuuankouTanki | JunseiChuuren | KokushiJuusanmen | Daisuushii);
        if doubles && double_yakuman { han * 2 } else { han }
    }

    /// Whether it is a yakuman by itself.
    pub const fn is_yakuman(self) -> bool {
        YakuSet::YAKUMAN.contains(self)
    }
}

/// The yaku of one hand, without dora.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct YakuSet(u64);

impl YakuSet {
    /// No yaku.
    pub const EMPTY: YakuSet = YakuSet(0);
    const YAKUMAN: YakuSet = YakuSet((1 << Yaku::Dora as u8) - (1 << Yaku::Tenhou as u8));

    /// Whether the yaku is a member.
    #[inline]
    pub const fn contains(self, yaku: Yaku) -> bool {
        self.0 >> yaku as u8 & 1 != 0
    }

    /// Whether it has no yaku.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) const fn of(yaku: Yaku) -> YakuSet {
        YakuSet(1 << yaku as u8)
    }

    #[inline]
    pub(super) const fn add_if(&mut self, yaku: Yaku, holds: bool) {
        self.0 |= (holds as u64) << yaku as u8;
    }

    #[inline]
    pub(super) const fn yakuman(self) -> YakuSet {
        YakuSet(self.0 & YakuSet::YAKUMAN.0)
    }

    /// In the order of [`Yaku::ALL`].
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Yaku> {
        let mut bits = self.0;
        std::iter::from_fn(move || {
            let yaku = *Yaku::ALL.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(yaku)
        })
    }
}

impl fmt::Debug for YakuSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

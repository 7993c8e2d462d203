//! How far a hand is from winning. `build.rs` explains the tables and makes them.

use super::{Hand, KindSet, Suit};

macro_rules! table {
    ($name:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

static NUMBERED: &[u8; 5usize.pow(9)] = table!("numbered");
static HONORS: &[u8; 5usize.pow(7)] = table!("honors");
static HALVES: &[u8; 1 << 16] = table!("halves");
static WHOLE: &[u8; 5 << 16] = table!("whole");

#[inline]
fn class(suit: Suit, key: u32) -> u8 {
    if suit == Suit::Honor { HONORS[key as usize] } else { NUMBERED[key as usize] }
}

#[inline]
fn half(left: u8, right: u8) -> u8 {
    HALVES[usize::from(left) << 8 | usize::from(right)]
}

#[inline]
fn whole(sets: usize, left: u8, right: u8) -> i8 {
    WHOLE[sets << 16 | usize::from(left) << 8 | usize::from(right)] as i8 - 1
}

impl Hand {
    /// The tiles still to be exchanged before tenpai: 0 is tenpai, and -1 a complete hand. With a
    /// discard to come, it is the figure after the best one. A wait on a fifth copy does not count.
    #[inline]
    pub fn shanten(&self) -> i8 {
        let standard = self.standard_shanten();
        if self.len() < 13 {
            return standard;
        }
        standard.min(self.chiitoitsu_shanten()).min(self.kokushi_shanten())
    }

    /// Towards four sets and a pair.
    #[inline]
    pub fn standard_shanten(&self) -> i8 {
        let [man, pin, sou, honors] = self.classes();
        whole(self.len() / 3, half(man, pin), half(sou, honors))
    }

    /// Towards seven pairs, for a hand with no meld.
    #[inline]
    pub fn chiitoitsu_shanten(&self) -> i8 {
        6 - self.at_least(2).len() as i8 + (7 - self.kinds().len() as i8).max(0)
    }

    /// Towards thirteen orphans, for a hand with no meld.
    #[inline]
    pub fn kokushi_shanten(&self) -> i8 {
        let paired = self.at_least(2).intersects(KindSet::ORPHANS);
        13 - (self.kinds() & KindSet::ORPHANS).len() as i8 - i8::from(paired)
    }

    /// For a hand about to draw: the kinds that would lower its shanten.
    pub fn improvers(&self) -> KindSet {
        let shanten = self.shanten();
        let mut improvers = KindSet::EMPTY;
        if self.standard_shanten() == shanten {
            improvers = self.changes(KindSet::ALL - self.at_least(4), u32::wrapping_add, shanten - 1);
        }
        if self.len() >= 13 && self.chiitoitsu_shanten() == shanten {
            let wanted = if self.kinds().len() < 7 { KindSet::ALL } else { self.kinds() };
            improvers |= wanted - self.at_least(2);
        }
        if self.len() >= 13 && self.kokushi_shanten() == shanten {
            let paired = self.at_least(2).intersects(KindSet::ORPHANS);
            improvers |= if paired { KindSet::ORPHANS - self.kinds() } else { KindSet::ORPHANS };
        }
        improvers
    }

    /// For a hand about to draw: the kinds that would complete it.
    #[inline]
    pub fn waits(&self) -> KindSet {
        if self.shanten() == 0 { self.improvers() } else { KindSet::EMPTY }
    }

    /// For a hand about to discard: the kinds whose discard leaves the least shanten.
    pub fn best_discards(&self) -> KindSet {
        let shanten = self.shanten();
        if shanten < 0 {
            return self.kinds();
        }
        let mut kinds = KindSet::EMPTY;
        if self.standard_shanten() == shanten {
            kinds = self.changes(self.kinds(), u32::wrapping_sub, shanten);
        }
        if self.len() >= 13 && self.chiitoitsu_shanten() == shanten {
            kinds |= self.at_least(3);
            if self.kinds().len() > 7 {
                kinds |= self.kinds() - self.at_least(2);
            }
        }
        if self.len() >= 13 && self.kokushi_shanten() == shanten {
            let pairs = self.at_least(2) & KindSet::ORPHANS;
            kinds |=
                (self.kinds() - KindSet::ORPHANS) | if pairs.len() > 1 { pairs } else { self.at_least(3) };
        }
        kinds
    }

    #[doc(hidden)]
    pub fn spares(&self) -> KindSet {
        self.best_discards()
    }

    #[inline]
    fn classes(&self) -> [u8; 4] {
        Suit::ALL.map(|suit| class(suit, self.key(suit)))
    }

    /// Those of `kinds` which, once `change` has put one in or taken one out, leave this standard shanten.
    #[inline]
    fn changes(&self, kinds: KindSet, change: impl Fn(u32, u32) -> u32, shanten: i8) -> KindSet {
        let classes = self.classes();
        let halves = [half(classes[0], classes[1]), half(classes[2], classes[3])];
        let sets = self.len() / 3;
        let mut found = 0;
        for suit in Suit::ALL {
            let index = suit as usize;
            let key = self.key(suit);
            let numbers = (kinds & KindSet::suit(suit)).bits() >> (9 * index);
            // Trying every number, with no change for those not asked about, beats a loop of varying length.
            for number in 0..if suit == Suit::Honor { 7 } else { 9 } {
                let place = 5u32.pow(number) * (numbers >> number & 1) as u32;
                let changed = half(classes[index ^ 1], class(suit, change(key, place)));
                let fits = whole(sets, halves[1 - index / 2], changed) == shanten;
                found |= u64::from(fits) << (9 * index as u32 + number);
            }
        }
        KindSet(found) & kinds
    }
}

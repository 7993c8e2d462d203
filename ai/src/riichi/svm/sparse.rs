//! Sparse feature vectors. A feature is named by a hash of what it says, so no list of them is kept.

pub type Map<K, V> = std::collections::HashMap<K, V, foldhash::fast::FixedState>;

/// The name of a feature. 48 bits are enough to keep apart the few million that a model can meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub struct Key(u64);

impl Key {
    /// Stored weights depend on this and on [`Key::and`], so neither may change.
    #[inline]
    pub const fn named(name: &str) -> Key {
        let (mut key, mut index) = (Key(0), 0);
        while index < name.len() {
            key = key.mix(name.as_bytes()[index] as u64);
            index += 1;
        }
        key
    }

    #[inline]
    pub fn and(self, detail: impl Detail) -> Key {
        self.mix(detail.code())
    }

    #[inline]
    const fn mix(self, value: u64) -> Key {
        let product =
            (self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ value).wrapping_add(0x632b_e59b_d9b4_e019);
        Key((product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 16)
    }
}

/// Something that tells features of one name apart.
pub trait Detail {
    fn code(self) -> u64;
}

impl Detail for Key {
    fn code(self) -> u64 {
        self.0
    }
}

macro_rules! details {
    ($($number:ty),*) => {$(
        impl Detail for $number {
            fn code(self) -> u64 {
                self as u64
            }
        }
    )*};
}
details!(bool, u8, i8, u32, i32, usize);

/// `key!("pairs", 3)` names the feature of having three pairs.
macro_rules! key {
    ($name:literal $(, $detail:expr)*) => {
        const { $crate::riichi::svm::sparse::Key::named($name) }$(.and($detail))*
    };
}
pub(super) use key;

/// A key may come more than once, and its values then add up.
#[derive(Clone, Debug, Default)]
pub struct Features(pub Vec<(Key, f32)>);

impl Features {
    #[inline]
    pub fn flag(&mut self, key: Key) {
        self.0.push((key, 1.0));
    }

    #[inline]
    pub fn add(&mut self, key: Key, value: impl Into<f32>) {
        let value = value.into();
        if value != 0.0 {
            self.0.push((key, value));
        }
    }

    pub fn dot(&self, weights: &Map<Key, f32>) -> f32 {
        self.0.iter().filter_map(|(key, value)| Some(weights.get(key)? * value)).sum()
    }
}

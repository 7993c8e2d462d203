//! Works out the shanten tables, so that no process pays for them at start-up.
//!
//! A suit's tiles, read as a number in base 5, index a table of *classes*. A class says how many
//! tiles the suit lacks for each number of sets, with and without the pair. Two million suits fall
//! into under 256 classes, so combining suits is a table look-up too.

use std::collections::HashMap;
use std::path::Path;
use std::{env, fs};

/// Tiles lacking for each goal: `sets + 5` with the pair, `sets` without.
type Lacking = [u8; GOALS];
const GOALS: usize = 10;

#[derive(Default)]
struct Classes {
    lacking: Vec<Lacking>,
    numbers: HashMap<Lacking, u8>,
}

impl Classes {
    fn number(&mut self, lacking: Lacking) -> u8 {
        *self.numbers.entry(lacking).or_insert_with(|| {
            self.lacking.push(lacking);
            u8::try_from(self.lacking.len() - 1).expect("a class fits in a byte")
        })
    }
}

struct Suit {
    kinds: u32,
    has_runs: bool,
}

impl Suit {
    /// The place value and the count of each kind in `key`.
    fn digits(&self, key: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..self.kinds).map(|kind| 5usize.pow(kind)).map(move |place| (place, key / place % 5))
    }

    /// Marks every way to add sets to `key` with the goal that it meets.
    fn mark_goals(&self, key: usize, goal: usize, goals: &mut [u16]) {
        if goals[key] >> goal & 1 != 0 {
            return;
        }
        goals[key] |= 1 << goal;
        let digits: Vec<_> = self.digits(key).collect();
        for (kind, &(place, count)) in digits.iter().enumerate() {
            if goal < 5 && count <= 2 {
                self.mark_goals(key + 2 * place, goal + 5, goals);
            }
            if goal % 5 < 4 && count <= 1 {
                self.mark_goals(key + 3 * place, goal + 1, goals);
            }
            let run_fits = digits.get(kind..kind + 3).is_some_and(|run| run.iter().all(|digit| digit.1 < 4));
            if goal % 5 < 4 && self.has_runs && run_fits {
                self.mark_goals(key + (1 + 5 + 25) * place, goal + 1, goals);
            }
        }
    }

    fn classify(&self, classes: &mut Classes) -> Vec<u8> {
        let size = 5usize.pow(self.kinds);
        let len = |key| self.digits(key).map(|(_, count)| count).sum::<usize>();
        let keys: Vec<usize> = (0..size).filter(|&key| len(key) <= 14).collect();

        // The goals towards which a key wastes no tile.
        let mut within = vec![0u16; size];
        self.mark_goals(0, 0, &mut within);
        for &key in keys.iter().rev() {
            for (place, _) in self.digits(key).filter(|digit| digit.1 > 0) {
                within[key - place] |= within[key];
            }
        }

        // Any other key is as far from the goal as the best of those with one tile fewer.
        let mut table = vec![0u8; size];
        for &key in &keys {
            let len = len(key);
            let mut lacking: Lacking = std::array::from_fn(|goal| match within[key] >> goal & 1 {
                1 => (goal % 5 * 3 + goal / 5 * 2 - len) as u8,
                _ => u8::MAX,
            });
            for (place, _) in self.digits(key).filter(|digit| digit.1 > 0) {
                let smaller = classes.lacking[usize::from(table[key - place])];
                lacking = std::array::from_fn(|goal| lacking[goal].min(smaller[goal]));
            }
            table[key] = classes.number(lacking);
        }
        table
    }
}

fn combine(left: Lacking, right: Lacking) -> Lacking {
    std::array::from_fn(|goal| {
        let parts = (0..=goal).filter(|part| part % 5 <= goal % 5);
        parts.map(|part| left[part] + right[goal - part]).min().expect("part 0 always fits")
    })
}

/// A 256 by 256 table over two lists of classes.
fn tabulate(left: &[Lacking], right: &[Lacking], mut cell: impl FnMut(Lacking) -> u8) -> Vec<u8> {
    let mut table = vec![0; 256 * 256];
    for (row, &left) in left.iter().enumerate() {
        for (column, &right) in right.iter().enumerate() {
            table[row * 256 + column] = cell(combine(left, right));
        }
    }
    table
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let write = |name: &str, table: Vec<u8>| {
        fs::write(Path::new(&folder).join(name), table).expect("the output folder is writable");
    };

    let (mut suits, mut halves) = (Classes::default(), Classes::default());
    write("numbered", Suit { kinds: 9, has_runs: true }.classify(&mut suits));
    write("honors", Suit { kinds: 7, has_runs: false }.classify(&mut suits));
    write("halves", tabulate(&suits.lacking, &suits.lacking, |lacking| halves.number(lacking)));
    let whole = |sets: usize| tabulate(&halves.lacking, &halves.lacking, |lacking| lacking[sets + 5]);
    write("whole", (0..5).flat_map(whole).collect());
}

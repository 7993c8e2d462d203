//! Changes that leave JSON well formed. Nearly every change to a single byte is stopped by its syntax.

use std::ops::Range;

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const BOUNDARIES: &str =
    "0 1 2 3 4 5 13 14 15 60 127 128 255 256 65535 -1 -100 25000 1000000 2147483647 -2147483648 null";

/// Changes the first `size` bytes in place, half of the time in libFuzzer's way. Returns their new number.
pub fn mutate_text(data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut rng = SmallRng::seed_from_u64(seed.into());
    let changed = if rng.random() { change(&data[..size], &mut rng) } else { None };
    match changed.filter(|text| text.len() <= most) {
        Some(text) => {
            data[..text.len()].copy_from_slice(&text);
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, most),
    }
}

/// Puts a boundary value, or another word or line of the same text, in the place of one.
fn change(text: &[u8], rng: &mut SmallRng) -> Option<Vec<u8>> {
    let numbers = runs(text, |byte| byte.is_ascii_digit() || byte == b'-');
    let words = runs(text, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let lines = runs(text, |byte| byte != b'\n');
    let any = |runs: &[Range<usize>], rng: &mut SmallRng| runs.choose(rng).cloned();
    let (place, new) = match rng.random_range(0..5) {
        0 => (any(&numbers, rng)?, Vec::from_iter(BOUNDARIES.split(' ')).choose(rng)?.as_bytes().to_vec()),
        1 => (any(&numbers, rng)?, text[any(&numbers, rng)?].to_vec()),
        2 => {
            let place = any(&words, rng)?;
            let alike = Vec::from_iter(words.into_iter().filter(|word| word.len() == place.len()));
            (place, text[any(&alike, rng)?].to_vec())
        }
        3 => (any(&lines, rng)?, Vec::new()),
        _ => {
            let before = any(&lines, rng)?.start;
            (before..before, [&text[any(&lines, rng)?], b"\n"].concat())
        }
    };
    Some([&text[..place.start], &new, &text[place.end..]].concat())
}

fn runs(text: &[u8], belongs: impl Fn(u8) -> bool) -> Vec<Range<usize>> {
    let mut end = 0;
    let chunks = text.chunk_by(|a, b| belongs(*a) == belongs(*b));
    let run = |chunk: &[u8]| {
        end += chunk.len();
        belongs(chunk[0]).then_some(end - chunk.len()..end)
    };
    chunks.filter_map(run).collect()
}

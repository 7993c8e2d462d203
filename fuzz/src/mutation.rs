//! Changes that leave JSON well formed. Nearly every change to a single byte is stopped by its syntax.

use std::ops::Range;

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const EDGES: &str =
    "0 1 2 3 4 5 13 14 15 60 127 128 255 256 65535 -1 -100 25000 1000000 2147483647 -2147483648 null";

/// Changes the first `size` bytes in place, half of the time in libFuzzer's way. Returns their new number.
pub fn mutate_text(data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut dice = SmallRng::seed_from_u64(seed.into());
    let changed = if dice.random() { change(&data[..size], &mut dice) } else { None };
    match changed.filter(|text| text.len() <= most) {
        Some(text) => {
            data[..text.len()].copy_from_slice(&text);
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, most),
    }
}

/// Puts an edge, or another word or line of the same text, in the place of one.
fn change(text: &[u8], dice: &mut SmallRng) -> Option<Vec<u8>> {
    let numbers = runs(text, |byte| byte.is_ascii_digit() || byte == b'-');
    let words = runs(text, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let lines = runs(text, |byte| byte != b'\n');
    let any = |runs: &[Range<usize>], dice: &mut SmallRng| runs.choose(dice).cloned();
    let (place, new) = match dice.random_range(0..5) {
        0 => (any(&numbers, dice)?, Vec::from_iter(EDGES.split(' ')).choose(dice)?.as_bytes().to_vec()),
        1 => (any(&numbers, dice)?, text[any(&numbers, dice)?].to_vec()),
        2 => {
            let place = any(&words, dice)?;
            let alike = Vec::from_iter(words.into_iter().filter(|word| word.len() == place.len()));
            (place, text[any(&alike, dice)?].to_vec())
        }
        3 => (any(&lines, dice)?, Vec::new()),
        _ => {
            let before = any(&lines, dice)?.start;
            (before..before, [&text[any(&lines, dice)?], b"\n"].concat())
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

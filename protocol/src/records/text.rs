//! From a file's bytes to its text, in whichever encoding it was saved.

use std::borrow::Cow;

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use super::Problem;
use super::psq::is_psq;
use crate::mjai::Cause;

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    // JSON starts in ASCII, so UTF-16 shows even without a byte-order mark.
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        // A stray last byte is a cut, which the JSON will show.
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[..bytes.len() & !1]);
        let line = || text.split('\u{fffd}').next().map_or(1, |before| line_after(before.as_bytes()));
        return if damaged { Err(Problem::Encoding(line())) } else { Ok(text) };
    }
    match str::from_utf8(bytes) {
        Ok(text) => Ok(text.into()),
        Err(error) if error.error_len().is_none() => Err(Cause::CutOff.into()),
        Err(_) if !matches!(bytes.trim_ascii_start(), [b'{' | b'[', ..]) && !is_psq(bytes) => {
            Err(Problem::UnknownFormat)
        }
        Err(error) => shift_jis(bytes).ok_or(Problem::Encoding(line_after(&bytes[..error.valid_up_to()]))),
    }
}

pub(super) fn line_after(before: &[u8]) -> usize {
    before.iter().filter(|byte| **byte == b'\n').count() + 1
}

/// Other code pages and damaged UTF-8 often pass as Shift JIS, as half-width kana and rare kanji.
/// Taking them would garble names in silence, so the result must look like Japanese.
fn shift_jis(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes)?;
    let as_utf8: isize = bytes
        .utf8_chunks()
        .map(|chunk| {
            let wide = chunk.valid().chars().filter(|letter| letter.len_utf8() > 2).count();
            wide as isize - chunk.invalid().len() as isize
        })
        .sum();
    let has_kana = text.contains(|letter| matches!(letter, 'ぁ'..='ヶ'));
    let has_terms = ["和了", "流局", "点"].iter().any(|term| text.contains(term));
    let has_debris = text.contains(|letter| matches!(letter, '｡'..='ﾟ' | '\u{80}' | '\u{e000}'..='\u{f8ff}'));
    // Symbols and the everyday kanji begin with these bytes.
    let has_everyday = bytes.iter().any(|byte| matches!(byte, 0x81..=0x98));
    (as_utf8 < 0 && (has_kana || has_terms || (has_everyday && !has_debris))).then_some(text)
}

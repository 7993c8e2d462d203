//! From a file's bytes to its text, in whichever encoding it was saved.

use std::borrow::Cow;
use std::str::FromStr;

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use super::{Problem, links, psq, shift_jis};
use crate::mjai::Cause;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A code page, by any name that browsers know for it.
///
/// ```
/// use yomi_protocol::records::TextEncoding;
///
/// assert_eq!("cp1252".parse::<TextEncoding>(), "Windows-1252".parse());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextEncoding(&'static Encoding);

/// A name that is no encoding's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown encoding: try shift_jis, gbk, big5, euc-kr, windows-1250, windows-1251 or windows-1252")]
#[non_exhaustive]
pub struct UnknownEncoding;

impl FromStr for TextEncoding {
    type Err = UnknownEncoding;

    fn from_str(name: &str) -> Result<TextEncoding, UnknownEncoding> {
        // Windows and Python have names of their own.
        let name = name.to_lowercase().replace('_', "-");
        let name = match name.as_str() {
            "cp932" => "shift-jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "latin-1" => "latin1",
            other => other,
        };
        Encoding::for_label_no_replacement(name.as_bytes()).map(TextEncoding).ok_or(UnknownEncoding)
    }
}

/// `given` applies only to a file that is not Unicode, so a folder may hold both kinds.
pub(super) fn decode(bytes: &[u8], given: Option<TextEncoding>) -> Result<Cow<'_, str>, Problem> {
    // Every format starts in ASCII, so UTF-16 shows even without a byte-order mark.
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let bytes = &bytes[mark..];
    let text = match (str::from_utf8(bytes), given) {
        // A stray last byte is a cut, which the JSON will show.
        _ if encoding != UTF_8 => decode_as(encoding, &bytes[..bytes.len() & !1])?,
        (Ok(text), _) => text.into(),
        (Err(error), _) if error.error_len().is_none() => return Err(Cause::CutOff.into()),
        (Err(_), _) if !may_be_a_record(&String::from_utf8_lossy(bytes)) => {
            return Err(Problem::UnknownFormat);
        }
        (Err(_), Some(TextEncoding(given))) if mark == 0 => decode_as(given, bytes)?,
        (Err(error), _) => {
            detect(bytes).ok_or(Problem::Encoding(line_after(&bytes[..error.valid_up_to()])))?
        }
    };
    Ok(without_file_marks(text))
}

fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>, Problem> {
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    if damaged {
        let line = text.split('\u{fffd}').next().map_or(1, |before| line_after(before.as_bytes()));
        return Err(Problem::Malformed(format!("line {line} is not {} text", encoding.name())));
    }
    Ok(text)
}

fn may_be_a_record(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) || psq::is_psq(text) || links::are_in(text)
}

/// A code page counts only if the text leaves no doubt, since a wrong one garbles names in silence.
fn detect(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let is_damaged_utf8 = {
        let wide = bytes
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .filter(|letter| letter.len_utf8() > 2);
        wide.count() >= bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
    };
    if is_damaged_utf8 {
        return None;
    }
    [SHIFT_JIS, EUC_JP, GBK, BIG5, EUC_KR].into_iter().find_map(|encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        let has_results =
            ["\"和了\"", "\"流局\"", "\"荒牌平局\"", "\"立直\""].iter().any(|term| text.contains(term));
        (has_results || (encoding == SHIFT_JIS && shift_jis::is_japanese(&text))).then_some(text)
    })
}

/// Joined files keep their byte-order marks, and DOS's `copy` adds an end-of-file mark.
fn without_file_marks(text: Cow<'_, str>) -> Cow<'_, str> {
    let marks = [BYTE_ORDER_MARK, '\x1a'];
    if !text.contains(marks) {
        return text;
    }
    text.replace(marks, if psq::is_psq(&text) { "\n" } else { "" }).into()
}

pub(super) fn line_after(before: &[u8]) -> usize {
    before.iter().filter(|byte| **byte == b'\n').count() + 1
}

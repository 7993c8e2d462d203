//! Telling Shift JIS from other code pages, when a few names are all that is not ASCII.
//!
//! Much other text is valid Shift JIS. `O’Neil` in Windows-1252 reads as `O誰eil`, and Chinese,
//! Korean and Russian read as half-width kana mixed with rare kanji.

use encoding_rs::{SHIFT_JIS, WINDOWS_1250};

/// `text` has been decoded as Shift JIS. One word must be Japanese beyond doubt, and none garbled.
pub(super) fn is_japanese(text: &str) -> bool {
    let words = || text.split(|letter: char| letter.is_ascii() && !letter.is_ascii_alphabetic());
    let has_kana = |word: &str| {
        word.split(|letter| !matches!(letter, 'ぁ'..='ヶ' | 'ー')).any(|kana| kana.chars().count() > 1)
    };
    words().any(has_kana) || (words().any(is_everyday_kanji) && !words().any(is_garbled))
}

fn is_half_width(letter: char) -> bool {
    matches!(letter, '｡'..='ﾟ')
}

fn is_everyday_kanji(word: &str) -> bool {
    if word.contains(|letter: char| letter.is_ascii() || is_half_width(letter)) {
        return false;
    }
    let bytes = SHIFT_JIS.encode(word).0;
    // The first level of JIS X 0208 has these lead bytes.
    bytes.iter().step_by(2).any(|lead| matches!(lead, 0x88..=0x98))
        && !is_european(&WINDOWS_1250.decode_without_bom_handling(&bytes).0)
}

/// Whether this could be a word such as `Šašo` or `’t`.
fn is_european(word: &str) -> bool {
    match word.strip_prefix(['‘', '’', '“', '”', '–', '—', '•']) {
        Some(rest) => rest.chars().all(|letter| letter.is_ascii_alphabetic()),
        None => {
            word.chars().all(char::is_uppercase)
                || (word.starts_with(char::is_alphabetic) && word.chars().skip(1).all(char::is_lowercase))
        }
    }
}

fn is_garbled(word: &str) -> bool {
    let is_full_width = |letter: char| !letter.is_ascii() && !is_half_width(letter);
    word.contains(|letter| matches!(letter, '\u{80}' | '\u{e000}'..='\u{f8ff}'))
        || (word.contains(is_half_width) && word.contains(is_full_width))
}

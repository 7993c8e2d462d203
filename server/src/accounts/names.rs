//! What makes a name, and when two are the same.

use unicode_normalization::UnicodeNormalization;
use yomi_protocol::api::{ErrorCode, GameKind};

use crate::Refusal;
use crate::games::{Setup, with_game};
use crate::store::{DELETED_NAME, Name, StoreError, disturbs_text};

const LONGEST: usize = 24;

impl Name {
    /// Whether an account has it is for the store to say.
    pub(super) fn new(text: &str) -> Result<Name, Refusal> {
        if text.contains(disturbs_text) {
            return Err(Refusal::new(ErrorCode::InvalidName, "a name cannot hold control characters"));
        }
        let name = Name { text: text.trim().into(), key: key(text) };
        if name.key.is_empty() || name.text.chars().count() > LONGEST {
            Err(Refusal::new(ErrorCode::InvalidName, format!("a name has from 1 to {LONGEST} characters")))
        } else if is_reserved(&name.key) {
            Err(taken())
        } else {
            Ok(name)
        }
    }
}

/// The same for names that differ only in case, width, spaces or characters that draw nothing.
pub(super) fn key(name: &str) -> String {
    let visible = name.nfkd().filter(|&c| !c.is_whitespace() && !c.is_control() && !is_invisible(c));
    // Through upper case, so that ß meets ss, and ς meets σ.
    visible.flat_map(char::to_uppercase).flat_map(char::to_lowercase).nfkc().collect()
}

/// Unicode's default ignorable code points, and the blank Braille pattern.
fn is_invisible(c: char) -> bool {
    matches!(c,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}'
        | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}'
        | '\u{2800}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{fff0}'..='\u{fff8}'
        | '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}')
}

/// An AI goes by its spec, which may have options after a colon.
fn is_reserved(key: &str) -> bool {
    let stem = key.split(':').next().unwrap_or(key);
    key == DELETED_NAME
        || GameKind::all().iter().copied().any(|game| with_game!(game, G => G::has_ai_named(stem)))
}

fn taken() -> Refusal {
    Refusal::new(ErrorCode::NameTaken, "that name belongs to a member, a bot or an AI")
}

/// For the failure to store a name.
pub(super) fn refusal(error: StoreError) -> Refusal {
    if matches!(error, StoreError::Duplicate) { taken() } else { error.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_share_a_key() {
        let same =
            [("Aki", "ＡＫＩ"), ("Aki", " a\u{200b}k i\u{3164}"), ("ガク", "ｶﾞｸ"), ("Strauß", "STRAUSS")];
        for (one, other) in same {
            assert_eq!(key(one), key(other));
        }
        for (one, other) in [("あき", "アキ"), ("ガク", "カク"), ("Aki", "Aki2")] {
            assert_ne!(key(one), key(other));
        }
    }
}

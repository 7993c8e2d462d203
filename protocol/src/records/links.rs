//! Links to a viewer that carry a record after `#json=`.

use percent_encoding::percent_decode_str;
use serde_json::value::RawValue;

use super::Problem;
use crate::mjai::Cause;

pub(super) const MARK: &str = "#json=";

/// Whether the text is links, with or without other text around them, rather than a record that quotes one.
pub(super) fn are_in(text: &str) -> bool {
    let is_json =
        text.trim_start_matches(|letter: char| letter == '[' || letter.is_whitespace()).starts_with('{');
    !is_json && text.contains(MARK)
}

/// The JSON in each link.
pub(super) fn contents(text: &str) -> impl Iterator<Item = Result<String, Problem>> {
    text.split(MARK).skip(1).map(content)
}

/// Tools encode all of the JSON, none of it, or only what is not ASCII. A few write a space as `+`.
fn content(link: &str) -> Result<String, Problem> {
    let plain = first_value(link);
    let line = plain.as_deref().unwrap_or_else(|_| link.lines().next().unwrap_or_default());
    let Ok(decoded) = percent_decode_str(line).decode_utf8() else {
        return plain
            .map_err(|_| Problem::Malformed("the link is cut off, or does not encode UTF-8".to_owned()));
    };
    if plain.is_ok() && (!line.is_ascii() || decoded.is_ascii()) {
        return plain;
    }
    first_value(&decoded).or_else(|problem| {
        first_value(&percent_decode_str(&line.replace('+', " ")).decode_utf8_lossy()).map_err(|_| problem)
    })
}

/// What follows the value, such as `&ts=0`, is left out.
fn first_value(text: &str) -> Result<String, Problem> {
    match serde_json::Deserializer::from_str(text).into_iter::<&RawValue>().next() {
        Some(Ok(value)) => Ok(value.get().to_owned()),
        Some(Err(error)) if !error.is_eof() => Err(Problem::Json(format!("{error} of the link's record"))),
        _ => Err(Cause::CutOff.into()),
    }
}

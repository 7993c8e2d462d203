//! The `key=value,...` that follows the name of a player or a model.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// The longest spec of a player, in bytes.
pub(crate) const MAX_LEN: usize = 200;

/// Why a spec was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SpecError {
    #[error("a player's spec has at most {MAX_LEN} bytes")]
    TooLong,
    #[error("there is no player {name:?}; the players are {known}")]
    UnknownPlayer { name: String, known: String },
    #[error("{0:?} is not of the form key=value")]
    Malformed(String),
    #[error("the option {0:?} is given twice")]
    Repeated(String),
    #[error("{owner} has no option {key:?}; {known}")]
    UnknownOption { owner: &'static str, key: String, known: String },
    #[error("{key} must be {wanted}, not {value:?}")]
    BadValue { key: &'static str, value: String, wanted: String },
}

/// The options of a spec. A player takes those that it knows, and any left over is an error.
pub(crate) struct Options<'a> {
    given: Vec<(&'a str, &'a str)>,
    known: Vec<&'static str>,
}

impl<'a> Options<'a> {
    pub fn parse(text: &'a str) -> Result<Options<'a>, SpecError> {
        let mut given: Vec<(&str, &str)> = Vec::new();
        for option in text.split_terminator(',') {
            let (key, value) =
                option.split_once('=').ok_or_else(|| SpecError::Malformed(option.to_owned()))?;
            if given.iter().any(|(earlier, _)| *earlier == key) {
                return Err(SpecError::Repeated(key.to_owned()));
            }
            given.push((key, value));
        }
        Ok(Options { given, known: Vec::new() })
    }

    pub fn number<T>(&mut self, key: &'static str, range: RangeInclusive<T>) -> Result<Option<T>, SpecError>
    where
        T: FromStr + PartialOrd + Display,
    {
        let wanted = || format!("a number from {} to {}", range.start(), range.end());
        self.take(key, |value| value.parse().ok().filter(|number| range.contains(number)), wanted)
    }

    pub fn choice<T: Copy>(
        &mut self,
        key: &'static str,
        choices: &[(&str, T)],
    ) -> Result<Option<T>, SpecError> {
        let wanted =
            || format!("one of {}", choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(", "));
        self.take(key, |value| choices.iter().find(|choice| choice.0 == value).map(|choice| choice.1), wanted)
    }

    pub fn flag(&mut self, key: &'static str) -> Result<Option<bool>, SpecError> {
        self.choice(key, &[("true", true), ("false", false)])
    }

    fn take<T>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&str) -> Option<T>,
        wanted: impl FnOnce() -> String,
    ) -> Result<Option<T>, SpecError> {
        self.known.push(key);
        let Some(index) = self.given.iter().position(|(given, _)| *given == key) else { return Ok(None) };
        let (_, value) = self.given.remove(index);
        read(value).map(Some).ok_or_else(|| SpecError::BadValue {
            key,
            value: value.to_owned(),
            wanted: wanted(),
        })
    }

    pub fn finish(self, owner: &'static str) -> Result<(), SpecError> {
        let Some((key, _)) = self.given.first() else { return Ok(()) };
        let known = match self.known[..] {
            [] => "it takes none".to_owned(),
            _ => format!("it takes {}", self.known.join(", ")),
        };
        Err(SpecError::UnknownOption { owner, key: (*key).to_owned(), known })
    }
}

//! `NAME[:key=value,...]`, the way that a player is named everywhere.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::ops::RangeInclusive;
use std::str::FromStr;

use rand::SeedableRng;

use crate::registry::Built;
use crate::{Dice, Knowledge, Roster};

const MAX_LEN: usize = 200;

/// A player and its options, known to be valid. Specs come from the network, so every option is
/// bounded, and none names a file or a command.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SpecOf<R>(String, PhantomData<R>);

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

impl<R: Roster> SpecOf<R> {
    /// The same spec and seed give the same play.
    pub fn build(&self, seed: u64) -> Box<R::Player> {
        self.build_with(&Knowledge::default(), seed)
    }

    /// With other models than the shipped ones, or with what is known of the opponents.
    pub fn build_with(&self, knowledge: &Knowledge, seed: u64) -> Box<R::Player> {
        build::<R>(&self.0, knowledge, seed).expect("the spec was checked when it was read")
    }

    /// The name in the registry.
    pub fn name(&self) -> &str {
        self.0.split_once(':').map_or(&self.0, |(name, _)| name)
    }

    pub(crate) fn options(&self) -> Option<Options<'_>> {
        Options::parse(self.0.split_once(':').map_or("", |(_, options)| options)).ok()
    }
}

fn build<R: Roster>(spec: &str, knowledge: &Knowledge, seed: u64) -> Built<R::Player> {
    let (name, options) = spec.split_once(':').unwrap_or((spec, ""));
    let entry = R::ENTRIES.iter().find(|entry| entry.name == name).ok_or_else(|| {
        let known = R::ENTRIES.iter().map(|entry| entry.name).collect::<Vec<_>>().join(", ");
        SpecError::UnknownPlayer { name: name.to_owned(), known }
    })?;
    let mut options = Options::parse(options)?;
    let player = (entry.build)(&mut options, knowledge, Dice::seed_from_u64(seed))?;
    options.finish(entry.name).map(|()| player)
}

impl<R: Roster> Default for SpecOf<R> {
    fn default() -> Self {
        SpecOf(R::DEFAULT.to_owned(), PhantomData)
    }
}

impl<R: Roster> FromStr for SpecOf<R> {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        if text.len() > MAX_LEN {
            return Err(SpecError::TooLong);
        }
        build::<R>(text, &Knowledge::default(), 0).map(|_| SpecOf(text.to_owned(), PhantomData))
    }
}

impl<R> Display for SpecOf<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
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

//! `NAME[:key=value,...]`, the way that a player is named everywhere.

use std::fmt::{self, Display};
use std::ops::RangeInclusive;
use std::str::FromStr;

use rand::SeedableRng;

use crate::registry::{Built, DEFAULT};
use crate::{Dice, Knowledge, Player, REGISTRY};

const MAX_LEN: usize = 200;

/// A player and its options, known to be valid. Specs come from the network, so every option is
/// bounded, and none names a file or a command.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Spec(String);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SpecError {
    #[error("a player's spec has at most {MAX_LEN} bytes")]
    TooLong,
    #[error("there is no player {0:?}; the players are {names}", names = names())]
    UnknownPlayer(String),
    #[error("{0:?} is not of the form key=value")]
    Malformed(String),
    #[error("the option {0:?} is given twice")]
    Repeated(String),
    #[error("{owner} has no option {key:?}; {known}")]
    UnknownOption { owner: &'static str, key: String, known: String },
    #[error("{key} must be {wanted}, not {value:?}")]
    BadValue { key: &'static str, value: String, wanted: String },
}

fn names() -> String {
    REGISTRY.iter().map(|entry| entry.name).collect::<Vec<_>>().join(", ")
}

impl Spec {
    /// The same spec and seed give the same play.
    pub fn build(&self, seed: u64) -> Box<dyn Player> {
        self.build_with(&Knowledge::default(), seed)
    }

    /// With other models than the shipped ones, or with what is known of the opponents.
    pub fn build_with(&self, knowledge: &Knowledge, seed: u64) -> Box<dyn Player> {
        build(&self.0, knowledge, seed).expect("the spec was checked when it was read")
    }

    /// The name in the registry.
    pub fn name(&self) -> &str {
        self.0.split_once(':').map_or(&self.0, |(name, _)| name)
    }

    pub(crate) fn options(&self) -> Option<Options<'_>> {
        Options::parse(self.0.split_once(':').map_or("", |(_, options)| options)).ok()
    }
}

fn build(spec: &str, knowledge: &Knowledge, seed: u64) -> Built {
    let (name, options) = spec.split_once(':').unwrap_or((spec, ""));
    let entry = REGISTRY.iter().find(|entry| entry.name == name);
    let entry = entry.ok_or_else(|| SpecError::UnknownPlayer(name.to_owned()))?;
    let mut options = Options::parse(options)?;
    let player = (entry.build)(&mut options, knowledge, Dice::seed_from_u64(seed))?;
    options.finish(entry.name).map(|()| player)
}

impl Default for Spec {
    fn default() -> Spec {
        Spec(DEFAULT.to_owned())
    }
}

impl FromStr for Spec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Spec, SpecError> {
        if text.len() > MAX_LEN {
            return Err(SpecError::TooLong);
        }
        build(text, &Knowledge::default(), 0).map(|_| Spec(text.to_owned()))
    }
}

impl Display for Spec {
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

//! `NAME[:key=value,...]`, the way that a player is named everywhere, and the lists that names come from.

use std::any::Any;
use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use rand::SeedableRng;

use crate::learning::Models;
use crate::options::{MAX_LEN, Options, SpecError};
use crate::rng::Rng;

/// The players of one game.
pub trait Roster {
    type Player: ?Sized + 'static;

    const ENTRIES: &'static [Entry<Self::Player>];
    /// The player that fills open seats, and sits in for someone who drops.
    const DEFAULT: &'static str;
}

/// One built-in player in a [`Roster`].
#[derive(Debug)]
pub struct Entry<P: ?Sized> {
    pub name: &'static str,
    pub description_en: &'static str,
    pub description_ja: &'static str,
    /// Must be cheap, for it also runs just to check a spec.
    pub(crate) build: fn(&mut Options<'_>, &BuildContext<'_>, Rng) -> Built<P>,
}

pub(crate) type Built<P> = Result<Box<P>, SpecError>;

/// What a player is built with.
pub(crate) struct BuildContext<'a> {
    pub models: &'a Models,
    /// What is known of the opponents. Each game has a type of its own for that, and finds it here.
    pub opponents: &'a [&'a dyn Any],
}

impl BuildContext<'_> {
    /// The default stands for opponents of whom nothing is known.
    pub fn opponents<T: Any + Clone + Default>(&self) -> T {
        self.opponents.iter().find_map(|known| known.downcast_ref().cloned()).unwrap_or_default()
    }
}

/// A player and its options, known to be valid. Specs come from the network, so every option is
/// bounded, and none names a file or a command.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SpecOf<R>(String, PhantomData<R>);

impl<R: Roster> SpecOf<R> {
    /// The same spec and seed give the same play.
    pub fn build(&self, seed: u64) -> Box<R::Player> {
        self.build_in(&BuildContext { models: &Models::default(), opponents: &[] }, seed)
    }

    /// For a spec that is written in the source.
    pub(crate) fn build_known(spec: &str, seed: u64) -> Box<R::Player> {
        spec.parse::<Self>().expect("this spec is valid").build(seed)
    }

    pub(crate) fn build_in(&self, context: &BuildContext<'_>, seed: u64) -> Box<R::Player> {
        build::<R>(&self.0, context, seed).expect("the spec was checked when it was read")
    }

    /// The name in the registry.
    pub fn name(&self) -> &str {
        self.0.split_once(':').map_or(&self.0, |(name, _)| name)
    }

    pub(crate) fn options(&self) -> Option<Options<'_>> {
        Options::parse(self.0.split_once(':').map_or("", |(_, options)| options)).ok()
    }
}

fn build<R: Roster>(spec: &str, context: &BuildContext<'_>, seed: u64) -> Built<R::Player> {
    let (name, options) = spec.split_once(':').unwrap_or((spec, ""));
    let entry = R::ENTRIES.iter().find(|entry| entry.name == name).ok_or_else(|| {
        let known = R::ENTRIES.iter().map(|entry| entry.name).collect::<Vec<_>>().join(", ");
        SpecError::UnknownPlayer { name: name.to_owned(), known }
    })?;
    let mut options = Options::parse(options)?;
    let player = (entry.build)(&mut options, context, Rng::seed_from_u64(seed))?;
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
        let context = BuildContext { models: &Models::default(), opponents: &[] };
        build::<R>(text, &context, 0).map(|_| SpecOf(text.to_owned(), PhantomData))
    }
}

impl<R> Display for SpecOf<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

//! Models by name, and their weights as bytes.

use std::any::Any;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::{Goal, MODELS, Metrics, Model, ModelError, Training};
use crate::spec::Options;
use crate::{History, Played};

/// The first bytes of every weights file. The last is the format's version.
const MAGIC: &[u8] = b"yomi\x01";
const MAX_BYTES: usize = 64 << 20;

type Learned = Arc<dyn AnyModel>;

/// A [`Model`] with its type forgotten.
#[derive(Debug)]
pub struct ModelKind {
    pub name: &'static str,
    /// The game that it learns from, as [`Played::GAME`] names it.
    pub game: &'static str,
    pub goal: Goal,
    pub min_games: usize,
    pub(super) shipped: &'static [u8],
    check: fn(&str) -> Result<(), ModelError>,
    train: fn(History<'_>, &str, &Training<'_>) -> Result<Learned, ModelError>,
    read: fn(&[u8]) -> Option<Learned>,
}

impl ModelKind {
    pub(super) const fn of<M: Model>() -> ModelKind {
        ModelKind {
            name: M::NAME,
            game: M::Game::GAME,
            goal: M::GOAL,
            min_games: M::MIN_GAMES,
            shipped: M::SHIPPED,
            check: |options| settings::<M>(options).map(drop),
            train: |games, options, training| {
                Ok(Arc::new(M::train(games_of::<M>(games)?, &settings::<M>(options)?, training)?))
            },
            read: |bytes| Some(Arc::new(postcard::from_bytes::<M>(bytes).ok().filter(M::is_sound)?)),
        }
    }

    pub fn named(name: &str) -> Result<&'static ModelKind, ModelError> {
        MODELS.iter().find(|kind| kind.name == name).ok_or_else(|| ModelError::Unknown(name.to_owned()))
    }

    /// Reads what [`Weights::to_bytes`] wrote.
    pub fn read(&'static self, bytes: &[u8]) -> Result<Weights, ModelError> {
        let body = bytes.strip_prefix(&header(self.name)[..]).filter(|body| body.len() <= MAX_BYTES);
        let model = body.and_then(self.read).ok_or(ModelError::Unreadable(self.name))?;
        Ok(Weights { kind: self, model })
    }
}

fn settings<M: Model>(text: &str) -> Result<M::Settings, ModelError> {
    let mut options = Options::parse(text)?;
    let settings = M::settings(&mut options)?;
    options.finish(M::NAME)?;
    Ok(settings)
}

fn games_of<M: Model>(history: History<'_>) -> Result<&[M::Game], ModelError> {
    M::Game::games(history).ok_or(ModelError::WrongGame { model: M::NAME, game: M::Game::GAME })
}

fn header(name: &str) -> Vec<u8> {
    [MAGIC, name.as_bytes(), b"\0"].concat()
}

/// `NAME[:key=value,...]`: a model, and how to train it.
#[derive(Clone, Debug)]
pub struct ModelSpec {
    pub kind: &'static ModelKind,
    options: String,
}

impl ModelSpec {
    /// Trains on the current rayon pool.
    pub fn train<G: Played>(&self, games: &[G], training: &Training<'_>) -> Result<Weights, ModelError> {
        let kind = self.kind;
        if games.len() < kind.min_games {
            return Err(ModelError::TooFewGames {
                model: kind.name,
                needed: kind.min_games,
                found: games.len(),
            });
        }
        Ok(Weights { kind, model: (kind.train)(G::history(games), &self.options, training)? })
    }
}

impl FromStr for ModelSpec {
    type Err = ModelError;

    fn from_str(text: &str) -> Result<ModelSpec, ModelError> {
        let (name, options) = text.split_once(':').unwrap_or((text, ""));
        let kind = ModelKind::named(name)?;
        (kind.check)(options).map(|()| ModelSpec { kind, options: options.to_owned() })
    }
}

impl fmt::Display for ModelSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.kind.name, if self.options.is_empty() { "" } else { ":" }, self.options)
    }
}

/// One trained version of a model. Cheap to clone.
#[derive(Clone)]
pub struct Weights {
    kind: &'static ModelKind,
    model: Learned,
}

impl Weights {
    pub(crate) fn of<M: Model>(model: M) -> Weights {
        Weights {
            kind: ModelKind::named(M::NAME).expect("every model is in the list"),
            model: Arc::new(model),
        }
    }

    pub fn kind(&self) -> &'static ModelKind {
        self.kind
    }

    pub fn evaluate<G: Played>(&self, games: &[G]) -> Result<Metrics, ModelError> {
        Some(self.model.evaluate(G::history(games))?)
            .filter(|metrics| metrics.positions > 0)
            .ok_or(ModelError::NoPositions(self.kind.name))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.model.append_to(header(self.kind.name))
    }

    pub(crate) fn downcast<M: Model>(self) -> Option<Arc<M>> {
        (self.model as Arc<dyn Any + Send + Sync>).downcast().ok()
    }
}

impl fmt::Debug for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Weights({})", self.kind.name)
    }
}

trait AnyModel: Any + Send + Sync {
    fn evaluate(&self, games: History<'_>) -> Result<Metrics, ModelError>;
    fn append_to(&self, bytes: Vec<u8>) -> Vec<u8>;
}

impl<M: Model> AnyModel for M {
    fn evaluate(&self, games: History<'_>) -> Result<Metrics, ModelError> {
        Ok(Model::evaluate(self, games_of::<M>(games)?))
    }

    fn append_to(&self, bytes: Vec<u8>) -> Vec<u8> {
        postcard::to_extend(self, bytes).expect("weights are plain data")
    }
}

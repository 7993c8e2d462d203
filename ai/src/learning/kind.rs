//! Models by name, and their weights as bytes.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

use sha2::{Digest, Sha256};

use super::{GameRecord, Goal, Metrics, Model, ModelError, Training};
use crate::options::Options;

/// The first bytes of every weights file. The last is the format's version.
const MAGIC: &[u8] = b"yomi\x01";
const MAX_BYTES: usize = 64 << 20;

type Learned = Arc<dyn Any + Send + Sync>;

/// The methods of a model that take games. A caller finds them by the type of its own games.
struct GameMethods<G> {
    train: fn(&[G], &str, &Training<'_>) -> Result<Learned, ModelError>,
    evaluate: fn(&Learned, &[G]) -> Metrics,
}

/// A [`Model`] with its type forgotten.
#[derive(Debug)]
pub struct ModelKind {
    pub name: &'static str,
    /// The game that it learns from, as rooms and the store spell it.
    pub game: &'static str,
    pub goal: Goal,
    pub min_games: usize,
    pub(crate) allowed_drift: f64,
    pub(super) shipped: &'static [u8],
    check: fn(&str) -> Result<(), ModelError>,
    /// A [`GameMethods`].
    methods: &'static (dyn Any + Send + Sync),
    write: fn(&Learned, Vec<u8>) -> Vec<u8>,
    read: fn(&[u8]) -> Option<Learned>,
}

impl ModelKind {
    pub(crate) const fn of<M: Model>() -> ModelKind {
        ModelKind {
            name: M::NAME,
            game: M::Game::GAME_NAME,
            goal: M::GOAL,
            min_games: M::MIN_GAMES,
            allowed_drift: M::ALLOWED_DRIFT,
            shipped: M::SHIPPED,
            check: |options| settings::<M>(options).map(drop),
            methods: &const {
                GameMethods::<M::Game> {
                    train: |games, options, training| {
                        Ok(Arc::new(M::train(games, &settings::<M>(options)?, training)?))
                    },
                    evaluate: |model, games| typed::<M>(model).evaluate(games),
                }
            },
            write: |model, bytes| {
                postcard::to_extend(typed::<M>(model), bytes).expect("weights are plain data")
            },
            read: |bytes| Some(Arc::new(postcard::from_bytes::<M>(bytes).ok().filter(M::is_valid)?)),
        }
    }

    pub(crate) fn get<M: Model>() -> &'static ModelKind {
        const { &ModelKind::of::<M>() }
    }

    fn methods<G: 'static>(&self) -> Result<&'static GameMethods<G>, ModelError> {
        self.methods.downcast_ref().ok_or(ModelError::WrongGame { model: self.name, game: self.game })
    }

    /// Reads what [`Weights::to_bytes`] wrote.
    pub fn read(&'static self, bytes: &[u8]) -> Result<Weights, ModelError> {
        let body = bytes.strip_prefix(&header(self.name)[..]).filter(|body| body.len() <= MAX_BYTES);
        let model = body.and_then(self.read).ok_or(ModelError::Unreadable(self.name))?;
        Ok(Weights::new(self, model))
    }
}

fn settings<M: Model>(text: &str) -> Result<M::Settings, ModelError> {
    let mut options = Options::parse(text)?;
    let settings = M::settings(&mut options)?;
    options.finish(M::NAME)?;
    Ok(settings)
}

fn typed<M: Model>(model: &Learned) -> &M {
    model.downcast_ref().expect("weights are made by their own kind")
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
    pub(crate) fn new(kind: &'static ModelKind, options: &str) -> Result<ModelSpec, ModelError> {
        (kind.check)(options).map(|()| ModelSpec { kind, options: options.to_owned() })
    }

    /// Trains on the current rayon pool.
    pub fn train<G: 'static>(&self, games: &[G], training: &Training<'_>) -> Result<Weights, ModelError> {
        let kind = self.kind;
        if games.len() < kind.min_games {
            return Err(ModelError::TooFewGames {
                model: kind.name,
                needed: kind.min_games,
                found: games.len(),
            });
        }
        Ok(Weights::new(kind, (kind.methods()?.train)(games, &self.options, training)?))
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
    /// Worked out when it is first asked for.
    digest: Arc<OnceLock<u64>>,
}

impl Weights {
    fn new(kind: &'static ModelKind, model: Learned) -> Weights {
        Weights { kind, model, digest: Arc::default() }
    }

    /// Tells these weights from any others, on any machine.
    pub(crate) fn digest(&self) -> u64 {
        let first_bytes = || {
            Sha256::digest(self.to_bytes()).iter().take(8).fold(0, |sum, byte| sum << 8 | u64::from(*byte))
        };
        *self.digest.get_or_init(first_bytes)
    }

    pub(crate) fn of<M: Model>(model: M) -> Weights {
        Weights::new(ModelKind::get::<M>(), Arc::new(model))
    }

    pub fn kind(&self) -> &'static ModelKind {
        self.kind
    }

    pub fn evaluate<G: 'static>(&self, games: &[G]) -> Result<Metrics, ModelError> {
        Some((self.kind.methods()?.evaluate)(&self.model, games))
            .filter(|metrics| metrics.positions > 0)
            .ok_or(ModelError::NoPositions(self.kind.name))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        (self.kind.write)(&self.model, header(self.kind.name))
    }

    pub(crate) fn downcast<M: Model>(self) -> Option<Arc<M>> {
        self.model.downcast().ok()
    }
}

impl fmt::Debug for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Weights({})", self.kind.name)
    }
}

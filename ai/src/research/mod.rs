//! The papers' experiments, run again on this engine.

mod findings;
mod gomoku;
mod lab;
mod plot;
mod riichi;

#[doc(hidden)]
pub use findings::ResultTable as Table;
pub use findings::{Cell, Findings, ResultTable};
pub use lab::{Lab, Size};
pub use plot::{Plot, Series};

use crate::arena_error::ArenaError;
use crate::learning::ModelError;
use crate::options::SpecError;

/// To add a paper, list its experiments in a file here and name that list in this one.
static PAPERS: &[&[Experiment]] = &[
    riichi::uct::EXPERIMENTS,
    riichi::svm::EXPERIMENTS,
    riichi::adaptive::EXPERIMENTS,
    riichi::score::EXPERIMENTS,
    riichi::reading::EXPERIMENTS,
    riichi::flagship::EXPERIMENTS,
    riichi::habits::EXPERIMENTS,
    riichi::people::EXPERIMENTS,
    gomoku::EXPERIMENTS,
];

#[derive(Debug)]
pub struct Experiment {
    pub name: &'static str,
    /// One line: the question, and where the paper answers it.
    pub about: &'static str,
    /// Runs on the current rayon pool.
    pub run: fn(&Lab<'_>) -> Result<Findings, ResearchError>,
}

impl Experiment {
    pub fn all() -> impl Iterator<Item = &'static Experiment> {
        PAPERS.iter().copied().flatten()
    }

    pub fn named(name: &str) -> Result<&'static Experiment, ResearchError> {
        Experiment::all()
            .find(|experiment| experiment.name == name)
            .ok_or_else(|| ResearchError::Unknown(name.to_owned()))
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ResearchError {
    #[error("there is no experiment {0:?}; the experiments are {names}", names = names())]
    Unknown(String),
    /// What is missing, such as "at least 40 games from --records".
    #[error("it needs {0}")]
    Needs(String),
    #[error("a plot could not be drawn: {0}")]
    Plot(String),
    #[error(transparent)]
    Spec(#[from] SpecError),
    #[error(transparent)]
    Arena(#[from] ArenaError),
    #[error(transparent)]
    Model(#[from] ModelError),
}

fn names() -> String {
    Experiment::all().map(|experiment| experiment.name).collect::<Vec<_>>().join(", ")
}

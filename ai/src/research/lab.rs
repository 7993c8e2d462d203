//! What an experiment is given.

use std::borrow::Cow;
use std::str::FromStr;

use serde::Serialize;
use yomi_engine::riichi::Rules;

use super::{Findings, ResearchError};
use crate::gomoku;
use crate::mahjong::arena::{Finished, Match, Report};
use crate::mahjong::played::PlayedGame;
use crate::riichi::players::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Size {
    /// Under a minute or so for each experiment, with wide intervals.
    Quick,
    /// The size at which the figures in the docs were measured.
    Full,
}

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Size, Self::Err> {
        match text {
            "quick" => Ok(Size::Quick),
            "full" => Ok(Size::Full),
            _ => Err("the sizes are quick and full"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Lab<'a> {
    pub size: Size,
    pub seed: u64,
    /// Oldest first. Empty if none were given.
    pub records: &'a [PlayedGame],
    pub gomoku_records: &'a [gomoku::PlayedGame],
    /// Told in a few words what is being worked on.
    pub progress: &'a (dyn Fn(&str) + Sync),
}

impl<'a> Lab<'a> {
    pub(crate) fn sized<T>(&self, quick: T, full: T) -> T {
        match self.size {
            Size::Quick => quick,
            Size::Full => full,
        }
    }

    /// A duplicate match of hanchan under Tenhou's rules. Matches of one lab have the same walls.
    pub(crate) fn play(&self, specs: [&str; 4], games: u64) -> Result<Report, ResearchError> {
        self.watch(specs, games, |_| ())
    }

    /// As [`Lab::play`], showing each game to `on_game`, in no set order.
    pub(crate) fn watch(
        &self,
        specs: [&str; 4],
        games: u64,
        on_game: impl Fn(&Finished) + Sync,
    ) -> Result<Report, ResearchError> {
        self.with_match(specs, games, |arena| {
            Ok(arena.play(|game| {
                on_game(game);
                Ok(())
            })?)
        })
    }

    /// The newest `count` records, or all if there are fewer. With none, `count` games of self-play
    /// stand in. Either way a note says which.
    pub fn games(
        &self,
        count: usize,
        findings: &mut Findings,
    ) -> Result<Cow<'a, [PlayedGame]>, ResearchError> {
        if !self.records.is_empty() {
            let newest = &self.records[self.records.len().saturating_sub(count)..];
            findings.note(format!("The games are the last {} of the records given.", newest.len()));
            return Ok(newest.into());
        }
        let player = "adaptive:alpha=0.3,simulations=200,fold=true";
        findings.note(format!(
            "No records were given, so the games are {count} of self-play by `{player}`. \
             Figures on them do not compare with figures on strong players' games."
        ));
        self.with_match([player; 4], count as u64, |arena| Ok(arena.history()?.into()))
    }

    fn with_match<T>(
        &self,
        specs: [&str; 4],
        games: u64,
        run: impl FnOnce(Match<'_>) -> Result<T, ResearchError>,
    ) -> Result<T, ResearchError> {
        (self.progress)(&format!("{games} games of {}", specs.join(" ")));
        let specs = specs.iter().map(|spec| spec.parse()).collect::<Result<Vec<Spec>, _>>()?;
        let contestants = std::array::from_fn(|index| &specs[index] as _);
        run(Match { contestants, rules: Rules::TENHOU, games, seed: self.seed })
    }
}

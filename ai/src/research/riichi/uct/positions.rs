//! Decisions from recorded games, and how often a player makes the same.

use std::mem::discriminant;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rayon::prelude::*;
use yomi_engine::riichi::{Action, Choice, Event, Phase, SeatView};

use crate::mahjong::played::PlayedGame;
use crate::mahjong::player::{Decision, Player};
use crate::research::{Lab, ResearchError};
use crate::riichi::players::Spec;
use crate::rng::Rng;
use crate::stats::{Cluster, Estimate};

pub(super) struct Position {
    game: usize,
    pub view: SeatView,
    pub played: Action,
}

/// A discard from a choice of kinds, by a seat not yet in riichi.
pub(super) fn free_discard(choice: &Choice<'_>) -> Option<Action> {
    let view = choice.view();
    let played = match (choice.action, choice.future.get(1)) {
        (Action::Riichi, Some(&Event::Discard { tile, .. })) => view.own.discard(tile),
        (action, _) => action,
    };
    let is_free = !view.table.seat(view.seat).in_riichi() && view.discardable().kinds().len() > 1;
    (is_free && played.discarded().is_some()).then_some(played)
}

/// A tile that could be called, but not won on.
pub(super) fn call_or_pass(choice: &Choice<'_>) -> Option<Action> {
    let on_offer = matches!(choice.position.table.phase(), Phase::Offer { .. });
    (on_offer && !choice.view().legal().contains(&Action::Ron)).then_some(choice.action)
}

/// Up to `count` of the decisions that `wanted` picks, in random order.
pub(super) fn sample(
    games: &[PlayedGame],
    wanted: fn(&Choice<'_>) -> Option<Action>,
    count: usize,
    seed: u64,
) -> Vec<Position> {
    let mut positions = Vec::new();
    for (game, record) in games.iter().enumerate() {
        record.for_each_choice(|choice| {
            positions.extend(wanted(&choice).map(|played| Position { game, view: choice.view(), played }));
        });
    }
    positions.shuffle(&mut Rng::seed_from_u64(seed));
    positions.truncate(count);
    positions
}

/// Whether a player agreed, position by position.
pub(super) struct Agreement<'a>(Vec<(&'a Position, f64)>);

impl<'a> Agreement<'a> {
    pub fn of(lab: &Lab<'_>, spec: &str, positions: &'a [Position]) -> Result<Agreement<'a>, ResearchError> {
        (lab.progress)(&format!("{} positions by {spec}", positions.len()));
        let spec: Spec = spec.parse()?;
        let judge = |(index, position): (usize, &'a Position)| {
            let chosen = choose(&mut *spec.build(lab.seed.wrapping_add(index as u64)), position.view);
            (position, f64::from(is_same(chosen, position.played)))
        };
        Ok(Agreement(positions.par_iter().enumerate().map(judge).collect()))
    }

    pub fn overall(&self) -> Estimate {
        self.among(|_| true)
    }

    pub fn among(&self, counts: impl Fn(&Position) -> bool) -> Estimate {
        let mut games = std::collections::BTreeMap::<usize, Cluster>::new();
        for (position, agreed) in self.0.iter().filter(|(position, _)| counts(position)) {
            games.entry(position.game).or_default().add(*agreed);
        }
        Estimate::of(games.into_values())
    }

    /// Paired, so both must be of the same positions.
    pub fn minus(&self, other: &Agreement<'_>) -> Estimate {
        Agreement(self.0.iter().zip(&other.0).map(|(own, other)| (own.0, own.1 - other.1)).collect())
            .overall()
    }
}

/// A declaration of riichi is followed to its discard.
fn choose(player: &mut dyn Player, mut view: SeatView) -> Action {
    match player.act(&Decision { view: &view, legal: &view.legal(), deadline: None }) {
        Action::Riichi => {
            view.apply(&Event::Riichi { seat: view.seat });
            choose(player, view)
        }
        action => action,
    }
}

/// Red fives and plain ones count alike.
fn is_same(a: Action, b: Action) -> bool {
    match (a, b) {
        (Action::Discard { tile: a, .. }, Action::Discard { tile: b, .. }) => a.kind() == b.kind(),
        (Action::Chi(a), Action::Chi(b)) => a.map(|tile| tile.kind()) == b.map(|tile| tile.kind()),
        _ => discriminant(&a) == discriminant(&b),
    }
}

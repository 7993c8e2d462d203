//! What is known of one player.

use serde::{Deserialize, Serialize};
use yomi_engine::gomoku::{Color, Point};

use super::Opponent;
use super::book::{Book, BookSettings};
use super::features::rings;
use super::population::{Forecast, Observation};
use crate::belief::{self, Belief, Habit, HabitEstimate, PredictionMetrics};
use crate::gomoku::search::evaluate;
use crate::gomoku::shapes::Threat;
use crate::gomoku::{PlayedGame, Position};
use crate::learning::{Model, ModelError, Models};
use crate::network::loss::softmax;

/// The first byte of a stored style.
const FORMAT: u8 = 1;
/// The most moves of one game that habits are learned from.
const MOST_LESSONS: usize = 30;

/// Each adds to the logit of the moves that show it.
pub(super) const HABITS: [Habit; 19] = [
    ("predictability", 0.04),
    ("fours", 0.15),
    ("open_threes", 0.1),
    ("closed_threes", 0.07),
    ("building", 0.15),
    ("blocking", 0.06),
    ("blocking_fours", 0.06),
    ("blocking_threes", 0.08),
    ("answering_nearby", 0.05),
    ("following_up", 0.12),
    ("contact", 0.08),
    ("keeping_together", 0.06),
    ("diagonals", 0.05),
    ("centre", 0.04),
    ("fours_when_behind", 0.3),
    ("quiet_building", 0.25),
    ("quiet_blocking", 0.3),
    ("repeating", 0.8),
    ("surprises", 0.2),
];
/// These two are not seen on the board: playing as before, and playing off the shortlist.
const REPEATING: usize = HABITS.len() - 2;
const SURPRISES: usize = HABITS.len() - 1;

pub(super) type Habits = [f32; HABITS.len()];

/// How much a move shows each habit. `None` is any move that is not on the shortlist, and `lag` is
/// how far the population rates it below its favourite.
pub(super) fn habits(position: &Position, point: Option<Point>, lag: f32) -> Habits {
    let Some(point) = point else {
        let mut habits = Habits::default();
        (habits[0], habits[SURPRISES]) = (lag.max(-8.0), 1.0);
        return habits;
    };
    let mover = position.to_move();
    let (made, spoiled) = (position.appraisal(mover, point), position.appraisal(!mover, point));
    let (own, other) = (rings(position, mover, point), rings(position, !mover, point));
    let [last, own_last] = position
        .recent()
        .map(|recent| recent.map_or(0.0, |recent| 2.0 / (1 + recent.distance(point)) as f32));
    let [building, blocking] = [made, spoiled].map(|appraisal| f32::from(appraisal.worth).sqrt() / 3.0);
    let quiet =
        f32::from(position.stone_count() > 60 && position.worth(mover) + position.worth(!mover) < 700);
    let open_threes = Threat::OpenThree..Threat::Four;
    [
        lag.max(-8.0),
        f32::from(made.threat >= Threat::Four),
        f32::from(open_threes.contains(&made.threat)),
        f32::from(matches!(made.threat, Threat::Three | Threat::ThreePlus)),
        building,
        blocking,
        f32::from(spoiled.threat >= Threat::Four),
        f32::from(open_threes.contains(&spoiled.threat)),
        last,
        own_last,
        other[0] + other[1],
        own[0] + own[1],
        own[1] + own[4] - own[0] - own[2],
        1.0 - point.distance(Point::CENTRE) as f32 / 4.0,
        f32::from(made.threat >= Threat::Four && evaluate(position) < 0),
        quiet * building,
        quiet * blocking,
        0.0,
        0.0,
    ]
}

/// How a player differs from the population. The default is a stranger.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Style {
    games: u32,
    pub(super) moves: Belief<{ HABITS.len() }>,
    book: Book,
}

impl Style {
    pub fn games(&self) -> u32 {
        self.games
    }

    /// Learns from the player's side of a finished game.
    pub fn learn(&mut self, models: &Models, game: &PlayedGame, color: Color) -> PredictionMetrics {
        let seen = &models.get::<Opponent>().population.observe(game)[color];
        let mut metrics = PredictionMetrics { positions: seen.len() as u32, ..PredictionMetrics::default() };
        let share = 1.0 / seen.len() as f32;
        for seen in seen {
            let (loss, rank) = seen.judge(self.foresee(&seen.forecast, BookSettings::PLAYER).0);
            metrics.top1 += share * f32::from(rank == 1);
            metrics.log_loss += share * loss;
            metrics.baseline_log_loss += share * seen.judge(seen.forecast.logits.clone()).0;
        }
        self.learn_moves(seen, BookSettings::PLAYER);
        metrics
    }

    /// The chances as this player would have them, as logits, and whether the position is in its book.
    pub(super) fn foresee(&self, forecast: &Forecast, keeping: BookSettings) -> (Vec<f32>, bool) {
        let (logits, options, known) = self.recall(forecast, keeping);
        (self.moves.shifted(&logits, &options), known)
    }

    /// Moves the forecast towards what the player did before in the same position.
    fn recall(&self, forecast: &Forecast, keeping: BookSettings) -> (Vec<f32>, Vec<Habits>, bool) {
        let (mut logits, mut options) = (forecast.logits.clone(), forecast.options.clone());
        let counts = forecast.page.and_then(|page| self.book.counts(page, &forecast.menu.moves));
        if let Some(counts) = &counts {
            softmax(&mut logits);
            let total = counts.iter().sum::<f32>().max(1.0);
            for ((chance, habits), count) in logits.iter_mut().zip(&mut options).zip(counts) {
                *chance += count / keeping.doubt;
                habits[REPEATING] = count / total;
            }
            logits.iter_mut().for_each(|chance| *chance = chance.ln());
        }
        (logits, options, counts.is_some())
    }

    pub(super) fn learn_moves(&mut self, observations: &[Observation], keeping: BookSettings) {
        let choice = |seen: &Observation| {
            let (logits, options, _) = self.recall(&seen.forecast, keeping);
            belief::Observation { logits, options, chosen: seen.forecast.menu.index_of(seen.played) }
        };
        // The moves of one game say much the same thing, so a long one must not outweigh many short ones.
        let choices: Vec<_> = observations
            .iter()
            .step_by(observations.len().div_ceil(MOST_LESSONS).max(1))
            .map(choice)
            .collect();
        self.moves.learn(&choices, &HABITS);
        for seen in observations {
            seen.forecast.page.into_iter().for_each(|page| self.book.write(page, seen.played, keeping));
        }
        self.games = self.games.saturating_add(1);
    }

    #[doc(hidden)]
    pub fn leanings(&self) -> Vec<HabitEstimate> {
        self.habits()
    }

    pub fn habits(&self) -> Vec<HabitEstimate> {
        self.moves.estimates(&HABITS).collect()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_extend(self, vec![FORMAT]).expect("a style is plain data")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Style, ModelError> {
        let style = bytes.strip_prefix(&[FORMAT]).and_then(|body| postcard::from_bytes::<Style>(body).ok());
        style.filter(|style| style.moves.is_valid()).ok_or(ModelError::Unreadable(Opponent::NAME))
    }
}

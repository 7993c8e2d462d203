//! What knowing each player's style gains in predicting their moves.

use yomi_ai::models::PredictionMetrics;
use yomi_ai::stats::Cluster;
use yomi_protocol::api::{Company, GameKind};

use super::measures::{BASELINE_LOG_LOSS, LOG_LOSS};
use crate::store::{Additions, Day, LearnedPlayer, Measure, Player, StoredStyle, StyleUpdate};

/// The subject of the tallies of all styles together.
pub(crate) const STYLES_SUBJECT: &str = "opponent";

fn over_positions(metrics: &PredictionMetrics, mean: f32) -> Cluster {
    Cluster { sum: f64::from(mean) * f64::from(metrics.positions), count: metrics.positions.into() }
}

fn gain(metrics: &PredictionMetrics) -> f32 {
    metrics.baseline_log_loss - metrics.log_loss
}

fn add_gain(additions: &mut Additions, player: &Player, game: GameKind, metrics: &PredictionMetrics) {
    additions.for_player(
        player,
        game,
        &(Measure::GAIN, String::new()),
        over_positions(metrics, gain(metrics)),
    );
}

/// The player's tally of gains, over all of their predictions.
pub(crate) fn gains_of<S: StoredStyle>(player: &Player, learned: &LearnedPlayer<S>) -> Additions {
    let mut gains = Additions::default();
    for prediction in &learned.predictions {
        add_gain(&mut gains, player, S::GAME, &prediction.metrics);
    }
    gains
}

/// What one game's predictions add to the tallies of its players and its periods.
pub(crate) fn prediction_tallies<S: StoredStyle>(day: Day, updates: &[StyleUpdate<S>]) -> Additions {
    let mut additions = Additions::default();
    for update in updates {
        add_gain(&mut additions, &update.player, S::GAME, &update.metrics);
    }
    add_predictions_by_period(&mut additions, day, updates);
    additions
}

/// `updates` are one game's.
pub(crate) fn add_predictions_by_period<S: StoredStyle>(
    additions: &mut Additions,
    day: Day,
    updates: &[StyleUpdate<S>],
) {
    let (bots, people): (Vec<_>, Vec<_>) = updates.iter().partition(|update| update.is_bot);
    for (company, all) in [(Company::People, people), (Company::Bots, bots)] {
        let sum = |of: fn(&PredictionMetrics) -> f32| {
            all.iter().map(|update| over_positions(&update.metrics, of(&update.metrics))).sum()
        };
        for (measure, sum) in [
            (LOG_LOSS, sum(|metrics| metrics.log_loss)),
            (BASELINE_LOG_LOSS, sum(|metrics| metrics.baseline_log_loss)),
            (Measure::GAIN, sum(gain)),
        ] {
            additions.for_day(STYLES_SUBJECT, (S::GAME, day, company), &(measure, String::new()), sum);
        }
    }
}

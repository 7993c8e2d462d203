//! What knowing each player's style gains in predicting their moves.

use yomi_ai::models::PredictionMetrics;
use yomi_ai::stats::Cluster;
use yomi_protocol::api::{Company, GameKind};

use super::measures::{BASELINE_LOG_LOSS, LOG_LOSS};
use crate::store::{Additions, Day, GameId, Measure, Player, Store, StoreError, StoredStyle, StyleUpdate};

/// The subject of the tallies of all styles together.
pub(crate) const STYLES_SUBJECT: &str = "opponent";

fn over_positions(metrics: &PredictionMetrics, mean: f32) -> Cluster {
    Cluster { sum: f64::from(mean) * f64::from(metrics.positions), count: metrics.positions.into() }
}

fn gain(metrics: &PredictionMetrics) -> f32 {
    metrics.baseline_log_loss - metrics.log_loss
}

pub(crate) fn add_gain(
    additions: &mut Additions,
    player: &Player,
    game: GameKind,
    metrics: &PredictionMetrics,
) {
    additions.for_player(
        player,
        game,
        &(Measure::GAIN, String::new()),
        over_positions(metrics, gain(metrics)),
    );
}

/// What one game's predictions add to the tallies.
pub(crate) async fn prediction_tallies<S: StoredStyle>(
    store: &Store,
    game: &GameId,
    updates: &[StyleUpdate<S>],
) -> Result<Additions, StoreError> {
    let (day, seats) = (Day::at(store.game_time(game).await?), store.seats(game).await?);
    let (mut additions, mut people, mut bots) = (Additions::default(), Vec::new(), Vec::new());
    for StyleUpdate { player, metrics, .. } in updates {
        add_gain(&mut additions, player, S::GAME, metrics);
        let is_bot =
            seats.iter().any(|seat| seat.player.is_bot() && seat.player.player().as_ref() == Some(player));
        if is_bot { &mut bots } else { &mut people }.push(metrics);
    }
    for (company, all) in [(Company::People, people), (Company::Bots, bots)] {
        let sum = |of: fn(&PredictionMetrics) -> f32| {
            all.iter().map(|metrics| over_positions(metrics, of(metrics))).sum()
        };
        for (measure, sum) in [
            (LOG_LOSS, sum(|metrics| metrics.log_loss)),
            (BASELINE_LOG_LOSS, sum(|metrics| metrics.baseline_log_loss)),
            (Measure::GAIN, sum(gain)),
        ] {
            additions.for_day(STYLES_SUBJECT, (S::GAME, day, company), &(measure, String::new()), sum);
        }
    }
    Ok(additions)
}

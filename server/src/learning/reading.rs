//! What is said of a player, beside the other people.

use yomi_ai::models::{HabitEstimate, PredictionMetrics};
use yomi_protocol::api::{GameMoment, GamePrediction, LearnedHabit, LearnedStyle, StyleComparison};

use crate::games::Game;
use crate::store::{AccountId, GameId, Player, Prediction, Store, StoreError, StoredStyle};

const RECENT_PREDICTIONS: u32 = 100;
const MOST_OTHERS: u32 = 100;

/// As `viewer` may see it.
pub(crate) async fn read_style<G: Game>(
    store: &Store,
    player: &Player,
    viewer: AccountId,
) -> Result<LearnedStyle, StoreError> {
    let style: G::Style = store.style(player).await?.unwrap_or_default();
    let others: Vec<G::Style> = store.styles_of_others(player, MOST_OTHERS).await?;
    let people = others.iter().filter(|other| other.games() >= G::LEAST_GAMES).count();
    let mut habits = style.habits();
    if people >= G::LEAST_PEOPLE {
        habits = HabitEstimate::among(habits, &Vec::from_iter(others.iter().map(StoredStyle::habits)));
    }
    let mut findings = G::findings(&style, &others);
    if player.account() != Some(viewer) {
        for finding in &mut findings {
            finding.moments = visible_moments(store, std::mem::take(&mut finding.moments), viewer).await?;
        }
    }
    let predictions = store.predictions::<G::Style>(player, RECENT_PREDICTIONS).await?;
    Ok(LearnedStyle {
        games: style.games(),
        habits: habits.into_iter().map(describe_habit).collect(),
        comparison: StyleComparison {
            people: people as u32,
            people_needed: G::LEAST_PEOPLE as u32,
            games_needed: G::LEAST_GAMES,
            findings,
        },
        predictions: predictions.into_iter().map(describe_prediction).collect(),
    })
}

/// A game at an unlisted table is pointed out only to those who played in it.
async fn visible_moments(
    store: &Store,
    moments: Vec<GameMoment>,
    viewer: AccountId,
) -> Result<Vec<GameMoment>, StoreError> {
    let mut visible = Vec::new();
    for moment in moments {
        let game = GameId(moment.game.clone());
        let Some(summary) = store.game_summary(&game).await? else { continue };
        if summary.settings()?.is_none_or(|settings| settings.listed)
            || store.players(&game).await?.contains(&Player::Account(viewer))
        {
            visible.push(moment);
        }
    }
    Ok(visible)
}

fn describe_habit(HabitEstimate { habit, shift, uncertainty, usual_spread }: HabitEstimate) -> LearnedHabit {
    LearnedHabit { habit: habit.to_owned(), shift, uncertainty, usual_spread }
}

fn describe_prediction(Prediction { game, metrics }: Prediction) -> GamePrediction {
    let PredictionMetrics { positions, top1, log_loss, baseline_log_loss } = metrics;
    GamePrediction { game: game.to_string(), positions, top1, log_loss, baseline_log_loss }
}

//! What is said of a player, beside the other people.

use yomi_ai::models::{HabitEstimate, PredictionMetrics};
use yomi_protocol::api::{GamePrediction, LearnedHabit, LearnedStyle, StyleComparison, StyleFinding};

use crate::games::Game;
use crate::store::{AccountId, Player, Prediction, Store, StoreError, StoredStyle, Viewer};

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
    hide_private_moments(store, &mut findings, viewer).await?;
    let predictions = store.predictions::<G::Style>(player, RECENT_PREDICTIONS).await?;
    let mut predictions = Vec::from_iter(predictions.into_iter().map(describe_prediction));
    let games = Vec::from_iter(predictions.iter().map(|prediction| &*prediction.game));
    let private = store.games_kept_from(store.viewer(Some(viewer)).await?, &games).await?;
    for prediction in predictions.iter_mut().filter(|prediction| private.contains(&prediction.game)) {
        prediction.game.clear();
    }
    Ok(LearnedStyle {
        games: style.games(),
        habits: habits.into_iter().map(describe_habit).collect(),
        comparison: StyleComparison {
            people: people as u32,
            people_needed: G::LEAST_PEOPLE as u32,
            games_needed: G::LEAST_GAMES,
            findings,
        },
        predictions,
    })
}

/// A moment of a private game is pointed out only to those who played in it, and not even to an admin.
async fn hide_private_moments(
    store: &Store,
    findings: &mut [StyleFinding],
    viewer: AccountId,
) -> Result<(), StoreError> {
    let games =
        Vec::from_iter(findings.iter().flat_map(|finding| &finding.moments).map(|moment| &*moment.game));
    let private = store.games_kept_from(Viewer::Account(viewer), &games).await?;
    findings.iter_mut().for_each(|finding| finding.moments.retain(|moment| !private.contains(&moment.game)));
    Ok(())
}

fn describe_habit(HabitEstimate { habit, shift, uncertainty, usual_spread }: HabitEstimate) -> LearnedHabit {
    LearnedHabit { habit: habit.to_owned(), shift, uncertainty, usual_spread }
}

fn describe_prediction(Prediction { game, metrics }: Prediction) -> GamePrediction {
    let PredictionMetrics { positions, top1, log_loss, baseline_log_loss } = metrics;
    GamePrediction { game: game.to_string(), positions, top1, log_loss, baseline_log_loss }
}

#[cfg(test)]
mod tests {
    use yomi_protocol::api::GameMoment;

    use super::*;

    #[tokio::test]
    async fn a_moment_of_an_unlisted_game_is_shown_only_to_its_players() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        let games = ["imported", "listed", "unlisted"];
        let rows = "
            INSERT INTO accounts (id, kind, name, created_at, admin_since) VALUES (1, 'bot', '', 0, NULL), (2, 'guest', '', 0, 1);
            INSERT INTO games (id, kind, source, status, rules, stored_at, is_public)
            SELECT column1, 'riichi', column2, 'finished', '', 0, column3
            FROM (VALUES ('imported', 'import', 0), ('listed', 'live', 1), ('unlisted', 'live', 0));
            INSERT INTO seats (game, seat, name, account) SELECT id, 0, '', 1 FROM games";
        store.execute(rows).await;

        for (viewer, shown) in [(AccountId(1), &games[..]), (AccountId(2), &games[..2])] {
            let moments = games.map(|game| GameMoment { game: game.into(), seat: 0, at: 0 }).into();
            let mut findings = [StyleFinding {
                tendency: "push".into(),
                spots: 0,
                rate: 0.0,
                others_rate: 0.0,
                clarity: 0.0,
                moments,
            }];
            hide_private_moments(&store, &mut findings, viewer).await.unwrap();
            assert_eq!(Vec::from_iter(findings[0].moments.iter().map(|moment| &moment.game)), shown);
        }
    }
}

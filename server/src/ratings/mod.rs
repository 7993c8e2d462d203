//! Ratings: one ladder for each game, shared by people, bots and AI.

mod model;
mod reports;

use model::{Contest, Entrant};
pub(crate) use reports::{change_in_game, game_ratings, histories, leaderboard};

use crate::records::FinishedGame;
use crate::store::{Marker, RatingUpdate, Skill, Store, StoreError};

/// Moves the ratings of a rated game's players, unless that has been done.
pub(crate) async fn rate(store: &Store, game: &FinishedGame) -> Result<(), StoreError> {
    let Some(mut step) = store.claim(Marker::Rated, &game.id).await? else { return Ok(()) };
    let mut entrants = Vec::new();
    for seat in step.ranked_seats().await? {
        // A deleted account is left out.
        let Some(player) = seat.player.player() else { continue };
        let skill = step.skill(&player, game.kind).await?.unwrap_or(Skill::NEW);
        entrants.push(Entrant {
            player,
            owner: seat.owner,
            is_guest: seat.player.is_guest(),
            rank: seat.rank,
            skill,
        });
    }
    let contest = Contest { entrants, chosen: !step.purpose().await?.is_queued() };
    for (entrant, after) in contest.outcome() {
        let update = RatingUpdate {
            player: &entrant.player,
            kind: game.kind,
            rating_before: entrant.skill.rating,
            after,
            is_established: !after.is_provisional(),
        };
        step.save_rating(update).await?;
    }
    step.commit().await
}

#[cfg(test)]
mod tests {
    use futures_util::future::join_all;
    use yomi_protocol::api::{GameKind, RatingPoint};

    use super::*;
    use crate::store::Player;

    const GAMES: usize = 40;

    /// Two stores on one file, as two processes have, and games in which `a` beat `b`.
    async fn rivals(folder: &tempfile::TempDir) -> [Store; 2] {
        let stores = [Store::in_folder(folder).await, Store::in_folder(folder).await];
        let insert = |game| {
            format!(
                "INSERT INTO games (id, kind, source, status, rules, stored_at)
                 VALUES ('{game}', 'riichi', 'live', 'finished', '', 0);
                 INSERT INTO rooms (game, purpose, settings, seed, to_rate) VALUES ('{game}', 'ranked', '', '', 1);
                 INSERT INTO seats (game, seat, name, ai, rank)
                 VALUES ('{game}', 0, 'a', 'a', 1), ('{game}', 1, 'b', 'b', 2);"
            )
        };
        stores[0].execute(&format!("BEGIN; {} COMMIT", String::from_iter((0..GAMES).map(insert)))).await;
        stores
    }

    async fn unrated(store: &Store) -> Vec<FinishedGame> {
        store.pending_games(Marker::Rated, GAMES).await.unwrap().into_iter().map(FinishedGame::new).collect()
    }

    async fn history(store: &Store) -> Vec<RatingPoint> {
        let mut histories = histories(store, &Player::Ai("a".into())).await.unwrap();
        histories.pop().map(|ladder| ladder.history).unwrap_or_default()
    }

    #[tokio::test]
    async fn racing_raters_count_each_game_once_and_lose_no_update() {
        let folder = tempfile::tempdir().unwrap();
        let stores = rivals(&folder).await;
        let games = unrated(&stores[0]).await;
        let attempts = games.iter().flat_map(|game| stores.iter().map(move |store| rate(store, game)));
        join_all(attempts).await.into_iter().for_each(Result::unwrap);

        let history = history(&stores[1]).await;
        assert_eq!(history.len(), GAMES);
        assert!(history.windows(2).all(|pair| pair[0].rating < pair[1].rating));
        assert!(unrated(&stores[0]).await.is_empty());
        let ladder = leaderboard(&stores[0], GameKind::Riichi, None, 0).await.unwrap().rows;
        let places: Vec<_> = ladder.iter().map(|row| (row.place, &*row.player, row.rating.games)).collect();
        assert_eq!(places, [(Some(1), "ai:a", GAMES as u32), (Some(2), "ai:b", GAMES as u32)]);
    }

    #[tokio::test]
    async fn a_rating_that_fails_halfway_leaves_nothing_and_is_done_later() {
        let folder = tempfile::tempdir().unwrap();
        let [store, _] = rivals(&folder).await;
        let game = unrated(&store).await.remove(0);
        let fault = "CREATE TRIGGER fault BEFORE INSERT ON ratings WHEN new.ai = 'b' BEGIN SELECT RAISE(FAIL, 'full'); END";
        store.execute(fault).await;
        assert!(rate(&store, &game).await.is_err());
        store.execute("DROP TRIGGER fault").await;
        assert_eq!(history(&store).await, []);

        rate(&store, &game).await.unwrap();
        assert_eq!(history(&store).await.len(), 1);
    }
}

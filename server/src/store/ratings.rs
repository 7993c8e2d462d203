//! Ratings, their histories and the ladders.

use yomi_protocol::api::{
    GameKind, GameRatings, LadderRow, Leaderboard, PlayerKind, Rating, RatingChange, RatingHistory,
    RatingPoint,
};

use super::{
    AccountId, AccountKind, Connection, GameId, Player, Purpose, Store, StoreError, from_word, now_ms, word,
};
use crate::ratings::{Contest, Entrant, GAMES_TO_PLACE, Skill};

const LADDER_PAGE: u32 = 50;
/// How many of a player's latest games their rating's history has.
const HISTORY: i64 = 1000;

fn skill((rating, deviation, games): (f64, f64, i64)) -> Skill {
    Skill { rating, deviation, games: games as u32 }
}

impl From<Skill> for Rating {
    fn from(skill: Skill) -> Rating {
        let Skill { rating, deviation, games } = skill;
        Rating { rating, deviation, games, provisional: skill.is_provisional() }
    }
}

pub(super) fn rating_change((before, after, games): (f64, f64, i64)) -> RatingChange {
    RatingChange { before, after, provisional: games < GAMES_TO_PLACE.into() }
}

impl Store {
    /// The finished rated games that have not been counted, oldest first.
    pub(crate) async fn games_to_rate(&self) -> Result<Vec<GameId>, StoreError> {
        // SQLite takes CROSS JOIN as an order, and would otherwise start from every finished game.
        let query = sqlx::query_scalar(
            "SELECT id FROM rooms CROSS JOIN games
             WHERE to_rate = 1 AND games.id = rooms.game AND status = 'finished' ORDER BY played_at, id",
        );
        Ok(query.fetch_all(&self.readers).await?)
    }

    /// Counts a finished game, unless that has been done. The claim and the new ratings are one transaction.
    pub(crate) async fn rate(&self, game: &GameId) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let claim = sqlx::query_scalar::<_, String>(
            "UPDATE rooms SET to_rate = 0 WHERE game = $1 AND to_rate = 1 RETURNING purpose",
        );
        let Some(purpose) = claim.bind(game).fetch_all(&mut *db).await?.pop() else { return Ok(()) };
        let kind = sqlx::query_scalar::<_, String>("SELECT kind FROM games WHERE id = $1").bind(game);
        let kind = kind.fetch_one(&mut *db).await?;
        let chosen = !from_word::<Purpose>(&purpose)?.is_queued();
        let contest = Contest { entrants: entrants(&mut db, game, &kind).await?, chosen };
        for (entrant, after) in contest.outcome() {
            save_change(&mut db, game, &kind, entrant, after).await?;
        }
        Ok(db.commit().await?)
    }

    pub(crate) async fn game_ratings(&self, game: &GameId) -> Result<GameRatings, StoreError> {
        // Asked first, so that a game rated meanwhile is not said to have moved nobody.
        let pending = sqlx::query("SELECT 1 FROM rooms WHERE game = $1 AND to_rate = 1").bind(game);
        let pending = pending.fetch_optional(&self.readers).await?.is_some();
        let query = sqlx::query_as::<_, (String, f64, f64, i64)>(
            "SELECT player, rating_before, rating, games FROM rating_changes WHERE game = $1",
        );
        let changes = query.bind(game).fetch_all(&self.readers).await?;
        let change = |player: &Player| {
            let (_, before, after, games) = changes.iter().find(|(key, ..)| *key == player.key())?;
            Some(rating_change((*before, *after, *games)))
        };
        Ok(GameRatings { pending, seats: self.players(game).await?.iter().map(change).collect() })
    }

    pub(crate) async fn rating_histories(&self, player: &Player) -> Result<Vec<RatingHistory>, StoreError> {
        let ratings = sqlx::query_as::<_, (String, f64, f64, i64)>(
            "SELECT kind, rating, deviation, games FROM ratings WHERE player = $1 ORDER BY games DESC, kind",
        );
        let mut histories = Vec::new();
        for (kind, rating, deviation, games) in ratings.bind(player.key()).fetch_all(&self.readers).await? {
            let points = sqlx::query_as::<_, (String, i64, f64, f64)>(
                "SELECT game, rated_at, rating, deviation FROM rating_changes
                 WHERE player = $1 AND kind = $2 AND games BETWEEN $3 AND $4 ORDER BY games",
            );
            let points = points.bind(player.key()).bind(&kind).bind(games - HISTORY + 1).bind(games);
            let point = |(id, at, rating, deviation)| RatingPoint { id, at, rating, deviation };
            histories.push(RatingHistory {
                game: from_word(&kind)?,
                rating: skill((rating, deviation, games)).into(),
                history: points.fetch_all(&self.readers).await?.into_iter().map(point).collect(),
            });
        }
        Ok(histories)
    }

    /// A page of a ladder, counted from 0. Guests and banned accounts are on none.
    pub(crate) async fn leaderboard(
        &self,
        game: GameKind,
        only: Option<PlayerKind>,
        page: u16,
    ) -> Result<Leaderboard, StoreError> {
        let skipped = u32::from(page) * LADDER_PAGE;
        let query =
            sqlx::query_as::<_, (Option<AccountId>, Option<String>, String, Option<String>, f64, f64, i64)>(
                "SELECT account, ai, coalesce(name, ai), accounts.kind, rating, deviation, games
             FROM ratings LEFT JOIN accounts ON accounts.id = account
             WHERE ratings.kind = $1 AND banned_at IS NULL AND coalesce(accounts.kind, 'ai') IN ($2, $3, $4)
             ORDER BY established DESC, rating DESC, player LIMIT $5 OFFSET $6",
            );
        let kinds = match only {
            None => ["member", "bot", "ai"],
            Some(PlayerKind::Human) => ["member"; 3],
            Some(PlayerKind::Bot) => ["bot"; 3],
            Some(PlayerKind::Ai) => ["ai"; 3],
        };
        let query = kinds.into_iter().fold(query.bind(word(game)), |query, kind| query.bind(kind));
        let found =
            query.bind(i64::from(LADDER_PAGE) + 1).bind(i64::from(skipped)).fetch_all(&self.readers).await?;

        let (more, mut rows) = (found.len() > LADDER_PAGE as usize, Vec::new());
        for (place, (account, ai, name, kind, rating, deviation, games)) in
            (skipped + 1..=skipped + LADDER_PAGE).zip(found)
        {
            let Some(player) = Player::seated(account, ai) else { continue };
            let rating = Rating::from(skill((rating, deviation, games)));
            let (place, kind) = ((!rating.provisional).then_some(place), player.kind(kind.as_deref())?);
            rows.push(LadderRow { place, player: player.to_string(), name, kind, rating });
        }
        Ok(Leaderboard { rows, more, games_to_place: GAMES_TO_PLACE })
    }
}

/// The seats as they stand now: a guest may have signed up since, and a deleted account is left out.
async fn entrants(db: &mut Connection, game: &GameId, kind: &str) -> Result<Vec<Entrant>, StoreError> {
    let seats =
        sqlx::query_as::<_, (Option<AccountId>, Option<String>, Option<String>, Option<AccountId>, i64)>(
            "SELECT account, ai, kind, owner, rank FROM seats LEFT JOIN accounts ON accounts.id = account
         WHERE game = $1 AND rank IS NOT NULL ORDER BY seat",
        );
    let mut entrants = Vec::new();
    for (account, ai, account_kind, owner, rank) in seats.bind(game).fetch_all(&mut *db).await? {
        let Some(player) = Player::seated(account, ai) else { continue };
        let rated =
            sqlx::query_as("SELECT rating, deviation, games FROM ratings WHERE player = $1 AND kind = $2");
        let skill =
            rated.bind(player.key()).bind(kind).fetch_optional(&mut *db).await?.map_or(Skill::NEW, skill);
        let is_guest = account_kind == Some(word(AccountKind::Guest));
        entrants.push(Entrant { player, owner, is_guest, rank: rank as u8, skill });
    }
    Ok(entrants)
}

async fn save_change(
    db: &mut Connection,
    game: &GameId,
    kind: &str,
    entrant: &Entrant,
    after: Skill,
) -> Result<(), StoreError> {
    let (account, ai) = match &entrant.player {
        Player::Account(account) => (Some(*account), None),
        Player::Ai(spec) => (None, Some(spec.clone())),
        Player::Imported(_) => (None, None),
    };
    sqlx::query(
        "INSERT INTO ratings (player, kind, account, ai, rating, deviation, games, established)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
         ON CONFLICT (player, kind) DO UPDATE
         SET rating = excluded.rating, deviation = excluded.deviation, games = excluded.games,
             established = excluded.established",
    )
    .bind(entrant.player.key())
    .bind(kind)
    .bind(account)
    .bind(ai)
    .bind(after.rating)
    .bind(after.deviation)
    .bind(i64::from(after.games))
    .bind(i64::from(!after.is_provisional()))
    .execute(&mut *db)
    .await?;
    sqlx::query(
        "INSERT INTO rating_changes (game, player, kind, games, rating_before, rating, deviation, rated_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
    )
    .bind(game)
    .bind(entrant.player.key())
    .bind(kind)
    .bind(i64::from(after.games))
    .bind(entrant.skill.rating)
    .bind(after.rating)
    .bind(after.deviation)
    .bind(now_ms())
    .execute(db)
    .await?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use futures_util::future::join_all;

    use super::*;

    const GAMES: usize = 40;

    /// Two stores on one file, as two processes have, and games in which `a` beat `b`.
    async fn rivals(folder: &tempfile::TempDir) -> [Store; 2] {
        let url = format!("sqlite://{}", folder.path().join("yomi.db").display());
        let stores = [Store::open(&url).await.unwrap(), Store::open(&url).await.unwrap()];
        let mut db = stores[0].writer.begin().await.unwrap();
        for statement in [
            "INSERT INTO games (id, kind, source, status, rules, stored_at) VALUES ($1, 'riichi', 'live', 'finished', '', 0)",
            "INSERT INTO rooms (game, purpose, settings, seed, to_rate) VALUES ($1, 'ranked', '', '', 1)",
            "INSERT INTO seats (game, seat, name, ai, rank) VALUES ($1, 0, 'a', 'a', 1), ($1, 1, 'b', 'b', 2)",
        ] {
            for game in 0..GAMES {
                sqlx::query(statement).bind(game.to_string()).execute(&mut *db).await.unwrap();
            }
        }
        db.commit().await.unwrap();
        stores
    }

    async fn history(store: &Store) -> Vec<RatingPoint> {
        let mut histories = store.rating_histories(&Player::Ai("a".into())).await.unwrap();
        histories.pop().map(|ladder| ladder.history).unwrap_or_default()
    }

    #[tokio::test]
    async fn racing_raters_count_each_game_once_and_lose_no_update() {
        let folder = tempfile::tempdir().unwrap();
        let stores = rivals(&folder).await;
        let games = stores[0].games_to_rate().await.unwrap();
        let attempts = games.iter().flat_map(|game| stores.iter().map(move |store| store.rate(game)));
        join_all(attempts).await.into_iter().for_each(Result::unwrap);

        let history = history(&stores[1]).await;
        assert_eq!(history.len(), GAMES);
        assert!(history.windows(2).all(|pair| pair[0].rating < pair[1].rating));
        assert_eq!(stores[0].games_to_rate().await.unwrap(), []);
        let ladder = stores[0].leaderboard(GameKind::Riichi, None, 0).await.unwrap().rows;
        let places: Vec<_> = ladder.iter().map(|row| (row.place, &*row.player, row.rating.games)).collect();
        assert_eq!(places, [(Some(1), "ai:a", GAMES as u32), (Some(2), "ai:b", GAMES as u32)]);
    }

    #[tokio::test]
    async fn a_rating_that_fails_halfway_leaves_nothing_and_is_done_later() {
        let folder = tempfile::tempdir().unwrap();
        let ([store, _], game) = (rivals(&folder).await, GameId("0".into()));
        let fault = "CREATE TRIGGER fault BEFORE INSERT ON ratings WHEN new.ai = 'b' BEGIN SELECT RAISE(FAIL, 'full'); END";
        sqlx::raw_sql(fault).execute(&store.writer.pool).await.unwrap();
        assert!(store.rate(&game).await.is_err());
        sqlx::raw_sql("DROP TRIGGER fault").execute(&store.writer.pool).await.unwrap();
        assert_eq!(history(&store).await, []);

        store.rate(&game).await.unwrap();
        assert_eq!(history(&store).await.len(), 1);
    }
}

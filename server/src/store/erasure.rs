//! Deleting an account. Its games stay, for the others who played them, with its name taken out.

use serde_json::Value;

use super::{AccountId, Connection, DELETED_NAME, GameId, Store, StoreError};

/// Live games wait for a transaction, so each takes only this many seats.
const BATCH: i64 = 100;
/// A finished room stays in memory for some minutes, so an account's latest few may still be there.
const LINGERING: i64 = 4;

/// In order. Foreign keys delete the rest.
const STEPS: &[&str] = &[
    "DELETE FROM seats WHERE account = $1 AND EXISTS (SELECT 1 FROM games WHERE id = game AND status = 'waiting')",
    "DELETE FROM seat_figures WHERE player IN (SELECT 'name:' || name FROM imported_names WHERE account = $1)",
    "DELETE FROM player_tallies WHERE player IN (SELECT 'name:' || name FROM imported_names WHERE account = $1)",
    // The link of an imported name leaves that name in a job, and in the log.
    r#"DELETE FROM jobs WHERE task LIKE '{"kind":"relearn",%,"account":' || CAST($1 AS TEXT) || '}'"#,
    "UPDATE admin_actions SET subject = 'account:' || CAST($1 AS TEXT)
     WHERE action IN ('link_name', 'unlink_name') AND subject LIKE '% #' || CAST($1 AS TEXT)",
    "DELETE FROM imported_names WHERE account = $1",
    "DELETE FROM accounts WHERE id = $1",
];

/// How to read and rewrite the row with a game's first event, before and after its log is compacted.
const FIRST_ROWS: [(&str, &str); 2] = [
    (
        "SELECT lines FROM events WHERE game = $1 AND seq = 0",
        "UPDATE events SET lines = $1 WHERE game = $2 AND seq = 0",
    ),
    ("SELECT lines FROM packed_logs WHERE game = $1", "UPDATE packed_logs SET lines = $1 WHERE game = $2"),
];

#[derive(sqlx::FromRow)]
struct NamedSeat {
    game: GameId,
    seat: i64,
}

impl Store {
    /// The rooms whose tasks may have the account in memory.
    pub(crate) async fn rooms_holding(&self, account: AccountId) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE status IN ('waiting', 'playing')
             AND id IN (SELECT game FROM seats WHERE account = $1 OR double_of = $1
                        UNION SELECT game FROM rooms WHERE host = $1)
             UNION SELECT id FROM (
                 SELECT id FROM seats JOIN games ON id = game
                 WHERE (account = $1 OR double_of = $1) AND status = 'finished'
                 ORDER BY stored_at DESC LIMIT $2) AS latest",
        );
        Ok(query.bind(account).bind(LINGERING).fetch_all(&self.readers).await?)
    }

    /// The long part of [`Store::erase`], done beforehand and a little at a time.
    pub(crate) async fn anonymize(&self, account: AccountId) -> Result<(), StoreError> {
        loop {
            let mut db = self.writer.begin().await?;
            let renamed = anonymize_some(&mut db, account).await?;
            db.commit().await?;
            if !renamed {
                return Ok(());
            }
        }
    }

    /// Its bots must have been erased first. `style_prefixes` has every game's key prefix for styles.
    pub(crate) async fn erase(&self, account: AccountId, style_prefixes: &[&str]) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        while anonymize_some(&mut db, account).await? {}
        let log = sqlx::query("UPDATE admin_actions SET admin_name = $1 WHERE admin = $2");
        log.bind(DELETED_NAME).bind(account).execute(&mut *db).await?;
        forget_in_leagues(&mut db, account).await?;
        for prefix in style_prefixes {
            let styles = sqlx::query(
                "DELETE FROM styles
                 WHERE player IN (SELECT $2 || 'name:' || name FROM imported_names WHERE account = $1)",
            );
            styles.bind(account).bind(*prefix).execute(&mut *db).await?;
        }
        for step in STEPS {
            sqlx::query(*step).bind(account).execute(&mut *db).await?;
        }
        Ok(db.commit().await?)
    }
}

/// The account's own rows already have the name that is to show. Its results stay, under that.
async fn forget_in_leagues(db: &mut Connection, account: AccountId) -> Result<(), StoreError> {
    let rename = sqlx::query(
        "UPDATE league_players SET name = $2, role = NULL
         WHERE account = $1 OR linked_to IN (SELECT id FROM league_players WHERE account = $1)
         OR (account IS NULL AND is_ai = 0 AND name IN (SELECT name FROM imported_names WHERE account = $1))",
    );
    rename.bind(account).bind(DELETED_NAME).execute(db).await?;
    Ok(())
}

/// Takes the name out of some of the account's seats, those of its double and its imported names included,
/// and says whether there were any.
async fn anonymize_some(db: &mut Connection, account: AccountId) -> Result<bool, StoreError> {
    let seats = sqlx::query_as::<_, NamedSeat>(
        "SELECT game, seat FROM seats WHERE (account = $1 OR double_of = $1) AND name <> $2
         UNION ALL
         SELECT game, seat FROM imported_names JOIN seats ON seats.name = imported_names.name
         WHERE imported_names.account = $1 AND seats.account IS NULL AND ai IS NULL AND seats.name <> $2
         LIMIT $3",
    );
    let seats = seats.bind(account).bind(DELETED_NAME).bind(BATCH).fetch_all(&mut *db).await?;
    for NamedSeat { game, seat } in &seats {
        anonymize_seat(db, game, *seat).await?;
    }
    Ok(!seats.is_empty())
}

pub(super) async fn anonymize_seat(db: &mut Connection, game: &GameId, seat: i64) -> Result<(), StoreError> {
    let rename = sqlx::query("UPDATE seats SET name = $1 WHERE game = $2 AND seat = $3");
    rename.bind(DELETED_NAME).bind(game).bind(seat).execute(&mut *db).await?;

    for (read, rewrite) in FIRST_ROWS {
        let lines = sqlx::query_scalar::<_, String>(read).bind(game).fetch_optional(&mut *db).await?;
        let Some((start, rest)) = lines.as_deref().and_then(|lines| lines.split_once('\n')) else { continue };
        let start = without_name(serde_json::from_str(start)?, seat as usize);
        sqlx::query(rewrite).bind(format!("{start}\n{rest}")).bind(game).execute(&mut *db).await?;
    }
    Ok(())
}

/// Every game's log opens with a `start_game` that has `names` by seat, and no other event has a name.
pub(crate) fn without_name(mut start_game: Value, seat: usize) -> Value {
    if let Some(name) = start_game.get_mut("names").and_then(|names| names.get_mut(seat)) {
        *name = DELETED_NAME.into();
    }
    start_game
}

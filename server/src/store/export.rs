//! All that is stored about an account, as JSON.

use serde_json::{Map, Value};
use sqlx::any::AnyRow;
use sqlx::{Column, Row};

use super::{AccountId, Store, StoreError};

/// Each takes the account's id. The hashes of passwords and tokens are left out.
const SECTIONS: &[(&str, &str)] = &[
    ("account", "SELECT id, kind, name, created_at, admin_since, banned_at, shares_double FROM accounts WHERE id = $1"),
    ("sessions", "SELECT created_at, used_at FROM tokens WHERE account = $1 ORDER BY created_at"),
    ("known_clients", "SELECT used_at FROM known_clients WHERE account = $1 ORDER BY used_at"),
    ("imported_names", "SELECT name FROM imported_names WHERE account = $1 ORDER BY name"),
    (
        "games",
        "SELECT id, kind, source, status, played_at, seat, name, score, rank,
                CASE WHEN status = 'finished' THEN '/api/games/' || id || '/record' END AS record
         FROM (SELECT game, seat, name, score, rank FROM seats WHERE account = $1
               UNION ALL
               SELECT game, seat, seats.name, score, rank
               FROM imported_names JOIN seats ON seats.name = imported_names.name
               WHERE imported_names.account = $1 AND seats.account IS NULL AND ai IS NULL) AS own
         JOIN games ON id = game ORDER BY stored_at, id",
    ),
    // These are other people's games, so their ids are left out.
    ("double_games", "SELECT seat, score, rank FROM seats WHERE double_of = $1 ORDER BY game, seat"),
    ("rooms_hosted", "SELECT game, purpose, settings, address FROM rooms WHERE host = $1 ORDER BY game"),
    ("ratings", "SELECT kind, rating, deviation, games, proofs FROM ratings WHERE account = $1 ORDER BY kind"),
    (
        "rating_changes",
        "SELECT game, kind, rating_before, changes.rating, changes.deviation, rated_at
         FROM ratings JOIN rating_changes AS changes USING (player, kind)
         WHERE account = $1 ORDER BY kind, changes.games",
    ),
    (
        "game_figures",
        "SELECT game, seat, place, hands, wins, deal_ins, riichis, calls FROM seat_figures WHERE account = $1
         OR player IN (SELECT 'name:' || name FROM imported_names WHERE account = $1) ORDER BY played_at, game",
    ),
    (
        "tallies",
        "SELECT player, kind, measure, facet, games, n, x, nn, nx, xx FROM player_tallies WHERE account = $1
         OR player IN (SELECT 'name:' || name FROM imported_names WHERE account = $1)
         ORDER BY player, kind, measure, facet",
    ),
    ("styles", "SELECT style FROM styles WHERE account = $1"),
    (
        "predictions",
        "SELECT game, positions, top1, log_loss, baseline_log_loss FROM styles JOIN foresights USING (player)
         WHERE account = $1 ORDER BY games_before",
    ),
    (
        "leagues",
        "SELECT league, leagues.name, role FROM league_players JOIN leagues ON leagues.id = league
         WHERE account = $1 ORDER BY league",
    ),
    (
        "league_results",
        "SELECT results.league, results.number, played_at, seat, score, rank, points
         FROM league_players AS own JOIN league_players AS names ON own.id IN (names.id, names.linked_to) AND names.league = own.league
         JOIN league_seats AS seats ON player = names.id
         JOIN league_results AS results ON results.league = seats.league AND results.number = seats.number
         WHERE own.account = $1 ORDER BY 1, 2",
    ),
    (
        "league_penalties",
        "SELECT own.league, points, reason, given_at
         FROM league_players AS own JOIN league_players AS names ON own.id IN (names.id, names.linked_to) AND names.league = own.league
         JOIN league_penalties ON player = names.id WHERE own.account = $1 ORDER BY given_at",
    ),
    (
        "league_actions",
        "SELECT own.league, action, done_at FROM league_players AS own
         JOIN league_log AS log ON log.league = own.league AND player = own.id WHERE account = $1 ORDER BY log.id",
    ),
    ("tournament_entries", "SELECT league, checked_in, entered_at FROM tournament_entries WHERE account = $1 ORDER BY league"),
    (
        "uploads",
        "SELECT id, kind, seats, seat, played_at, stored_at, '/api/games/' || id || '/record' AS record
         FROM uploads WHERE owner = $1 ORDER BY stored_at, id",
    ),
    ("reviewed_games", "SELECT game, seat, hands FROM reviewed_games WHERE account = $1 ORDER BY game"),
    ("mistakes", "SELECT game, seq, leak, cost, moves, due_at, streak FROM mistakes WHERE account = $1 ORDER BY game, seq"),
    (
        "puzzle_attempts",
        "SELECT puzzle, solved, rating, deviation, answered_at FROM puzzle_attempts WHERE account = $1 ORDER BY number",
    ),
    ("moderation", "SELECT action, done_at FROM admin_actions WHERE account = $1 ORDER BY id"),
    ("admin_actions", "SELECT action, subject, done_at FROM admin_actions WHERE admin = $1 ORDER BY id"),
];

impl Store {
    /// A list of rows for each section.
    pub(crate) async fn export(&self, account: AccountId) -> Result<Map<String, Value>, StoreError> {
        let mut export = Map::new();
        for &(section, sql) in SECTIONS {
            let rows = sqlx::query(sql).bind(account).fetch_all(&self.readers).await?;
            let objects = tokio::task::spawn_blocking(move || rows.iter().map(object).collect());
            export.insert(section.into(), objects.await.map_err(|_| StoreError::Closed)?);
        }
        Ok(export)
    }
}

fn object(row: &AnyRow) -> Value {
    let cell = |index: usize| {
        (row.try_get::<Option<i64>, _>(index).map(Value::from))
            .or_else(|_| row.try_get::<f64, _>(index).map(Value::from))
            .or_else(|_| row.try_get::<String, _>(index).map(Value::from))
            .or_else(|_| row.try_get::<Vec<u8>, _>(index).map(|bytes| hex::encode(bytes).into()))
            .unwrap_or_default()
    };
    row.columns().iter().map(|column| (column.name(), cell(column.ordinal()))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn every_table_that_names_an_account_is_exported_and_lets_it_be_deleted() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        let keys = sqlx::query_as::<_, (String, String)>(
            "SELECT tables.name, on_delete FROM sqlite_schema AS tables, pragma_foreign_key_list(tables.name)
             WHERE tables.type = 'table' AND \"table\" = 'accounts' AND tables.name <> 'accounts'",
        );
        let keys = keys.fetch_all(&store.readers).await.unwrap();
        assert!(keys.iter().any(|(table, _)| table == "seats"));
        for (table, on_delete) in keys {
            let read = format!("FROM {table} ");
            assert!(SECTIONS.iter().any(|(_, sql)| sql.contains(&read)), "no section exports {table}");
            assert!(matches!(&*on_delete, "CASCADE" | "SET NULL"), "{table} would block a deletion");
        }
    }
}

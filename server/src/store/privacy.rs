//! Who may be told of a game. Its id is its link, and opens it to whoever has that.

use std::collections::HashSet;

use sqlx::AssertSqlSafe;

use super::backend::placeholders;
use super::{AccountId, Store, StoreError};

/// Whom a list of games is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Viewer {
    Anonymous,
    Account(AccountId),
    Admin,
}

impl Viewer {
    /// An SQL condition: the game whose id is in `column` is neither listed nor rated, and the viewer had
    /// no seat in it. `parameter` is to be bound to [`Viewer::account`].
    pub(super) fn is_kept_from(self, column: &str, parameter: usize) -> String {
        // Read from the settings themselves, which every version writes, so that no game is public by omission.
        format!(
            r#"({is_admin} = 0
                AND EXISTS (SELECT 1 FROM rooms WHERE rooms.game = {column}
                            AND settings NOT LIKE '%"listed":true%' AND settings NOT LIKE '%"rated":true%')
                AND NOT EXISTS (SELECT 1 FROM seats mine WHERE mine.game = {column} AND mine.account = ${parameter}))"#,
            is_admin = u8::from(self == Viewer::Admin),
        )
    }

    pub(super) fn account(self) -> Option<AccountId> {
        if let Viewer::Account(account) = self { Some(account) } else { None }
    }
}

impl Store {
    pub(crate) async fn viewer(&self, account: Option<AccountId>) -> Result<Viewer, StoreError> {
        Ok(match account {
            None => Viewer::Anonymous,
            Some(account) if self.is_admin(account).await? => Viewer::Admin,
            Some(account) => Viewer::Account(account),
        })
    }

    /// Those of the games that the viewer may not be told of.
    pub(crate) async fn games_kept_from(
        &self,
        viewer: Viewer,
        games: &[&str],
    ) -> Result<HashSet<String>, StoreError> {
        if games.is_empty() {
            return Ok(HashSet::new());
        }
        let (ids, kept) = (placeholders(1, games.len()), viewer.is_kept_from("games.id", games.len() + 1));
        let query =
            sqlx::query_scalar(AssertSqlSafe(format!("SELECT id FROM games WHERE id IN {ids} AND {kept}")));
        let query = games.iter().fold(query, |query, game| query.bind(*game)).bind(viewer.account());
        Ok(query.fetch_all(&self.readers).await?.into_iter().collect())
    }
}

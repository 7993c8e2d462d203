//! Who may be told of a game. Its id is its link, and opens it to whoever has that, unless it is
//! a members-only league's.

use std::collections::HashSet;

use sqlx::AssertSqlSafe;

use super::backend::placeholders;
use super::{AccountId, GameId, Store, StoreError};

/// Whom a list of games is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Viewer {
    Anonymous,
    Account(AccountId),
    Admin,
}

impl Viewer {
    /// An SQL condition on a row of `games`: it is listed, rated or imported, its league is open to the viewer,
    /// or they had a seat in it. `parameter` is to be bound to [`Viewer::account`].
    pub(super) fn may_know(self, parameter: usize) -> String {
        let is_admin = self == Viewer::Admin;
        format!(
            "({is_admin} OR (games.league IS NULL AND (is_public = 1 OR source = 'import'))
              OR (games.league IS NOT NULL AND games.league IN (
                  SELECT id FROM leagues WHERE members_only = 0
                  UNION SELECT league FROM league_players WHERE account = ${parameter} AND role IS NOT NULL))
              OR games.id IN (SELECT game FROM seats WHERE account = ${parameter}))"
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

    pub(crate) async fn is_for_members_only(&self, game: &GameId) -> Result<bool, StoreError> {
        let query = sqlx::query(
            "SELECT 1 FROM games WHERE id = $1 AND league IS NOT NULL
             AND NOT EXISTS (SELECT 1 FROM leagues WHERE leagues.id = games.league AND members_only = 0)",
        );
        Ok(query.bind(game).fetch_optional(&self.readers).await?.is_some())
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
        let (ids, known) = (placeholders(1, games.len()), viewer.may_know(games.len() + 1));
        let query = sqlx::query_scalar(AssertSqlSafe(format!(
            "SELECT id FROM games WHERE id IN {ids} AND NOT {known}"
        )));
        let query = games.iter().fold(query, |query, game| query.bind(*game)).bind(viewer.account());
        Ok(query.fetch_all(&self.readers).await?.into_iter().collect())
    }
}

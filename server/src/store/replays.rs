//! Who played a stored game, and when.

use sqlx::Row;
use yomi_protocol::api::ReplayInfo;

use super::history::past_seat;
use super::{AccountId, GameId, Player, Store, StoreError, from_word};

impl Store {
    /// A seat of an imported game is `viewer`'s if its name has been linked to that account.
    pub(crate) async fn replay_info(
        &self,
        game: &GameId,
        viewer: Option<AccountId>,
    ) -> Result<Option<ReplayInfo>, StoreError> {
        let rows = sqlx::query(
            "SELECT games.kind, source, played_at,
                    seats.name, accounts.id AS account, accounts.kind AS account_kind, ai, score, rank
             FROM games JOIN seats ON seats.game = games.id
             LEFT JOIN imported_names ON source = 'import' AND imported_names.name = seats.name
             LEFT JOIN accounts ON accounts.id = coalesce(seats.account, imported_names.account)
             WHERE games.id = $1 ORDER BY seat",
        );
        let rows = rows.bind(game).fetch_all(&self.readers).await?;
        let Some(first) = rows.first() else { return Ok(None) };

        let seats = rows.iter().map(past_seat).collect::<Result<Vec<_>, _>>()?;
        let viewer = viewer.map(|account| Player::Account(account).to_string());
        let you = seats.iter().position(|seat| viewer.is_some() && seat.player == viewer);
        Ok(Some(ReplayInfo {
            id: game.to_string(),
            game: from_word(&first.try_get::<String, _>("kind")?)?,
            imported: first.try_get::<String, _>("source")? == "import",
            played_at: first.try_get("played_at")?,
            you: you.map(|seat| seat as u8),
            seats,
        }))
    }
}

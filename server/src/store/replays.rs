//! Who played a stored game, and when.

use yomi_protocol::api::{ProgramKind, ReplayInfo, ReplaySeat};

use super::{AccountId, AccountKind, GameId, Player, Store, StoreError, from_word};

impl Store {
    /// A seat of an imported game is `viewer`'s if its name has been linked to that account.
    pub(crate) async fn replay_info(
        &self,
        game: &GameId,
        viewer: Option<AccountId>,
    ) -> Result<Option<ReplayInfo>, StoreError> {
        let query = sqlx::query_as::<_, (String, String, Option<i64>)>(
            "SELECT kind, source, played_at FROM games WHERE id = $1",
        );
        let Some((kind, source, played_at)) = query.bind(game).fetch_optional(&self.readers).await? else {
            return Ok(None);
        };
        let query = sqlx::query_as::<_, (String, Option<String>)>(
            "SELECT seats.name, accounts.kind FROM seats LEFT JOIN accounts ON accounts.id = seats.account
             WHERE seats.game = $1 ORDER BY seats.seat",
        );
        let (rows, players) = (query.bind(game).fetch_all(&self.readers).await?, self.players(game).await?);

        let seat = |((name, kind), player): ((String, Option<String>), &Player)| {
            let is_bot = kind.as_deref().map(from_word).transpose()? == Some(AccountKind::Bot);
            let (program, player) = match player {
                Player::Ai(_) => (Some(ProgramKind::Ai), Some(player.key())),
                Player::Account(id) => (is_bot.then_some(ProgramKind::Bot), Some(id.0.to_string())),
                Player::Imported(_) => (None, None),
            };
            Ok(ReplaySeat { name, program, player })
        };
        let viewer = viewer.map(Player::Account);
        Ok(Some(ReplayInfo {
            id: game.to_string(),
            game: from_word(&kind)?,
            imported: source == "import",
            played_at,
            you: players.iter().position(|player| Some(player) == viewer.as_ref()).map(|seat| seat as u8),
            seats: rows.into_iter().zip(&players).map(seat).collect::<Result<_, StoreError>>()?,
        }))
    }
}

//! What has been learned of each player.

use yomi_ai::models::opponent::{Foresight, Style};

use super::{AccountId, Connection, GameId, Store, StoreError, gains, now_ms};

/// Whoever sat in a seat, in a way that holds across games.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Player {
    Account(AccountId),
    Imported(String),
    /// A built-in AI, by its spec.
    Ai(String),
}

impl Player {
    pub fn account(&self) -> Option<AccountId> {
        if let Player::Account(account) = self { Some(*account) } else { None }
    }

    pub fn key(&self) -> String {
        match self {
            Player::Account(account) => format!("account:{}", account.0),
            Player::Imported(name) => format!("name:{name}"),
            Player::Ai(spec) => format!("{}{spec}", yomi_ai::PlayedGame::BUILT_IN),
        }
    }
}

/// A player's style after one more game, and how well that game was foreseen.
pub(crate) struct Study {
    pub player: Player,
    pub style: Style,
    pub foresight: Foresight,
}

impl Store {
    /// By seat.
    pub(crate) async fn players(&self, game: &GameId) -> Result<Vec<Player>, StoreError> {
        let query = sqlx::query_as::<_, (String, Option<AccountId>, Option<String>)>(
            "SELECT seats.name, coalesce(seats.account, imported_names.account), seats.ai
             FROM seats JOIN games ON games.id = seats.game
             LEFT JOIN imported_names ON games.source = 'import' AND imported_names.name = seats.name
             WHERE seats.game = $1 ORDER BY seats.seat",
        );
        let player = |(name, account, ai): (String, Option<AccountId>, Option<String>)| {
            ai.map(Player::Ai).or(account.map(Player::Account)).unwrap_or(Player::Imported(name))
        };
        Ok(query.bind(game).fetch_all(&self.readers).await?.into_iter().map(player).collect())
    }

    pub(crate) async fn style(&self, player: &Player) -> Result<Option<Style>, StoreError> {
        let query = sqlx::query_scalar::<_, Vec<u8>>("SELECT style FROM styles WHERE player = $1");
        let bytes = query.bind(player.key()).fetch_optional(&self.readers).await?;
        Ok(bytes.map(|bytes| Style::from_bytes(&bytes)).transpose()?)
    }

    /// The player's latest games, oldest first.
    pub(crate) async fn foresights(
        &self,
        player: &Player,
        most: u32,
    ) -> Result<Vec<(GameId, Foresight)>, StoreError> {
        let query = sqlx::query_as::<_, (GameId, i64, f64, f64, f64)>(
            "SELECT game, positions, top1, log_loss, baseline_log_loss FROM foresights
             WHERE player = $1 ORDER BY games_before DESC LIMIT $2",
        );
        let rows = query.bind(player.key()).bind(i64::from(most)).fetch_all(&self.readers).await?;
        let foresight = |(game, positions, top1, log_loss, baseline): (GameId, i64, f64, f64, f64)| {
            let (top1, log_loss, baseline_log_loss) = (top1 as f32, log_loss as f32, baseline as f32);
            (game, Foresight { positions: positions as u32, top1, log_loss, baseline_log_loss })
        };
        Ok(rows.into_iter().rev().map(foresight).collect())
    }

    /// The oldest finished riichi games that no style has learned from yet.
    pub(crate) async fn unstudied_games(&self, most: u32) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE status = 'finished' AND studied_at IS NULL AND kind = 'riichi'
             ORDER BY played_at LIMIT $1",
        );
        Ok(query.bind(i64::from(most)).fetch_all(&self.readers).await?)
    }

    /// All or nothing, and once for each game. `Duplicate` means that another process moved one of
    /// these styles on meanwhile, and the game must be studied afresh.
    pub(crate) async fn save_studies(&self, game: &GameId, studies: &[Study]) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let claim = sqlx::query("UPDATE games SET studied_at = $1 WHERE id = $2 AND studied_at IS NULL");
        if claim.bind(now_ms()).bind(game).execute(&mut *db).await?.rows_affected() == 0 {
            return Ok(());
        }
        for Study { player, style, foresight } in studies {
            if let Player::Imported(name) = player {
                let linked =
                    sqlx::query("SELECT 1 FROM imported_names WHERE name = $1 AND account IS NOT NULL");
                if linked.bind(name).fetch_optional(&mut *db).await?.is_some() {
                    // It was linked while the game was being studied, so the game is now the account's.
                    return Err(StoreError::Duplicate);
                }
            }
            put_style(&mut db, player, style).await?;
            insert_foresight(&mut db, player, style.games() - 1, game, foresight).await?;
        }
        gains::count(&mut db, game, studies).await?;
        Ok(db.commit().await?)
    }
}

pub(super) async fn put_style(db: &mut Connection, player: &Player, style: &Style) -> Result<(), StoreError> {
    sqlx::query(
        "INSERT INTO styles (player, account, style) VALUES ($1, $2, $3)
         ON CONFLICT (player) DO UPDATE SET style = excluded.style",
    )
    .bind(player.key())
    .bind(player.account())
    .bind(style.to_bytes())
    .execute(db)
    .await?;
    Ok(())
}

pub(super) async fn insert_foresight(
    db: &mut Connection,
    player: &Player,
    games_before: u32,
    game: &GameId,
    foresight: &Foresight,
) -> Result<(), StoreError> {
    sqlx::query(
        "INSERT INTO foresights (player, games_before, game, positions, top1, log_loss, baseline_log_loss)
         VALUES ($1, $2, $3, $4, $5, $6, $7)",
    )
    .bind(player.key())
    .bind(i64::from(games_before))
    .bind(game)
    .bind(i64::from(foresight.positions))
    .bind(f64::from(foresight.top1))
    .bind(f64::from(foresight.log_loss))
    .bind(f64::from(foresight.baseline_log_loss))
    .execute(db)
    .await?;
    Ok(())
}

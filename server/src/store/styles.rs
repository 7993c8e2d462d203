//! What has been learned of each player.

use yomi_ai::gomoku;
use yomi_ai::models::ModelError;
use yomi_ai::models::opponent::{Foresight, Leaning, Style};
use yomi_protocol::api::{ExpectedMove, GameKind};

use super::{AccountId, Connection, GameId, Store, StoreError, from_word, gains, now_ms};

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

    /// A player has a style for each game.
    pub(super) fn style_key(&self, game: GameKind) -> String {
        match game {
            GameKind::Riichi => self.key(),
            GameKind::Gomoku => format!("gomoku:{}", self.key()),
        }
    }
}

/// What is known of a player at one game. The default is a stranger.
pub(crate) trait StoredStyle: Default + Send + Sync + 'static {
    const GAME: GameKind;

    fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError>;
    fn to_bytes(&self) -> Vec<u8>;
    fn games(&self) -> u32;
    fn leanings(&self) -> Vec<Leaning>;
}

macro_rules! stored_style {
    ($style:ty, $game:expr) => {
        impl StoredStyle for $style {
            const GAME: GameKind = $game;

            fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError> {
                Self::from_bytes(bytes)
            }

            fn to_bytes(&self) -> Vec<u8> {
                self.to_bytes()
            }

            fn games(&self) -> u32 {
                self.games()
            }

            fn leanings(&self) -> Vec<Leaning> {
                self.leanings()
            }
        }
    };
}

stored_style!(Style, GameKind::Riichi);
stored_style!(gomoku::Style, GameKind::Gomoku);

/// A player's style after one more game, and how well that game was foreseen.
pub(crate) struct Study<S> {
    pub player: Player,
    pub style: S,
    pub foresight: Foresight,
    pub expected: Option<Vec<ExpectedMove>>,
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

    pub(crate) async fn style<S: StoredStyle>(&self, player: &Player) -> Result<Option<S>, StoreError> {
        let query = sqlx::query_scalar::<_, Vec<u8>>("SELECT style FROM styles WHERE player = $1");
        let bytes = query.bind(player.style_key(S::GAME)).fetch_optional(&self.readers).await?;
        Ok(bytes.map(|bytes| S::from_bytes(&bytes)).transpose()?)
    }

    /// The player's latest games, oldest first.
    pub(crate) async fn foresights(
        &self,
        player: &Player,
        game: GameKind,
        most: u32,
    ) -> Result<Vec<(GameId, Foresight)>, StoreError> {
        let query = sqlx::query_as::<_, (GameId, i64, f64, f64, f64)>(
            "SELECT game, positions, top1, log_loss, baseline_log_loss FROM foresights
             WHERE player = $1 ORDER BY games_before DESC LIMIT $2",
        );
        let rows = query.bind(player.style_key(game)).bind(i64::from(most)).fetch_all(&self.readers).await?;
        let foresight = |(game, positions, top1, log_loss, baseline): (GameId, i64, f64, f64, f64)| {
            let (top1, log_loss, baseline_log_loss) = (top1 as f32, log_loss as f32, baseline as f32);
            (game, Foresight { positions: positions as u32, top1, log_loss, baseline_log_loss })
        };
        Ok(rows.into_iter().rev().map(foresight).collect())
    }

    /// Where the player's stones were expected, if the game was studied into an earlier style of theirs.
    pub(crate) async fn kept_expectations(
        &self,
        game: &GameId,
        player: &Player,
    ) -> Result<Option<Vec<ExpectedMove>>, StoreError> {
        let query = sqlx::query_scalar::<_, String>(
            "SELECT expected FROM foresights WHERE game = $1 AND player = $2 AND expected IS NOT NULL",
        );
        let json =
            query.bind(game).bind(player.style_key(GameKind::Gomoku)).fetch_optional(&self.readers).await?;
        Ok(json.as_deref().map(serde_json::from_str).transpose()?)
    }

    pub(crate) async fn is_studied(&self, game: &GameId) -> Result<bool, StoreError> {
        let query = sqlx::query("SELECT 1 FROM games WHERE id = $1 AND studied_at IS NOT NULL");
        Ok(query.bind(game).fetch_optional(&self.readers).await?.is_some())
    }

    /// The oldest finished games that no style has learned from yet.
    pub(crate) async fn unstudied_games(&self, most: u32) -> Result<Vec<(GameId, GameKind)>, StoreError> {
        let query = sqlx::query_as::<_, (GameId, String)>(
            "SELECT id, kind FROM games WHERE status = 'finished' AND studied_at IS NULL ORDER BY played_at LIMIT $1",
        );
        let games = query.bind(i64::from(most)).fetch_all(&self.readers).await?;
        games.into_iter().map(|(id, kind)| Ok((id, from_word(&kind)?))).collect()
    }

    /// All or nothing, and once for each game. `Duplicate` means that another process moved one of
    /// these styles on meanwhile, and the game must be studied afresh.
    pub(crate) async fn save_studies<S: StoredStyle>(
        &self,
        game: &GameId,
        studies: &[Study<S>],
    ) -> Result<(), StoreError> {
        let mut db = self.writer.begin().await?;
        let claim = sqlx::query("UPDATE games SET studied_at = $1 WHERE id = $2 AND studied_at IS NULL");
        if claim.bind(now_ms()).bind(game).execute(&mut *db).await?.rows_affected() == 0 {
            return Ok(());
        }
        for Study { player, style, foresight, expected } in studies {
            if let Player::Imported(name) = player {
                let linked =
                    sqlx::query("SELECT 1 FROM imported_names WHERE name = $1 AND account IS NOT NULL");
                if linked.bind(name).fetch_optional(&mut *db).await?.is_some() {
                    // It was linked while the game was being studied, so the game is now the account's.
                    return Err(StoreError::Duplicate);
                }
            }
            put_style(&mut db, player, style).await?;
            let expected = expected.as_ref().map(serde_json::to_string).transpose()?;
            insert_foresight(
                &mut db,
                &player.style_key(S::GAME),
                style.games() - 1,
                game,
                foresight,
                expected,
            )
            .await?;
        }
        gains::count(&mut db, game, studies).await?;
        Ok(db.commit().await?)
    }
}

pub(super) async fn put_style<S: StoredStyle>(
    db: &mut Connection,
    player: &Player,
    style: &S,
) -> Result<(), StoreError> {
    sqlx::query(
        "INSERT INTO styles (player, account, style) VALUES ($1, $2, $3)
         ON CONFLICT (player) DO UPDATE SET style = excluded.style",
    )
    .bind(player.style_key(S::GAME))
    .bind(player.account())
    .bind(style.to_bytes())
    .execute(db)
    .await?;
    Ok(())
}

pub(super) async fn insert_foresight(
    db: &mut Connection,
    style_key: &str,
    games_before: u32,
    game: &GameId,
    foresight: &Foresight,
    expected: Option<String>,
) -> Result<(), StoreError> {
    sqlx::query(
        "INSERT INTO foresights (player, games_before, game, positions, top1, log_loss, baseline_log_loss, expected)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
    )
    .bind(style_key)
    .bind(i64::from(games_before))
    .bind(game)
    .bind(i64::from(foresight.positions))
    .bind(f64::from(foresight.top1))
    .bind(f64::from(foresight.log_loss))
    .bind(f64::from(foresight.baseline_log_loss))
    .bind(expected)
    .execute(db)
    .await?;
    Ok(())
}

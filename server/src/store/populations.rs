//! What the people of each kind of game have in common, and the change to a new set of styles.

use std::collections::HashMap;

use yomi_ai::models::ModelError;
use yomi_protocol::api::GameKind;

use super::{
    AccountId, Additions, Connection, GameId, LearnedPlayer, Measure, Player, StepTransaction, Store,
    StoreError, StoredStyle, to_column,
};

/// The default knows nobody.
pub(crate) trait StoredPopulation: Clone + Default + Send + Sync + 'static {
    fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError>;
    fn to_bytes(&self) -> Vec<u8>;
}

/// For a game whose styles share nothing but their model.
impl StoredPopulation for () {
    fn from_bytes(_: &[u8]) -> Result<(), ModelError> {
        Ok(())
    }

    fn to_bytes(&self) -> Vec<u8> {
        Vec::new()
    }
}

#[derive(sqlx::FromRow)]
pub(crate) struct PopulationRow {
    /// As it was read. A write fails if it has changed since.
    pub revision: i64,
    /// A digest of the weights that all styles were learned with. Empty if they were not all the same.
    pub models: String,
    pub population: Vec<u8>,
}

/// An imported name and its account.
#[derive(PartialEq, sqlx::FromRow)]
pub(crate) struct NameLinkRow {
    name: String,
    account: AccountId,
}

/// Styles that were learned from the start, together.
#[derive(Default)]
pub(crate) struct Relearned<S> {
    pub players: HashMap<Player, LearnedPlayer<S>>,
    /// Of the predictions, by period.
    pub tallies: Additions,
    /// As they stood at the start, since they decide whose each game is.
    pub links: Vec<NameLinkRow>,
}

impl PopulationRow {
    /// One that cannot be read knows nobody.
    pub fn read<P: StoredPopulation>(&self) -> P {
        P::from_bytes(&self.population).unwrap_or_default()
    }

    /// Fails with [`StoreError::Duplicate`] if another write came first.
    async fn save(&self, db: &mut Connection, kind: GameKind) -> Result<(), StoreError> {
        let update = sqlx::query(
            "UPDATE populations SET revision = revision + 1, models = $1, population = $2
             WHERE kind = $3 AND revision = $4",
        );
        let update =
            update.bind(&self.models).bind(&self.population).bind(to_column(kind)).bind(self.revision);
        if update.execute(db).await?.rows_affected() == 0 { Err(StoreError::Duplicate) } else { Ok(()) }
    }
}

async fn name_links(db: &mut Connection) -> Result<Vec<NameLinkRow>, StoreError> {
    let query =
        sqlx::query_as("SELECT name, account FROM imported_names WHERE account IS NOT NULL ORDER BY name");
    Ok(query.fetch_all(db).await?)
}

impl Store {
    /// `None` until a game of this kind is studied.
    pub(crate) async fn population(&self, kind: GameKind) -> Result<Option<PopulationRow>, StoreError> {
        let query = sqlx::query_as("SELECT revision, models, population FROM populations WHERE kind = $1");
        Ok(query.bind(to_column(kind)).fetch_optional(&self.readers).await?)
    }

    /// [`PopulationRow::models`] alone.
    pub(crate) async fn models_of_styles(&self, kind: GameKind) -> Result<Option<String>, StoreError> {
        let query = sqlx::query_scalar("SELECT models FROM populations WHERE kind = $1");
        Ok(query.bind(to_column(kind)).fetch_optional(&self.readers).await?)
    }

    /// The stored population, or else a new one that is stored for these `models`.
    pub(crate) async fn open_population(
        &self,
        kind: GameKind,
        models: &str,
    ) -> Result<PopulationRow, StoreError> {
        loop {
            if let Some(row) = self.population(kind).await? {
                return Ok(row);
            }
            let insert = sqlx::query(
                "INSERT INTO populations (kind, revision, models, population) VALUES ($1, 0, $2, $3)
                 ON CONFLICT DO NOTHING",
            );
            insert
                .bind(to_column(kind))
                .bind(models)
                .bind(Vec::<u8>::new())
                .execute(&self.writer.pool)
                .await?;
        }
    }

    pub(crate) async fn name_links(&self) -> Result<Vec<NameLinkRow>, StoreError> {
        name_links(&mut *self.readers.acquire().await?).await
    }

    /// The latest games that styles have learned from, oldest first.
    pub(crate) async fn all_studied_games(
        &self,
        kind: GameKind,
        most: u32,
    ) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar(
            "SELECT id FROM games WHERE status = 'finished' AND kind = $1 AND studied_at IS NOT NULL AND is_partial = 0
             AND source <> 'upload'
             ORDER BY coalesce(played_at, stored_at) DESC, id DESC LIMIT $2",
        );
        let games = query.bind(to_column(kind)).bind(i64::from(most)).fetch_all(&self.readers).await?;
        Ok(games.into_iter().rev().collect())
    }

    /// Puts the population, the styles and their gains in place at once. `subject` is that of the tallies
    /// by period, and `gains_of` gives a player's.
    ///
    /// Fails with [`StoreError::Duplicate`] if a game has been studied since the population was read.
    /// Returns `false`, and writes nothing, if a name's link has changed.
    pub(crate) async fn replace_styles<S: StoredStyle>(
        &self,
        population: &PopulationRow,
        relearned: &Relearned<S>,
        subject: &str,
        gains_of: impl Fn(&Player, &LearnedPlayer<S>) -> Additions,
    ) -> Result<bool, StoreError> {
        let mut db = self.writer.begin().await?;
        if name_links(&mut db).await? != relearned.links {
            return Ok(false);
        }
        population.save(&mut db, S::GAME).await?;
        for (sql, which) in [
            ("DELETE FROM player_tallies WHERE kind = $1 AND measure = $2", Measure::GAIN.0),
            ("DELETE FROM period_tallies WHERE kind = $1 AND subject = $2", subject),
        ] {
            sqlx::query(sql).bind(to_column(S::GAME)).bind(which).execute(&mut *db).await?;
        }
        relearned.tallies.save(&mut db).await?;
        for (player, learned) in &relearned.players {
            let exists = match player {
                Player::Account(account) => {
                    sqlx::query("SELECT 1 FROM accounts WHERE id = $1").bind(*account)
                }
                Player::Imported(name) => {
                    sqlx::query("SELECT 1 FROM imported_names WHERE name = $1").bind(name)
                }
                Player::Ai(_) => continue,
            };
            // Whoever was deleted meanwhile must not come back.
            if exists.fetch_optional(&mut *db).await?.is_some() {
                learned.save(&mut db, player).await?;
                gains_of(player, learned).save(&mut db).await?;
            }
        }
        db.commit().await?;
        Ok(true)
    }
}

impl StepTransaction {
    /// Fails with [`StoreError::Duplicate`] if it has changed since it was read.
    pub async fn save_population(&mut self, kind: GameKind, row: &PopulationRow) -> Result<(), StoreError> {
        row.save(&mut self.db, kind).await
    }
}

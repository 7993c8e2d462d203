//! The versions of the population's models, and the trainings that make them.

use std::collections::HashMap;
use std::ops::Range;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use sqlx::Row;
use sqlx::any::AnyRow;
use yomi_ai::models::{Metrics, ModelKind, Verdict, Weights};

use super::{Connection, Day, GameId, Store, StoreError, VersionStatus, from_column, now_ms, to_column};

/// A training that has not reported for this long was killed.
const SILENT_TRAINING_MS: i64 = 15_000;

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ModelVersion {
    pub model: String,
    pub version: u32,
    pub status: VersionStatus,
    pub spec: String,
    /// The version that it was judged against. `None` is the shipped one.
    pub rival: Option<u32>,
    pub metrics: Metrics,
    pub rival_metrics: Metrics,
    /// Why it went live or not. `None` for a version from before verdicts were kept.
    pub verdict: Option<Verdict>,
    pub training_games: usize,
    pub held_out_games: usize,
    /// How many games the server had when the training began.
    pub history_games: usize,
    pub created_at: Timestamp,
}

/// How a new version and its rival did.
pub(crate) struct Judgement {
    pub metrics: Metrics,
    pub rival_metrics: Metrics,
    pub verdict: Verdict,
}

/// The games of one training, oldest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct DatasetSplit {
    pub training: Vec<GameId>,
    pub held_out: Vec<GameId>,
    pub history: usize,
}

/// A training under way.
#[derive(Clone, Debug)]
pub(crate) struct TrainingRun {
    pub model: String,
    pub spec: String,
    pub rival: Option<u32>,
    pub split: DatasetSplit,
    pub checkpoint: Option<Vec<u8>>,
}

#[derive(sqlx::FromRow)]
struct TrainingRow {
    spec: String,
    rival: Option<i64>,
    split: String,
    checkpoint: Option<Vec<u8>>,
}

#[derive(Clone, Debug, PartialEq, sqlx::FromRow)]
pub(crate) struct LiveVersion {
    pub model: String,
    #[sqlx(try_from = "i64")]
    pub version: u32,
}

fn number(version: i64) -> u32 {
    version as u32
}

async fn live_version(db: &mut Connection, model: &str) -> Result<Option<u32>, StoreError> {
    let query = sqlx::query_scalar("SELECT version FROM model_versions WHERE model = $1 AND status = 'live'");
    Ok(query.bind(model).fetch_optional(db).await?.map(number))
}

async fn set_status(
    db: &mut Connection,
    model: &str,
    version: Option<u32>,
    status: VersionStatus,
) -> Result<(), StoreError> {
    let query = sqlx::query("UPDATE model_versions SET status = $1 WHERE model = $2 AND version = $3");
    query.bind(to_column(status)).bind(model).bind(version.map(i64::from)).execute(db).await?;
    Ok(())
}

/// All but the weights and the split, which are large.
macro_rules! select_versions {
    ($rest:literal) => {
        sqlx::query(concat!(
            "SELECT model, version, status, spec, rival, metrics, rival_metrics, verdict,
                    training_games, held_out_games, history_games, created_at FROM model_versions ",
            $rest
        ))
    };
}

fn model_version(row: &AnyRow) -> Result<ModelVersion, StoreError> {
    let text = |column: &str| row.try_get::<String, _>(column);
    let count = |column: &str| row.try_get::<i64, _>(column).map(|count| count as usize);
    Ok(ModelVersion {
        model: row.try_get("model")?,
        version: number(row.try_get("version")?),
        status: from_column(&text("status")?)?,
        spec: row.try_get("spec")?,
        rival: row.try_get::<Option<i64>, _>("rival")?.map(number),
        metrics: serde_json::from_str(&text("metrics")?)?,
        rival_metrics: serde_json::from_str(&text("rival_metrics")?)?,
        verdict: row
            .try_get::<Option<String>, _>("verdict")?
            .as_deref()
            .map(serde_json::from_str)
            .transpose()?,
        training_games: count("training_games")?,
        held_out_games: count("held_out_games")?,
        history_games: count("history_games")?,
        created_at: Timestamp::from_millisecond(row.try_get("created_at")?).unwrap_or_default(),
    })
}

impl Store {
    /// By model, and then oldest first.
    pub async fn model_versions(&self) -> Result<Vec<ModelVersion>, StoreError> {
        select_versions!("ORDER BY model, version")
            .fetch_all(&self.readers)
            .await?
            .iter()
            .map(model_version)
            .collect()
    }

    /// Those made on `days`, newest first.
    pub(crate) async fn versions_of(
        &self,
        kind: &ModelKind,
        days: Range<Day>,
        most: u32,
    ) -> Result<Vec<ModelVersion>, StoreError> {
        let query = select_versions!(
            "WHERE model = $1 AND created_at >= $2 AND created_at < $3 ORDER BY version DESC LIMIT $4"
        );
        let query =
            query.bind(kind.name).bind(days.start.first_millisecond()).bind(days.end.first_millisecond());
        query.bind(i64::from(most)).fetch_all(&self.readers).await?.iter().map(model_version).collect()
    }

    /// Makes a version live, unless its weights cannot be read. Returns whether there is such a version.
    pub(crate) async fn promote(&self, kind: &ModelKind, version: u32) -> Result<bool, StoreError> {
        match self.weights(kind.name, version).await {
            Err(StoreError::Database(sqlx::Error::RowNotFound)) => return Ok(false),
            weights => weights?,
        };
        let mut db = self.writer.begin().await?;
        let live = live_version(&mut db, kind.name).await?;
        set_status(&mut db, kind.name, live, VersionStatus::Replaced).await?;
        let query = sqlx::query(
            "UPDATE model_versions SET status = 'live', promoted_at = $1 WHERE model = $2 AND version = $3",
        );
        query.bind(now_ms()).bind(kind.name).bind(i64::from(version)).execute(&mut *db).await?;
        db.commit().await?;
        Ok(true)
    }

    /// Puts back the version that the live one replaced. Returns the version withdrawn and the one
    /// now live (`None` for the shipped one), or nothing if the shipped one was live already.
    pub async fn roll_back(&self, kind: &ModelKind) -> Result<Option<(u32, Option<u32>)>, StoreError> {
        let mut db = self.writer.begin().await?;
        let Some(withdrawn) = live_version(&mut db, kind.name).await? else { return Ok(None) };
        let query = sqlx::query_scalar(
            "SELECT version FROM model_versions WHERE model = $1 AND status = 'replaced'
             ORDER BY coalesce(promoted_at, created_at) DESC, version DESC LIMIT 1",
        );
        let restored = query.bind(kind.name).fetch_optional(&mut *db).await?.map(number);
        set_status(&mut db, kind.name, Some(withdrawn), VersionStatus::RolledBack).await?;
        set_status(&mut db, kind.name, restored, VersionStatus::Live).await?;
        db.commit().await?;
        Ok(Some((withdrawn, restored)))
    }

    pub(crate) async fn live_versions(&self) -> Result<Vec<LiveVersion>, StoreError> {
        let query =
            sqlx::query_as("SELECT model, version FROM model_versions WHERE status = 'live' ORDER BY model");
        Ok(query.fetch_all(&self.readers).await?)
    }

    /// How many games there were when the model's latest version began training.
    pub(crate) async fn history_at_last_training(&self, model: &str) -> Result<usize, StoreError> {
        let query = sqlx::query_scalar::<_, String>(
            "SELECT syllabus FROM model_versions WHERE model = $1 ORDER BY version DESC LIMIT 1",
        );
        let split = query.bind(model).fetch_optional(&self.readers).await?;
        Ok(split
            .map(|text| serde_json::from_str::<DatasetSplit>(&text))
            .transpose()?
            .map_or(0, |split| split.history))
    }

    pub(crate) async fn weights(&self, model: &str, version: u32) -> Result<Weights, StoreError> {
        let query = sqlx::query_scalar::<_, Vec<u8>>(
            "SELECT weights FROM model_versions WHERE model = $1 AND version = $2",
        );
        let bytes = query.bind(model).bind(i64::from(version)).fetch_one(&self.readers).await?;
        Ok(ModelKind::named(model)?.read(&bytes)?)
    }

    pub(crate) async fn unfinished_training(&self, model: &str) -> Result<Option<TrainingRun>, StoreError> {
        let query = sqlx::query_as(
            "SELECT spec, rival, syllabus AS split, checkpoint FROM trainings WHERE model = $1",
        );
        let Some(TrainingRow { spec, rival, split, checkpoint }) =
            query.bind(model).fetch_optional(&self.readers).await?
        else {
            return Ok(None);
        };
        Ok(Some(TrainingRun {
            model: model.to_owned(),
            spec,
            rival: rival.map(number),
            split: serde_json::from_str(&split)?,
            checkpoint,
        }))
    }

    pub(crate) async fn save_training(&self, run: &TrainingRun) -> Result<(), StoreError> {
        sqlx::query(
            "INSERT INTO trainings (model, spec, rival, syllabus, checkpoint) VALUES ($1, $2, $3, $4, $5)
             ON CONFLICT (model) DO UPDATE SET spec = excluded.spec, rival = excluded.rival,
                 syllabus = excluded.syllabus, checkpoint = excluded.checkpoint",
        )
        .bind(&run.model)
        .bind(&run.spec)
        .bind(run.rival.map(i64::from))
        .bind(serde_json::to_string(&run.split)?)
        .bind(&run.checkpoint)
        .execute(&self.writer.pool)
        .await?;
        Ok(())
    }

    pub(crate) async fn report_training(&self, model: &str, progress: f32) -> Result<(), StoreError> {
        let update = sqlx::query("UPDATE trainings SET progress = $1, reported_at = $2 WHERE model = $3");
        update.bind(f64::from(progress)).bind(now_ms()).bind(model).execute(&self.writer.pool).await?;
        Ok(())
    }

    /// The progress of each model that some process is training now.
    pub(crate) async fn running_trainings(&self) -> Result<HashMap<String, f64>, StoreError> {
        let query = sqlx::query_as("SELECT model, progress FROM trainings WHERE reported_at > $1");
        Ok(query.bind(now_ms() - SILENT_TRAINING_MS).fetch_all(&self.readers).await?.into_iter().collect())
    }

    pub(crate) async fn drop_training(&self, model: &str) -> Result<(), StoreError> {
        sqlx::query("DELETE FROM trainings WHERE model = $1").bind(model).execute(&self.writer.pool).await?;
        Ok(())
    }

    /// Stores what a training made, and returns its number. It goes live if the verdict
    /// says so, and the rival is still the live one.
    pub(crate) async fn save_version(
        &self,
        run: &TrainingRun,
        weights: &Weights,
        Judgement { metrics, rival_metrics, verdict }: &Judgement,
    ) -> Result<u32, StoreError> {
        let mut db = self.writer.begin().await?;
        let promoted = verdict.promotes() && live_version(&mut db, &run.model).await? == run.rival;
        if promoted {
            set_status(&mut db, &run.model, run.rival, VersionStatus::Replaced).await?;
        }
        let version = sqlx::query_scalar(
            "INSERT INTO model_versions
                 (model, version, status, spec, rival, metrics, rival_metrics, syllabus, weights, created_at,
                  training_games, held_out_games, history_games, verdict)
             SELECT $1, coalesce(max(version), 0) + 1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13
             FROM model_versions WHERE model = $1
             RETURNING version",
        )
        .bind(&run.model)
        .bind(to_column(if promoted { VersionStatus::Live } else { VersionStatus::Rejected }))
        .bind(&run.spec)
        .bind(run.rival.map(i64::from))
        .bind(serde_json::to_string(metrics)?)
        .bind(serde_json::to_string(rival_metrics)?)
        .bind(serde_json::to_string(&run.split)?)
        .bind(weights.to_bytes())
        .bind(now_ms())
        .bind(run.split.training.len() as i64)
        .bind(run.split.held_out.len() as i64)
        .bind(run.split.history as i64)
        .bind(serde_json::to_string(verdict)?)
        .fetch_one(&mut *db)
        .await?;
        sqlx::query("DELETE FROM trainings WHERE model = $1").bind(&run.model).execute(&mut *db).await?;
        db.commit().await?;
        Ok(number(version))
    }
}

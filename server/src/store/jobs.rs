//! The queue of jobs. A process holds a job on a short lease, so another can resume it after a crash.

use std::time::Duration;

use sqlx::Row;
use sqlx::any::AnyRow;
use yomi_protocol::api::{JobOutcome, JobStatus, JobTask};

use super::{Connection, Store, StoreError, from_column, now_ms, to_column};

/// How long a job stays its runner's after the runner was last heard from.
const HOLD: Duration = Duration::from_secs(10);

/// An uploaded file.
#[derive(sqlx::FromRow)]
pub(crate) struct JobFile {
    pub name: String,
    pub content: Vec<u8>,
}

pub(crate) struct JobRow {
    pub id: i64,
    pub task: JobTask,
    pub status: JobStatus,
    pub progress: f64,
    pub outcome: Option<JobOutcome>,
    pub created_at: i64,
    pub finished_at: Option<i64>,
}

#[derive(sqlx::FromRow)]
struct ClaimRow {
    claims: i64,
    kills: i64,
    task: String,
}

/// The right to run a job, until it is cancelled or another process claims it.
#[derive(Debug)]
pub(crate) struct JobClaim {
    pub job: i64,
    number: i64,
    pub task: JobTask,
    /// How many of its runners have died.
    pub kills: u32,
}

pub(super) async fn insert(db: &mut Connection, task: &JobTask) -> Result<i64, StoreError> {
    let query = sqlx::query_scalar(
        "INSERT INTO jobs (task, status, claims, kills, held_until, progress, created_at)
         VALUES ($1, 'queued', 0, 0, 0, 0, $2) RETURNING id",
    );
    Ok(query.bind(serde_json::to_string(task)?).bind(now_ms()).fetch_one(db).await?)
}

async fn drop_files(db: &mut Connection, job: i64) -> Result<(), StoreError> {
    sqlx::query("DELETE FROM job_files WHERE job = $1").bind(job).execute(db).await?;
    Ok(())
}

fn job(row: &AnyRow) -> Result<JobRow, StoreError> {
    let outcome: Option<String> = row.try_get("outcome")?;
    Ok(JobRow {
        id: row.try_get("id")?,
        task: serde_json::from_str(&row.try_get::<String, _>("task")?)?,
        status: from_column(&row.try_get::<String, _>("status")?)?,
        progress: row.try_get("progress")?,
        outcome: outcome.as_deref().map(serde_json::from_str).transpose()?,
        created_at: row.try_get("created_at")?,
        finished_at: row.try_get("finished_at")?,
    })
}

fn held_until() -> i64 {
    now_ms() + HOLD.as_millis() as i64
}

impl Store {
    /// The new job's id, or `None` if `most` are unfinished already.
    pub(crate) async fn queue_job(
        &self,
        task: &JobTask,
        files: Vec<JobFile>,
        most: u32,
    ) -> Result<Option<i64>, StoreError> {
        let mut db = self.writer.begin().await?;
        let unfinished = sqlx::query_scalar::<_, i64>("SELECT count(*) FROM jobs WHERE finished_at IS NULL");
        if unfinished.fetch_one(&mut *db).await? >= i64::from(most) {
            return Ok(None);
        }
        let job = insert(&mut db, task).await?;
        for (number, JobFile { name, content }) in (0_i64..).zip(files) {
            let query =
                sqlx::query("INSERT INTO job_files (job, number, name, content) VALUES ($1, $2, $3, $4)");
            query.bind(job).bind(number).bind(name).bind(content).execute(&mut *db).await?;
        }
        db.commit().await?;
        Ok(Some(job))
    }

    pub(crate) async fn job(&self, id: i64) -> Result<Option<JobRow>, StoreError> {
        let query = sqlx::query("SELECT * FROM jobs WHERE id = $1").bind(id);
        query.fetch_optional(&self.readers).await?.as_ref().map(job).transpose()
    }

    /// Newest first.
    pub(crate) async fn jobs(&self, before: i64, most: u32) -> Result<Vec<JobRow>, StoreError> {
        let query = sqlx::query("SELECT * FROM jobs WHERE id < $1 ORDER BY id DESC LIMIT $2");
        query.bind(before).bind(i64::from(most)).fetch_all(&self.readers).await?.iter().map(job).collect()
    }

    pub(crate) async fn unfinished_jobs(&self) -> Result<Vec<JobRow>, StoreError> {
        let query = sqlx::query("SELECT * FROM jobs WHERE finished_at IS NULL");
        query.fetch_all(&self.readers).await?.iter().map(job).collect()
    }

    pub(crate) async fn job_files(&self, job: i64) -> Result<Vec<JobFile>, StoreError> {
        let query = sqlx::query_as("SELECT name, content FROM job_files WHERE job = $1 ORDER BY number");
        Ok(query.bind(job).fetch_all(&self.readers).await?)
    }

    /// Claims the oldest unfinished job, unless some process holds it. So jobs run one at a time and
    /// in order, however many processes there are: a retraining comes after the upload before it.
    pub(crate) async fn claim_job(&self) -> Result<Option<JobClaim>, StoreError> {
        const FREE: &str = "SELECT id FROM jobs
                            WHERE id = (SELECT min(id) FROM jobs WHERE finished_at IS NULL) AND held_until < $1";
        let free = || sqlx::query_scalar::<_, i64>(FREE).bind(now_ms());
        // Reading first saves an idle server a write every second.
        if free().fetch_optional(&self.readers).await?.is_none() {
            return Ok(None);
        }
        let mut db = self.writer.begin().await?;
        let Some(job) = free().fetch_optional(&mut *db).await? else { return Ok(None) };
        let query = sqlx::query_as(
            "UPDATE jobs SET status = 'running', claims = claims + 1, held_until = $1,
                             kills = kills + CASE WHEN status = 'running' THEN 1 ELSE 0 END
             WHERE id = $2 RETURNING claims, kills, task",
        );
        let ClaimRow { claims: number, kills, task } =
            query.bind(held_until()).bind(job).fetch_one(&mut *db).await?;
        db.commit().await?;
        Ok(Some(JobClaim { job, number, task: serde_json::from_str(&task)?, kills: kills as u32 }))
    }

    /// Stores the job's progress, which also renews the claim. Returns whether the claim still held.
    pub(crate) async fn report_job(
        &self,
        claim: &JobClaim,
        status: JobStatus,
        progress: f64,
        outcome: Option<&JobOutcome>,
    ) -> Result<bool, StoreError> {
        let is_over = !matches!(status, JobStatus::Queued | JobStatus::Running);
        let mut db = self.writer.begin_beside_others().await?;
        let update = sqlx::query(
            "UPDATE jobs SET status = $1, progress = $2, outcome = $3, held_until = $4, finished_at = $5
             WHERE id = $6 AND claims = $7 AND status = 'running'",
        )
        .bind(to_column(status))
        .bind(progress)
        .bind(outcome.map(serde_json::to_string).transpose()?)
        .bind(if status == JobStatus::Running { held_until() } else { 0 })
        .bind(is_over.then(now_ms))
        .bind(claim.job)
        .bind(claim.number);
        let held = update.execute(&mut *db).await?.rows_affected() > 0;
        if held && is_over {
            drop_files(&mut db, claim.job).await?;
        }
        db.commit().await?;
        Ok(held)
    }

    /// Returns whether it was unfinished. Its runner finds out at its next report.
    pub(crate) async fn cancel_job(&self, job: i64) -> Result<bool, StoreError> {
        let mut db = self.writer.begin().await?;
        let update = sqlx::query(
            "UPDATE jobs SET status = 'cancelled', finished_at = $1 WHERE id = $2 AND finished_at IS NULL",
        );
        let cancelled = update.bind(now_ms()).bind(job).execute(&mut *db).await?.rows_affected() > 0;
        drop_files(&mut db, job).await?;
        db.commit().await?;
        Ok(cancelled)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_job_has_one_runner_and_one_that_was_given_up_for_dead_cannot_write() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(&folder).await;
        let task = JobTask::Retrain { spec: "tenpai".to_owned() };
        for expected in [Some(1), Some(2), None] {
            assert_eq!(store.queue_job(&task, Vec::new(), 2).await.unwrap(), expected);
        }
        let (one, other) = tokio::join!(store.claim_job(), store.claim_job());
        let first = one.unwrap().xor(other.unwrap()).expect("exactly one gets it");

        sqlx::query("UPDATE jobs SET held_until = 0").execute(&store.writer.pool).await.unwrap();
        let second = store.claim_job().await.unwrap().unwrap();
        assert_eq!((second.job, second.kills), (1, 1));
        assert!(!store.report_job(&first, JobStatus::Failed, 0.0, None).await.unwrap());
        assert!(store.report_job(&second, JobStatus::Done, 1.0, None).await.unwrap());
        assert_eq!(store.claim_job().await.unwrap().unwrap().job, 2);
    }
}

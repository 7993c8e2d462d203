//! Importing uploaded records.

use std::io::Write;

use futures_util::TryFutureExt;
use tempfile::NamedTempFile;
use tokio::sync::mpsc;
use yomi_protocol::api::{ImportFault, ImportReport, JobOutcome};
use yomi_protocol::records::{AnyRecord, ReadOptions, Reader};

use super::{Jobs, ProgressSender};
use crate::games::RulePreset;
use crate::learning::LearningError;
use crate::store::JobFile;
use crate::threads::run_on;

/// Games to a transaction: few enough that a table hardly waits for one.
const BATCH: usize = 32;
const MOST_FAULTS: usize = 200;
const LONGEST_PATH: usize = 300;

/// A game, and the share of the upload that has been read with it.
pub(crate) type Read = (Result<AnyRecord, ImportFault>, f64);

impl Jobs {
    /// The low-priority thread reads, and never writes: starved in mid-transaction, it would stop every table.
    pub(super) async fn import(
        &self,
        job: i64,
        rules: Option<RulePreset>,
        progress: &ProgressSender,
    ) -> Result<JobOutcome, LearningError> {
        let (files, importer) = (self.store.job_files(job).await?, self.store.importer().await?);
        let (games, mut queue) = mpsc::channel(BATCH);
        let reading =
            run_on(&self.thread, move || read_all(&files, rules, &games)).map_err(LearningError::from);
        let storing = async move {
            let (mut report, mut batch) = (ImportReport::default(), Vec::new());
            while queue.recv_many(&mut batch, BATCH).await > 0 {
                let mut records = Vec::new();
                for (game, share) in batch.drain(..) {
                    progress.show(share);
                    match game {
                        Ok(record) => records.push(record),
                        Err(fault) => {
                            report.refused += 1;
                            report.faults.extend((report.faults.len() < MOST_FAULTS).then_some(fault));
                        }
                    }
                }
                let added = importer.add(&records).await?;
                report.imported += added as u32;
                report.duplicates += (records.len() - added) as u32;
                progress.show_outcome(JobOutcome::Imported(report.clone()));
            }
            Ok(report)
        };
        Ok(JobOutcome::Imported(tokio::try_join!(reading, storing)?.1))
    }
}

/// Stops when nobody takes the games any more.
pub(crate) fn read_all(
    files: &[JobFile],
    rules: Option<RulePreset>,
    games: &mpsc::Sender<Read>,
) -> Option<()> {
    let options = ReadOptions::new(rules).with_partial_games();
    for (index, file) in files.iter().enumerate() {
        let send =
            |game, share: f64| games.blocking_send((game, (index as f64 + share) / files.len() as f64)).ok();
        // Archives are read from disk. The name that came with the file is only ever shown.
        let copy =
            match NamedTempFile::new().and_then(|mut copy| copy.write_all(&file.content).map(|()| copy)) {
                Ok(copy) => copy,
                Err(error) => {
                    let message = format!("cannot be put in the server's temporary folder: {}", error.kind());
                    send(Err(ImportFault { file: file.name.clone(), hand: None, message }), 1.0)?;
                    continue;
                }
            };
        let (path, mut reader) =
            (copy.path().to_string_lossy(), Reader::with_options(&[copy.path()], options));
        while let Some(game) = reader.next() {
            let game = game.map(|game| game.record).map_err(|refused| ImportFault {
                file: refused.file.replacen(&*path, &file.name, 1).chars().take(LONGEST_PATH).collect(),
                hand: refused.hand.map(|hand| hand as u32),
                message: refused.message(),
            });
            let (done, total) = reader.progress();
            send(game, done as f64 / total as f64)?;
        }
    }
    Some(())
}

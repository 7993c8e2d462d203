//! Records that an organiser uploads. Anybody can put any name in a file, so these games are the league's
//! alone: they can be replayed and reviewed, and are in no history, profile or training.

use tokio::sync::mpsc;
use yomi_protocol::api::{GameKind, ImportFault, LeagueUpload};
use yomi_protocol::records::AnyRecord;

use super::Organiser;
use super::import::{RecordedResult, log_import};
use super::results::check_space;
use crate::Refusal;
use crate::jobs::{Read, read_all};
use crate::records::{off_thread, to_rows};
use crate::review_pool::ReviewSlot;
use crate::store::{GameId, Import, JobFile};

/// For a league in all, and for what one upload reads.
const MOST_GAMES: usize = 2_000;
const MOST_FAULTS: usize = 20;

impl Organiser {
    /// What was added stays, even if the upload then fails.
    pub async fn upload(&self, files: Vec<JobFile>, slot: ReviewSlot<'_>) -> Result<LeagueUpload, Refusal> {
        let ((games, queue), mut report) = (mpsc::channel(1), LeagueUpload::default());
        let reading = slot.run(move || read_all(&files, None, &games));
        let (read, stored) = tokio::join!(reading, self.add_as_read(queue, &mut report));
        log_import(&self.store, self.id(), self.account, report.added).await?;
        report.faults.truncate(MOST_FAULTS);
        read.and(stored).map(|()| report)
    }

    /// The reader stops when this returns.
    async fn add_as_read(
        &self,
        mut queue: mpsc::Receiver<Read>,
        report: &mut LeagueUpload,
    ) -> Result<(), Refusal> {
        for _ in 0..MOST_GAMES {
            match queue.recv().await {
                Some((Ok(record), _)) => self.add_uploaded(record, report).await?,
                Some((Err(fault), _)) => report.faults.push(fault),
                None => return Ok(()),
            }
        }
        queue.recv().await.map_or(Ok(()), |_| Err(too_many()))
    }

    async fn add_uploaded(&self, record: AnyRecord, report: &mut LeagueUpload) -> Result<(), Refusal> {
        let kind = self.league.settings.table.game;
        let (game, result) = match off_thread(move || prepare(kind, &record)).await? {
            Ok(prepared) => prepared,
            Err(fault) => {
                report.faults.push(fault);
                return Ok(());
            }
        };
        let mut change = self.change().await?;
        check_space(&mut change).await?;
        if change.add_uploaded_game(&game).await? > MOST_GAMES {
            return Err(too_many());
        }
        if result.add_to(&mut change).await? {
            change.commit().await?;
            report.added += 1;
        } else {
            report.duplicates += 1;
        }
        Ok(())
    }
}

fn prepare(kind: GameKind, record: &AnyRecord) -> Result<(Import, RecordedResult), ImportFault> {
    let game = to_rows(GameId::random(), record);
    let result = RecordedResult::of_upload(kind, &game, record).ok_or_else(|| ImportFault {
        file: Vec::from_iter(game.seats.iter().map(|seat| seat.name.as_str())).join(", "),
        hand: None,
        message: "this is only a part of a game, or is not the league's kind of game".into(),
    })?;
    Ok((Import::new(game, record.fingerprint(), Vec::new()), result))
}

fn too_many() -> Refusal {
    Refusal::conflict(format!(
        "a league may have {MOST_GAMES} uploaded games; `yomi import` has no such limit"
    ))
}

//! A room's writes, and the pause while the database will not take them.

use std::time::Duration;

use tokio::time::{Instant, timeout};
use yomi_protocol::socket::{Notice, PauseCause};

use super::{Room, Stop};
use crate::games::Game;
use crate::store::{Entry, EventBatch, RoomRecord, SLOW_COMMIT, StoreError};

const RETRY: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_millis(100);

impl<G: Game> Room<G> {
    /// Commits the new events, for as long as that takes. No prompt is open meanwhile, so no clock runs.
    pub(super) async fn store(&mut self, room: Option<Box<RoomRecord>>) -> Result<(), Stop> {
        let began = Instant::now();
        loop {
            let events = EventBatch::new(
                self.record.id.clone(),
                self.stored,
                self.log.events(self.stored..self.log.len()),
            );
            let thinking = self.seats.iter().filter(|_| room.is_some()).map(|seat| seat.thinking).collect();
            let absent =
                (0..self.seats.len()).filter(|seat| self.seats[*seat].attendance.is_poor()).collect();
            match self.attempt(Entry { room: room.clone(), events: Some(events), thinking, absent }).await? {
                Ok(()) => break,
                Err(StoreError::Fenced) => return Err(Stop::Fenced),
                Err(StoreError::DiskFull) => self.pause(PauseCause::DiskFull),
                Err(_) => self.pause(PauseCause::Database),
            }
            self.serve_until(Instant::now() + RETRY).await?;
        }
        metrics::histogram!("yomi_commit_seconds").record(began.elapsed());
        metrics::counter!("yomi_events_total").increment((self.log.len() - self.stored) as u64);
        self.stored = self.log.len();
        self.resume();
        Ok(())
    }

    /// One commit. If it is slow, the players are told so and answered meanwhile.
    async fn attempt(&mut self, entry: Entry) -> Result<Result<(), StoreError>, Stop> {
        let mut commit = self.lease.rooms.store.commit_as(self.token.clone(), entry);
        if let Ok(outcome) = timeout(SLOW_COMMIT, &mut commit).await {
            return Ok(outcome);
        }
        self.pause(PauseCause::Database);
        // Not raced against `serve`, which must never be dropped halfway through a command.
        let commit = tokio::spawn(commit);
        while !commit.is_finished() {
            self.serve(Some(Instant::now() + POLL)).await?;
        }
        Ok(commit.await.unwrap_or(Err(StoreError::Closed)))
    }

    /// Stores a change to the record alone.
    pub(super) async fn save(&mut self, record: &RoomRecord) -> Result<(), StoreError> {
        let entry = Entry { room: Some(record.clone().into()), ..Entry::default() };
        let saved = self.lease.rooms.store.commit_as(self.token.clone(), entry).await;
        if let Err(StoreError::Fenced) = saved {
            self.lease.revoked.cancel();
        }
        saved
    }

    pub(super) fn pause(&mut self, cause: PauseCause) {
        if self.pause.replace(cause) != Some(cause) {
            metrics::counter!("yomi_pauses_total").increment((cause != PauseCause::Organiser).into());
            self.tell_everybody(&paused(cause));
        }
    }

    pub(super) fn resume(&mut self) {
        if self.pause.take().is_some() {
            // Nobody could sign in meanwhile, so the grace period of absent players starts again.
            let grace_ends = Instant::now() + self.timing.grace;
            self.seats.iter_mut().for_each(|seat| seat.grace_ends = grace_ends);
            self.tell_everybody(&Notice::Resumed);
        }
    }

    fn tell_everybody(&mut self, notice: &Notice<()>) {
        self.seats.iter_mut().for_each(|seat| seat.send(notice));
        self.watchers.tell(notice);
    }
}

pub(super) fn paused(cause: PauseCause) -> Notice<()> {
    let why = match cause {
        PauseCause::Database => "the server's database is away",
        PauseCause::DiskFull => "the server's disk is full",
        PauseCause::Organiser => "the organiser has paused the tournament",
    };
    Notice::Paused { cause, message: format!("{why}; the clocks are stopped, and play will go on by itself") }
}

//! Opening a room within the limits, and giving up deserted ones to keep to them.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::{Arc, MutexGuard, PoisonError};
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};
use tokio::time::{interval, sleep};
use yomi_protocol::api::ErrorCode;

use super::Rooms;
use super::census::{Census, DesertedRoom, Owner, deserted_key};
use super::connection::Command;
use crate::Refusal;
use crate::event_bus::ServerEvent;
use crate::store::{Address, GameId, RoomRecord};
use crate::throttle::Holding;

/// In periods of `--grace`: how long a room must have been deserted to be given up for a new one, and to be
/// given up only because its address has too many. A crash deserts all rooms at once, so the second is long.
const PATIENCE: u32 = 2;
const PATIENCE_WITH_EXCESS: u32 = 30;
const BETWEEN_SWEEPS: u32 = 6;
/// After a start, how long the stored rooms may take to resume and be counted.
const RESUMING: SignedDuration = SignedDuration::from_secs(10);
/// How long rooms that were given up get to close.
const CLOSING: Duration = Duration::from_millis(250);

impl Rooms {
    pub(super) fn census(&self) -> MutexGuard<'_, Census> {
        self.census.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A new room has nobody connected. This counts it against the address until [`Rooms::open`] does.
    pub(super) async fn reserve(&self, address: Address) -> Result<Holding, Refusal> {
        let most = self.config.limits.max_deserted_rooms_per_address;
        let refusal = || {
            let message = format!("an address may have {most} rooms with nobody connected");
            Refusal::new(ErrorCode::RateLimited, message)
        };
        if self.started_at.duration_until(Timestamp::now()) < RESUMING
            && self.store.rooms_opened_from(address, self.started_at).await? >= most
        {
            return Err(refusal());
        }
        if let Some(reservation) = self.holdings.take(deserted_key(address), most).await {
            return Ok(reservation);
        }
        if self.cluster.size() > 1 && self.trim_requests.check().is_ok() {
            self.events.publish(ServerEvent::TooManyDesertedRooms(address));
        }
        if self.trim_games(address) == 0 {
            return Err(refusal());
        }
        sleep(CLOSING).await;
        self.holdings.take(deserted_key(address), most).await.ok_or_else(refusal)
    }

    pub(super) fn check_space(&self, asker: Owner) -> Result<(), Refusal> {
        self.census().find_space(asker, self.config.timing.grace * PATIENCE).map(drop)
    }

    /// A queue's table has no reservation, since each of its waiters holds their own.
    pub(super) async fn open(
        self: &Arc<Self>,
        record: &RoomRecord,
        reservation: Option<Holding>,
    ) -> Result<(), Refusal> {
        let limits = &self.config.limits;
        if let Some(host) = record.host
            && self.store.rooms_hosted(host).await? >= limits.max_rooms_per_account
        {
            let message = format!("an account may have {} unfinished rooms", limits.max_rooms_per_account);
            return Err(Refusal::new(ErrorCode::RateLimited, message));
        }
        self.take_space(record)?;
        drop(reservation);
        // In a task of its own, or a caller who hangs up could leave a room that is stored and not counted.
        let (rooms, record) = (self.clone(), record.clone());
        let opening = self.tasks.spawn(async move {
            rooms.store_and_wake(&record).await.inspect_err(|_| rooms.census().remove(&record.id))
        });
        opening.await.map_err(|_| Refusal::new(ErrorCode::Internal, "the room could not be opened"))?
    }

    fn take_space(&self, record: &RoomRecord) -> Result<(), Refusal> {
        let mut census = self.census();
        if let Some(victim) = census.find_space(Owner::of(record), self.config.timing.grace * PATIENCE)? {
            self.give_up(&mut census, &victim);
        }
        census.update(record, false, false);
        Ok(())
    }

    async fn store_and_wake(self: &Arc<Self>, record: &RoomRecord) -> Result<(), Refusal> {
        self.claim(&record.id).await?;
        self.store.save_room(record).await.inspect_err(|_| self.release(record.id.clone()))?;
        self.wake(&record.id);
        self.events.publish(ServerEvent::TablesChanged);
        Ok(())
    }

    /// The room has the last word, since somebody may just have come back.
    fn give_up(&self, census: &mut Census, id: &GameId) {
        if self.live.get(id).is_some_and(|room| room.inbox.try_send(Command::GiveUp).is_ok()) {
            census.mark_given_up(id);
            metrics::counter!("yomi_rooms_given_up_total").increment(1);
        }
    }

    /// Gives up all but `keep` of the address's rooms that `counts`, as far as they have been deserted for
    /// `patience`. Returns how many those were.
    fn trim(
        &self,
        address: Address,
        keep: usize,
        patience: u32,
        counts: fn(&DesertedRoom<'_>) -> bool,
    ) -> usize {
        let mut census = self.census();
        let theirs = census.deserted().filter(|room| room.owner.address == Some(address));
        let mut rooms = Vec::from_iter(theirs.filter(counts));
        let excess = rooms.len().saturating_sub(keep);
        rooms.retain(|room| room.age >= self.config.timing.grace * patience);
        rooms.sort_by_key(|room| Reverse(room.expendability()));
        let victims = Vec::from_iter(rooms.into_iter().take(excess).map(|room| room.id.clone()));
        victims.iter().for_each(|id| self.give_up(&mut census, id));
        victims.len()
    }

    /// Games that were walked away from, as by a load test, must not shut their address out for an hour.
    /// They keep half of its limit. Rooms that were never used make way for nothing.
    fn trim_games(&self, address: Address) -> usize {
        let keep = self.config.limits.max_deserted_rooms_per_address / 2 / self.cluster.size();
        self.trim(address, keep, PATIENCE, |room| room.has_started)
    }

    /// An address gets beyond its limit by leaving many rooms at once.
    async fn trim_excess(&self) {
        let most = self.config.limits.max_deserted_rooms_per_address;
        let mut counts = HashMap::<_, usize>::new();
        for address in self.census().deserted().filter_map(|room| room.owner.address) {
            *counts.entry(address).or_default() += 1;
        }
        let own_part = most / self.cluster.size();
        for (address, here) in counts.into_iter().filter(|(_, here)| *here > own_part) {
            let excess = self.holdings.total(&deserted_key(address)).await.saturating_sub(most);
            self.trim(address, here.saturating_sub(excess).max(own_part), PATIENCE_WITH_EXCESS, |_| true);
        }
    }

    /// Never returns.
    pub async fn keep_trimming(&self) {
        let (mut events, mut sweeps) =
            (self.events.subscribe(), interval(self.config.timing.grace * BETWEEN_SWEEPS));
        loop {
            tokio::select! {
                event = events.recv() => {
                    if let Ok(ServerEvent::TooManyDesertedRooms(address)) = event {
                        self.trim_games(address);
                    }
                }
                _ = sweeps.tick() => self.trim_excess().await,
            }
        }
    }
}

//! The lobby. One task reads the unfinished rooms for all of a node's visitors, so the database's work
//! does not grow with their number, and there is none while nobody looks.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{Notify, watch};
use tokio::time::{Instant, sleep};
use yomi_protocol::api::{Lobby, RoomInfo, RoomStatus};

use crate::event_bus::{self, EventBus};
use crate::presence::Presence;
use crate::rooms::describe;
use crate::store::{AccountId, Occupant, RoomRecord, Store, UnfinishedRoom};

/// The most tables in each list.
const LISTED: usize = 30;
/// Changes that come closer together than this are sent as one.
const LEAST_INTERVAL: Duration = Duration::from_millis(250);
/// On a busy server the lobby waits this many times as long as it took to read.
const INTERVAL_PER_WORK: u32 = 10;
/// Events can be lost, and people come and go without any.
const LONGEST_INTERVAL: Duration = Duration::from_secs(3);

/// The lobby of every visitor.
#[derive(Default)]
struct Snapshot {
    read_at: Option<Instant>,
    public: Lobby,
    own: HashMap<AccountId, Vec<RoomInfo>>,
}

#[derive(Default)]
pub(crate) struct LobbyFeed {
    snapshot: watch::Sender<Arc<Snapshot>>,
    arrival: Notify,
}

/// One visitor's view of the lobby. A slow reader skips to the latest.
pub(crate) struct LobbyView {
    snapshot: watch::Receiver<Arc<Snapshot>>,
    visitor: Option<AccountId>,
    seen: Option<Lobby>,
}

impl LobbyFeed {
    pub fn view(&self, visitor: Option<AccountId>) -> LobbyView {
        let mut snapshot = self.snapshot.subscribe();
        // After a time with no visitors, the snapshot at hand is too old to be shown.
        if snapshot.borrow().read_at.is_some_and(|at| at.elapsed() < LONGEST_INTERVAL) {
            snapshot.mark_changed();
        }
        self.arrival.notify_one();
        LobbyView { snapshot, visitor, seen: None }
    }

    /// Never returns.
    pub async fn keep_fresh(&self, store: &Store, events: &EventBus, presence: &Presence) {
        loop {
            while self.snapshot.receiver_count() == 0 {
                self.arrival.notified().await;
            }
            let (mut changes, started) = (events.subscribe(), Instant::now());
            match store.unfinished_records().await {
                Ok(rooms) => {
                    drop(self.snapshot.send_replace(Snapshot::of(&rooms, presence.counts().visitors).into()))
                }
                Err(error) => tracing::error!(%error, "the lobby is falling behind"),
            }
            sleep((started.elapsed() * INTERVAL_PER_WORK).clamp(LEAST_INTERVAL, LONGEST_INTERVAL)).await;
            tokio::select! {
                () = event_bus::tables_changed(&mut changes) => {}
                () = self.arrival.notified() => {}
                () = sleep(LONGEST_INTERVAL) => {}
            }
        }
    }
}

impl LobbyView {
    /// The lobby, once it differs from the last one given.
    pub async fn next(&mut self) -> Option<Lobby> {
        loop {
            self.snapshot.changed().await.ok()?;
            let snapshot = self.snapshot.borrow_and_update().clone();
            let yours =
                self.visitor.and_then(|visitor| snapshot.own.get(&visitor)).cloned().unwrap_or_default();
            let lobby = Lobby { yours, ..snapshot.public.clone() };
            if self.seen.as_ref() != Some(&lobby) {
                return Some(self.seen.insert(lobby).clone());
            }
        }
    }
}

impl Snapshot {
    /// `rooms` are newest first.
    fn of(rooms: &[UnfinishedRoom], online: usize) -> Snapshot {
        // The store does not know who is connected, and the lobby marks nobody as away.
        let info = |room: &RoomRecord, viewer| describe(room, viewer, |_| true);
        let people = |room: &RoomRecord| {
            room.occupants.iter().filter_map(Occupant::account).filter(|seated| !seated.is_bot()).count()
        };
        let shown = |status| {
            rooms
                .iter()
                .filter(move |room| room.is_attended && room.record.status == status)
                .map(|room| &room.record)
        };

        let open = in_turns(
            shown(RoomStatus::Waiting).filter(|room| room.occupants.contains(&Occupant::Open)).collect(),
        );
        let mut playing: Vec<_> = shown(RoomStatus::Playing).collect();
        playing.sort_by_key(|room| Reverse(people(room)));
        let public = Lobby {
            online: online as u32,
            games: rooms.iter().filter(|room| room.record.status == RoomStatus::Playing).count() as u32,
            open: open.into_iter().take(LISTED).map(|room| info(room, None)).collect(),
            playing: in_turns(playing).into_iter().take(LISTED).map(|room| info(room, None)).collect(),
            yours: Vec::new(),
        };

        let mut own = HashMap::<_, Vec<_>>::new();
        for UnfinishedRoom { record: room, .. } in rooms {
            for account in room.players() {
                let list = own.entry(account.id).or_default();
                if list.len() < LISTED {
                    list.push(info(room, Some(account.id)));
                }
            }
        }
        Snapshot { read_at: Some(Instant::now()), public, own }
    }
}

/// Every address's first room comes before any address's second, so that none can fill a list.
fn in_turns(rooms: Vec<&RoomRecord>) -> Vec<&RoomRecord> {
    let mut counts = HashMap::<_, usize>::new();
    let turn = |room: &RoomRecord| *counts.entry(room.address).and_modify(|count| *count += 1).or_default();
    let mut turns = Vec::from_iter(rooms.iter().copied().map(turn).zip(rooms.iter().copied()));
    turns.sort_by_key(|(turn, _)| *turn);
    turns.into_iter().map(|(_, room)| room).collect()
}

//! This node's unfinished rooms: whose they are, which have nobody connected, and which should go first.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use tokio::time::Instant;
use yomi_protocol::api::{ErrorCode, RoomStatus};

use crate::Refusal;
use crate::store::{AccountId, Address, GameId, RoomRecord};
use crate::throttle::{Holding, Holdings, is_within_share};

/// Whom a room is counted against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Owner {
    pub address: Option<Address>,
    pub account: Option<AccountId>,
}

impl Owner {
    /// A queue's table has no host, and is its first player's.
    pub fn of(room: &RoomRecord) -> Owner {
        let first_player = || room.occupants.iter().find_map(|occupant| Some(occupant.account()?.id));
        Owner { address: room.address, account: room.host.or_else(first_player) }
    }
}

/// The key under which all nodes count an address's deserted rooms.
pub(super) fn deserted_key(address: Address) -> String {
    format!("rooms:{address}")
}

struct OpenRoom {
    owner: Owner,
    deserted: Option<Desertion>,
    /// It has been told to end. A rated game takes a while over that, since it is played out.
    is_given_up: bool,
}

struct Desertion {
    since: Instant,
    has_started: bool,
    _counted: Option<Holding>,
}

/// A room with nobody connected that could be given up.
pub(super) struct DesertedRoom<'a> {
    pub id: &'a GameId,
    pub owner: Owner,
    pub age: Duration,
    pub has_started: bool,
}

impl DesertedRoom<'_> {
    /// The greatest is the smallest loss.
    pub fn expendability(&self) -> (Reverse<bool>, Duration) {
        (Reverse(self.has_started), self.age)
    }
}

pub(super) struct Census {
    holdings: Arc<Holdings>,
    most: usize,
    rooms: HashMap<GameId, OpenRoom>,
    /// How many of the rooms each address has, and all have, that are not given up.
    by_address: HashMap<Option<Address>, usize>,
    total: usize,
}

impl Census {
    pub fn new(holdings: Arc<Holdings>, most: usize) -> Census {
        Census { holdings, most, rooms: HashMap::new(), by_address: HashMap::new(), total: 0 }
    }

    pub fn update(&mut self, room: &RoomRecord, is_attended: bool, is_given_up: bool) {
        let earlier = self.remove_entry(&room.id).and_then(|earlier| earlier.deserted);
        if !room.is_unfinished() {
            return;
        }
        let desertion = || Desertion {
            since: Instant::now(),
            has_started: room.status == RoomStatus::Playing,
            _counted: room.address.map(|address| self.holdings.add(deserted_key(address))),
        };
        let deserted = (!is_attended).then(|| earlier.unwrap_or_else(desertion));
        self.insert(room.id.clone(), OpenRoom { owner: Owner::of(room), deserted, is_given_up });
    }

    pub fn remove(&mut self, id: &GameId) {
        self.remove_entry(id);
    }

    pub fn mark_given_up(&mut self, id: &GameId) {
        if let Some(room) = self.remove_entry(id) {
            self.insert(id.clone(), OpenRoom { is_given_up: true, ..room });
        }
    }

    /// For when players may have had no way back to their rooms.
    pub fn restart_clocks(&mut self) {
        for desertion in self.rooms.values_mut().filter_map(|room| room.deserted.as_mut()) {
            desertion.since = Instant::now();
        }
    }

    pub fn deserted(&self) -> impl Iterator<Item = DesertedRoom<'_>> {
        let now = Instant::now();
        self.rooms.iter().filter(|(_, room)| !room.is_given_up).filter_map(move |(id, room)| {
            let &Desertion { since, has_started, .. } = room.deserted.as_ref()?;
            Some(DesertedRoom { id, owner: room.owner, age: now - since, has_started })
        })
    }

    /// Whether `asker` may open a room, and which must be given up for it, if any.
    ///
    /// That is one of whoever has the most deserted rooms. It must have been deserted for `patience`,
    /// unless they have more of them than the asker would.
    pub fn find_space(&self, asker: Owner, patience: Duration) -> Result<Option<GameId>, Refusal> {
        let free = self.most.saturating_sub(self.total);
        let has_share = !is_within_share(self.by_address.get(&asker.address).copied().unwrap_or(0), free);
        if free > 0 && !has_share {
            return Ok(None);
        }
        let (mut by_address, mut by_owner) = (HashMap::<_, usize>::new(), HashMap::<_, usize>::new());
        for DesertedRoom { owner, .. } in self.deserted() {
            *by_address.entry(owner.address).or_default() += 1;
            *by_owner.entry(owner).or_default() += 1;
        }
        let held = |owner: Owner| {
            (by_address.get(&owner.address).copied().unwrap_or(0), by_owner.get(&owner).copied().unwrap_or(0))
        };
        let candidates = self.deserted().filter(|room| !has_share || room.owner.address == asker.address);
        let may_go = |room: &DesertedRoom<'_>| {
            let (theirs, own) = (held(room.owner), held(asker));
            let is_neighbour = room.owner.address == asker.address;
            room.age >= patience || if is_neighbour { theirs.1 > own.1 + 1 } else { theirs.0 > own.0 + 1 }
        };
        match candidates.max_by_key(|room| (held(room.owner), room.expendability())).filter(may_go) {
            Some(room) => Ok(Some(room.id.clone())),
            None if has_share => {
                Err(Refusal::new(ErrorCode::RateLimited, "this address has its share of the server's rooms"))
            }
            None => Err(Refusal::unavailable("the server has as many rooms as it can hold; try again later")),
        }
    }

    fn insert(&mut self, id: GameId, room: OpenRoom) {
        if !room.is_given_up {
            *self.by_address.entry(room.owner.address).or_default() += 1;
            self.total += 1;
        }
        self.rooms.insert(id, room);
    }

    fn remove_entry(&mut self, id: &GameId) -> Option<OpenRoom> {
        let room = self.rooms.remove(id)?;
        if !room.is_given_up {
            self.total -= 1;
            let count = self.by_address.entry(room.owner.address).or_insert(1);
            *count -= 1;
            if *count == 0 {
                self.by_address.remove(&room.owner.address);
            }
        }
        Some(room)
    }
}

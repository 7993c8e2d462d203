//! How many websockets, mjsonp connections and waits for a quick match are open, and whose they are.

use std::sync::Arc;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use yomi_protocol::api::ErrorCode;

use super::{Connections, Holding, Holdings, is_within_share};
use crate::Refusal;
use crate::config::Limits;
use crate::listen::file_limit;
use crate::store::{Address, GameId};

/// For the database, the listeners and the like.
const OWN_FILES: usize = 128;

pub(crate) struct SocketLimits {
    sockets: Capacity,
    onlookers: Capacity,
    holdings: Arc<Holdings>,
    onlookers_per_address: usize,
    watchers_per_address: usize,
}

/// Places on this node, of which no address can take all.
struct Capacity {
    what: &'static str,
    size: usize,
    free: Arc<Semaphore>,
    by_address: Arc<Holdings>,
}

/// To be held for as long as a socket is open.
pub(crate) struct SocketPermit {
    _place: OwnedSemaphorePermit,
    _share: Holding,
}

impl Capacity {
    fn new(what: &'static str, size: usize) -> Capacity {
        let size = size.min(Semaphore::MAX_PERMITS);
        Capacity { what, size, free: Arc::new(Semaphore::new(size)), by_address: Arc::default() }
    }

    fn take(&self, address: Address) -> Result<SocketPermit, Refusal> {
        let (what, share) = (self.what, self.by_address.add(address.to_string()));
        if !is_within_share(share.earlier, self.free.available_permits()) {
            let message = format!("this address has its share of the server's {what}");
            return Err(Refusal::new(ErrorCode::RateLimited, message));
        }
        let full = |_| Refusal::unavailable(format!("the server has as many {what} as it can hold"));
        Ok(SocketPermit { _place: self.free.clone().try_acquire_owned().map_err(full)?, _share: share })
    }
}

impl SocketLimits {
    pub fn new(limits: &Limits, connections: &Connections, holdings: Arc<Holdings>) -> SocketLimits {
        // A server with no file left could not even say that it is full.
        let files =
            file_limit().saturating_sub(OWN_FILES + connections.most_per_address()).max(file_limit() / 2);
        SocketLimits {
            sockets: Capacity::new("connections", files.min(limits.max_sockets as usize)),
            onlookers: Capacity::new("onlookers", limits.max_onlookers as usize),
            holdings,
            onlookers_per_address: limits.max_onlookers_per_address,
            watchers_per_address: limits.max_watchers.div_ceil(2),
        }
    }

    pub fn socket(&self, address: Address) -> Result<SocketPermit, Refusal> {
        self.sockets.take(address)
    }

    /// For the lobby or a watcher. Those need no account, so they have limits of their own, which leave
    /// sockets for the players.
    pub async fn onlooker(&self, address: Address) -> Result<([SocketPermit; 2], Holding), Refusal> {
        let most = self.onlookers_per_address;
        let holding = self.holdings.take(format!("onlookers:{address}"), most).await.ok_or_else(|| {
            Refusal::new(
                ErrorCode::RateLimited,
                format!("an address may have {most} sockets that only look on"),
            )
        })?;
        Ok(([self.socket(address)?, self.onlookers.take(address)?], holding))
    }

    /// One address may have half of a table's places for watchers.
    pub async fn watcher(&self, address: Address, room: &GameId) -> Result<Holding, Refusal> {
        let most = self.watchers_per_address;
        // The id is whatever the client sent, and is yet to be looked up.
        self.holdings.take(format!("watchers:{address}:{room:.32}"), most).await.ok_or_else(|| {
            Refusal::new(ErrorCode::RoomFull, format!("a table may have {most} watchers from one address"))
        })
    }

    pub fn open_sockets(&self) -> usize {
        self.sockets.size - self.sockets.free.available_permits()
    }
}

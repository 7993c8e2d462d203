//! Each address's connections to this node, other than its sockets. Every one takes an open file.

use std::sync::Arc;
use std::time::Instant;

use dashmap::DashMap;
use tokio_util::sync::CancellationToken;

use crate::config::Limits;
use crate::listen::file_limit;
use crate::store::Address;

pub(crate) struct Connections {
    most: usize,
    open: DashMap<Address, Vec<Slot>>,
}

struct Slot {
    /// `None` while a request is being answered.
    idle_since: Option<Instant>,
    evicted: Arc<CancellationToken>,
}

/// To be held for as long as the connection is open.
pub(crate) struct OpenConnection {
    connections: Arc<Connections>,
    address: Address,
    evicted: Arc<CancellationToken>,
}

/// Keeps a connection from being evicted.
pub(crate) struct Busy(Arc<OpenConnection>);

impl Connections {
    pub fn new(limits: &Limits) -> Connections {
        Connections {
            most: limits.max_connections_per_address.get().min(file_limit() / 4),
            open: DashMap::new(),
        }
    }

    pub fn most_per_address(&self) -> usize {
        self.most
    }

    /// At its limit an address loses the connection that has been idle longest, so that whoever shares an
    /// address with a hoarder still gets in. Nothing, if none is idle.
    pub fn admit(self: &Arc<Self>, address: Address) -> Option<Arc<OpenConnection>> {
        let mut slots = self.open.entry(address).or_default();
        if slots.len() >= self.most {
            let idle = slots.iter().enumerate().filter_map(|(index, slot)| Some((slot.idle_since?, index)));
            let (_, idlest) = idle.min()?;
            slots.swap_remove(idlest).evicted.cancel();
        }
        let evicted = Arc::new(CancellationToken::new());
        slots.push(Slot { idle_since: Some(Instant::now()), evicted: evicted.clone() });
        Some(Arc::new(OpenConnection { connections: self.clone(), address, evicted }))
    }
}

impl OpenConnection {
    /// Returns when the connection must close.
    pub async fn evicted(&self) {
        self.evicted.cancelled().await;
    }

    pub fn busy(self: Arc<Self>) -> Busy {
        self.set_idle_since(None);
        Busy(self)
    }

    fn set_idle_since(&self, since: Option<Instant>) {
        if let Some(mut slots) = self.connections.open.get_mut(&self.address)
            && let Some(slot) = slots.iter_mut().find(|slot| Arc::ptr_eq(&slot.evicted, &self.evicted))
        {
            slot.idle_since = since;
        }
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        self.0.set_idle_since(Some(Instant::now()));
    }
}

impl Drop for OpenConnection {
    fn drop(&mut self) {
        self.connections.open.remove_if_mut(&self.address, |_, slots| {
            slots.retain(|slot| !Arc::ptr_eq(&slot.evicted, &self.evicted));
            slots.is_empty()
        });
    }
}

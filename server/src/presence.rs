//! Who is connected to this node.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use dashmap::DashMap;
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::cluster::{Cluster, ConnectionCounts};
use crate::config::Limits;
use crate::store::AccountId;
use crate::throttle::SocketLimits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Visitor {
    Account(AccountId),
    /// Two sockets of somebody with no name cannot be told from two people.
    Anonymous(u64),
}

pub(crate) struct Presence {
    /// Each visitor's number of connections.
    visitors: DashMap<Visitor, usize>,
    most_per_account: usize,
    sockets: Arc<SocketLimits>,
    cluster: Cluster,
}

/// To be held for as long as a connection is open.
pub(crate) struct Visit(Arc<Presence>, Visitor);

impl Presence {
    pub fn new(limits: &Limits, sockets: Arc<SocketLimits>, cluster: Cluster) -> Presence {
        Presence {
            visitors: DashMap::new(),
            most_per_account: limits.max_sockets_per_account,
            sockets,
            cluster,
        }
    }

    /// Refuses an account that has all the connections that it may.
    pub fn enter(self: &Arc<Self>, account: Option<AccountId>) -> Result<Visit, Refusal> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let anonymous = || Visitor::Anonymous(NEXT.fetch_add(1, Ordering::Relaxed));
        let (visitor, most) = (account.map_or_else(anonymous, Visitor::Account), self.most_per_account);
        let connections =
            *self.visitors.entry(visitor).and_modify(|connections| *connections += 1).or_insert(1);
        let refusal =
            || Refusal::new(ErrorCode::RateLimited, format!("an account may have {most} connections"));
        Some(Visit(self.clone(), visitor)).filter(|_| connections <= most).ok_or_else(refusal)
    }

    pub fn own_counts(&self) -> ConnectionCounts {
        ConnectionCounts { sockets: self.sockets.open_sockets(), visitors: self.visitors.len() }
    }

    /// Of all the nodes.
    pub fn counts(&self) -> ConnectionCounts {
        self.cluster.total_counts(self.own_counts())
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        let Visit(presence, visitor) = self;
        presence.visitors.remove_if_mut(visitor, |_, connections| {
            *connections -= 1;
            *connections == 0
        });
    }
}

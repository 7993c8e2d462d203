//! Several nodes as one server. Redis holds who is alive, who runs which room, the queues and the rate
//! limits, and carries messages between nodes. None of it has to last: the database has the truth, and
//! fences off a node that only believes it still has a room.

mod channels;
mod client;
mod link;
mod membership;

use std::collections::HashMap;
use std::num::{NonZeroU32, ParseIntError};
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, iter};

use redis::RedisError;
use serde::{Deserialize, Serialize};
use tokio::sync::watch;

pub(crate) use channels::NodeChannel;
pub(crate) use link::{LocalNode, RedisLink};
pub(crate) use membership::{Membership, QueueStep};

use crate::Refusal;

const REDIS_AWAY: &str = "the servers cannot reach each other just now; try again";

/// A node takes a new one each time that it joins, so no message for an earlier session reaches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(u64);

impl NodeId {
    fn channel(self) -> String {
        format!("yomi:node:{self}")
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for NodeId {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<NodeId, ParseIntError> {
        text.parse().map(NodeId)
    }
}

/// Who is connected to a node.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ConnectionCounts {
    pub sockets: usize,
    pub visitors: usize,
}

/// What a node says of itself in each heartbeat. An older version leaves out what it does not know.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
struct NodeReport {
    #[serde(flatten)]
    counts: ConnectionCounts,
    /// The newest format of stored events that it can read.
    event_format: i64,
}

/// What the last heartbeat found.
#[derive(Clone)]
struct NodeStatus {
    membership: Arc<Membership>,
    others: HashMap<NodeId, NodeReport>,
    leads: bool,
}

fn leads(status: &Option<NodeStatus>) -> bool {
    status.as_ref().is_some_and(|status| status.leads)
}

/// This node's place among the others. The default is a server on its own.
#[derive(Clone, Default)]
pub(crate) struct Cluster(Option<watch::Receiver<Option<NodeStatus>>>);

impl Cluster {
    /// Nothing for a server on its own, and a refusal while Redis is away.
    pub fn membership(&self) -> Result<Option<Arc<Membership>>, Refusal> {
        let Some(status) = &self.0 else { return Ok(None) };
        let membership = status.borrow().as_ref().map(|status| status.membership.clone());
        membership.map(Some).ok_or_else(|| Refusal::unavailable(REDIS_AWAY))
    }

    /// Whether Redis is away.
    pub fn is_cut_off(&self) -> bool {
        self.0.as_ref().is_some_and(|status| status.borrow().is_none())
    }

    /// Adds the other nodes' connections to this one's.
    pub fn total_counts(&self, own: ConnectionCounts) -> ConnectionCounts {
        let status = self.0.as_ref().and_then(|status| status.borrow().clone());
        let others = status.into_iter().flat_map(|status| status.others.into_values());
        let all = others.map(|node| node.counts).chain(iter::once(own));
        all.fold(ConnectionCounts::default(), |sum, node| ConnectionCounts {
            sockets: sum.sockets + node.sockets,
            visitors: sum.visitors + node.visitors,
        })
    }

    /// How many nodes there are, this one included.
    pub fn size(&self) -> usize {
        1 + self.0.as_ref().and_then(|status| Some(status.borrow().as_ref()?.others.len())).unwrap_or(0)
    }

    /// Whether this is the one node that does what only one may.
    pub fn leads(&self) -> bool {
        self.0.as_ref().is_none_or(|status| leads(&status.borrow()))
    }

    /// Whether this node leads, and every other can read stored events of that format.
    pub fn leads_nodes_that_read(&self, event_format: i64) -> bool {
        let holds = |status: &NodeStatus| {
            status.leads && status.others.values().all(|node| node.event_format >= event_format)
        };
        self.0.as_ref().is_none_or(|status| status.borrow().as_ref().is_some_and(holds))
    }

    /// Waits until this node leads, and drops the work if it stops leading.
    pub async fn as_leader<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let Some(mut status) = self.0.clone() else { return Some(work.await) };
        status.wait_for(leads).await.ok()?;
        tokio::select! {
            outcome = work => Some(outcome),
            _ = status.wait_for(|status| !leads(status)) => None,
        }
    }

    /// Whether an allowance that all nodes share has any left. While Redis is away, each node's own limit has to do.
    pub async fn allows(&self, allowance: &str, size: NonZeroU32, period: Duration) -> bool {
        let Ok(Some(membership)) = self.membership() else { return true };
        membership.spend(allowance, size, period).await.unwrap_or(true)
    }
}

impl From<RedisError> for Refusal {
    fn from(error: RedisError) -> Refusal {
        tracing::warn!(%error, "Redis failed");
        Refusal::unavailable(REDIS_AWAY)
    }
}

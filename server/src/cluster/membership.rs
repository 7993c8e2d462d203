//! One unbroken session in the cluster, and all that a node can ask of Redis during it.

use std::collections::HashMap;
use std::num::NonZeroU32;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use redis::aio::MultiplexedConnection;
use redis::{FromRedisValue, RedisResult, Script, ScriptInvocation};

use super::channels::{Multiplexer, NodeChannel};
use super::{ConnectionCounts, NodeId, NodeReport};
use crate::store::PACKED_FORMAT;

/// How long a silent node keeps its leases.
const LIFETIME: Duration = Duration::from_secs(3);

macro_rules! script {
    ($file:literal) => {{
        static SCRIPT: LazyLock<Script> = LazyLock::new(|| {
            Script::new(concat!(
                include_str!("scripts/prelude.lua"),
                include_str!(concat!("scripts/", $file))
            ))
        });
        &SCRIPT
    }};
}

/// An atomic step on a list of waiters, each of whom has a ticket.
pub(crate) enum QueueStep<'a> {
    /// Takes off whoever was waiting for the same account.
    Add {
        ticket: u64,
        account: i64,
        data: &'a str,
    },
    Remove {
        ticket: u64,
    },
    /// Takes the first `seats`. If there are fewer it takes none, unless `overdue` is among them.
    Take {
        seats: usize,
        overdue: Option<u64>,
    },
}

pub(crate) struct Membership {
    pub node: NodeId,
    pub(super) redis: MultiplexedConnection,
    pub(super) multiplexer: Arc<Multiplexer>,
}

impl Membership {
    /// Takes each lease that no living node has, and returns who then holds them.
    pub async fn claim(&self, leases: &[&str]) -> RedisResult<Vec<NodeId>> {
        let holders: Vec<u64> = self.run(self.call(script!("claim.lua")).arg(leases)).await?;
        Ok(holders.into_iter().map(NodeId).collect())
    }

    pub async fn release(&self, lease: &str) -> RedisResult<()> {
        self.run(self.call(script!("release.lua")).arg(lease)).await
    }

    pub async fn open_channel(&self, peer: NodeId) -> NodeChannel {
        self.multiplexer.open_channel(peer).await
    }

    /// Takes one from an allowance that all nodes share. Returns whether any was left.
    pub async fn spend(&self, allowance: &str, size: NonZeroU32, period: Duration) -> RedisResult<bool> {
        let period = period.as_secs_f64() * 1e3;
        let mut call = self.call(script!("spend.lua"));
        self.run(call.key(format!("yomi:rate:{allowance}")).arg(period / f64::from(size.get())).arg(period))
            .await
    }

    /// Says how many of something this node holds, and returns how many the others do.
    pub async fn hold(&self, what: &str, count: usize, lifetime: Duration) -> RedisResult<usize> {
        let mut call = self.call(script!("hold.lua"));
        self.run(call.key(format!("yomi:held:{what}")).arg(count).arg(lifetime.as_millis() as u64)).await
    }

    /// Returns the data of those taken off the list. Waiters leave it with their node.
    pub async fn queue(&self, pool: &str, step: QueueStep<'_>) -> RedisResult<Vec<String>> {
        let mut call = self.call(script!("queue.lua"));
        call.key(format!("yomi:queue:{pool}"));
        match step {
            QueueStep::Add { ticket, account, data } => call.arg(("add", ticket, account, data)),
            QueueStep::Remove { ticket } => call.arg(("remove", ticket)),
            QueueStep::Take { seats, overdue } => {
                call.arg(("take", overdue.map_or_else(String::new, |ticket| ticket.to_string()), seats))
            }
        };
        self.run(&call).await
    }

    /// Returns the living nodes, which is none of them if this one has expired. A session's first heartbeat
    /// names the id that it takes the place of.
    pub(super) async fn heartbeat(
        &self,
        counts: ConnectionCounts,
        replaces: Option<NodeId>,
    ) -> RedisResult<HashMap<NodeId, NodeReport>> {
        let report = NodeReport { counts, event_format: PACKED_FORMAT };
        let report = serde_json::to_string(&report).expect("a report is plain data");
        let mut call = self.call(script!("heartbeat.lua"));
        let nodes: HashMap<u64, String> = self
            .run(call.arg(LIFETIME.as_millis() as u64).arg(report).arg(replaces.map(|node| node.0)))
            .await?;
        let read =
            |(node, text): (u64, String)| (NodeId(node), serde_json::from_str(&text).unwrap_or_default());
        Ok(nodes.into_iter().map(read).collect())
    }

    fn call(&self, script: &'static Script) -> ScriptInvocation<'static> {
        let mut call = script.key(&["yomi:nodes", "yomi:presence", "yomi:leases"]);
        call.arg(self.node.0);
        call
    }

    async fn run<T: FromRedisValue>(&self, call: &ScriptInvocation<'_>) -> RedisResult<T> {
        call.invoke_async(&mut self.redis.clone()).await
    }
}

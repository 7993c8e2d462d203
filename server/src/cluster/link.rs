//! The task that keeps a node in the cluster, and brings it back in after any interruption.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::StreamExt;
use redis::aio::PubSub;
use redis::{AsyncConnectionConfig, Client, RedisError};
use tokio::sync::{Mutex, mpsc, watch};
use tokio::time::{sleep, timeout};

use super::channels::{Multiplexer, NodeChannel, Publication};
use super::{Cluster, ConnectionCounts, Membership, NodeId, NodeStatus, client};
use crate::config::RedisTls;
use crate::event_bus::EventBus;

const HEARTBEAT: Duration = Duration::from_millis(500);
const RETRY: Duration = Duration::from_millis(200);
const TIMEOUT: Duration = Duration::from_secs(3);
const OUTBOX: usize = 1024;
/// No room has this id.
const LEADERSHIP: &str = "!leader";

#[derive(Debug, thiserror::Error)]
pub(crate) enum ClusterError {
    #[error("{0}")]
    Settings(String),
    #[error("{}", client::explain(.0))]
    Redis(#[from] RedisError),
    #[error("Redis does not answer")]
    Timeout(#[from] tokio::time::error::Elapsed),
    #[error("Redis closed the connection")]
    Closed,
    #[error("the subscription to Redis has gone silent")]
    Silent,
    #[error("the other nodes have given this one up")]
    Expired,
}

/// The connections behind a membership. Dropping it leaves the cluster.
struct RedisSession {
    membership: Arc<Membership>,
    inbox: PubSub,
    outbox: mpsc::Receiver<Publication>,
}

/// What the cluster needs of the server that it runs in.
pub(crate) trait LocalNode: Sync {
    fn events(&self) -> &EventBus;

    fn connection_counts(&self) -> ConnectionCounts;

    /// Another node has opened a channel to this one.
    fn accept(&self, channel: NodeChannel);

    /// A node has left, or this one has joined again.
    fn nodes_changed(&self);
}

pub(crate) struct RedisLink {
    /// Opened at start-up, so that a wrong URL is reported then.
    first_session: Mutex<Option<RedisSession>>,
    redis: Redis,
    status: watch::Sender<Option<NodeStatus>>,
}

struct Redis {
    client: Client,
    event_channel: String,
}

/// Marks the node as out of the cluster however a session ends, even by a panic.
struct LeaveOnDrop<'a>(&'a watch::Sender<Option<NodeStatus>>);

impl Drop for LeaveOnDrop<'_> {
    fn drop(&mut self) {
        self.0.send_replace(None);
    }
}

impl RedisLink {
    /// With no URL the server is on its own, and needs no link.
    pub async fn join(
        url: Option<&str>,
        tls: &RedisTls,
    ) -> Result<(Cluster, Option<Arc<RedisLink>>), ClusterError> {
        let Some(url) = url else { return Ok(Default::default()) };
        let client = client::configure(url, tls).map_err(ClusterError::Settings)?;
        // Channels, unlike keys, are shared by all the numbered databases of one Redis.
        let event_channel = format!("yomi:news:{}", client.get_connection_info().redis_settings().db());
        let redis = Redis { client, event_channel };
        let session = redis.connect(None).await?;
        let (status, seen) = watch::channel(Some(session.status()));
        Ok((
            Cluster(Some(seen)),
            Some(Arc::new(RedisLink { first_session: Some(session).into(), redis, status })),
        ))
    }

    /// Never returns. Dropping the future leaves the cluster, which hands this node's rooms to the others.
    pub async fn run(&self, local: &impl LocalNode) {
        let (mut first_session, mut last_id) = (self.first_session.lock().await.take(), None);
        loop {
            let _leave = LeaveOnDrop(&self.status);
            let session = match first_session.take() {
                Some(session) => session,
                None => self.rejoin(local, last_id).await,
            };
            last_id = Some(session.membership.node);
            tracing::info!(node = %session.membership.node, "joined the cluster");
            let Err(cause) = self.redis.run_session(session, &self.status, local).await;
            tracing::warn!(%cause, "out of the cluster; this node's own tables play on");
        }
    }

    async fn rejoin(&self, local: &impl LocalNode, last_id: Option<NodeId>) -> RedisSession {
        let mut logged = String::new();
        loop {
            match self.redis.connect(last_id).await {
                Ok(session) => {
                    self.status.send_replace(Some(session.status()));
                    local.nodes_changed();
                    return session;
                }
                Err(cause) if cause.to_string() != logged => {
                    logged = cause.to_string();
                    tracing::error!(%cause, "cannot join the cluster, and will keep trying");
                }
                Err(_) => {}
            }
            sleep(RETRY).await;
        }
    }
}

impl RedisSession {
    fn status(&self) -> NodeStatus {
        NodeStatus { membership: self.membership.clone(), others: Default::default(), leads: false }
    }
}

impl Redis {
    /// `last_id` is this node's in its last session, which Redis may still count as alive.
    async fn connect(&self, last_id: Option<NodeId>) -> Result<RedisSession, ClusterError> {
        let node = NodeId(rand::random());
        let config = AsyncConnectionConfig::new()
            .set_connection_timeout(Some(TIMEOUT))
            .set_response_timeout(Some(TIMEOUT));
        let redis = self.client.get_multiplexed_async_connection_with_config(&config).await?;
        let mut inbox = timeout(TIMEOUT, self.client.get_async_pubsub()).await??;
        timeout(TIMEOUT, inbox.subscribe(&[node.channel(), self.event_channel.clone()])).await??;
        let (sender, outbox) = mpsc::channel(OUTBOX);
        let membership = Arc::new(Membership { node, redis, multiplexer: Multiplexer::new(node, sender) });
        membership.heartbeat(ConnectionCounts::default(), Some(last_id.unwrap_or(node))).await?;
        Ok(RedisSession { membership, inbox, outbox })
    }

    async fn run_session(
        &self,
        RedisSession { membership, inbox, outbox }: RedisSession,
        status: &watch::Sender<Option<NodeStatus>>,
        local: &impl LocalNode,
    ) -> Result<Infallible, ClusterError> {
        tokio::select! {
            failure = heartbeat(&membership, status, local) => failure,
            failure = self.listen(&membership, inbox, local) => failure,
            failure = publish(&membership, outbox) => failure,
            failure = self.forward_events(&membership, local.events()) => failure,
        }
    }

    async fn listen(
        &self,
        membership: &Membership,
        inbox: PubSub,
        local: &impl LocalNode,
    ) -> Result<Infallible, ClusterError> {
        let mut messages = inbox.into_on_message();
        // Every heartbeat is echoed here, so a working subscription is never quiet for long.
        while let Some(message) = timeout(TIMEOUT, messages.next()).await.map_err(|_| ClusterError::Silent)? {
            let Ok(text) = str::from_utf8(message.get_payload_bytes()) else { continue };
            if message.get_channel_name() != self.event_channel {
                membership.multiplexer.deliver(text).into_iter().for_each(|channel| local.accept(channel));
            } else if let Ok((from, event)) = serde_json::from_str(text)
                && NodeId(from) != membership.node
            {
                local.events().publish_locally(event);
            }
        }
        Err(ClusterError::Closed)
    }

    async fn forward_events(
        &self,
        membership: &Membership,
        events: &EventBus,
    ) -> Result<Infallible, ClusterError> {
        let (mut own, mut redis) = (events.subscribe_to_own(), membership.redis.clone());
        loop {
            if let Ok(event) = own.recv().await {
                let text = serde_json::to_string(&(membership.node.0, event)).expect("events are plain data");
                redis::cmd("PUBLISH").arg(&self.event_channel).arg(text).exec_async(&mut redis).await?;
            }
        }
    }
}

async fn heartbeat(
    membership: &Arc<Membership>,
    status: &watch::Sender<Option<NodeStatus>>,
    local: &impl LocalNode,
) -> Result<Infallible, ClusterError> {
    loop {
        let asked = Instant::now();
        let mut others = membership.heartbeat(local.connection_counts(), None).await?;
        others.remove(&membership.node).ok_or(ClusterError::Expired)?;
        membership.multiplexer.close_dead(asked, |node| others.contains_key(&node));
        let leads = membership.claim(&[LEADERSHIP]).await? == [membership.node];

        let before = status.send_replace(Some(NodeStatus {
            membership: membership.clone(),
            others: others.clone(),
            leads,
        }));
        if before.is_some_and(|before| before.others.keys().any(|node| !others.contains_key(node))) {
            tracing::info!(nodes = others.len() + 1, "a node has left the cluster");
            local.nodes_changed();
        }
        sleep(HEARTBEAT).await;
    }
}

/// What piles up during one round trip shares the next.
async fn publish(
    membership: &Membership,
    mut outbox: mpsc::Receiver<Publication>,
) -> Result<Infallible, ClusterError> {
    let (mut publications, mut redis) = (Vec::new(), membership.redis.clone());
    while outbox.recv_many(&mut publications, OUTBOX).await > 0 {
        let mut pipeline = redis::pipe();
        for (channel, packet) in publications.drain(..) {
            pipeline.cmd("PUBLISH").arg(channel).arg(packet).ignore();
        }
        pipeline.exec_async(&mut redis).await?;
    }
    Err(ClusterError::Closed)
}

//! The task that keeps a node in the cluster, and brings it back in after any break.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::StreamExt;
use redis::aio::PubSub;
use redis::{AsyncConnectionConfig, Client, RedisError};
use tokio::sync::{mpsc, watch};
use tokio::time::{sleep, timeout};

use super::lines::{Exchange, Parcel};
use super::{Census, Cluster, Membership, NodeId, Standing};
use crate::app::App;
use crate::news::Newsroom;

const HEARTBEAT: Duration = Duration::from_millis(500);
const RETRY: Duration = Duration::from_millis(200);
const PATIENCE: Duration = Duration::from_secs(3);
const OUTBOX: usize = 1024;
/// No room has this id.
const LEADERSHIP: &str = "!leader";

#[derive(Debug, thiserror::Error)]
pub(crate) enum Break {
    #[error("{0}")]
    Redis(#[from] RedisError),
    #[error("Redis does not answer")]
    Silence(#[from] tokio::time::error::Elapsed),
    #[error("Redis closed the connection")]
    Closed,
    #[error("the other nodes have given this one up")]
    GivenUp,
}

/// What a membership is made of. Dropping it leaves the cluster.
struct Ties {
    membership: Arc<Membership>,
    inbox: PubSub,
    outbox: mpsc::Receiver<Parcel>,
}

pub(crate) struct Keeper {
    ties: Ties,
    redis: Redis,
    standing: watch::Sender<Option<Standing>>,
}

struct Redis {
    client: Client,
    news_channel: String,
}

impl Keeper {
    /// With no URL the server is on its own, and needs no keeper.
    pub async fn join(url: Option<&str>) -> Result<(Cluster, Option<Keeper>), Break> {
        let Some(url) = url else { return Ok(Default::default()) };
        let client = Client::open(url)?;
        // Channels, unlike keys, are shared by all the numbered databases of one Redis.
        let news_channel = format!("yomi:news:{}", client.get_connection_info().redis_settings().db());
        let redis = Redis { client, news_channel };
        let ties = redis.enrol().await?;
        let (standing, seen) = watch::channel(Some(ties.standing()));
        Ok((Cluster(Some(seen)), Some(Keeper { ties, redis, standing })))
    }

    /// Leaves the cluster as soon as the server shuts down, which hands its rooms to the others.
    pub async fn run(self, app: Arc<App>) {
        let Keeper { mut ties, redis, standing } = self;
        let staying = async {
            loop {
                tracing::info!(node = %ties.membership.node, "joined the cluster");
                let Err(cause) = redis.stay(ties, &standing, &app).await;
                standing.send_replace(None);
                tracing::warn!(%cause, "out of the cluster; this node's own tables play on");
                ties = loop {
                    match redis.enrol().await {
                        Ok(ties) => break ties,
                        Err(_) => sleep(RETRY).await,
                    }
                };
                standing.send_replace(Some(ties.standing()));
                app.rooms.reconsider();
            }
        };
        app.shutdown.run_until_cancelled(staying).await;
        standing.send_replace(None);
    }
}

impl Ties {
    fn standing(&self) -> Standing {
        Standing { membership: self.membership.clone(), others: Default::default(), leads: false }
    }
}

impl Redis {
    async fn enrol(&self) -> Result<Ties, Break> {
        let node = NodeId(rand::random());
        let mut inbox = timeout(PATIENCE, self.client.get_async_pubsub()).await??;
        timeout(PATIENCE, inbox.subscribe(&[node.channel(), self.news_channel.clone()])).await??;
        let config = AsyncConnectionConfig::new()
            .set_connection_timeout(Some(PATIENCE))
            .set_response_timeout(Some(PATIENCE));
        let redis = self.client.get_multiplexed_async_connection_with_config(&config).await?;
        let (sender, outbox) = mpsc::channel(OUTBOX);
        let membership = Arc::new(Membership { node, redis, exchange: Exchange::new(node, sender) });
        membership.beat(Census::default(), true).await?;
        Ok(Ties { membership, inbox, outbox })
    }

    async fn stay(
        &self,
        Ties { membership, inbox, outbox }: Ties,
        standing: &watch::Sender<Option<Standing>>,
        app: &App,
    ) -> Result<Infallible, Break> {
        tokio::select! {
            broken = beat(&membership, standing, app) => broken,
            broken = self.listen(&membership, inbox, app) => broken,
            broken = publish(&membership, outbox) => broken,
            broken = self.spread(&membership, &app.news) => broken,
        }
    }

    async fn listen(&self, membership: &Membership, inbox: PubSub, app: &App) -> Result<Infallible, Break> {
        let mut messages = inbox.into_on_message();
        while let Some(message) = messages.next().await {
            let Ok(text) = str::from_utf8(message.get_payload_bytes()) else { continue };
            if message.get_channel_name() != self.news_channel {
                membership.exchange.deliver(text).into_iter().for_each(|line| app.rooms.take_call(line));
            } else if let Ok((from, news)) = serde_json::from_str(text)
                && NodeId(from) != membership.node
            {
                app.news.repeat(news);
            }
        }
        Err(Break::Closed)
    }

    async fn spread(&self, membership: &Membership, newsroom: &Newsroom) -> Result<Infallible, Break> {
        let (mut own, mut redis) = (newsroom.subscribe_to_own(), membership.redis.clone());
        loop {
            if let Ok(news) = own.recv().await {
                let text = serde_json::to_string(&(membership.node.0, news)).expect("news is plain data");
                redis::cmd("PUBLISH").arg(&self.news_channel).arg(text).exec_async(&mut redis).await?;
            }
        }
    }
}

async fn beat(
    membership: &Arc<Membership>,
    standing: &watch::Sender<Option<Standing>>,
    app: &App,
) -> Result<Infallible, Break> {
    loop {
        let asked = Instant::now();
        let mut others = membership.beat(app.own_census(), false).await?;
        others.remove(&membership.node).ok_or(Break::GivenUp)?;
        membership.exchange.cut(asked, |node| others.contains_key(&node));
        let leads = membership.claim(&[LEADERSHIP]).await? == [membership.node];

        let before = standing.send_replace(Some(Standing {
            membership: membership.clone(),
            others: others.clone(),
            leads,
        }));
        if before.is_some_and(|before| before.others.keys().any(|node| !others.contains_key(node))) {
            tracing::info!(nodes = others.len() + 1, "a node has left the cluster");
            app.rooms.reconsider();
        }
        sleep(HEARTBEAT).await;
    }
}

/// What piles up during one round trip shares the next.
async fn publish(membership: &Membership, mut outbox: mpsc::Receiver<Parcel>) -> Result<Infallible, Break> {
    let (mut parcels, mut redis) = (Vec::new(), membership.redis.clone());
    while outbox.recv_many(&mut parcels, OUTBOX).await > 0 {
        let mut pipeline = redis::pipe();
        for (channel, packet) in parcels.drain(..) {
            pipeline.cmd("PUBLISH").arg(channel).arg(packet).ignore();
        }
        pipeline.exec_async(&mut redis).await?;
    }
    Err(Break::Closed)
}

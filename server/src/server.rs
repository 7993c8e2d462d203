//! The server's start and end, and the background tasks that run in between.

use std::io;
use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::ToSocketAddrs;

use crate::accounts::{Eraser, Members, Revocations};
use crate::cluster::{Cluster, ConnectionCounts, LocalNode, NodeChannel, RedisLink};
use crate::coaching::Coach;
use crate::config::Config;
use crate::event_bus::EventBus;
use crate::jobs::Jobs;
use crate::learning::{Learning, LearningError};
use crate::listen::{Listener, raise_file_limit};
use crate::pipeline::{self, Pipeline};
use crate::presence::Presence;
use crate::review_pool::ReviewPool;
use crate::rooms::Rooms;
use crate::state::AppState;
use crate::store::{ServerLock, Sharing, Store, StoreError};
use crate::tasks::Tasks;
use crate::throttle::{Connections, Holdings, SocketLimits, Throttle};
use crate::tournaments::Tournaments;
use crate::{http, mjsonp, monitoring};

/// How long requests and sockets get to end by themselves. Nothing is lost by cutting them off.
const DRAIN: Duration = Duration::from_secs(5);
/// How often a slow start says what it is waiting for.
const REMINDER: Duration = Duration::from_secs(3);

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StartError {
    #[error("cannot use Redis: {0}")]
    Redis(String),
    #[error("cannot open the database")]
    Store(#[from] StoreError),
    #[error(transparent)]
    Learning(#[from] LearningError),
    #[error("cannot start the threads that review games")]
    Reviewers(#[from] rayon::ThreadPoolBuildError),
    #[error("cannot listen on {address}")]
    Listen { address: String, source: io::Error },
}

/// A server that has its ports and its database, and is ready to run.
pub struct Server {
    state: AppState,
    http: Listener,
    mjsonp: Option<Listener>,
    metrics: Option<Listener>,
    redis: Option<Arc<RedisLink>>,
    lock: ServerLock,
}

impl Server {
    pub async fn bind(config: Config) -> Result<Server, StartError> {
        raise_file_limit();
        let http = listen(&config.listen).await?;
        let (mjsonp, metrics) = (listen_if(config.mjsonp).await?, listen_if(config.metrics).await?);
        let sharing = if config.redis.is_some() { Sharing::InCluster } else { Sharing::Alone };
        let (store, lock) = open_store(&config.database, sharing).await?;
        let joined = RedisLink::join(config.redis.as_deref(), &config.redis_tls).await;
        let (cluster, redis) = joined.map_err(|cause| StartError::Redis(cause.to_string()))?;
        Ok(Server { state: assemble(config.into(), store, cluster)?, http, mjsonp, metrics, redis, lock })
    }

    pub fn address(&self) -> SocketAddr {
        self.http.address
    }

    pub fn mjsonp_address(&self) -> Option<SocketAddr> {
        self.mjsonp.as_ref().map(|listener| listener.address)
    }

    pub fn metrics_address(&self) -> Option<SocketAddr> {
        self.metrics.as_ref().map(|listener| listener.address)
    }

    /// Serves until `stop` returns, or another server has taken the database while this one was cut off.
    /// Unfinished games go on at another node, or when a server next opens the database.
    pub async fn run(self, stop: impl Future<Output = ()>) {
        let Server { state, http, mjsonp, metrics, redis, mut lock } = self;
        let tasks = &state.tasks;
        // Dropping this future must stop the tasks too.
        let _shutdown = tasks.shutdown.drop_guard_ref();
        if let Some(listener) = metrics {
            monitoring::start(&state, listener);
        }
        if let Some(redis) = redis {
            tasks.supervise("cluster", &(redis, state.clone()), async |(redis, state)| {
                redis.run(&state).await
            });
        }
        http::start("http", http::router(state.clone()), &state, http);
        if let Some(listener) = mjsonp {
            mjsonp::start(&state, listener);
        }
        start_background_tasks(&state);
        tokio::select! {
            () = stop => {}
            () = lock.until_lost() => tracing::error!("another server has taken over the database"),
        }

        tracing::info!("shutting down");
        let _ = tokio::time::timeout(DRAIN, tasks.shut_down()).await;
        let _ = tokio::time::timeout(DRAIN, state.store.close()).await;
    }
}

async fn open_store(url: &str, sharing: Sharing) -> Result<(Store, ServerLock), StoreError> {
    let mut opening = pin!(Store::open_to_serve(url, sharing));
    loop {
        match tokio::time::timeout(REMINDER, &mut opening).await {
            Ok(outcome) => return outcome,
            Err(_) => tracing::info!("waiting for the database to answer, or to finish a migration"),
        }
    }
}

fn assemble(config: Arc<Config>, store: Store, cluster: Cluster) -> Result<AppState, StartError> {
    let (events, tasks) = (EventBus::default(), Tasks::default());
    let throttle = Arc::new(Throttle::new(&config.limits, cluster.clone()));
    let holdings = Arc::new(Holdings::new(cluster.clone()));
    let connections = Arc::new(Connections::new(&config.limits));
    let socket_limits = Arc::new(SocketLimits::new(&config.limits, &connections, holdings.clone()));
    let learning = Arc::new(Learning::beside_play(store.clone(), config.limits.nice)?);
    let review_pool = Arc::new(ReviewPool::new(config.limits.review_threads, config.limits.nice)?);
    let rooms = Rooms::new(
        store.clone(),
        learning.clone(),
        events.clone(),
        cluster.clone(),
        holdings.clone(),
        config.clone(),
        tasks.clone(),
    );
    Ok(AppState {
        presence: Presence::new(&config.limits, socket_limits.clone(), cluster.clone()).into(),
        coach: Coach::new(store.clone(), review_pool.clone(), learning.clone(), throttle.clone()).into(),
        jobs: Jobs::new(store.clone(), learning.clone(), cluster.clone(), config.limits.nice)?,
        tournaments: Tournaments::new(store.clone(), rooms.clone(), events.clone()).into(),
        lobby: Arc::default(),
        members: Members::new(store.clone(), events.clone(), throttle.clone()).into(),
        eraser: Eraser::new(store.clone(), events.clone(), rooms.clone(), tasks.clone()).into(),
        revocations: Revocations::new(store.clone(), config.timing.heartbeat).into(),
        config,
        store,
        cluster,
        events,
        tasks,
        throttle,
        holdings,
        connections,
        socket_limits,
        review_pool,
        learning,
        rooms,
    })
}

fn start_background_tasks(state: &AppState) {
    let tasks = &state.tasks;
    tasks.supervise_graceful("jobs", state, async |state| state.jobs.work(state.tasks.shutdown).await);
    tasks.supervise("checkpoints", &state.store, async |store| store.keep_checkpointing().await);
    tasks.supervise("staged moves", &state.store, async |store| store.keep_filing_moves().await);
    tasks.supervise("leases", &state.rooms, async |rooms| rooms.keep_leases().await);
    tasks.supervise("rate limits", &state.throttle, async |throttle| throttle.keep_pruning().await);
    tasks.supervise("holdings", &state.holdings, async |holdings| holdings.keep_reporting().await);
    tasks.supervise("deserted rooms", &state.rooms, async |rooms| rooms.keep_trimming().await);
    tasks.supervise("revocations", state, async |state| state.revocations.relay(&state.events).await);
    tasks.supervise("lobby", state, async |AppState { lobby, store, events, presence, .. }| {
        lobby.keep_fresh(&store, &events, &presence).await
    });
    tasks.supervise(
        "finished games",
        state,
        async |AppState { store, learning, events, cluster, .. }| {
            Pipeline::new(store.clone(), pipeline::steps(&store, &learning, &cluster)).run(&events).await
        },
    );
    tasks.supervise("tournaments", state, async |state| state.tournaments.keep_running(&state.cluster).await);
    tasks.supervise("relearning", state, async |state| state.learning.keep_relearning(&state.cluster).await);
    tasks.supervise("retraining", state, async |AppState { learning, config, cluster, .. }| {
        learning.keep_retraining(config.retrain_after as usize, &cluster).await
    });
}

impl LocalNode for AppState {
    fn events(&self) -> &EventBus {
        &self.events
    }

    fn connection_counts(&self) -> ConnectionCounts {
        self.presence.own_counts()
    }

    fn accept(&self, channel: NodeChannel) {
        self.rooms.accept_relay(channel);
    }

    fn nodes_changed(&self) {
        self.rooms.recheck_leases();
    }
}

async fn listen_if(address: Option<SocketAddr>) -> Result<Option<Listener>, StartError> {
    let Some(address) = address else { return Ok(None) };
    listen(&address).await.map(Some)
}

async fn listen(address: &(impl ToSocketAddrs + ToString)) -> Result<Listener, StartError> {
    Listener::bind(address)
        .await
        .map_err(|source| StartError::Listen { address: address.to_string(), source })
}

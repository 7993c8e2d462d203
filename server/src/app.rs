//! What every handler shares, and the server's start and end.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::{TcpListener, ToSocketAddrs};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use crate::accounts::SignOuts;
use crate::cluster::{Census, Cluster, Keeper};
use crate::jobs::Jobs;
use crate::learning::{Learning, LearningError};
use crate::listen::{accept, allow_many_sockets};
use crate::lobby::LobbyFeed;
use crate::news::Newsroom;
use crate::presence::{Presence, Visit};
use crate::review::Reviewers;
use crate::rooms::Rooms;
use crate::store::{AccountId, Store, StoreError};
use crate::throttle::Throttle;
use crate::{Config, Refusal, figures, http, monitoring};

/// How long requests and sockets get to end by themselves. Nothing is lost by cutting them off.
const DRAIN: Duration = Duration::from_secs(5);

pub(crate) struct App {
    pub config: Arc<Config>,
    pub store: Store,
    pub cluster: Cluster,
    pub rooms: Arc<Rooms>,
    pub jobs: Arc<Jobs>,
    pub learning: Arc<Learning>,
    pub news: Newsroom,
    pub sign_outs: SignOuts,
    pub lobby: LobbyFeed,
    pub presence: Presence,
    pub reviewers: Reviewers,
    pub throttle: Throttle,
    pub shutdown: CancellationToken,
    pub tasks: TaskTracker,
}

impl App {
    /// To be held for as long as a connection is open.
    pub fn enter(&self, account: Option<AccountId>) -> Result<Visit, Refusal> {
        self.presence.enter(account, self.config.limits.max_sockets_per_account)
    }

    pub fn own_census(&self) -> Census {
        Census { sockets: self.throttle.open_sockets(), visitors: self.presence.count() }
    }

    /// Of all the nodes.
    pub fn census(&self) -> Census {
        self.cluster.census(self.own_census())
    }
}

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
    app: Arc<App>,
    http: (TcpListener, SocketAddr),
    mjsonp: Option<(TcpListener, SocketAddr)>,
    metrics: Option<(TcpListener, SocketAddr)>,
    keeper: Option<Keeper>,
}

impl Server {
    pub async fn bind(config: Config) -> Result<Server, StartError> {
        allow_many_sockets();
        // Ports first: a second server started by mistake must not take up the first one's rooms.
        let http = listen(&config.listen).await?;
        let (mjsonp, metrics) = (listen_if(config.mjsonp).await?, listen_if(config.metrics).await?);
        let store = Store::open(&config.database).await?;
        let (config, shutdown, tasks) = (Arc::new(config), CancellationToken::new(), TaskTracker::new());
        let learning = Arc::new(Learning::beside_play(store.clone())?);
        let news = Newsroom::default();
        let (cluster, keeper) = Keeper::join(config.redis.as_deref())
            .await
            .map_err(|cause| StartError::Redis(cause.to_string()))?;
        let jobs = Jobs::new(store.clone(), learning.clone(), cluster.clone())?;
        let rooms = Rooms::new(
            store.clone(),
            learning.clone(),
            news.clone(),
            cluster.clone(),
            config.clone(),
            shutdown.clone(),
            tasks.clone(),
        );
        let reviewers = Reviewers::new(config.limits.review_threads)?;
        let throttle = Throttle::new(&config.limits, cluster.clone());
        Ok(Server {
            app: Arc::new(App {
                config,
                store,
                cluster,
                rooms,
                jobs,
                learning,
                news,
                lobby: LobbyFeed::default(),
                presence: Presence::default(),
                sign_outs: SignOuts::default(),
                reviewers,
                throttle,
                shutdown,
                tasks,
            }),
            http,
            mjsonp,
            metrics,
            keeper,
        })
    }

    pub fn address(&self) -> SocketAddr {
        self.http.1
    }

    pub fn mjsonp_address(&self) -> Option<SocketAddr> {
        self.mjsonp.as_ref().map(|(_, address)| *address)
    }

    pub fn metrics_address(&self) -> Option<SocketAddr> {
        self.metrics.as_ref().map(|(_, address)| *address)
    }

    /// Serves until `stop` returns. Unfinished games go on at another node, or when a server next opens the database.
    pub async fn run(self, stop: impl Future<Output = ()>) {
        let Server { app, http: (listener, _), mjsonp, metrics, keeper } = self;
        if let Some((listener, _)) = metrics {
            app.tasks.spawn(monitoring::serve(app.clone(), listener));
        }
        if let Some(keeper) = keeper {
            app.tasks.spawn(keeper.run(app.clone()));
        }
        let (router, shared) = (http::router(app.clone()), app.clone());
        let serve = move |stream, peer| http::serve(router.clone(), shared.clone(), stream, peer);
        app.tasks.spawn(accept(app.clone(), listener, serve));
        if let Some((listener, _)) = mjsonp {
            let shared = app.clone();
            let serve = move |stream, peer| crate::mjsonp::serve(shared.clone(), stream, peer);
            app.tasks.spawn(accept(app.clone(), listener, serve));
        }
        app.tasks.spawn(app.jobs.clone().work(app.shutdown.clone()));
        tokio::select! {
            () = stop => {}
            () = app.store.keep_checkpointing() => {}
            () = app.rooms.keep_leases() => {}
            () = app.sign_outs.relay(&app.news) => {}
            () = app.lobby.keep_fresh(&app) => {}
            () = crate::ratings::keep_rating(&app.store, &app.news) => {}
            () = figures::keep_counting(&app.store) => {}
            () = app.throttle.forget_the_idle() => {}
            () = app.learning.keep_fresh(app.config.retrain_after as usize, &app.cluster) => {}
        }

        tracing::info!("shutting down");
        app.shutdown.cancel();
        app.tasks.close();
        let _ = tokio::time::timeout(DRAIN, app.tasks.wait()).await;
        let _ = tokio::time::timeout(DRAIN, app.store.close()).await;
    }
}

async fn listen_if(address: Option<SocketAddr>) -> Result<Option<(TcpListener, SocketAddr)>, StartError> {
    let Some(address) = address else { return Ok(None) };
    listen(&address).await.map(Some)
}

async fn listen(address: &(impl ToSocketAddrs + ToString)) -> Result<(TcpListener, SocketAddr), StartError> {
    let bound = TcpListener::bind(address).await.and_then(|listener| {
        let address = listener.local_addr()?;
        Ok((listener, address))
    });
    bound.map_err(|source| StartError::Listen { address: address.to_string(), source })
}

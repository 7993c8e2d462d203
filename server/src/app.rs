//! What every handler shares, and the server's start and end.

use std::io;
use std::net::SocketAddr;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::{TcpListener, ToSocketAddrs};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use crate::accounts::SignOuts;
use crate::jobs::Jobs;
use crate::learning::{Learning, LearningError};
use crate::listen::accept;
use crate::lobby::LobbyFeed;
use crate::news::Newsroom;
use crate::presence::Presence;
use crate::review::Reviewers;
use crate::rooms::Rooms;
use crate::store::{Store, StoreError};
use crate::throttle::Throttle;
use crate::{Config, figures, http};

/// How long requests and sockets get to end by themselves. Nothing is lost by cutting them off.
const DRAIN: Duration = Duration::from_secs(5);

pub(crate) struct App {
    pub config: Arc<Config>,
    pub store: Store,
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

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StartError {
    #[error("Redis is not supported by this version; leave out --redis and YOMI_REDIS")]
    RedisUnsupported,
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
}

impl Server {
    pub async fn bind(config: Config) -> Result<Server, StartError> {
        if config.redis.is_some() {
            return Err(StartError::RedisUnsupported);
        }
        // Ports first: a second server started by mistake must not take up the first one's rooms.
        let http = listen(&config.listen).await?;
        let mjsonp = match &config.mjsonp {
            Some(address) => Some(listen(address).await?),
            None => None,
        };
        let store = Store::open(&config.database).await?;
        let (config, shutdown, tasks) = (Arc::new(config), CancellationToken::new(), TaskTracker::new());
        let learning = Arc::new(Learning::new(store.clone(), Some(NonZeroUsize::MIN))?);
        let jobs = Jobs::new(store.clone(), learning.clone())?;
        let news = Newsroom::default();
        let rooms = Rooms::recover(
            store.clone(),
            learning.clone(),
            news.clone(),
            config.clone(),
            shutdown.clone(),
            tasks.clone(),
        )
        .await?;
        let reviewers = Reviewers::new(config.limits.review_threads)?;
        let throttle = Throttle::new(&config.limits);
        Ok(Server {
            app: Arc::new(App {
                config,
                store,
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
        })
    }

    pub fn address(&self) -> SocketAddr {
        self.http.1
    }

    pub fn mjsonp_address(&self) -> Option<SocketAddr> {
        self.mjsonp.as_ref().map(|(_, address)| *address)
    }

    /// Serves until `stop` returns. Unfinished games go on when a server next opens the database.
    pub async fn run(self, stop: impl Future<Output = ()>) {
        let Server { app, http: (listener, _), mjsonp } = self;
        let (router, shutdown) = (http::router(app.clone()), app.shutdown.clone());
        let serve = move |stream, peer| http::serve(router.clone(), shutdown.clone(), stream, peer);
        app.tasks.spawn(accept(app.clone(), listener, serve));
        if let Some((listener, _)) = mjsonp {
            let shared = app.clone();
            let serve = move |stream, peer| crate::mjsonp::serve(shared.clone(), stream, peer);
            app.tasks.spawn(accept(app.clone(), listener, serve));
        }
        app.tasks.spawn(app.jobs.clone().work(app.shutdown.clone()));
        tokio::select! {
            () = stop => {}
            () = app.sign_outs.relay(&app.news) => {}
            () = app.lobby.keep_fresh(&app) => {}
            () = crate::ratings::keep_rating(&app.store, &app.news) => {}
            () = figures::keep_counting(&app.store) => {}
            () = app.throttle.forget_the_idle() => {}
            () = app.learning.keep_fresh(app.config.retrain_after as usize) => {}
        }

        tracing::info!("shutting down");
        app.shutdown.cancel();
        app.tasks.close();
        let _ = tokio::time::timeout(DRAIN, app.tasks.wait()).await;
        app.store.close().await;
    }
}

async fn listen(address: &(impl ToSocketAddrs + ToString)) -> Result<(TcpListener, SocketAddr), StartError> {
    let bound = TcpListener::bind(address).await.and_then(|listener| {
        let address = listener.local_addr()?;
        Ok((listener, address))
    });
    bound.map_err(|source| StartError::Listen { address: address.to_string(), source })
}

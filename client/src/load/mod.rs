//! The load generator: real games over real websockets, for a set time.

mod api;
mod seat;
mod tally;

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::join_all;
use tokio::task::JoinSet;
use tokio_util::sync::CancellationToken;

use api::ApiClient;
use seat::LoadTable;
pub use tally::Report;
use tally::Tally;

/// Each set of guests plays this many tables, which keeps within a server's default limits on accounts.
const TABLES_PER_GUEST: usize = 25;

#[derive(Clone, Debug)]
pub struct Load {
    /// One for each node. Every request and connection picks one by chance.
    pub urls: Vec<String>,
    pub tables: usize,
    /// Counted from when the last table has opened.
    pub duration: Duration,
    /// The mean time before an answer.
    pub thinking: Duration,
    /// Seats this AI in three seats of every table.
    pub ai: Option<String>,
}

#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    #[error("the URL must have the form http://HOST:PORT, and {0:?} does not")]
    BadUrl(String),
    #[error("the server refused: {0}")]
    Refused(String),
    #[error("gave up on the server: {0}")]
    Unreachable(String),
}

/// What every table shares.
struct Run {
    load: Load,
    api: ApiClient,
    tally: Tally,
}

impl Load {
    /// Calls `opened` after each of the first tables.
    pub async fn run(self, opened: impl Fn()) -> Result<Report, LoadError> {
        // A run that is short of sockets reports that as errors.
        let _ = rlimit::increase_nofile_limit(u64::MAX);
        let run = Arc::new(Run { api: ApiClient::new(&self.urls)?, tally: Tally::default(), load: self });
        let (mut tables, mut guests, stop) = (JoinSet::new(), Vec::new(), CancellationToken::new());
        for number in 0..run.load.tables {
            if number % TABLES_PER_GUEST == 0 {
                guests.clear();
                for seat in 0..if run.load.ai.is_some() { 1 } else { 4 } {
                    guests.push(
                        run.api.guest(&format!("load {}", number / TABLES_PER_GUEST * 4 + seat)).await?,
                    );
                }
            }
            let room = run.open_room(&guests).await?;
            tables.spawn(
                stop.clone().run_until_cancelled_owned(run.clone().keep_playing(room, guests.clone())),
            );
            opened();
        }
        run.tally.start();
        tokio::time::sleep(run.load.duration).await;
        let report = run.tally.report(&run.load);
        stop.cancel();
        tables.join_all().await;
        Ok(report)
    }
}

impl Run {
    async fn open_room(&self, guests: &[String]) -> Result<String, LoadError> {
        self.api.room(&guests[0], self.load.ai.as_deref().unwrap_or("open")).await
    }

    /// One game after another.
    async fn keep_playing(self: Arc<Self>, mut room: String, guests: Vec<String>) {
        loop {
            let table = LoadTable::new(&self, room, guests.len());
            let endings = join_all(guests.iter().map(|token| table.play(token))).await;
            let next = match endings.into_iter().collect::<Result<(), _>>() {
                Ok(()) => {
                    self.tally.game();
                    self.open_room(&guests).await
                }
                Err(error) => Err(error),
            };
            match next {
                Ok(next) => room = next,
                Err(error) => return self.tally.error(error),
            }
        }
    }
}

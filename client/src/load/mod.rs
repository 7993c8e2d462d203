//! The load generator: real games over real websockets, for a set time.

mod api;
mod seat;
mod tally;

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::try_join_all;
use futures_util::{StreamExt, stream};
use tokio::sync::OnceCell;
use tokio::task::JoinSet;
use tokio::time::{Instant, timeout_at};

use api::{ApiClient, Socket};
use seat::LoadTable;
pub use tally::Report;
use tally::Tally;

/// Each set of guests plays this many tables, which keeps within a server's default limits on accounts.
const TABLES_PER_GUEST: usize = 25;
/// One at a time, each would wait behind all the play of a busy server.
const OPENING_AT_ONCE: usize = 16;
/// The time for opening the tables. Each adds what a server's default limit on new rooms allows it.
const OPENING_TIME: Duration = Duration::from_secs(30);
const OPENING_TIME_PER_TABLE: Duration = Duration::from_millis(25);

#[derive(Clone, Debug)]
pub struct Load {
    /// One for each node. Every request and connection picks one by chance.
    pub urls: Vec<String>,
    pub tables: usize,
    /// Counted from when the last table has opened, or the time for that has run out.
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
        let opening_time = OPENING_TIME + OPENING_TIME_PER_TABLE * self.tables as u32;
        self.run_opening_by(Instant::now() + opening_time, opened).await
    }

    async fn run_opening_by(self, limit: Instant, opened: impl Fn()) -> Result<Report, LoadError> {
        // A run that is short of sockets reports that as errors.
        let _ = rlimit::increase_nofile_limit(u64::MAX);
        let run = Arc::new(Run { api: ApiClient::new(&self.urls)?, tally: Tally::default(), load: self });
        let wanted = run.load.tables;
        let guest_sets = vec![OnceCell::new(); wanted.div_ceil(TABLES_PER_GUEST)];
        let open = |number: usize| {
            let (run, set) = (&run, number / TABLES_PER_GUEST);
            let guests = guest_sets[set].get_or_try_init(move || run.new_guests(set));
            async move { run.open_table(guests.await?.clone()).await }
        };
        let (mut opening, mut tables) =
            (stream::iter(0..wanted).map(open).buffer_unordered(OPENING_AT_ONCE), JoinSet::new());
        while let Ok(Some(table)) = timeout_at(limit, opening.next()).await {
            tables.spawn(run.clone().keep_playing(table?));
            opened();
        }
        drop(opening);
        (tables.len()..wanted).for_each(|_| run.tally.error("the server was too slow to open this table"));

        run.tally.start();
        tokio::time::sleep(run.load.duration).await;
        let report = run.tally.report(&run.load);
        tables.shutdown().await;
        Ok(report)
    }
}

/// A new room, with a socket for each of its guests.
struct OpenTable {
    room: String,
    guests: Vec<String>,
    sockets: Vec<Socket>,
}

impl Run {
    async fn new_guests(&self, set: usize) -> Result<Vec<String>, LoadError> {
        let mut guests = Vec::new();
        for seat in 0..if self.load.ai.is_some() { 1 } else { 4 } {
            guests.push(self.api.guest(&format!("load {}", set * 4 + seat)).await?);
        }
        Ok(guests)
    }

    async fn open_table(&self, guests: Vec<String>) -> Result<OpenTable, LoadError> {
        let room = self.api.room(&guests[0], self.load.ai.as_deref().unwrap_or("open")).await?;
        let sockets = try_join_all(guests.iter().map(|token| self.api.socket(&room, token))).await?;
        Ok(OpenTable { room, guests, sockets })
    }

    async fn keep_playing(self: Arc<Self>, table: OpenTable) {
        let Err(error) = self.play_games(table).await;
        self.tally.error(error);
    }

    async fn play_games(self: &Arc<Self>, mut next: OpenTable) -> Result<Infallible, LoadError> {
        loop {
            let OpenTable { room, guests, sockets } = next;
            let table = Arc::new(LoadTable::new(self.clone(), room, sockets.len()));
            // A task for each seat, so that a frame for one does not have the other three polled.
            let seats =
                guests.iter().zip(sockets).map(|(token, socket)| table.clone().play(token.clone(), socket));
            JoinSet::from_iter(seats).join_all().await.into_iter().collect::<Result<(), _>>()?;
            self.tally.game();
            next = Box::pin(self.open_table(guests)).await?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn tables_that_do_not_open_in_time_are_errors_and_the_run_ends() {
        let mute = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (urls, moment) =
            (vec![format!("http://{}", mute.local_addr().unwrap())], Duration::from_millis(50));
        let load = Load { urls, tables: 100, duration: moment, thinking: moment, ai: None };
        // A released caller may run it as a task.
        let report =
            tokio::spawn(load.run_opening_by(Instant::now() + moment, || ())).await.unwrap().unwrap();
        assert_eq!((report.errors, report.actions), (100, 0));
    }
}

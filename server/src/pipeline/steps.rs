//! The steps that a server runs. A new one needs a [`Marker`], a [`Step`] and a place in the list.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use tokio::time::{Instant, sleep};

use super::Step;
use crate::cluster::Cluster;
use crate::learning::Learning;
use crate::records::{FinishedGame, off_thread};
use crate::store::{Marker, PACKED_FORMAT, PackedLog, Store, StoreError};
use crate::{figures, leagues, ratings};

pub(crate) fn steps(store: &Store, learning: &Arc<Learning>, cluster: &Cluster) -> Vec<Arc<dyn Step>> {
    vec![
        Arc::new(Ratings(store.clone())),
        Arc::new(LeagueResults(store.clone())),
        Arc::new(Figures(store.clone())),
        Arc::new(Styles(learning.clone())),
        Arc::new(Compaction(store.clone(), cluster.clone())),
    ]
}

struct Ratings(Store);

impl Step for Ratings {
    fn marker(&self) -> Marker {
        Marker::Rated
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        Box::pin(ratings::rate(&self.0, game))
    }
}

struct LeagueResults(Store);

impl Step for LeagueResults {
    fn marker(&self) -> Marker {
        Marker::Scored
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        Box::pin(leagues::score(&self.0, game))
    }
}

struct Figures(Store);

impl Step for Figures {
    fn marker(&self) -> Marker {
        Marker::Figured
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        Box::pin(figures::count(&self.0, game))
    }
}

struct Styles(Arc<Learning>);

impl Step for Styles {
    fn marker(&self) -> Marker {
        Marker::Studied
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        Box::pin(self.0.study_game(game))
    }
}

struct Compaction(Store, Cluster);

impl Compaction {
    const POLL: Duration = Duration::from_secs(1);
    /// Tables wait while a log is replaced, so a long backlog takes only a part of the time.
    const REST_PER_WORK: u32 = 3;
}

impl Step for Compaction {
    fn marker(&self) -> Marker {
        Marker::Compacted
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        let Compaction(store, cluster) = self;
        Box::pin(async move {
            // In a rolling upgrade, the nodes that have yet to be restarted could not read the result.
            while !cluster.leads_nodes_that_read(PACKED_FORMAT) {
                sleep(Compaction::POLL).await;
            }
            let lines = store.event_lines(&game.id).await?;
            let (log, began) = (off_thread(move || PackedLog::of(&lines)).await?, Instant::now());
            store.replace_log(&game.id, log).await?;
            sleep(began.elapsed() * Compaction::REST_PER_WORK).await;
            Ok(())
        })
    }
}

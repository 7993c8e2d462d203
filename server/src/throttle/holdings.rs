//! Counts of what is held at once, such as an address's sockets, on all nodes together.
//!
//! A node tells Redis its own whole count, never a change to it, so a lost message leaves no lasting error.
//! Its counts go with it when it dies. While Redis is away, each node goes by its own.

use std::sync::Arc;
use std::time::{Duration, Instant};

use dashmap::{DashMap, DashSet};
use futures_util::future::join_all;
use tokio::sync::Notify;
use tokio::time::timeout;

use crate::cluster::Cluster;

/// How soon a node that has joined the cluster again reports its counts.
const POLL: Duration = Duration::from_millis(500);
/// How often all are reported, and how long Redis keeps one that is not.
const REFRESH: Duration = Duration::from_secs(60);
const LIFETIME: Duration = Duration::from_secs(180);

/// The default counts for this node alone.
#[derive(Default)]
pub(crate) struct Holdings {
    cluster: Cluster,
    own: DashMap<String, usize>,
    /// The keys whose counts Redis has yet to hear.
    unreported: DashSet<String>,
    changed: Notify,
}

/// One of a key's count, for as long as it is kept.
pub(crate) struct Holding {
    holdings: Arc<Holdings>,
    key: String,
    /// How many this node had before it.
    pub earlier: usize,
}

impl Holdings {
    pub fn new(cluster: Cluster) -> Holdings {
        Holdings { cluster, ..Holdings::default() }
    }

    /// Counts one more, however many there are.
    pub fn add(self: &Arc<Self>, key: String) -> Holding {
        let earlier = *self.own.entry(key.clone()).and_modify(|count| *count += 1).or_insert(1) - 1;
        self.mark_changed(&key);
        Holding { holdings: self.clone(), key, earlier }
    }

    /// Counts one more, unless there are `most` already.
    pub async fn take(self: &Arc<Self>, key: String, most: usize) -> Option<Holding> {
        let holding = Some(self.add(key)).filter(|holding| holding.earlier < most)?;
        // It is reported before the others are read, so of two nodes that race, one at least sees the other.
        let elsewhere = self.report(&holding.key).await;
        (holding.earlier + elsewhere < most).then_some(holding)
    }

    pub async fn total(&self, key: &str) -> usize {
        self.report(key).await + self.own_count(key)
    }

    fn own_count(&self, key: &str) -> usize {
        self.own.get(key).map_or(0, |count| *count)
    }

    /// Returns what the other nodes hold.
    async fn report(&self, key: &str) -> usize {
        let Ok(Some(membership)) = self.cluster.membership() else { return 0 };
        let reported = self.own_count(key);
        let elsewhere = membership.hold(key, reported, LIFETIME).await.unwrap_or(0);
        if self.own_count(key) != reported {
            // A later report may have overtaken this one.
            self.mark_changed(key);
        }
        elsewhere
    }

    fn mark_changed(&self, key: &str) {
        if matches!(self.cluster.membership(), Ok(Some(_))) {
            self.unreported.insert(key.to_owned());
            self.changed.notify_one();
        }
    }

    /// Never returns.
    pub async fn keep_reporting(&self) {
        let (mut session, mut refreshed) = (None, Instant::now());
        loop {
            let _ = timeout(POLL, self.changed.notified()).await;
            let Ok(Some(membership)) = self.cluster.membership() else { continue };
            if session.replace(membership.node) != Some(membership.node) || refreshed.elapsed() > REFRESH {
                self.own.iter().for_each(|held| self.mark_changed(held.key()));
                refreshed = Instant::now();
            }
            let mut keys = Vec::new();
            self.unreported.retain(|key| {
                keys.push(key.clone());
                false
            });
            join_all(keys.iter().map(|key| self.report(key))).await;
        }
    }
}

impl Drop for Holding {
    fn drop(&mut self) {
        self.holdings.own.remove_if_mut(&self.key, |_, count| {
            *count -= 1;
            *count == 0
        });
        self.holdings.mark_changed(&self.key);
    }
}

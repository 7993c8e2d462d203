//! Limits on how often something may be asked, and on how many sockets are open.

use std::fmt::Display;
use std::hash::Hash;
use std::net::{IpAddr, Ipv6Addr};
use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use sha2::{Digest, Sha256};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::cluster::Cluster;
use crate::config::Limits;
use crate::store::AccountId;

const MINUTE: Duration = Duration::from_secs(60);
const EXPORTS_PER_MINUTE: NonZeroU32 = NonZeroU32::new(5).unwrap();

/// What is counted for each address.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rate {
    Requests,
    Accounts,
    Rooms,
    Passwords,
    Reviews,
}

/// So many a minute for each key.
struct Allowance<K: Clone + Eq + Hash> {
    what: &'static str,
    size: NonZeroU32,
    /// This node's count comes first, so that a flood never reaches Redis.
    spent: DefaultKeyedRateLimiter<K>,
}

impl<K: Clone + Eq + Hash + Display> Allowance<K> {
    fn new(what: &'static str, size: NonZeroU32) -> Allowance<K> {
        Allowance { what, size, spent: RateLimiter::keyed(Quota::per_minute(size)) }
    }

    async fn spend(&self, key: K, cluster: &Cluster) -> Result<(), Refusal> {
        let Allowance { what, size, spent } = self;
        if spent.check_key(&key).is_ok() && cluster.allows(&format!("{what}:{key}"), *size, MINUTE).await {
            return Ok(());
        }
        Err(Refusal::new(ErrorCode::RateLimited, format!("too many {what}; wait a minute")))
    }
}

pub(crate) struct Throttle {
    cluster: Cluster,
    /// By [`Rate`].
    addresses: [Allowance<IpAddr>; 5],
    /// By the hash of a name, which may be of any length.
    guesses: Allowance<String>,
    exports: Allowance<i64>,
    sockets: Arc<Semaphore>,
    most_sockets: usize,
    onlookers: Arc<Semaphore>,
}

impl Throttle {
    pub fn new(limits: &Limits, cluster: Cluster) -> Throttle {
        let most_sockets = (limits.max_sockets as usize).min(Semaphore::MAX_PERMITS);
        Throttle {
            cluster,
            addresses: [
                Allowance::new("requests from this address", limits.requests_per_minute),
                Allowance::new("new accounts from this address", limits.accounts_per_minute),
                Allowance::new("new rooms from this address", limits.rooms_per_minute),
                Allowance::new("passwords from this address", limits.passwords_per_minute),
                Allowance::new("reviews from this address", limits.reviews_per_minute),
            ],
            guesses: Allowance::new("passwords were tried for this name", limits.guesses_per_minute),
            exports: Allowance::new("exports", EXPORTS_PER_MINUTE),
            sockets: Arc::new(Semaphore::new(most_sockets)),
            most_sockets,
            onlookers: Arc::new(Semaphore::new((limits.max_onlookers as usize).min(Semaphore::MAX_PERMITS))),
        }
    }

    pub async fn check(&self, rate: Rate, address: IpAddr) -> Result<(), Refusal> {
        let client = match address.to_canonical() {
            // One subscriber usually has a whole /64.
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        };
        self.addresses[rate as usize].spend(client, &self.cluster).await
    }

    /// Counts a password tried for the name, whether or not anybody has that name.
    pub async fn check_guess(&self, name_key: &str) -> Result<(), Refusal> {
        self.guesses.spend(hex::encode(Sha256::digest(name_key)), &self.cluster).await
    }

    pub async fn check_export(&self, account: AccountId) -> Result<(), Refusal> {
        self.exports.spend(account.0, &self.cluster).await
    }

    /// To be held for as long as a socket is open.
    pub fn socket(&self) -> Result<OwnedSemaphorePermit, Refusal> {
        let permit = self.sockets.clone().try_acquire_owned();
        permit.map_err(|_| Refusal::unavailable("the server has as many connections as it can hold"))
    }

    /// For the lobby or a watcher. Those need no account, so they have a limit of their own, which
    /// leaves sockets for the players.
    pub fn onlooker(&self) -> Result<[OwnedSemaphorePermit; 2], Refusal> {
        let socket = self.socket()?;
        let share = self.onlookers.clone().try_acquire_owned();
        Ok([
            socket,
            share.map_err(|_| Refusal::unavailable("the server has as many onlookers as it can hold"))?,
        ])
    }

    pub fn open_sockets(&self) -> usize {
        self.most_sockets - self.sockets.available_permits()
    }

    /// Drops the counts of those who have gone quiet. Never returns.
    pub async fn keep_pruning(&self) {
        loop {
            tokio::time::sleep(MINUTE).await;
            self.addresses.iter().for_each(|allowance| allowance.spent.retain_recent());
            self.guesses.spent.retain_recent();
            self.exports.spent.retain_recent();
        }
    }
}

//! So many a minute, on all nodes together.

use std::fmt::Display;
use std::hash::Hash;
use std::num::NonZeroU32;
use std::time::Duration;

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use sha2::{Digest, Sha256};
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::cluster::Cluster;
use crate::config::Limits;
use crate::store::{AccountId, Address};

const MINUTE: Duration = Duration::from_secs(60);
const EXPORTS_PER_MINUTE: NonZeroU32 = NonZeroU32::new(5).unwrap();
/// All strangers together may guess as often as this many could, so it takes more than one to shut the others out.
const STRANGERS_AT_FULL_RATE: NonZeroU32 = NonZeroU32::new(3).unwrap();

/// What is counted for each address.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rate {
    Requests,
    Accounts,
    Rooms,
    Passwords,
    Reviews,
    Uploads,
    Puzzles,
}

/// Who tries a password for a name. Each has an allowance of its own.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Guesser<'a> {
    /// One of the member's own sessions.
    Session,
    /// A browser or an address from which the member has signed in before, by its hash.
    KnownClient(&'a str),
    Stranger(Address),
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
    addresses: [Allowance<Address>; 7],
    /// By a name and a [`Guesser`].
    guesses: Allowance<String>,
    /// By a name.
    strangers_guesses: Allowance<String>,
    exports: Allowance<i64>,
}

impl Throttle {
    pub fn new(limits: &Limits, cluster: Cluster) -> Throttle {
        Throttle {
            cluster,
            addresses: [
                Allowance::new("requests from this address", limits.requests_per_minute),
                Allowance::new("new accounts from this address", limits.accounts_per_minute),
                Allowance::new("new rooms from this address", limits.rooms_per_minute),
                Allowance::new("passwords from this address", limits.passwords_per_minute),
                Allowance::new("reviews from this address", limits.reviews_per_minute),
                Allowance::new("uploads from this address", limits.uploads_per_minute),
                Allowance::new("puzzles from this address", limits.puzzles_per_minute),
            ],
            guesses: Allowance::new("passwords were tried for this name", limits.guesses_per_minute),
            strangers_guesses: Allowance::new(
                "passwords were tried for this name from new places",
                limits.guesses_per_minute.saturating_mul(STRANGERS_AT_FULL_RATE),
            ),
            exports: Allowance::new("exports", EXPORTS_PER_MINUTE),
        }
    }

    pub async fn check(&self, rate: Rate, address: Address) -> Result<(), Refusal> {
        self.addresses[rate as usize].spend(address, &self.cluster).await
    }

    /// Counts a password tried for the name, whether or not anybody has that name.
    pub async fn check_guess(&self, name_key: &str, guesser: Guesser<'_>) -> Result<(), Refusal> {
        // A name may be of any length.
        let (name, cluster) = (hex::encode(Sha256::digest(name_key)), &self.cluster);
        match guesser {
            Guesser::Session => self.guesses.spend(format!("{name}:session"), cluster).await,
            Guesser::KnownClient(hash) => self.guesses.spend(format!("{name}:{hash}"), cluster).await,
            Guesser::Stranger(address) => {
                self.guesses.spend(format!("{name}:{address}"), cluster).await?;
                self.strangers_guesses.spend(name, cluster).await
            }
        }
    }

    pub async fn check_export(&self, account: AccountId) -> Result<(), Refusal> {
        self.exports.spend(account.0, &self.cluster).await
    }

    /// Drops the counts of those who have gone quiet. Never returns.
    pub async fn keep_pruning(&self) {
        loop {
            tokio::time::sleep(MINUTE).await;
            self.addresses.iter().for_each(|allowance| allowance.spent.retain_recent());
            self.guesses.spent.retain_recent();
            self.strangers_guesses.spent.retain_recent();
            self.exports.spent.retain_recent();
        }
    }
}

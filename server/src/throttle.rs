//! Limits on how often an address may ask, and on how many sockets are open.

use std::net::{IpAddr, Ipv6Addr};
use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use sha2::{Digest, Sha256};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::config::Limits;
use crate::store::AccountId;

const EXPORTS: Quota = Quota::per_minute(NonZeroU32::new(5).unwrap());

#[derive(Clone, Copy, Debug)]
pub(crate) enum Rate {
    Requests,
    Accounts,
    Rooms,
    Passwords,
    Reviews,
}

pub(crate) struct Throttle {
    /// By [`Rate`].
    limiters: [DefaultKeyedRateLimiter<IpAddr>; 5],
    /// By the hash of a name, which may be of any length.
    guesses: DefaultKeyedRateLimiter<[u8; 32]>,
    exports: DefaultKeyedRateLimiter<AccountId>,
    sockets: Arc<Semaphore>,
}

impl Throttle {
    pub fn new(limits: &Limits) -> Throttle {
        let rates = [
            limits.requests_per_minute,
            limits.accounts_per_minute,
            limits.rooms_per_minute,
            limits.passwords_per_minute,
            limits.reviews_per_minute,
        ];
        Throttle {
            limiters: rates.map(|rate| RateLimiter::keyed(Quota::per_minute(rate))),
            guesses: RateLimiter::keyed(Quota::per_minute(limits.guesses_per_minute)),
            exports: RateLimiter::keyed(EXPORTS),
            sockets: Arc::new(Semaphore::new((limits.max_sockets as usize).min(Semaphore::MAX_PERMITS))),
        }
    }

    pub fn check(&self, rate: Rate, address: IpAddr) -> Result<(), Refusal> {
        let client = match address.to_canonical() {
            // One subscriber usually has a whole /64.
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        };
        self.limiters[rate as usize].check_key(&client).map_err(|_| {
            let what = ["requests", "new accounts", "new rooms", "passwords", "reviews"][rate as usize];
            Refusal::new(ErrorCode::RateLimited, format!("too many {what} from this address; wait a minute"))
        })
    }

    /// Counts a password tried for the name, whether or not anybody has that name.
    pub fn check_guess(&self, name_key: &str) -> Result<(), Refusal> {
        self.guesses.check_key(&Sha256::digest(name_key).into()).map_err(|_| {
            Refusal::new(ErrorCode::RateLimited, "too many passwords were tried for this name; wait a minute")
        })
    }

    pub fn check_export(&self, account: AccountId) -> Result<(), Refusal> {
        let allowed = self.exports.check_key(&account);
        allowed.map_err(|_| Refusal::new(ErrorCode::RateLimited, "too many exports; wait a minute"))
    }

    pub fn free_sockets(&self) -> usize {
        self.sockets.available_permits()
    }

    /// To be held for as long as a socket is open.
    pub fn socket(&self) -> Result<OwnedSemaphorePermit, Refusal> {
        let permit = self.sockets.clone().try_acquire_owned();
        permit.map_err(|_| Refusal::unavailable("the server has as many connections as it can hold"))
    }

    /// Never returns.
    pub async fn forget_the_idle(&self) {
        loop {
            tokio::time::sleep(Duration::from_secs(60)).await;
            self.limiters.iter().for_each(RateLimiter::retain_recent);
            self.guesses.retain_recent();
            self.exports.retain_recent();
        }
    }
}

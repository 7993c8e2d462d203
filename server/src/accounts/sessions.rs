//! Tokens, the callers that they sign in, and noticing when they no longer do.

use std::time::Duration;

use dashmap::DashMap;
use sha2::{Digest, Sha256};
use tokio::sync::watch;
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::config::Access;
use crate::event_bus::{EventBus, ServerEvent};
use crate::store::{Account, AccountId, AccountKind, Store};

/// How often a person's socket checks its token unprompted, in heartbeats. A bot's checks at every one.
const HEARTBEATS_PER_POLL: u32 = 6;

pub(super) fn new_token() -> String {
    hex::encode(rand::random::<[u8; 32]>())
}

/// A token has 256 random bits, so a fast hash with no salt is enough.
pub(super) fn hash(token: &str) -> String {
    hex::encode(Sha256::digest(token))
}

/// An account, and the token with which it signed in.
#[derive(Clone, Debug)]
pub(crate) struct Caller {
    pub account: Account,
    pub(super) token_hash: String,
}

impl Caller {
    /// As [`Caller::sign_in`]. A server that has no guests also refuses those from before, and their bots.
    pub async fn admit(store: &Store, access: &Access, token: &str) -> Result<Caller, Refusal> {
        let caller = Caller::sign_in(store, token).await?;
        let is_barred = access.bars_guests()
            && match caller.account.kind {
                AccountKind::Guest => true,
                AccountKind::Member => false,
                AccountKind::Bot => store.is_owned_by_guest(caller.account.id).await?,
            };
        match is_barred {
            true => {
                Err(Refusal::new(ErrorCode::Unauthorized, "this server has no guests; sign in or sign up"))
            }
            false => Ok(caller),
        }
    }

    pub async fn sign_in(store: &Store, token: &str) -> Result<Caller, Refusal> {
        let token_hash = hash(token);
        match store.account_by_token(&token_hash).await? {
            Some(account) => Ok(Caller { account, token_hash }),
            None => Err(Refusal::new(ErrorCode::Unauthorized, "the token is unknown, expired or revoked")),
        }
    }
}

/// Tells an account's sockets of a sign-out, without waking the thousands of others.
pub(crate) struct Revocations {
    store: Store,
    heartbeat: Duration,
    sockets: DashMap<AccountId, watch::Sender<()>>,
}

impl Revocations {
    pub fn new(store: Store, heartbeat: Duration) -> Revocations {
        Revocations { store, heartbeat, sockets: DashMap::new() }
    }

    /// Returns once the caller's token no longer signs in. It also polls, since an event can be lost, and
    /// the command line sends none.
    pub async fn revoked(&self, caller: &Caller) -> Refusal {
        let period = self.heartbeat * if caller.account.is_bot() { 1 } else { HEARTBEATS_PER_POLL };
        let mut sign_outs = self.sockets.entry(caller.account.id).or_default().subscribe();
        // Boxed, or every socket would keep the room for a query.
        while !matches!(Box::pin(self.store.account_by_token(&caller.token_hash)).await, Ok(None)) {
            let _ = tokio::time::timeout(period, sign_outs.changed()).await;
        }
        Refusal::new(ErrorCode::Unauthorized, "the token has been revoked")
    }

    /// Never returns.
    pub async fn relay(&self, events: &EventBus) {
        let (mut events, mut sweeps) = (events.subscribe(), tokio::time::interval(Duration::from_secs(60)));
        loop {
            tokio::select! {
                event = events.recv() => {
                    if let Ok(ServerEvent::SignedOut(account)) = event
                        && let Some(sockets) = self.sockets.get(&account)
                    {
                        sockets.send_replace(());
                    }
                }
                _ = sweeps.tick() => self.sockets.retain(|_, sockets| !sockets.is_closed()),
            }
        }
    }
}

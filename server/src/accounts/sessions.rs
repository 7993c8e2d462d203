//! Tokens, the callers that they sign in, and noticing when they no longer do.

use std::time::Duration;

use dashmap::DashMap;
use sha2::{Digest, Sha256};
use tokio::sync::watch;
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
use crate::app::App;
use crate::news::{News, Newsroom};
use crate::store::{Account, AccountId, Store};

/// How often a person's socket looks at its token with no news, in heartbeats. A bot's looks at every one.
const HEARTBEATS_PER_LOOK: u32 = 6;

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
    pub async fn sign_in(store: &Store, token: &str) -> Result<Caller, Refusal> {
        let token_hash = hash(token);
        match store.account_by_token(&token_hash).await? {
            Some(account) => Ok(Caller { account, token_hash }),
            None => Err(Refusal::new(ErrorCode::Unauthorized, "the token is unknown, expired or revoked")),
        }
    }

    /// Returns once the token no longer signs in. It also looks without news, which can be lost, and
    /// which the command line does not send.
    pub async fn revoked(&self, app: &App) -> Refusal {
        let period =
            app.config.timing.heartbeat * if self.account.is_bot() { 1 } else { HEARTBEATS_PER_LOOK };
        let mut news = app.sign_outs.0.entry(self.account.id).or_default().subscribe();
        while !matches!(app.store.account_by_token(&self.token_hash).await, Ok(None)) {
            let _ = tokio::time::timeout(period, news.changed()).await;
        }
        Refusal::new(ErrorCode::Unauthorized, "the token has been revoked")
    }
}

/// Passes the news of a sign-out to that account's sockets alone, so that the thousands of others sleep on.
#[derive(Default)]
pub(crate) struct SignOuts(DashMap<AccountId, watch::Sender<()>>);

impl SignOuts {
    /// Never returns.
    pub async fn relay(&self, newsroom: &Newsroom) {
        let (mut news, mut sweeps) = (newsroom.subscribe(), tokio::time::interval(Duration::from_secs(60)));
        loop {
            tokio::select! {
                news = news.recv() => {
                    if let Ok(News::SignedOut(account)) = news
                        && let Some(sockets) = self.0.get(&account)
                    {
                        sockets.send_replace(());
                    }
                }
                _ = sweeps.tick() => self.0.retain(|_, sockets| !sockets.is_closed()),
            }
        }
    }
}

//! Guests, bots and their tokens.

use sha2::{Digest, Sha256};
use yomi_protocol::api::{BotCredentials, BotInfo, Credentials, ErrorCode};

use crate::Refusal;
use crate::store::{Account, AccountId, AccountKind, Store, StoreError};

const LONGEST_NAME: usize = 24;
const BOTS_PER_OWNER: usize = 10;

/// An account, and the token with which it signed in.
#[derive(Clone, Debug)]
pub(crate) struct Caller {
    pub account: Account,
    token_hash: String,
}

impl Caller {
    pub async fn sign_in(store: &Store, token: &str) -> Result<Caller, Refusal> {
        let token_hash = hash(token);
        match store.account_by_token(&token_hash).await? {
            Some(account) => Ok(Caller { account, token_hash }),
            None => Err(Refusal::new(ErrorCode::Unauthorized, "the token is unknown or has been revoked")),
        }
    }

    /// Returns once the token has been revoked. It asks the store, because the command line revokes
    /// from another process.
    pub async fn revoked(&self, store: &Store, period: std::time::Duration) -> Refusal {
        if !self.account.is_bot() {
            return std::future::pending().await;
        }
        loop {
            tokio::time::sleep(period).await;
            if let Ok(None) = store.account_by_token(&self.token_hash).await {
                return Refusal::new(ErrorCode::Unauthorized, "the token has been revoked");
            }
        }
    }
}

pub(crate) async fn create_guest(store: &Store, name: &str) -> Result<Credentials, Refusal> {
    let (name, token) = (checked_name(name)?, new_token());
    store.create_account(AccountKind::Guest, name, None, &hash(&token)).await?;
    Ok(Credentials { token, name: name.into() })
}

/// The bots that someone may manage.
pub struct Bots<'a> {
    store: &'a Store,
    /// The operator is nobody's account, and manages every bot.
    owner: Option<AccountId>,
}

impl<'a> Bots<'a> {
    pub fn of_operator(store: &'a Store) -> Bots<'a> {
        Bots { store, owner: None }
    }

    pub(crate) fn of(store: &'a Store, owner: &Account) -> Result<Bots<'a>, Refusal> {
        if owner.is_bot() {
            return Err(Refusal::forbidden("a bot cannot manage bots"));
        }
        Ok(Bots { store, owner: Some(owner.id) })
    }

    pub async fn list(&self) -> Result<Vec<BotInfo>, Refusal> {
        Ok(self.store.bots(self.owner).await?)
    }

    pub async fn create(&self, name: &str) -> Result<BotCredentials, Refusal> {
        let (name, token) = (checked_name(name)?, new_token());
        if self.owner.is_some() && self.list().await?.len() >= BOTS_PER_OWNER {
            return Err(Refusal::conflict(format!("an account may have {BOTS_PER_OWNER} bots")));
        }
        match self.store.create_account(AccountKind::Bot, name, self.owner, &hash(&token)).await {
            Ok(id) => Ok(BotCredentials { id: id.0, name: name.into(), token }),
            Err(StoreError::Duplicate) => Err(Refusal::conflict("another bot has that name")),
            Err(error) => Err(error.into()),
        }
    }

    /// Gives the bot a new token in place of the one that it had.
    pub async fn renew(&self, id: i64) -> Result<BotCredentials, Refusal> {
        let (bot, token) = (self.find(id).await?, new_token());
        self.store.replace_tokens(AccountId(id), Some(&hash(&token))).await?;
        Ok(BotCredentials { id, name: bot.name, token })
    }

    pub async fn revoke(&self, id: i64) -> Result<(), Refusal> {
        self.find(id).await?;
        Ok(self.store.replace_tokens(AccountId(id), None).await?)
    }

    async fn find(&self, id: i64) -> Result<BotInfo, Refusal> {
        self.list().await?.into_iter().find(|bot| bot.id == id).ok_or_else(|| Refusal::not_found("bot"))
    }
}

fn new_token() -> String {
    hex::encode(rand::random::<[u8; 32]>())
}

/// A token has 256 random bits, so a fast hash with no salt is enough.
fn hash(token: &str) -> String {
    hex::encode(Sha256::digest(token))
}

fn checked_name(name: &str) -> Result<&str, Refusal> {
    // Line separators and direction overrides would rearrange the text around the name.
    let is_control =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let is_blank =
        |c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let trimmed = name.trim();
    if name.contains(is_control) {
        Err(Refusal::new(ErrorCode::InvalidName, "a name cannot hold control characters"))
    } else if trimmed.chars().all(is_blank) || trimmed.chars().count() > LONGEST_NAME {
        Err(Refusal::new(ErrorCode::InvalidName, format!("a name has from 1 to {LONGEST_NAME} characters")))
    } else {
        Ok(trimmed)
    }
}

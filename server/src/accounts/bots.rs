//! Bots and their tokens.

use yomi_protocol::api::{BotCredentials, BotInfo};

use super::sessions::{hash, new_token};
use crate::Refusal;
use crate::store::{Account, AccountId, AccountKind, BotRow, Name, Store, StoreError};

const BOTS_PER_OWNER: usize = 10;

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
        let describe = |BotRow { id, name, tokens }| BotInfo { id: id.0, name, has_token: tokens > 0 };
        Ok(self.store.bots(self.owner).await?.into_iter().map(describe).collect())
    }

    pub async fn create(&self, name: &str) -> Result<BotCredentials, Refusal> {
        let (name, token) = (Name::new(name)?, new_token());
        if self.owner.is_some() && self.list().await?.len() >= BOTS_PER_OWNER {
            return Err(Refusal::conflict(format!("an account may have {BOTS_PER_OWNER} bots")));
        }
        match self.store.create_account(AccountKind::Bot, &name, self.owner, &hash(&token)).await {
            Ok(id) => Ok(BotCredentials { id: id.0, name: name.text, token }),
            Err(StoreError::Duplicate) => Err(Refusal::conflict("a member or another bot has that name")),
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

    pub(crate) async fn find(&self, id: i64) -> Result<BotInfo, Refusal> {
        self.list().await?.into_iter().find(|bot| bot.id == id).ok_or_else(|| Refusal::not_found("bot"))
    }
}

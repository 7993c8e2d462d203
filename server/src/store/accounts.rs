//! Accounts and their names.

use serde::{Deserialize, Serialize};
pub(crate) use yomi_protocol::api::AccountKind;

use super::{EnumColumn, Store, StoreError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, sqlx::Type)]
#[sqlx(transparent)]
pub(crate) struct AccountId(pub i64);

/// Stands for an account that has been deleted, wherever its name was.
pub(crate) const DELETED_NAME: &str = "[deleted]";

/// Line separators and direction overrides would rearrange the text around a name.
pub(crate) fn disturbs_text(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    /// The same for all spellings of the name.
    pub key: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, sqlx::FromRow)]
pub(crate) struct Account {
    pub id: AccountId,
    #[sqlx(try_from = "EnumColumn")]
    pub kind: AccountKind,
    pub name: String,
}

impl Account {
    pub fn is_bot(&self) -> bool {
        self.kind == AccountKind::Bot
    }
}

#[derive(sqlx::FromRow)]
pub(crate) struct BotRow {
    pub id: AccountId,
    pub name: String,
    pub tokens: i64,
}

#[derive(sqlx::FromRow)]
pub(crate) struct OwnedAccount {
    #[sqlx(flatten)]
    pub account: Account,
    /// Who made it, if it is a bot.
    pub owner: Option<AccountId>,
}

impl Store {
    pub(crate) async fn account(&self, id: AccountId) -> Result<Option<OwnedAccount>, StoreError> {
        let query = sqlx::query_as("SELECT id, kind, name, owner FROM accounts WHERE id = $1");
        Ok(query.bind(id).fetch_optional(&self.readers).await?)
    }

    pub(crate) async fn is_admin(&self, account: AccountId) -> Result<bool, StoreError> {
        let query = sqlx::query("SELECT 1 FROM accounts WHERE id = $1 AND admin_since IS NOT NULL");
        Ok(query.bind(account).fetch_optional(&self.readers).await?.is_some())
    }

    pub(crate) async fn is_owned_by_guest(&self, bot: AccountId) -> Result<bool, StoreError> {
        let query = sqlx::query(
            "SELECT 1 FROM accounts WHERE kind = 'guest' AND id = (SELECT owner FROM accounts WHERE id = $1)",
        );
        Ok(query.bind(bot).fetch_optional(&self.readers).await?.is_some())
    }

    /// The owner's bots, or with no owner, all of them.
    pub(crate) async fn bots(&self, owner: Option<AccountId>) -> Result<Vec<BotRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT id, name, (SELECT count(*) FROM tokens WHERE account = id) AS tokens FROM accounts
             WHERE kind = 'bot' AND ($1 IS NULL OR owner = $1) ORDER BY id",
        );
        Ok(query.bind(owner).fetch_all(&self.readers).await?)
    }
}

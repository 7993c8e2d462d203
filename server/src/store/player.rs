//! Who played, across games.

use std::fmt;

use yomi_protocol::api::PlayerKind;

use super::{AccountId, DELETED_NAME};

/// Whoever sat in a seat, in a way that holds across games.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Player {
    Account(AccountId),
    Imported(String),
    /// A built-in AI, by its spec.
    Ai(String),
}

impl Player {
    pub fn account(&self) -> Option<AccountId> {
        if let Player::Account(account) = self { Some(*account) } else { None }
    }

    /// How the tables name the player.
    pub fn key(&self) -> String {
        match self {
            Player::Account(account) => format!("account:{}", account.0),
            Player::Imported(name) => format!("name:{name}"),
            Player::Ai(spec) => format!("ai:{spec}"),
        }
    }

    /// From the API's spelling: an account's id, `ai:SPEC` or `name:NAME`.
    pub fn parse(text: &str) -> Option<Player> {
        match text.split_once(':') {
            Some(("ai", spec)) => Some(Player::Ai(spec.into())),
            Some(("name", name)) => Some(Player::Imported(name.into())),
            _ => text.parse().ok().map(|id| Player::Account(AccountId(id))),
        }
    }

    /// All deleted accounts leave the same name in their seats, so nothing is learned under it.
    pub fn is_deleted(&self) -> bool {
        matches!(self, Player::Imported(name) if name == DELETED_NAME)
    }
}

impl fmt::Display for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Player::Account(account) => account.0.fmt(f),
            _ => f.pad(&self.key()),
        }
    }
}

/// The columns that say who has a seat or a rating.
#[derive(Clone, Debug, sqlx::FromRow)]
pub(crate) struct PlayerColumns {
    account: Option<AccountId>,
    account_kind: Option<String>,
    ai: Option<String>,
}

impl PlayerColumns {
    /// `None` for an imported name, or an account that has been deleted.
    pub fn player(&self) -> Option<Player> {
        self.ai.clone().map(Player::Ai).or(self.account.map(Player::Account))
    }

    pub fn is_bot(&self) -> bool {
        self.account_kind.as_deref() == Some("bot")
    }

    pub fn is_guest(&self) -> bool {
        self.account_kind.as_deref() == Some("guest")
    }

    pub fn kind(&self) -> PlayerKind {
        match self.ai {
            Some(_) => PlayerKind::Ai,
            None if self.is_bot() => PlayerKind::Bot,
            None => PlayerKind::Human,
        }
    }
}

//! How a player is named in the API: by an account's id, `ai:SPEC` or `name:NAME`.

use std::fmt;

use yomi_protocol::api::PlayerKind;

use super::{AccountId, AccountKind, DELETED_NAME, Player, StoreError, from_word};

impl Player {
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

    /// From the columns of a seat or a rating.
    pub(super) fn seated(account: Option<AccountId>, ai: Option<String>) -> Option<Player> {
        ai.map(Player::Ai).or(account.map(Player::Account))
    }

    /// `account_kind` is the column of the player's account, if they have one.
    pub(super) fn kind(&self, account_kind: Option<&str>) -> Result<PlayerKind, StoreError> {
        Ok(match (self, account_kind.map(from_word).transpose()?) {
            (Player::Ai(_), _) => PlayerKind::Ai,
            (_, Some(AccountKind::Bot)) => PlayerKind::Bot,
            _ => PlayerKind::Human,
        })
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

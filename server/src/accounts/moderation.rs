//! What admins do to accounts. Each change is logged.

use yomi_protocol::api::{NewPassword, Person};

use super::sessions::new_token;
use super::{names, passwords};
use crate::Refusal;
use crate::event_bus::{EventBus, ServerEvent};
use crate::store::{Account, AccountId, AccountKind, Group, PersonRow, Store, Window};

/// In hex digits, of four random bits each.
const NEW_PASSWORD: usize = 20;

pub(crate) struct Moderator {
    store: Store,
    events: EventBus,
    admin: Account,
}

impl Moderator {
    pub fn new(store: Store, events: EventBus, admin: Account) -> Moderator {
        Moderator { store, events, admin }
    }

    pub async fn search(&self, part: &str, group: Group, window: Window) -> Result<Vec<Person>, Refusal> {
        Ok(self.store.people(&names::key(part), group, window).await?.into_iter().map(describe).collect())
    }

    pub async fn set_banned(&self, id: AccountId, banned: bool) -> Result<(), Refusal> {
        if self.subject(id).await?.banned == banned {
            return Ok(());
        }
        self.store.set_banned(id, banned).await?;
        self.done(if banned { "ban" } else { "unban" }, id).await
    }

    pub async fn revoke_tokens(&self, id: AccountId) -> Result<(), Refusal> {
        self.subject(id).await?;
        self.store.replace_tokens(id, None).await?;
        self.done("revoke_tokens", id).await
    }

    pub async fn reset_password(&self, id: AccountId) -> Result<NewPassword, Refusal> {
        let member = self.subject(id).await?;
        if member.kind != AccountKind::Member {
            return Err(Refusal::conflict("only a member has a password"));
        }
        let password = new_token()[..NEW_PASSWORD].to_owned();
        self.store.set_password(id, &passwords::hash(&password, &member.name).await?, None).await?;
        self.done("reset_password", id).await?;
        Ok(NewPassword { password })
    }

    /// No admin can lock another out, or take their place.
    async fn subject(&self, id: AccountId) -> Result<Person, Refusal> {
        match self.store.person(id).await?.map(describe) {
            Some(Person { admin: true, .. }) => {
                Err(Refusal::forbidden("an admin's account is managed with `yomi admin`"))
            }
            person => person.ok_or_else(|| Refusal::not_found("account")),
        }
    }

    async fn done(&self, action: &'static str, id: AccountId) -> Result<(), Refusal> {
        self.store.log_moderation(Some(&self.admin), action, id).await?;
        for account in self.store.with_bots(id).await? {
            self.events.publish(ServerEvent::SignedOut(account));
        }
        Ok(())
    }
}

fn describe(row: PersonRow) -> Person {
    Person {
        id: row.id.0,
        kind: row.kind,
        name: row.name,
        admin: row.admin_since.is_some(),
        banned: row.banned_at.is_some(),
        owner: row.owner_name,
        owner_banned: row.owner_banned_at.is_some(),
        created_at: row.created_at,
        tokens: row.tokens as u32,
        games: row.games as u32,
    }
}

//! What admins do to accounts. Each change is logged.

use yomi_protocol::api::{NewPassword, Person};

use super::sessions::new_token;
use super::{names, passwords};
use crate::Refusal;
use crate::app::App;
use crate::news::News;
use crate::store::{Account, AccountId, AccountKind, Group, Window};

/// In hex digits, of four random bits each.
const NEW_PASSWORD: usize = 20;

pub(crate) struct Moderator<'a> {
    app: &'a App,
    admin: &'a Account,
}

impl<'a> Moderator<'a> {
    pub fn new(app: &'a App, admin: &'a Account) -> Moderator<'a> {
        Moderator { app, admin }
    }

    pub async fn search(&self, part: &str, group: Group, window: Window) -> Result<Vec<Person>, Refusal> {
        Ok(self.app.store.people(&names::key(part), group, window).await?)
    }

    pub async fn set_banned(&self, id: AccountId, banned: bool) -> Result<(), Refusal> {
        if self.subject(id).await?.banned == banned {
            return Ok(());
        }
        self.app.store.set_banned(id, banned).await?;
        self.done(if banned { "ban" } else { "unban" }, id).await
    }

    pub async fn revoke_tokens(&self, id: AccountId) -> Result<(), Refusal> {
        self.subject(id).await?;
        self.app.store.replace_tokens(id, None).await?;
        self.done("revoke_tokens", id).await
    }

    pub async fn reset_password(&self, id: AccountId) -> Result<NewPassword, Refusal> {
        let member = self.subject(id).await?;
        if member.kind != AccountKind::Member {
            return Err(Refusal::conflict("only a member has a password"));
        }
        let password = new_token()[..NEW_PASSWORD].to_owned();
        self.app.store.set_password(id, &passwords::hash(&password, &member.name).await?, None).await?;
        self.done("reset_password", id).await?;
        Ok(NewPassword { password })
    }

    /// No admin can lock another out, or take their place.
    async fn subject(&self, id: AccountId) -> Result<Person, Refusal> {
        match self.app.store.person(id).await? {
            Some(Person { admin: true, .. }) => {
                Err(Refusal::forbidden("an admin's account is managed with `yomi admin`"))
            }
            person => person.ok_or_else(|| Refusal::not_found("account")),
        }
    }

    async fn done(&self, action: &'static str, id: AccountId) -> Result<(), Refusal> {
        self.app.store.log_moderation(Some(self.admin), action, id).await?;
        for account in self.app.store.household(id).await? {
            self.app.news.publish(News::SignedOut(account));
        }
        Ok(())
    }
}

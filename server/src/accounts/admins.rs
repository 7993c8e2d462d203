//! What only the operator can do, on the command line: say who is an admin.

use super::{names, passwords};
use crate::Refusal;
use crate::store::{Member, Name, Store};

pub struct Admins<'a>(pub &'a Store);

impl Admins<'_> {
    pub async fn list(&self) -> Result<Vec<String>, Refusal> {
        Ok(self.0.admins().await?)
    }

    pub async fn create(&self, name: &str, password: &str) -> Result<(), Refusal> {
        let name = Name::new(name)?;
        let password = passwords::hash(password, &name.text).await?;
        self.0.create_member(None, &name, &password, None, None).await.map_err(names::refusal)?;
        self.appoint(&name.text, true).await
    }

    /// Makes a member an admin, or an admin a plain member.
    pub async fn appoint(&self, name: &str, admin: bool) -> Result<(), Refusal> {
        let member = self.find(name).await?;
        if admin && member.banned_at.is_some() {
            return Err(Refusal::conflict("that member is banned"));
        }
        self.0.set_admin(member.id, admin).await?;
        Ok(self.0.log_moderation(None, if admin { "grant_admin" } else { "revoke_admin" }, member.id).await?)
    }

    /// For any member. It ends their sessions.
    pub async fn reset_password(&self, name: &str, password: &str) -> Result<(), Refusal> {
        let member = self.find(name).await?;
        self.0.set_password(member.id, &passwords::hash(password, &member.name).await?, None).await?;
        Ok(self.0.log_moderation(None, "reset_password", member.id).await?)
    }

    async fn find(&self, name: &str) -> Result<Member, Refusal> {
        self.0.member(&names::key(name)).await?.ok_or_else(|| Refusal::not_found("member"))
    }
}

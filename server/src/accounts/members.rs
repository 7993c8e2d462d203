//! What people do with their own accounts.

use std::sync::Arc;

use yomi_protocol::api::{Credentials, ErrorCode, NameAndPassword, PasswordChange};

use super::sessions::{hash, new_token};
use super::{Caller, Client, names, passwords};
use crate::Refusal;
use crate::event_bus::{EventBus, ServerEvent};
use crate::store::{Account, AccountId, AccountKind, Name, Registration, Store};
use crate::throttle::{Guesser, Rate, Throttle};

pub(crate) struct Members {
    store: Store,
    events: EventBus,
    throttle: Arc<Throttle>,
}

impl Members {
    pub fn new(store: Store, events: EventBus, throttle: Arc<Throttle>) -> Members {
        Members { store, events, throttle }
    }

    pub async fn admit_guest(&self, name: &str) -> Result<Credentials, Refusal> {
        let (name, token) = (Name::new(name)?, new_token());
        let created = self.store.create_account(AccountKind::Guest, &name, None, &hash(&token)).await;
        created.map_err(names::refusal)?;
        Ok(Credentials { token, name: name.text })
    }

    /// A guest stays the same account, with all that it has. Its old token ends, as others may know it.
    pub async fn sign_up(
        &self,
        caller: Option<&Account>,
        form: &NameAndPassword,
        invitation: Option<&str>,
        client: &Client,
    ) -> Result<Credentials, Refusal> {
        let guest = match caller {
            None => None,
            Some(Account { kind: AccountKind::Guest, id, .. }) => Some(*id),
            Some(Account { kind: AccountKind::Member, .. }) => {
                return Err(Refusal::conflict("you are a member already; sign out first"));
            }
            Some(Account { kind: AccountKind::Bot, .. }) => {
                return Err(Refusal::forbidden("a bot cannot become a member"));
            }
        };
        let (name, token) = (Name::new(&form.name)?, new_token());
        let password = passwords::hash(&form.password, &name.text).await?;
        let created =
            self.store.create_member(guest, &name, &password, Some(&hash(&token)), invitation).await;
        let id = match created.map_err(names::refusal)? {
            Registration::Made(id) => id,
            Registration::NoSuchGuest => return Err(Refusal::conflict("that guest is no more")),
            Registration::NoSuchInvitation => {
                return Err(Refusal::forbidden("that invitation is wrong, used up or out of date"));
            }
        };
        self.events.publish(ServerEvent::SignedOut(id));
        self.remember(id, &name.key, client).await;
        Ok(Credentials { token, name: name.text })
    }

    pub async fn sign_in(&self, form: &NameAndPassword, client: &Client) -> Result<Credentials, Refusal> {
        let wrong = || Refusal::new(ErrorCode::Unauthorized, "the name or the password is wrong");
        let key = names::key(&form.name);
        self.count_guess(&key, client).await?;
        let member = self.store.member(&key).await?;
        let right =
            passwords::matches(&form.password, member.as_ref().map(|member| &*member.password)).await?;
        let member = member.filter(|_| right).ok_or_else(wrong)?;
        if member.banned_at.is_some() {
            return Err(Refusal::new(ErrorCode::Banned, "this account is banned"));
        }
        let token = new_token();
        if !self.store.open_session(&member, &hash(&token)).await? {
            return Err(wrong());
        }
        self.remember(member.id, &key, client).await;
        Ok(Credentials { token, name: member.name })
    }

    async fn count_guess(&self, name_key: &str, client: &Client) -> Result<(), Refusal> {
        let hashes = client.hashes(name_key);
        let (known, [browser, address]) = (self.store.known_clients(name_key, &hashes).await?, &hashes);
        let guesser = if known.contains(browser) {
            // Not counted for its address, which a guesser may share.
            Guesser::KnownClient(browser)
        } else {
            self.throttle.check(Rate::Passwords, client.address).await?;
            if known.contains(address) {
                Guesser::KnownClient(address)
            } else {
                Guesser::Stranger(client.address)
            }
        };
        self.throttle.check_guess(name_key, guesser).await
    }

    /// The session is open by now, so a failure here must not hold back its token.
    async fn remember(&self, member: AccountId, name_key: &str, client: &Client) {
        if let Err(error) = self.store.remember_clients(member, &client.hashes(name_key)).await {
            tracing::warn!(%error, "a member's browser will be taken for a stranger's");
        }
    }

    pub async fn sign_out(&self, caller: &Caller) -> Result<(), Refusal> {
        self.store.delete_token(&caller.token_hash).await?;
        self.events.publish(ServerEvent::SignedOut(caller.account.id));
        Ok(())
    }

    pub async fn sign_out_everywhere(&self, account: &Account) -> Result<(), Refusal> {
        self.store.replace_tokens(account.id, None).await?;
        self.events.publish(ServerEvent::SignedOut(account.id));
        Ok(())
    }

    /// Ends every session, and opens a new one.
    pub async fn change_password(
        &self,
        account: &Account,
        change: &PasswordChange,
    ) -> Result<Credentials, Refusal> {
        if account.kind != AccountKind::Member {
            return Err(Refusal::forbidden("only a member has a password"));
        }
        self.confirm(account, &change.current).await?;
        let (password, token) = (passwords::hash(&change.new, &account.name).await?, new_token());
        self.store.set_password(account.id, &password, Some(&hash(&token))).await?;
        self.events.publish(ServerEvent::SignedOut(account.id));
        Ok(Credentials { token, name: account.name.clone() })
    }

    /// Checks that the caller may delete their own account.
    pub async fn confirm_deletion(&self, account: &Account, password: &str) -> Result<(), Refusal> {
        match account.kind {
            AccountKind::Guest => Ok(()),
            AccountKind::Member => self.confirm(account, password).await,
            AccountKind::Bot => Err(Refusal::forbidden("a bot is deleted by its owner")),
        }
    }

    /// A browser left signed in is not enough to take or destroy an account.
    async fn confirm(&self, account: &Account, password: &str) -> Result<(), Refusal> {
        let key = names::key(&account.name);
        self.throttle.check_guess(&key, Guesser::Session).await?;
        let member = self.store.member(&key).await?.filter(|member| member.id == account.id);
        if passwords::matches(password, member.as_ref().map(|member| &*member.password)).await? {
            Ok(())
        } else {
            Err(Refusal::new(ErrorCode::WrongPassword, "the password is wrong"))
        }
    }
}

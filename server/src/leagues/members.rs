//! Joining and leaving, roles, and the links from names to members.

use yomi_protocol::api::{LeagueAction, LeagueRole, PlayerKind};

use super::{LeagueAccess, Organiser};
use crate::Refusal;
use crate::store::{AccountId, LeagueChange, LeaguePlayerRow, PlayerId};

const MOST_MEMBERS: usize = 1_000;

pub(super) fn find(players: &[LeaguePlayerRow], id: PlayerId) -> Result<&LeaguePlayerRow, Refusal> {
    players.iter().find(|player| player.id == id).ok_or_else(|| Refusal::not_found("player"))
}

/// Makes the account a member, if the league has room.
pub(crate) async fn admit(change: &mut LeagueChange, account: AccountId) -> Result<(), Refusal> {
    let players = change.players().await?;
    let others = players.iter().filter(|player| player.role().is_some() && player.account != Some(account));
    if others.count() >= MOST_MEMBERS {
        return Err(Refusal::conflict(format!("a league may have {MOST_MEMBERS} members")));
    }
    change.admit(account).await?;
    Ok(())
}

impl LeagueAccess {
    pub async fn join(&self, account: AccountId, invitation: &str) -> Result<(), Refusal> {
        if self.league.role().is_some() {
            return Ok(());
        }
        if invitation != self.league.invitation {
            return Err(Refusal::forbidden("that invitation is wrong, or has been withdrawn"));
        }
        let mut change = self.change().await?;
        admit(&mut change, account).await?;
        Ok(change.log_and_commit(LeagueAction::Joined).await?)
    }

    /// With no role the player is a member no longer, and keeps their results. Anybody may so leave.
    pub async fn set_role(&self, id: PlayerId, role: Option<LeagueRole>) -> Result<(), Refusal> {
        let mut change = self.change().await?;
        let players = change.players().await?;
        let player = find(&players, id)?;
        let is_leaving = role.is_none() && player.account.is_some() && player.account == self.account;
        if !is_leaving && !self.may_organise() {
            return Err(self.refusal("this is for the league's organisers"));
        }
        if player.role().is_none() {
            return Err(Refusal::conflict("that player is not a member"));
        }
        let is_organiser = |player: &&LeaguePlayerRow| player.role() == Some(LeagueRole::Organiser);
        if role == Some(LeagueRole::Organiser) {
            if player.kind != PlayerKind::Human {
                return Err(Refusal::conflict("a bot cannot organise"));
            }
        } else if is_organiser(&player) && players.iter().filter(is_organiser).count() == 1 {
            return Err(Refusal::conflict("the league needs another organiser first"));
        }
        change.set_role(id, role).await?;
        Ok(change.log_and_commit(LeagueAction::SetRole { player: id.0, role }).await?)
    }
}

impl Organiser {
    /// Gives a bare name's results, past and future, to a member. With none, the name has them back.
    pub async fn link(&self, name: PlayerId, to: Option<PlayerId>) -> Result<(), Refusal> {
        let mut change = self.change().await?;
        let players = change.players().await?;
        let bare = find(&players, name)?;
        if bare.account.is_some() || bare.kind == PlayerKind::Ai {
            return Err(Refusal::conflict("only a name with no account can be linked"));
        }
        if to.map(|to| find(&players, to)).transpose()?.is_some_and(|member| member.role().is_none()) {
            return Err(Refusal::conflict("a name can be linked only to a member"));
        }
        change.link(name, to).await?;
        Ok(change.log_and_commit(LeagueAction::Linked { player: name.0, to: to.map(|to| to.0) }).await?)
    }
}

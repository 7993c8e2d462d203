//! Entering, checking in, withdrawing, and standing in for somebody.

use yomi_protocol::api::{Entrants, LeagueAction, Replacement, TableCall, TournamentStatus};

use super::{Tournaments, unfinished};
use crate::Refusal;
use crate::leagues::{self, LeagueAccess, Organiser};
use crate::store::{Account, AccountId, OwnedAccount, Player};

const MOST_ENTRANTS: usize = 256;

impl Tournaments {
    /// The account, if the caller may speak for it.
    async fn entrant(&self, access: &LeagueAccess, account: AccountId) -> Result<Account, Refusal> {
        let entrant = self.store.account(account).await?;
        let is_own = |it: &OwnedAccount| {
            access.account.is_some_and(|caller| caller == account || Some(caller) == it.owner)
        };
        let is_member =
            self.store.league(access.id(), Some(account)).await?.is_some_and(|it| it.role().is_some());
        let entrant = entrant.filter(|entrant| is_own(entrant) || (access.may_organise() && is_member));
        let refusal = || {
            Refusal::forbidden("you can speak for yourself and your bots, and an organiser for any member")
        };
        entrant.map(|entrant| entrant.account).ok_or_else(refusal)
    }

    /// Enters the account, or changes whether it is checked in. Once play has begun, that is for organisers.
    pub async fn enter(
        &self,
        access: &LeagueAccess,
        account: AccountId,
        checked_in: bool,
    ) -> Result<(), Refusal> {
        let entrant = self.entrant(access, account).await?;
        let mut change = access.change().await?;
        let (tournament, entries) = (unfinished(&mut change).await?, change.entries().await?);
        let is_entered = entries.iter().any(|entry| entry.account.id == account);
        match (tournament.status, tournament.format.entrants) {
            (_, Entrants::People) if entrant.is_bot() => Err("this tournament is for people".to_owned()),
            (_, Entrants::Bots) if !entrant.is_bot() => Err("this tournament is for bots".to_owned()),
            _ if !is_entered && entries.len() >= MOST_ENTRANTS => {
                Err(format!("a tournament may have {MOST_ENTRANTS} entrants"))
            }
            (TournamentStatus::CheckIn, _) => Ok(()),
            _ if !checked_in || access.may_organise() => Ok(()),
            (TournamentStatus::Entry, _) => Err("check-in has not opened yet".to_owned()),
            _ => Err("play has begun; an organiser can check you in for the next round".to_owned()),
        }
        .map_err(Refusal::conflict)?;
        leagues::admit(&mut change, account).await?;
        change.save_entry(account, checked_in).await?;
        Ok(change.commit().await?)
    }

    /// The account keeps its results, and any seat that it has in this round.
    pub async fn withdraw(&self, access: &LeagueAccess, account: AccountId) -> Result<(), Refusal> {
        self.entrant(access, account).await?;
        let mut change = access.change().await?;
        unfinished(&mut change).await?;
        change.delete_entry(account).await?;
        Ok(change.commit().await?)
    }

    pub async fn call(&self, access: &LeagueAccess, account: AccountId) -> Result<TableCall, Refusal> {
        let room = self.store.table_of(access.id(), account).await?.map(|room| room.to_string());
        Ok(TableCall { room, is_entered: self.store.is_entered(access.id(), account).await? })
    }

    pub async fn replace(&self, organiser: &Organiser, replacement: &Replacement) -> Result<(), Refusal> {
        let (league, absent) = (organiser.id(), AccountId(replacement.absent));
        let round = self.stored(organiser).await?.progress.round;
        let room = self.store.table_of(league, absent).await?;
        let room = room.ok_or_else(|| Refusal::conflict("no table is waiting for that player"))?;
        let substitute = match replacement.substitute {
            Some(substitute) => Some(self.reserve(organiser, round, AccountId(substitute)).await?),
            None => None,
        };
        self.rooms.substitute(&room, absent, substitute.clone()).await?;

        let mut change = organiser.change().await?;
        if change.entries().await?.iter().any(|entry| entry.account.id == absent) {
            change.save_entry(absent, false).await?;
        }
        let player = change.player(&Player::Account(absent)).await?.0;
        let mut standing_in = None;
        if let Some(substitute) = substitute {
            change.save_entry(substitute.id, true).await?;
            standing_in = Some(change.admit(substitute.id).await?.0);
        }
        Ok(change.log_and_commit(LeagueAction::Replaced { player, substitute: standing_in }).await?)
    }

    /// An entrant who has no seat in the round.
    async fn reserve(
        &self,
        access: &LeagueAccess,
        round: u32,
        account: AccountId,
    ) -> Result<Account, Refusal> {
        for table in self.store.round_tables(access.id(), round).await? {
            if self.store.players(&table.game).await?.contains(&Player::Account(account)) {
                return Err(Refusal::conflict("the substitute has a seat in this round"));
            }
        }
        let entry =
            self.store.entries(access.id()).await?.into_iter().find(|entry| entry.account.id == account);
        entry.map(|entry| entry.account).ok_or_else(|| Refusal::conflict("the substitute must enter first"))
    }
}

//! Leagues: who may do what in one, how it gets its results, and the standings that they give.
//!
//! A caller's [`LeagueAccess`] reads a league. What only an organiser may do is a method of [`Organiser`].

mod import;
mod members;
mod results;
mod season;
mod settings;
mod upload;

use std::ops::Deref;

use yomi_protocol::api::{
    ErrorCode, League, LeagueAction, LeagueLog, LeagueLogEntry, LeaguePlayer, LeagueRole, LeagueSummary,
    RoomInfo,
};

use crate::Refusal;
use crate::games::{Scored, Setup, with_game};
use crate::store::{
    AccountId, LeagueChange, LeagueId, LeagueRow, LogRow, Store, Viewer, Window, disturbs_text, random_code,
};
pub use import::LeagueImport;
pub(crate) use import::score;
pub(crate) use members::admit;
pub(crate) use season::Season;
pub(crate) use settings::{check_for_tournament, found};

const LISTED: i64 = 200;
const PAGE: usize = 25;

/// A league, as one caller may use it.
#[derive(Clone)]
pub(crate) struct LeagueAccess {
    store: Store,
    pub league: LeagueRow,
    viewer: Viewer,
    pub account: Option<AccountId>,
}

/// The access of one of the league's organisers, or of an admin.
pub(crate) struct Organiser(LeagueAccess);

impl Deref for Organiser {
    type Target = LeagueAccess;

    fn deref(&self) -> &LeagueAccess {
        &self.0
    }
}

/// The leagues, or else the tournaments, that the caller may see.
pub(crate) async fn list(
    store: &Store,
    caller: Option<AccountId>,
    tournaments: bool,
) -> Result<Vec<LeagueRow>, Refusal> {
    Ok(store.leagues(caller, tournaments, LISTED).await?)
}

pub(crate) fn summarise(league: &LeagueRow) -> LeagueSummary {
    LeagueSummary {
        id: league.id.to_string(),
        name: league.settings.name.clone(),
        game: league.settings.table.game,
        members_only: league.settings.members_only,
        games: league.results,
        role: league.role(),
    }
}

impl LeagueAccess {
    /// To a stranger, a members-only league does not exist. An invitation opens it as it would a public one.
    pub async fn open(
        store: &Store,
        id: &LeagueId,
        account: Option<AccountId>,
        invitation: Option<&str>,
    ) -> Result<LeagueAccess, Refusal> {
        let (league, viewer) = (store.league(id, account).await?, store.viewer(account).await?);
        let may_see = |league: &LeagueRow| {
            !league.settings.members_only
                || league.role().is_some()
                || viewer == Viewer::Admin
                || invitation == Some(&league.invitation)
        };
        let league = league.filter(may_see).ok_or_else(|| Refusal::not_found("league"))?;
        Ok(LeagueAccess { store: store.clone(), league, viewer, account })
    }

    pub fn id(&self) -> &LeagueId {
        &self.league.id
    }

    pub fn seats(&self) -> usize {
        with_game!(self.league.settings.table.game, G => G::SEATS)
    }

    pub fn may_organise(&self) -> bool {
        self.viewer == Viewer::Admin || self.league.role() == Some(LeagueRole::Organiser)
    }

    pub fn organiser(self) -> Result<Organiser, Refusal> {
        match self.may_organise() {
            true => Ok(Organiser(self)),
            false => Err(self.refusal("this is for the league's organisers")),
        }
    }

    /// Fails unless the caller may open a table now.
    pub fn check_may_play(&self) -> Result<(), Refusal> {
        if self.league.role().is_none() {
            Err(self.refusal("this is for the league's members"))
        } else if self.league.tournament_status().is_some() {
            Err(Refusal::conflict("a tournament's games are those of its rounds"))
        } else {
            self.check_in_season(jiff::Timestamp::now().as_millisecond())
        }
    }

    fn check_in_season(&self, time: i64) -> Result<(), Refusal> {
        match self.league.settings.is_in_season(time) {
            true => Ok(()),
            false => Err(Refusal::conflict("that is outside the league's dates")),
        }
    }

    fn refusal(&self, message: &str) -> Refusal {
        Refusal::new(
            if self.account.is_some() { ErrorCode::Forbidden } else { ErrorCode::Unauthorized },
            message,
        )
    }

    pub async fn change(&self) -> Result<LeagueChange, Refusal> {
        Ok(self.store.change_league(self.id(), self.account).await?)
    }

    pub async fn season(&self) -> Result<Season, Refusal> {
        Ok(Season::read(&self.store, &self.league).await?)
    }

    pub async fn describe(&self, tables: Vec<RoomInfo>) -> Result<League, Refusal> {
        let (league, table) = (&self.league, &self.league.settings.table);
        let players = self.store.league_players(self.id()).await?.into_iter().map(|player| LeaguePlayer {
            id: player.id.0,
            kind: player.kind,
            account: player.account.map(|account| account.0),
            role: player.role(),
            linked_to: player.linked_to.map(|member| member.0),
            name: player.name,
        });
        let rules = settings::rules_of(table)?;
        Ok(League {
            id: league.id.to_string(),
            settings: league.settings.clone(),
            is_tournament: league.tournament_status().is_some(),
            seats: self.seats() as u8,
            total_score: with_game!(table.game, G => G::total_score(&rules)),
            role: league.role(),
            may_organise: self.may_organise(),
            invitation: self.may_organise().then(|| league.invitation.clone()),
            players: players.collect(),
            tables,
        })
    }

    pub async fn log(&self, page: u32) -> Result<LeagueLog, Refusal> {
        let window = Window { skip: i64::from(page) * PAGE as i64, take: PAGE as i64 + 1 };
        let rows = self.store.league_log(self.id(), window).await?;
        let entry = |LogRow { done_at, player, action }| LeagueLogEntry {
            done_at,
            by: player.map(|player| player.0),
            action,
        };
        Ok(LeagueLog { more: rows.len() > PAGE, items: rows.into_iter().take(PAGE).map(entry).collect() })
    }
}

impl Organiser {
    /// The old one no longer lets anybody in.
    pub async fn renew_invitation(&self) -> Result<(), Refusal> {
        let mut change = self.change().await?;
        change.set_invitation(&random_code()).await?;
        Ok(change.log_and_commit(LeagueAction::RenewedInvitation).await?)
    }

    pub async fn delete(self) -> Result<(), Refusal> {
        Ok(self.change().await?.delete().await?)
    }
}

/// Trims text that people will read, and keeps it to one line of at most `longest` characters.
fn checked_line(what: &str, text: &str, longest: usize) -> Result<String, Refusal> {
    let text = text.trim();
    if !(1..=longest).contains(&text.chars().count()) {
        Err(Refusal::malformed(format!("{what} has from 1 to {longest} characters")))
    } else if text.contains(disturbs_text) {
        Err(Refusal::malformed(format!("{what} cannot hold control characters")))
    } else {
        Ok(text.to_owned())
    }
}

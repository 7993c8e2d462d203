//! Founding a league, and changing its settings.

use std::ops::RangeInclusive;

use yomi_protocol::api::{AccountKind, LeagueAction, LeagueRole, LeagueSettings, LeagueTable, Ranking};

use super::{Organiser, checked_line};
use crate::Refusal;
use crate::games::{RuleOptions, Setup, check_clock, with_game};
use crate::store::{Account, LeagueChange, LeagueId, Store, random_code};

const LEAGUES_PER_ORGANISER: usize = 100;
const LONGEST_NAME: usize = 60;
const LONGEST_DESCRIPTION: usize = 2_000;
const MOST_GAMES: u32 = 1_000;
/// From 1970 to 2100.
pub(super) const TIMES: RangeInclusive<i64> = 0..=4_102_444_800_000;

/// The rules in full, as JSON.
pub(super) fn rules_of(table: &LeagueTable) -> Result<String, Refusal> {
    let options = RuleOptions::for_league(table).map_err(Refusal::malformed)?;
    Ok(with_game!(table.game, G => G::rules(&options)))
}

pub(super) fn checked_name(name: &str) -> Result<String, Refusal> {
    checked_line("a league's name", name, LONGEST_NAME)
}

fn checked(mut settings: LeagueSettings) -> Result<LeagueSettings, Refusal> {
    settings.name = checked_name(&settings.name)?;
    settings.description = settings.description.trim().to_owned();
    if !settings.description.is_empty() {
        checked_line("a description", &settings.description.replace('\n', " "), LONGEST_DESCRIPTION)?;
    }
    let dates = Vec::from_iter(settings.starts_at.into_iter().chain(settings.ends_at));
    if !dates.iter().all(|date| TIMES.contains(date)) || !dates.is_sorted_by(|start, end| start < end) {
        return Err(Refusal::malformed("a league starts before it ends, and both between 1970 and 2100"));
    }
    let run = if let Ranking::BestRun { games } = settings.ranking { games } else { 1 };
    if !(1..=MOST_GAMES).contains(&run) || settings.least_games > MOST_GAMES {
        return Err(Refusal::malformed(format!(
            "a run has from 1 to {MOST_GAMES} games, and the least for a place is at most that"
        )));
    }

    let table = &mut settings.table;
    check_clock(table.clock).map_err(Refusal::malformed)?;
    let options = RuleOptions::for_league(table).map_err(Refusal::malformed)?;
    (table.length, table.house_rules) = (options.length, options.house_rules);
    let ai = table.ai.as_deref().map(|spec| with_game!(table.game, G => G::check_ai(spec)));
    table.ai = ai.transpose().map_err(Refusal::malformed)?;
    Ok(settings)
}

/// Returns the league's id, and the change that makes it once the caller has logged and committed it.
/// With no founder the operator founds it, and the admins organise it.
pub(crate) async fn found(
    store: &Store,
    founder: Option<&Account>,
    settings: LeagueSettings,
) -> Result<(LeagueId, LeagueChange), Refusal> {
    if let Some(founder) = founder {
        if founder.kind != AccountKind::Member {
            return Err(Refusal::forbidden(
                "only a member can found a league or a tournament; sign up first",
            ));
        }
        if store.leagues_organised(founder.id).await? >= LEAGUES_PER_ORGANISER {
            return Err(Refusal::conflict(format!(
                "a member may organise {LEAGUES_PER_ORGANISER} leagues and tournaments"
            )));
        }
    }
    let (settings, id) = (checked(settings)?, LeagueId(random_code()));
    let mut change = store.change_league(&id, founder.map(|founder| founder.id)).await?;
    change.create(&settings, &random_code()).await?;
    if let Some(founder) = founder {
        let player = change.admit(founder.id).await?;
        change.set_role(player, Some(LeagueRole::Organiser)).await?;
    }
    Ok((id, change))
}

impl Organiser {
    /// New rules hold for new games. Results keep those that they were played by.
    pub async fn change_settings(&self, settings: LeagueSettings) -> Result<(), Refusal> {
        let settings = checked(settings)?;
        if settings.table.game != self.league.settings.table.game {
            return Err(Refusal::conflict("a league keeps the game that it was founded for"));
        }
        if self.league.tournament_status().is_some() {
            check_for_tournament(&settings)?;
        }
        let mut change = self.change().await?;
        change.set_settings(&settings).await?;
        Ok(change.log_and_commit(LeagueAction::ChangedSettings).await?)
    }
}

pub(crate) fn check_for_tournament(settings: &LeagueSettings) -> Result<(), Refusal> {
    let needs_clock = || Refusal::malformed("a tournament needs a clock, or one player could hold up all");
    settings.table.clock.map(drop).ok_or_else(needs_clock)
}

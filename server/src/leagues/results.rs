//! Score sheets from real tables, and what organisers do about results.

use std::ops::RangeInclusive;

use jiff::Timestamp;
use yomi_protocol::api::{LeagueAction, NewPenalty, PlayerKind, ResultSource, ScoreSheet, SeatScore};

use super::season::thousands;
use super::settings::{TIMES, rules_of};
use super::{LeagueAccess, Organiser, checked_line, members};
use crate::Refusal;
use crate::games::{Scored, with_game};
use crate::store::{
    HandCounts, LeagueChange, LeaguePlayerRow, NewResult, NewSeat, Player, PlayerId, ResultRow,
};

/// The standings are worked out from all of them.
const MOST_RESULTS: u32 = 10_000;
const MOST_PENALTIES: usize = 1_000;
const LONGEST_NAME: usize = 64;
const LONGEST_REASON: usize = 200;
const PENALTY: RangeInclusive<f64> = 0.1..=1_000.0;
/// Two players of one table may both report it. So many results, and so far apart in time, are compared.
const RECENT_RESULTS: u32 = 50;
const SAME_GAME_MS: i64 = 3_600_000;
/// A phone's date may be a day ahead of the server's.
const DAY_MS: i64 = 24 * 3_600_000;

/// Returns the number of the latest result.
pub(super) async fn check_space(change: &mut LeagueChange) -> Result<u32, Refusal> {
    match change.last_number().await? {
        None => Err(Refusal::not_found("league")),
        Some(MOST_RESULTS..) => Err(Refusal::conflict(format!("a league may have {MOST_RESULTS} results"))),
        Some(last) => Ok(last),
    }
}

fn checked_time(time: i64) -> Result<i64, Refusal> {
    match TIMES.contains(&time) && time < Timestamp::now().as_millisecond() + DAY_MS {
        true => Ok(time),
        false => Err(Refusal::malformed("a game is played between 1970 and today")),
    }
}

/// Whom a typed name means: a member before any other player, and the exact spelling before another case.
fn meant_by<'a>(players: &'a [LeaguePlayerRow], name: &str) -> Option<&'a LeaguePlayerRow> {
    let alike = |player: &&LeaguePlayerRow| {
        player.kind != PlayerKind::Ai && player.name.to_lowercase() == name.to_lowercase()
    };
    players.iter().filter(alike).min_by_key(|player| (player.role().is_none(), player.name != name))
}

fn scores(seats: &[NewSeat]) -> Vec<SeatScore> {
    seats.iter().map(|seat| SeatScore { player: seat.player.0, score: seat.outcome.score }).collect()
}

fn stored_scores(result: &ResultRow) -> Vec<SeatScore> {
    result.seats.iter().map(|seat| SeatScore { player: seat.player.0, score: seat.outcome.score }).collect()
}

async fn stored(change: &mut LeagueChange, number: u32) -> Result<ResultRow, Refusal> {
    change.results(number, number).await?.pop().ok_or_else(|| Refusal::not_found("result"))
}

impl LeagueAccess {
    /// Adds a game that was played with real tiles, and returns its number.
    pub async fn report(&self, sheet: &ScoreSheet) -> Result<u32, Refusal> {
        let is_league_member = self.league.role().is_some() && self.league.tournament_status().is_none();
        if !is_league_member && !self.may_organise() {
            return Err(self.refusal("a league's members report its results, and a tournament's organisers"));
        }
        let played_at = checked_time(sheet.played_at.unwrap_or_else(|| Timestamp::now().as_millisecond()))?;
        self.check_in_season(played_at)?;
        let rules = rules_of(&self.league.settings.table)?;

        let mut change = self.change().await?;
        let last = check_space(&mut change).await?;
        let seats = self.read_sheet(&mut change, sheet, &rules, &[]).await?;
        let is_same = |earlier: &&ResultRow| {
            let theirs = stored_scores(earlier);
            earlier.void_reason.is_none()
                && (earlier.played_at - played_at).abs() < SAME_GAME_MS
                && scores(&seats).iter().all(|score| theirs.contains(score))
        };
        let recent = change.results(last.saturating_sub(RECENT_RESULTS), last).await?;
        // Where scores need not add up they are a win or a loss, which the same players may well repeat.
        let total_score = with_game!(self.league.settings.table.game, G => G::total_score(&rules));
        if let Some(earlier) = recent.iter().find(is_same).filter(|_| total_score.is_some()) {
            return Err(Refusal::conflict(format!("this game is in already, as number {}", earlier.number)));
        }

        let result = NewResult {
            source: ResultSource::Typed,
            game: None,
            fingerprint: None,
            rules,
            total_score,
            stage: None,
            played_at,
        };
        let number = change.add_result(&result, &seats).await?.ok_or_else(|| Refusal::not_found("league"))?;
        change.log_and_commit(LeagueAction::Reported { number, seats: scores(&seats) }).await?;
        Ok(number)
    }

    /// `before` has a corrected result's players, each of whom keeps a seat whose name is unchanged.
    async fn read_sheet(
        &self,
        change: &mut LeagueChange,
        sheet: &ScoreSheet,
        rules: &str,
        before: &[PlayerId],
    ) -> Result<Vec<NewSeat>, Refusal> {
        if sheet.seats.len() != self.seats() {
            return Err(Refusal::malformed(format!(
                "the game has {} seats, not {}",
                self.seats(),
                sheet.seats.len()
            )));
        }
        let scores = Vec::from_iter(sheet.seats.iter().map(|seat| seat.score));
        let outcomes =
            with_game!(self.league.settings.table.game, G => G::settle(rules, &scores, sheet.deposits));
        let (mut seats, mut people) = (Vec::new(), Vec::new());
        for (index, outcome) in outcomes.map_err(Refusal::malformed)?.into_iter().enumerate() {
            let name = checked_line("a name", &sheet.seats[index].name, LONGEST_NAME)?;
            let players = change.players().await?;
            let shown =
                |player: &LeaguePlayerRow| members::find(&players, player.linked_to.unwrap_or(player.id));
            let kept = before.get(index).and_then(|id| members::find(&players, *id).ok());
            let kept = kept.filter(|kept| shown(kept).is_ok_and(|shown| shown.name == name));
            let (player, person) = match kept.or_else(|| meant_by(&players, &name)) {
                Some(known) => (known.id, (known.kind != PlayerKind::Ai).then_some(shown(known)?.id)),
                None => change.player(&Player::Imported(name.clone())).await.map(|new| (new, Some(new)))?,
            };
            if person.is_some() && people.contains(&person) {
                return Err(Refusal::malformed(format!("{name} has two seats")));
            }
            people.push(person);
            seats.push(NewSeat { player, outcome, counts: HandCounts::default() });
        }
        Ok(seats)
    }
}

impl Organiser {
    pub async fn correct(&self, number: u32, sheet: &ScoreSheet) -> Result<(), Refusal> {
        let reason = checked_line("a reason", &sheet.reason, LONGEST_REASON)?;
        let mut change = self.change().await?;
        let result = stored(&mut change, number).await?;
        let played_at = sheet.played_at.map_or(Ok(result.played_at), checked_time)?;
        let (rules, players) =
            (change.rules_of(number).await?, Vec::from_iter(result.seats.iter().map(|seat| seat.player)));
        let seats = self.read_sheet(&mut change, sheet, &rules, &players).await?;
        change.correct(number, played_at, &seats).await?;
        let (before, after) = (stored_scores(&result), scores(&seats));
        Ok(change.log_and_commit(LeagueAction::Corrected { number, before, after, reason }).await?)
    }

    /// With no reason, the result counts again.
    pub async fn set_void(&self, number: u32, reason: Option<&str>) -> Result<(), Refusal> {
        let reason = reason.map(|reason| checked_line("a reason", reason, LONGEST_REASON)).transpose()?;
        let mut change = self.change().await?;
        if stored(&mut change, number).await?.void_reason == reason {
            return Ok(());
        }
        change.set_void(number, reason.as_deref()).await?;
        let action = reason
            .map_or(LeagueAction::Restored { number }, |reason| LeagueAction::Voided { number, reason });
        Ok(change.log_and_commit(action).await?)
    }

    pub async fn penalise(&self, penalty: &NewPenalty) -> Result<(), Refusal> {
        let reason = checked_line("a reason", &penalty.reason, LONGEST_REASON)?;
        if !PENALTY.contains(&penalty.points) {
            return Err(Refusal::malformed(format!(
                "a penalty is from {} to {} points",
                PENALTY.start(),
                PENALTY.end()
            )));
        }
        if self.store.penalties(self.id()).await?.len() >= MOST_PENALTIES {
            return Err(Refusal::conflict(format!("a league may have {MOST_PENALTIES} penalties")));
        }
        let mut change = self.change().await?;
        let player = members::find(&change.players().await?, PlayerId(penalty.player))?.clone();
        if player.kind == PlayerKind::Ai {
            return Err(Refusal::conflict("an AI has no place in the standings"));
        }
        let points = (penalty.points * 1_000.0).round() as i64;
        change.add_penalty(player.id, points, &reason).await?;
        let action = LeagueAction::Penalised { player: player.id.0, points: thousands(points), reason };
        Ok(change.log_and_commit(action).await?)
    }

    pub async fn lift_penalty(&self, id: i64) -> Result<(), Refusal> {
        let mut change = self.change().await?;
        let lifted = change.delete_penalty(id).await?.ok_or_else(|| Refusal::not_found("penalty"))?;
        let action =
            LeagueAction::LiftedPenalty { player: lifted.player.0, points: thousands(lifted.points) };
        Ok(change.log_and_commit(action).await?)
    }
}

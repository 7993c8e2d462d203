//! Tournaments. Each is a league, which keeps its members, results and log, with entries and rounds besides.

mod entries;
mod rounds;
mod seating;

use std::ops::RangeInclusive;
use std::sync::Arc;

use futures_util::future::try_join_all;
use jiff::Timestamp;
use yomi_protocol::api::{
    Entry, LeagueAction, NewTournament, PlayerKind, RoomStatus, SeatInfo, Tournament, TournamentFormat,
    TournamentSeat, TournamentStatus, TournamentTable,
};

use crate::Refusal;
use crate::event_bus::{EventBus, ServerEvent};
use crate::leagues::{self, LeagueAccess, Organiser};
use crate::rooms::Rooms;
use crate::store::{Account, EntryRow, GameId, LeagueChange, LeagueId, RoundProgress, Store, TournamentRow};

const LEAST_PLAYERS: usize = 2;
const ROUNDS: RangeInclusive<u32> = 1..=20;
const TIME_LIMIT: RangeInclusive<u32> = 1..=6 * 3_600;
const WAIT: RangeInclusive<u32> = 1..=3_600;
/// A round may be on another day.
const BREAK: RangeInclusive<u32> = 0..=14 * 24 * 3_600;

pub(crate) struct Tournaments {
    store: Store,
    rooms: Arc<Rooms>,
    events: EventBus,
}

fn check_format(format: &TournamentFormat) -> Result<(), Refusal> {
    let fields = [
        ("rounds", Some(format.rounds), ROUNDS),
        ("time_limit_seconds", format.time_limit_seconds, TIME_LIMIT),
        ("wait_seconds", Some(format.wait_seconds), WAIT),
        ("break_seconds", Some(format.break_seconds), BREAK),
    ];
    match fields.iter().find(|(_, value, range)| value.is_some_and(|value| !range.contains(&value))) {
        Some((name, _, range)) => {
            Err(Refusal::malformed(format!("{name} is from {} to {}", range.start(), range.end())))
        }
        None => Ok(()),
    }
}

async fn unfinished(change: &mut LeagueChange) -> Result<TournamentRow, Refusal> {
    match change.tournament().await?.ok_or_else(|| Refusal::not_found("tournament"))? {
        TournamentRow { status: TournamentStatus::Finished, .. } => {
            Err(Refusal::conflict("the tournament is over"))
        }
        tournament => Ok(tournament),
    }
}

impl Tournaments {
    pub fn new(store: Store, rooms: Arc<Rooms>, events: EventBus) -> Tournaments {
        Tournaments { store, rooms, events }
    }

    pub async fn found(&self, founder: &Account, request: NewTournament) -> Result<LeagueId, Refusal> {
        let NewTournament { league: settings, format, .. } = request;
        check_format(&format)?;
        leagues::check_for_tournament(&settings)?;
        let (id, mut change) = leagues::found(&self.store, Some(founder), settings).await?;
        let tournament =
            TournamentRow { status: TournamentStatus::Entry, format, progress: RoundProgress::default() };
        change.save_tournament(&tournament).await?;
        change.log_and_commit(LeagueAction::Founded).await?;
        Ok(id)
    }

    pub async fn set_format(&self, organiser: &Organiser, format: TournamentFormat) -> Result<(), Refusal> {
        check_format(&format)?;
        let mut change = organiser.change().await?;
        let tournament = unfinished(&mut change).await?;
        change.save_tournament(&TournamentRow { format, ..tournament }).await?;
        Ok(change.log_and_commit(LeagueAction::ChangedSettings).await?)
    }

    /// The tables see the change within a second. To finish is to abandon those that are still playing.
    pub async fn set_status(&self, organiser: &Organiser, status: TournamentStatus) -> Result<(), Refusal> {
        use TournamentStatus::{CheckIn, Entry, Finished, Paused, Running};
        let mut change = organiser.change().await?;
        let mut tournament = unfinished(&mut change).await?;
        let (progress, now) = (&mut tournament.progress, Timestamp::now().as_millisecond());
        match (tournament.status, status) {
            (before, _) if before == status => return Ok(()),
            (Entry | CheckIn, Entry | CheckIn) | (_, Finished) => {}
            (Entry | CheckIn, Running) => {
                if change.entries().await?.iter().filter(|entry| entry.is_checked_in()).count()
                    < LEAST_PLAYERS
                {
                    return Err(Refusal::conflict(format!("{LEAST_PLAYERS} players must be checked in")));
                }
            }
            (Running, Paused) => progress.paused_at = Some(now),
            (Paused, Running) => {
                let pause = progress.paused_at.take().map_or(0, |since| now - since);
                progress.started_at += pause;
                progress.ended_at = progress.ended_at.map(|end| end + pause);
            }
            (Entry | CheckIn, Paused) => return Err(Refusal::conflict("play has not begun")),
            _ => return Err(Refusal::conflict("play has begun")),
        }
        change.save_tournament(&TournamentRow { status, ..tournament }).await?;
        change.log_and_commit(LeagueAction::SetStatus { status }).await?;
        self.events.publish(ServerEvent::TablesChanged);
        Ok(())
    }

    pub async fn skip_break(&self, organiser: &Organiser) -> Result<(), Refusal> {
        let mut change = organiser.change().await?;
        let mut tournament = unfinished(&mut change).await?;
        let end = tournament
            .progress
            .ended_at
            .as_mut()
            .ok_or_else(|| Refusal::conflict("there is no break now"))?;
        *end -= i64::from(tournament.format.break_seconds) * 1_000;
        change.save_tournament(&tournament).await?;
        Ok(change.commit().await?)
    }

    async fn stored(&self, access: &LeagueAccess) -> Result<TournamentRow, Refusal> {
        self.store.tournament(access.id()).await?.ok_or_else(|| Refusal::not_found("tournament"))
    }

    pub async fn describe(&self, access: &LeagueAccess) -> Result<Tournament, Refusal> {
        let tournament = self.stored(access).await?;
        let RoundProgress { round, is_final, ended_at, .. } = tournament.progress;
        let is_on = round > 0 && tournament.status != TournamentStatus::Finished;
        let entry = |entry: EntryRow| Entry {
            account: entry.account.id.0,
            kind: if entry.account.is_bot() { PlayerKind::Bot } else { PlayerKind::Human },
            checked_in: entry.is_checked_in(),
            name: entry.account.name,
        };
        let tables = self.store.round_tables(access.id(), round).await?;
        Ok(Tournament {
            id: access.id().to_string(),
            format: tournament.format,
            status: tournament.status,
            round,
            is_final,
            time_left_ms: tournament.time_left_ms().filter(|_| is_on && ended_at.is_none()),
            break_left_ms: tournament.break_left_ms().filter(|_| is_on),
            entries: self.store.entries(access.id()).await?.into_iter().map(entry).collect(),
            tables: try_join_all(tables.iter().map(|table| self.describe_table(&table.game, table.status)))
                .await?,
        })
    }

    async fn describe_table(&self, room: &GameId, status: RoomStatus) -> Result<TournamentTable, Refusal> {
        // Only a room knows who is connected, and that matters only while it waits.
        let present = match status {
            RoomStatus::Waiting => self.rooms.info(room, None).await?.seats,
            _ => Vec::new(),
        };
        let seats =
            self.store.seats(room).await?.into_iter().enumerate().map(|(index, seat)| TournamentSeat {
                account: seat.who().account().map(|account| account.0),
                kind: seat.player.kind(),
                absent: matches!(
                    present.get(index),
                    Some(SeatInfo::Human { connected: false, .. } | SeatInfo::Bot { connected: false, .. })
                ),
                score: seat.score.map(|score| score as i32),
                name: seat.name,
            });
        Ok(TournamentTable { room: room.to_string(), status, seats: seats.collect() })
    }
}

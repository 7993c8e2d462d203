//! Who sits where, and their coming and going.

use std::time::Duration;

use rand::seq::SliceRandom;
use tokio::time::Instant;
use yomi_protocol::api::{ErrorCode, RoomInfo, RoomStatus};
use yomi_protocol::socket::WebNotice;

use super::{Room, Stop, leaving};
use crate::Refusal;
use crate::event_bus::ServerEvent;
use crate::games::Game;
use crate::rooms::connection::{self, Connection, Dialect};
use crate::rooms::{doubles, setup};
use crate::store::{Account, AccountId, Address, Occupant, Purpose, RoomRecord};

impl<G: Game> Room<G> {
    /// Waits until every seat is taken and connected, or the absent are given up on.
    pub(super) async fn wait_for_players(&mut self) -> Result<(), Stop> {
        // A queue's table has no host to say when it has waited enough. A tournament's waits no less after a restart.
        let (grace_ends, is_queued) = (Instant::now() + self.timing.grace, self.record.purpose.is_queued());
        loop {
            self.wait_for_connection().await?;
            let all_here = self
                .record
                .occupants
                .iter()
                .zip(&self.seats)
                .all(|(occupant, seat)| seat.link.is_some() || occupant.is_ai());
            let deadline = (is_queued || self.has_waited_enough()).then_some(grace_ends);
            if all_here || self.start_requested || deadline.is_some_and(|deadline| Instant::now() >= deadline)
            {
                break;
            }
            self.serve(deadline).await?;
        }
        if self.record.purpose == Purpose::Tournament {
            // Only an account that was deleted meanwhile leaves a seat open.
            fill_open_seats(&mut self.record);
        }
        if is_queued {
            // Whoever left the queue just too late is not rated for a game that they never saw.
            let seats = self.record.occupants.iter_mut().zip(&self.seats);
            for (occupant, _) in seats.filter(|(_, seat)| seat.link.is_none()) {
                *occupant = Occupant::Ai { spec: G::default_ai() };
            }
        }
        if self.record.settings.shuffle_seats {
            let mut places: Vec<_> = self.record.occupants.drain(..).zip(self.seats.drain(..)).collect();
            places.shuffle(&mut rand::rng());
            (self.record.occupants, self.seats) = places.into_iter().unzip();
        }
        Ok(())
    }

    /// The clocks stop while nobody is connected. A game that counts is then played out.
    pub(super) async fn wait_for_connection(&mut self) -> Result<(), Stop> {
        loop {
            self.hold_while_paused().await?;
            if !self.is_empty() || self.plays_unattended {
                return Ok(());
            }
            let limit = *self.paused_at.get_or_insert_with(Instant::now) + self.patience();
            if Instant::now() < limit {
                self.serve(Some(limit)).await?;
            } else if self.must_be_played_out() {
                (self.plays_unattended, self.paused_at) = (true, None);
            } else {
                return Err(Stop::Abandoned);
            }
        }
    }

    /// How long the room waits with nobody connected. A tournament's other tables wait as long.
    fn patience(&self) -> Duration {
        match &self.tournament {
            _ if !self.record.resigned.is_empty() && self.record.players().next().is_none() => Duration::ZERO,
            Some(tournament) => {
                Duration::from_secs(tournament.format.wait_seconds.into()).max(self.timing.grace)
            }
            None => self.timing.abandon_after,
        }
    }

    pub(super) fn must_be_played_out(&self) -> bool {
        self.record.result_counts() && self.record.status == RoomStatus::Playing
    }

    pub(super) fn restart_clocks(&mut self) {
        if let Some(since) = self.paused_at.take() {
            self.delay_clocks(since.elapsed());
        }
    }

    pub(super) fn delay_clocks(&mut self, pause: Duration) {
        for seat in &mut self.seats {
            seat.grace_ends += pause;
            if let Some(prompt) = &mut seat.prompt {
                prompt.opened += pause;
            }
        }
    }

    pub(super) async fn join(&mut self, account: Account, dialect: Dialect) -> Result<Connection, Refusal> {
        if self.record.status == RoomStatus::Abandoned && dialect != Dialect::Web {
            return Err(Refusal::conflict("the room was abandoned"));
        }
        let seat = match self.record.seat_of(account.id) {
            Some(seat) if self.record.is_unfinished() && self.record.resigned.contains(&seat) => {
                return Err(leaving::resigned());
            }
            Some(seat) => seat,
            None => self.take_open_seat(account).await?,
        };
        self.restart_clocks();
        self.plays_unattended = false;

        let (link, connection) = connection::pair(self.lease.inbox.clone(), dialect);
        if let Some(mut older) = self.seats[seat].link.replace(link) {
            older.send(&Refusal::new(ErrorCode::Replaced, "a newer connection has this seat").notice(None));
        }
        self.seats[seat].advice = (dialect == Dialect::Web).then(Default::default);
        self.announce();
        self.catch_up(seat);
        Ok(connection)
    }

    async fn take_open_seat(&mut self, account: Account) -> Result<usize, Refusal> {
        if self.removed.contains(&account.id) {
            return Err(leaving::removed());
        }
        if let Some(league) = &self.record.settings.league {
            let league = self.lease.rooms.store.league(&league.id, Some(account.id)).await?;
            if league.and_then(|league| league.role()).is_none() {
                return Err(Refusal::forbidden("this table is for the members of its league"));
            }
        }
        let open = self.record.occupants.iter().position(|occupant| *occupant == Occupant::Open);
        let is_seating =
            self.record.status == RoomStatus::Waiting && self.record.purpose != Purpose::Tournament;
        let seat = open.or_else(|| self.lapsed_seat()).filter(|_| is_seating);
        let seat = seat.ok_or_else(|| Refusal::new(ErrorCode::RoomFull, "the room has no open seat"))?;
        self.update_record(|record| record.occupants[seat] = Occupant::Account(account)).await?;
        Ok(seat)
    }

    pub(super) fn leave(&mut self, seat: usize) {
        let seat = &mut self.seats[seat];
        (seat.link, seat.advice) = (None, None);
        seat.grace_ends = Instant::now() + self.timing.grace;
        self.announce();
    }

    pub(super) async fn start_now(&mut self, by: AccountId) -> Result<RoomInfo, Refusal> {
        if !self.record.may_start(by) {
            return Err(Refusal::forbidden("only the room's host can start it"));
        }
        match self.record.status {
            RoomStatus::Waiting => {}
            // Two players may well press the button at once.
            RoomStatus::Playing => return Ok(self.describe(Some(by))),
            RoomStatus::Finished | RoomStatus::Abandoned => {
                return Err(Refusal::conflict("the room is closed"));
            }
        }
        if self.record.occupants.iter().all(|occupant| occupant.account().is_none()) {
            return Err(Refusal::conflict("nobody has taken a seat yet"));
        }
        if let Some(league) = &self.record.settings.league {
            if league.ai.is_none() && self.record.occupants.contains(&Occupant::Open) {
                return Err(Refusal::conflict("this league's games have no AI"));
            }
            let mut seats = self.record.occupants.iter().zip(&self.seats);
            if seats.any(|(occupant, seat)| occupant.account().is_some() && seat.link.is_none()) {
                return Err(Refusal::conflict(
                    "a league game cannot start without a player who has a seat in it",
                ));
            }
        }
        self.update_record(fill_open_seats).await?;
        self.start_requested = true;
        self.announce();
        Ok(self.describe(Some(by)))
    }

    pub(super) async fn rematch(
        &mut self,
        by: AccountId,
        address: Option<Address>,
    ) -> Result<RoomInfo, Refusal> {
        if self.record.seat_of(by).is_none() {
            return Err(Refusal::forbidden("only a player of this game can ask for a rematch"));
        }
        if self.record.status != RoomStatus::Finished {
            return Err(Refusal::conflict("a rematch follows a finished game"));
        }
        if self.record.purpose == Purpose::Tournament {
            return Err(Refusal::conflict("a tournament's game has no rematch"));
        }
        if self.record.rematch.is_some() {
            return Ok(self.describe(Some(by)));
        }
        let mut rematch = RoomRecord { address, ..setup::rematch::<G>(&self.record, by)? };
        doubles::recheck::<G>(&self.lease.rooms.store, by, &mut rematch).await?;
        let reservation = match address {
            Some(address) => Some(self.lease.rooms.reserve(address).await?),
            None => None,
        };
        self.lease.rooms.open(&rematch, reservation).await?;
        self.update_record(|record| record.rematch = Some(rematch.id.clone())).await?;
        self.announce();
        Ok(self.describe(Some(by)))
    }

    /// Changes the record if the change can be stored.
    pub(super) async fn update_record(
        &mut self,
        change: impl FnOnce(&mut RoomRecord),
    ) -> Result<(), Refusal> {
        let mut record = self.record.clone();
        change(&mut record);
        self.save(&record).await?;
        self.record = record;
        self.lease.rooms.events.publish(ServerEvent::TablesChanged);
        Ok(())
    }

    pub(super) fn describe(&self, viewer: Option<AccountId>) -> RoomInfo {
        let mut room = setup::describe(&self.record, viewer, |seat| self.seats[seat].link.is_some());
        room.has_lapsed_seat = self.lapsed_seat().is_some();
        if let (Some(league), Some(tournament)) = (&mut room.league, &self.tournament) {
            league.time_left_ms = tournament.time_left_ms();
        }
        room
    }

    /// Tells every page how the room stands.
    pub(super) fn announce(&mut self) {
        for seat in 0..self.seats.len() {
            if self.seats[seat].speaks(Dialect::Web) {
                let room = self.describe(self.record.occupants[seat].account().map(|account| account.id));
                self.seats[seat].tell_page(WebNotice::Room { room });
            }
        }
        self.watchers.tell(&WebNotice::<()>::Room { room: self.describe(None) });
    }
}

fn fill_open_seats(record: &mut RoomRecord) {
    let filler = record.filler();
    record
        .occupants
        .iter_mut()
        .filter(|occupant| **occupant == Occupant::Open)
        .for_each(|open| *open = filler.clone());
}

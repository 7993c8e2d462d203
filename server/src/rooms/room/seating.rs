//! Who sits where, and their coming and going.

use rand::seq::SliceRandom;
use tokio::time::Instant;
use yomi_protocol::api::{ErrorCode, RoomInfo, RoomStatus};
use yomi_protocol::socket::WebNotice;

use super::{Room, Stop};
use crate::Refusal;
use crate::event_bus::ServerEvent;
use crate::games::Game;
use crate::rooms::connection::{self, Connection, Dialect};
use crate::rooms::{doubles, setup};
use crate::store::{Account, AccountId, Address, Occupant, RoomRecord};

impl<G: Game> Room<G> {
    /// Waits until every seat is taken and connected, or the absent are given up on.
    pub(super) async fn wait_for_players(&mut self) -> Result<(), Stop> {
        // A queue's table has no host to say when it has waited enough.
        let deadline = self.record.purpose.is_queued().then(|| Instant::now() + self.timing.grace);
        loop {
            self.wait_for_connection().await?;
            let all_here = self
                .record
                .occupants
                .iter()
                .zip(&self.seats)
                .all(|(occupant, seat)| seat.link.is_some() || occupant.is_ai());
            if all_here || self.start_requested || deadline.is_some_and(|deadline| Instant::now() >= deadline)
            {
                break;
            }
            self.serve(deadline).await?;
        }
        if self.record.purpose.is_queued() {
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

    /// The clocks stop while nobody is connected. A rated game is then played out, so leaving cannot avoid a loss.
    pub(super) async fn wait_for_connection(&mut self) -> Result<(), Stop> {
        while self.is_empty() && !self.plays_unattended {
            let limit = *self.paused_at.get_or_insert_with(Instant::now) + self.timing.abandon_after;
            if Instant::now() < limit {
                self.serve(Some(limit)).await?;
            } else if self.must_be_played_out() {
                (self.plays_unattended, self.paused_at) = (true, None);
            } else {
                return Err(Stop::Abandoned);
            }
        }
        Ok(())
    }

    pub(super) fn must_be_played_out(&self) -> bool {
        self.record.settings.rated && self.record.status == RoomStatus::Playing
    }

    fn restart_clocks(&mut self) {
        let Some(pause) = self.paused_at.take().map(|since| since.elapsed()) else { return };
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
        let open = self.record.occupants.iter().position(|occupant| *occupant == Occupant::Open);
        let seat = open.filter(|_| self.record.status == RoomStatus::Waiting);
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
        self.update_record(|record| {
            for occupant in record.occupants.iter_mut().filter(|occupant| **occupant == Occupant::Open) {
                *occupant = Occupant::Ai { spec: G::default_ai() };
            }
        })
        .await?;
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
        setup::describe(&self.record, viewer, |seat| self.seats[seat].link.is_some())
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

//! Giving a seat up, or losing it: in the waiting room, and by resigning a game in play.

use tokio::time::Instant;
use yomi_protocol::api::{RoomInfo, RoomStatus};

use super::Room;
use crate::Refusal;
use crate::games::Game;
use crate::store::{AccountId, Occupant, Purpose};

pub(super) fn removed() -> Refusal {
    Refusal::forbidden("the host has removed you from this table")
}

pub(super) fn resigned() -> Refusal {
    Refusal::forbidden("you have given this game up")
}

impl<G: Game> Room<G> {
    /// A seat that a newcomer may have although it is taken, because its player has been away for the grace
    /// period. That is often one person, who opened the link in a chat app and then in a browser.
    pub(super) fn lapsed_seat(&self) -> Option<usize> {
        if (self.record.status, self.record.purpose) != (RoomStatus::Waiting, Purpose::Custom) {
            return None;
        }
        let is_guest = |seat: usize| {
            self.record.occupants[seat].account().is_some_and(|it| Some(it.id) != self.record.host)
        };
        let away = (0..self.seats.len()).filter(|seat| is_guest(*seat) && self.seats[*seat].link.is_none());
        away.min_by_key(|seat| self.seats[*seat].grace_ends)
            .filter(|seat| self.seats[*seat].grace_ends <= Instant::now())
    }

    fn check_waiting(&self) -> Result<(), Refusal> {
        if !matches!(self.record.purpose, Purpose::Custom | Purpose::Rematch) {
            Err(Refusal::conflict("the seats of this table are not its players' to change"))
        } else if self.record.status != RoomStatus::Waiting || self.start_requested {
            Err(Refusal::conflict("the table is no longer waiting"))
        } else {
            Ok(())
        }
    }

    /// Opens a seat, for its own player or for the host.
    pub(super) async fn vacate(&mut self, by: AccountId, seat: usize) -> Result<RoomInfo, Refusal> {
        let occupant = self.record.occupants.get(seat).ok_or_else(|| Refusal::not_found("seat"))?;
        let account = occupant.account().map(|account| account.id);
        let is_leaving = account == Some(by);
        if !is_leaving && (!self.record.may_start(by) || account.is_some() && account == self.record.host) {
            return Err(Refusal::forbidden("only the host can remove another player"));
        }
        self.check_waiting()?;
        let account = account.ok_or_else(|| Refusal::conflict("no player has that seat"))?;
        self.update_record(|record| record.occupants[seat] = Occupant::Open).await?;
        // Somebody who was only away may take an open seat again.
        if !is_leaving && self.seats[seat].link.is_some() {
            self.removed.push(account);
        }
        self.dismiss(
            seat,
            &if is_leaving { Refusal::forbidden("you have left this table") } else { removed() },
        );
        Ok(self.describe(Some(by)))
    }

    pub(super) async fn cancel(&mut self, by: AccountId) -> Result<RoomInfo, Refusal> {
        if !self.record.may_start(by) {
            return Err(Refusal::forbidden("only the host can close the table"));
        }
        self.check_waiting()?;
        self.close().await
    }

    /// From now on the seat is played at once, as an absent player's is, and its result is still theirs.
    pub(super) async fn resign(&mut self, by: AccountId) -> Result<RoomInfo, Refusal> {
        let seat =
            self.record.seat_of(by).ok_or_else(|| Refusal::forbidden("you have no seat in this game"))?;
        if self.record.status != RoomStatus::Playing || self.is_over() {
            return Err(Refusal::conflict("no game is in play"));
        }
        if !self.record.resigned.contains(&seat) {
            self.update_record(|record| record.resigned.push(seat)).await?;
            self.seats[seat].reading = false;
            self.dismiss(seat, &resigned());
        }
        Ok(self.describe(Some(by)))
    }

    fn dismiss(&mut self, seat: usize, cause: &Refusal) {
        self.seats[seat].send(&cause.notice(None));
        self.leave(seat);
    }
}

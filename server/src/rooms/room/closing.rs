//! Changes to a room from outside the game: an admin closes it, its place is needed, or a player's account
//! is deleted.

use yomi_protocol::api::{RoomInfo, RoomStatus};

use super::Room;
use crate::Refusal;
use crate::games::Game;
use crate::store::{AccountId, DELETED_NAME, Occupant, without_name};

impl<G: Game> Room<G> {
    /// Abandons the game. The room's task notices as soon as this command is dealt with.
    pub(super) async fn close(&mut self) -> Result<RoomInfo, Refusal> {
        if self.is_over() {
            return Err(Refusal::conflict("the room is closed already"));
        }
        self.update_record(|record| record.status = RoomStatus::Abandoned).await?;
        self.closing = true;
        self.update_census();
        Ok(self.describe(None))
    }

    /// A game that counts is played out instead, so that having it given up cannot avoid a loss.
    pub(super) async fn give_up(&mut self) {
        self.counted_as = None;
        if !self.is_empty() || self.is_over() {
            return;
        }
        if self.must_be_played_out() {
            (self.plays_unattended, self.paused_at) = (true, None);
        } else if let Err(cause) = self.close().await {
            tracing::warn!(%cause, "the room could not be given up");
        }
    }

    pub(super) fn update_census(&mut self) {
        let standing @ (_, is_attended, is_given_up) =
            (self.record.status, !self.is_empty(), self.plays_unattended);
        if self.counted_as.replace(standing) != Some(standing) {
            self.lease.rooms.census().update(&self.record, is_attended, is_given_up);
        }
    }

    /// Leaves the account's seat open. In a game that has begun, an AI then plays it and nobody can take it.
    /// The account's double gives way to the usual AI.
    pub(super) async fn forget(&mut self, account: AccountId) -> Result<RoomInfo, Refusal> {
        for seat in 0..self.seats.len() {
            let occupant = &mut self.record.occupants[seat];
            if occupant.plays_like() != Some(account) {
                continue;
            }
            *occupant = match occupant {
                Occupant::Double { .. } => Occupant::Double { of: None, name: DELETED_NAME.into() },
                _ => Occupant::Open,
            };
            self.seats[seat].ai = None;
            if let Some(start) = self.log.start_mut() {
                let renamed = serde_json::to_value(&*start).map(|start| without_name(start, seat));
                *start = renamed.and_then(serde_json::from_value).expect("events are plain data");
            }
            self.refresh_start();
            self.leave(seat);
        }
        let hosted = self.record.host.take_if(|host| *host == account).is_some();
        let nobody_left = self.record.occupants.iter().all(|occupant| occupant.account().is_none());
        let pointless = match self.record.status {
            RoomStatus::Waiting => hosted || nobody_left && self.record.host.is_none(),
            _ => nobody_left && !self.is_over(),
        };
        if pointless { self.close().await } else { Ok(self.describe(None)) }
    }

    /// The last events may be stored and not yet shown, while the status still says that play goes on.
    pub(super) fn is_over(&self) -> bool {
        matches!(self.record.status, RoomStatus::Finished | RoomStatus::Abandoned)
            || self
                .log
                .events(0..self.log.len())
                .next_back()
                .is_some_and(|last| G::standings(&last).is_some())
    }
}

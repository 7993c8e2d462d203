//! What a tournament asks of its tables: to wait only so long, to pause, and to stop when time is up.
//!
//! A table reads its tournament's row every second, so no message can be lost, and a restart changes nothing.

use std::time::Duration;

use tokio::time::Instant;
use yomi_protocol::api::{RoomInfo, RoomStatus, TournamentStatus};
use yomi_protocol::socket::PauseCause;

use super::{Room, Stop};
use crate::Refusal;
use crate::games::Game;
use crate::rooms::Dialect;
use crate::store::{Account, AccountId, Occupant, Purpose, TournamentRow};

const POLL: Duration = Duration::from_secs(1);

impl<G: Game> Room<G> {
    /// When the tournament is next to be read, if this is a tournament's table and its game is not over.
    pub(super) fn tournament_due(&self) -> Option<Instant> {
        (self.record.purpose == Purpose::Tournament && !self.is_over()).then_some(self.tournament_read_by)
    }

    pub(super) async fn read_tournament(&mut self) {
        self.tournament_read_by = Instant::now() + POLL;
        let Some(league) = &self.record.settings.league else { return };
        match self.lease.rooms.store.tournament(&league.id).await {
            Ok(Some(tournament)) if tournament.status != TournamentStatus::Finished => {
                if self.tournament.as_deref() != Some(&tournament) {
                    self.tournament = Some(tournament.into());
                    self.announce();
                }
            }
            Ok(_) => drop(self.close().await),
            Err(error) => tracing::warn!(%error, "a table goes by its tournament as it last stood"),
        }
    }

    fn tournament_is(&self, check: impl FnOnce(&TournamentRow) -> bool) -> bool {
        self.tournament.as_deref().is_some_and(check)
    }

    pub(super) fn is_time_up(&self) -> bool {
        self.tournament_is(|tournament| tournament.time_left_ms() == Some(0))
    }

    pub(super) fn has_waited_enough(&self) -> bool {
        self.tournament_is(|tournament| tournament.wait_left_ms() == 0)
    }

    pub(super) async fn hold_while_paused(&mut self) -> Result<(), Stop> {
        let is_paused = |tournament: &TournamentRow| tournament.status == TournamentStatus::Paused;
        if !self.tournament_is(is_paused) {
            return Ok(());
        }
        self.restart_clocks();
        self.pause(PauseCause::Organiser);
        while self.tournament_is(is_paused) {
            let since = Instant::now();
            self.serve(None).await?;
            self.delay_clocks(since.elapsed());
        }
        self.resume();
        // A page counts its clock down from the prompt.
        for seat in 0..self.seats.len() {
            if self.seats[seat].speaks(Dialect::Web) {
                self.send_prompt(seat);
            }
        }
        Ok(())
    }

    /// Gives an absent player's seat to another, or with none to the AI.
    pub(super) async fn substitute(
        &mut self,
        absent: AccountId,
        substitute: Option<Account>,
    ) -> Result<RoomInfo, Refusal> {
        let seat =
            self.record.seat_of(absent).ok_or_else(|| Refusal::conflict("that player has no seat here"))?;
        if self.record.status != RoomStatus::Waiting {
            return Err(Refusal::conflict("that player's game has begun"));
        }
        if self.seats[seat].link.is_some() {
            return Err(Refusal::conflict("that player is at the table"));
        }
        let occupant = substitute.map_or_else(|| self.record.filler(), Occupant::Account);
        self.update_record(|record| record.occupants[seat] = occupant).await?;
        self.announce();
        Ok(self.describe(None))
    }
}

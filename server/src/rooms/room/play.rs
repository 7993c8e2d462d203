//! The loop of play: store what happened, show it at the table's pace, and ask what happens next.

use std::cell::OnceCell;

use tokio::time::Instant;
use yomi_protocol::api::{Pace, RoomStatus};
use yomi_protocol::socket::{BotNotice, WebNotice};

use super::prompts::millis;
use super::{Room, Seat, Stop, storing};
use crate::games::{EventRole, Game, HintTracker};
use crate::rooms::{Dialect, frame_text, pacing};
use crate::store::{Occupant, Purpose, RoomRecord};

impl<G: Game> Room<G> {
    pub(super) async fn start_and_play(&mut self) -> Result<(), Stop> {
        self.wait_for_players().await?;
        let mut events = Vec::new();
        let game = G::start(&self.record, &mut events).map_err(Stop::Broken)?;
        self.log.extend(events);
        self.record.status = RoomStatus::Playing;
        self.store(Some(self.record.clone().into())).await?;
        tracing::info!("started");
        self.announce_change();
        self.play(game).await
    }

    pub(super) async fn resume_and_play(&mut self) -> Result<(), Stop> {
        let game = G::resume(&self.record, &Vec::from_iter(self.log.events(0..self.stored)))
            .map_err(Stop::Broken)?;
        tracing::info!(events = self.log.len(), "resumed");
        self.refill_banks();
        self.play(game).await
    }

    async fn play(&mut self, mut game: G) -> Result<(), Stop> {
        if self.record.settings.practice || self.record.occupants.iter().any(Occupant::is_ai) {
            self.load_knowledge().await;
        }
        loop {
            self.release().await?;
            let was_ai_starved = self.record.is_ai_starved;
            let (answers, mut events) = (self.decide(&game).await?, Vec::new());
            if answers.is_empty() && self.is_time_up() {
                game.stop_for_time(&mut events);
            } else if answers.is_empty() {
                game.next_round(&mut events);
            }
            for (seat, action) in answers {
                game.act(seat, action, &mut events).map_err(Stop::Broken)?;
            }
            let standings = events.last().and_then(G::standings);
            self.log.extend(events);
            if let Some(standings) = standings {
                return self
                    .finish(RoomRecord { status: RoomStatus::Finished, standings, ..self.record.clone() })
                    .await;
            }
            self.store((self.record.is_ai_starved != was_ai_starved).then(|| self.record.clone().into()))
                .await?;
        }
    }

    /// Loads it once. A table of people needs it only if one of them drops out, and styles are large.
    pub(super) async fn load_knowledge(&mut self) {
        if self.knowledge.is_none() {
            let loaded = Box::pin(self.lease.rooms.learning.knowledge::<G>(&self.record)).await;
            let loaded = loaded.inspect_err(
                |error| tracing::error!(%error, "the AI plays this game with its shipped weights alone"),
            );
            self.knowledge = Some(loaded.unwrap_or_default().into());
        }
    }

    async fn finish(&mut self, record: RoomRecord) -> Result<(), Stop> {
        self.store(Some(record.clone().into())).await?;
        self.release().await?;
        self.record = record;
        tracing::info!("finished");
        metrics::counter!("yomi_games_finished_total").increment(1);
        self.announce_change();
        if self.record.purpose == Purpose::Validation {
            for seat in &mut self.seats {
                let reason = seat.fault.take();
                seat.send_if(
                    Dialect::Bot,
                    &BotNotice::<()>::ValidationResult { passed: reason.is_none(), reason },
                );
            }
        }
        Ok(())
    }

    /// Shows the stored events one by one. The pause after the last is left to run during the prompts.
    async fn release(&mut self) -> Result<(), Stop> {
        while self.shown < self.stored {
            self.serve_until(self.next_release).await?;
            let role = self.show_next();
            if role == EventRole::Deal {
                self.refill_banks();
            }
            if self.has_pauses() {
                self.next_release = Instant::now() + pacing::pause_after(role, self.has_several_accounts());
                if role == EventRole::Result {
                    self.hold_result().await?;
                }
            }
        }
        Ok(())
    }

    fn show_next(&mut self) -> EventRole {
        let event = &self.log.event(self.shown);
        self.shown += 1;
        let public = PublicEvent::of::<G>(event);
        for (index, seat) in self.seats.iter_mut().enumerate() {
            seat.show(index, event, &public);
            seat.advise();
        }
        self.show_watchers();
        G::role(event)
    }

    /// A game that is being played out has nobody to pause for.
    pub(super) fn has_pauses(&self) -> bool {
        self.record.settings.pace == Pace::Human && !self.plays_unattended
    }

    /// Whether more than one seat is played over a connection.
    fn has_several_accounts(&self) -> bool {
        self.record.occupants.iter().filter(|occupant| occupant.account().is_some()).count() > 1
    }

    /// Waits until every page has dismissed the result, or has had its time.
    async fn hold_result(&mut self) -> Result<(), Stop> {
        let limit = Instant::now()
            + if self.has_several_accounts() { pacing::RESULT_WITH_OTHERS } else { pacing::RESULT_ALONE };
        self.intermission = Some(limit);
        for seat in 0..self.seats.len() {
            self.seats[seat].reading = self.seats[seat].speaks(Dialect::Web);
            self.send_intermission(seat);
        }
        loop {
            // A page that is being reloaded is still reading.
            let done_by =
                |seat: &Seat<G>| if seat.speaks(Dialect::Web) { limit } else { limit.min(seat.grace_ends) };
            match self.seats.iter().filter(|seat| seat.reading).map(done_by).max() {
                Some(until) if Instant::now() < until => self.serve(Some(until)).await?,
                _ => break,
            }
        }
        self.intermission = None;
        Ok(())
    }

    fn send_intermission(&mut self, seat: usize) {
        if let Some(limit) = self.intermission {
            self.seats[seat].tell_page(WebNotice::Intermission { wait_ms: millis(limit - Instant::now()) });
        }
    }

    /// Sends a new connection all that its seat has been shown, and what it is being asked.
    pub(super) fn catch_up(&mut self, index: usize) {
        let seat = &mut self.seats[index];
        for event in self.log.events(0..self.shown) {
            seat.show(index, &event, &PublicEvent::of::<G>(&event));
        }
        seat.tell_page(WebNotice::Synced);
        if self.shown > 0 {
            seat.advise();
        }
        if let Some(count) = self.watchers.count() {
            seat.tell_page(count);
        }
        if let Some(cause) = self.pause {
            seat.send(&storing::paused(cause));
        }
        self.send_intermission(index);
        self.send_prompt(index);
    }
}

/// An event as a watcher sees it. Most seats see the same, so its text is written once for all of them.
struct PublicEvent<E> {
    event: E,
    text: OnceCell<String>,
}

impl<E> PublicEvent<E> {
    fn of<G: Game<Event = E>>(event: &E) -> PublicEvent<E> {
        PublicEvent { event: G::masked(event, None), text: OnceCell::new() }
    }
}

impl<G: Game> Seat<G> {
    /// The one way by which an event reaches a client, live or as history.
    fn show(&mut self, seat: usize, event: &G::Event, public: &PublicEvent<G::Event>) {
        let Some(link) = &mut self.link else { return };
        let event = G::masked(event, Some(seat));
        if event == public.event {
            link.send_text(public.text.get_or_init(|| frame_text(&event)).clone());
        } else {
            link.send(&event);
        }
        if let Some((tracker, _)) = self.advice.as_deref_mut() {
            tracker.see(&event);
        }
    }

    fn advise(&mut self) {
        let Some((tracker, sent)) = self.advice.as_deref_mut() else { return };
        let hints = tracker.hints();
        if sent.as_ref() != Some(&hints) {
            *sent = Some(hints.clone());
            self.tell_page(WebNotice::Hints { hints });
        }
    }
}

//! One room's task. Its life reads from top to bottom in [`Room::run`]; wherever that has to wait, it
//! calls [`Room::serve`], which keeps answering the players.

mod closing;
mod leaving;
mod log;
mod messages;
mod play;
mod practice;
mod prompts;
mod seating;
mod storing;
mod tournament;
mod watchers;

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::OptionFuture;
use governor::{DefaultDirectRateLimiter, RateLimiter};
use serde::Serialize;
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep_until};
use yomi_ai::Knowledge;
use yomi_protocol::api::{RoomInfo, RoomStatus};
use yomi_protocol::socket::{PauseCause, WebNotice};

use super::connection::{Command, Dialect, JoinAs, Link, LinkId, Request};
use super::lease::Lease;
use crate::Refusal;
use crate::config::Timing;
use crate::event_bus::ServerEvent;
use crate::games::{Action, Ai, Game, HintTracker, Play, with_game};
use crate::store::{AccountId, FencingToken, RoomRecord, StoreError, Thinking, TournamentRow};
use log::Log;
use practice::AdviceReply;
use prompts::{AiMove, Attendance, Prompt};
use watchers::Watchers;

/// How long the task of a closed room stays: with nobody there, and with a page that may hear of a rematch.
const LINGER: RangeInclusive<Duration> = Duration::from_secs(2)..=Duration::from_secs(600);

/// Why a room's task ends early.
#[derive(Debug, thiserror::Error)]
enum Stop {
    #[error("the server is shutting down, or another node has the room")]
    Revoked,
    #[error("nobody came back, or the room was closed")]
    Abandoned,
    #[error("another server is writing this game")]
    Fenced,
    #[error("the game cannot go on: {0}")]
    Broken(String),
    #[error(transparent)]
    Store(#[from] StoreError),
}

type Hints<G> = <<G as Play>::HintTracker as HintTracker<<G as Play>::Event>>::Hints;

/// A page's tracker, and the hints that it was last sent.
type Advice<G> = (<G as Play>::HintTracker, Option<Hints<G>>);

struct Room<G: Game> {
    lease: Lease,
    token: FencingToken,
    timing: Timing,
    record: RoomRecord,
    seats: Vec<Seat<G>>,
    watchers: Watchers,
    log: Log<G>,
    /// How many events are on disk, and how many of those the players have been sent.
    stored: usize,
    shown: usize,
    /// The next event is held back until then.
    next_release: Instant,
    /// While a result is on show: when play goes on at the latest.
    intermission: Option<Instant>,
    /// Why play stands still, once the players have been told.
    pause: Option<PauseCause>,
    /// When the clocks stopped, if nobody is connected.
    paused_at: Option<Instant>,
    /// Nobody came back to this game, whose result counts, so it is being played to its end without them.
    plays_unattended: bool,
    /// Whether anybody is connected, as the lobby was last told.
    attended: Option<bool>,
    /// The status, whether anybody is connected and `plays_unattended`, as the census was last told.
    counted_as: Option<(RoomStatus, bool, bool)>,
    /// Start without waiting for absent players.
    start_requested: bool,
    /// Those whom the host has sent away, and who must not take a seat again.
    removed: Vec<AccountId>,
    /// This table's tournament as it was last read, and when to read it again.
    tournament: Option<Box<TournamentRow>>,
    tournament_read_by: Instant,
    /// The room has just been closed from outside, and play must stop.
    closing: bool,
    ai_moves: JoinSet<AiMove<G>>,
    advice_replies: JoinSet<AdviceReply>,
    /// Fixed once it is loaded, so that no AI changes in mid-game.
    knowledge: Option<Arc<Knowledge>>,
}

struct Seat<G: Game> {
    link: Option<Link>,
    /// Only for a page.
    advice: Option<Box<Advice<G>>>,
    /// When an AI takes over, if there is no link.
    grace_ends: Instant,
    bank: Duration,
    prompt: Option<Prompt<G>>,
    answer: Option<Action<G>>,
    ai: Option<Ai<G>>,
    thinking: Thinking,
    attendance: Attendance,
    /// Has not yet dismissed the result on show.
    reading: bool,
    /// The first thing that would fail a bot's validation.
    fault: Option<String>,
    phrases: DefaultDirectRateLimiter,
}

impl<G: Game> Seat<G> {
    fn speaks(&self, dialect: Dialect) -> bool {
        self.link.as_ref().is_some_and(|link| link.dialect == dialect)
    }

    fn send(&mut self, frame: &impl Serialize) {
        if let Some(link) = &mut self.link {
            link.send(frame);
        }
    }

    fn send_if(&mut self, dialect: Dialect, frame: &impl Serialize) {
        if self.speaks(dialect) {
            self.send(frame);
        }
    }

    fn tell_page(&mut self, notice: WebNotice<Hints<G>>) {
        self.send_if(Dialect::Web, &notice);
    }
}

pub(super) async fn run(lease: Lease) {
    match load_and_run(lease).await {
        Ok(()) | Err(Stop::Revoked) => {}
        Err(cause) => tracing::error!(%cause, "the room stopped"),
    }
}

async fn load_and_run(lease: Lease) -> Result<(), Stop> {
    if lease.revoked.is_cancelled() {
        return Err(Stop::Revoked);
    }
    let token = lease.rooms.store.acquire(&lease.id).await?;
    let Some(record) = Box::pin(lease.rooms.store.room(&lease.id)).await? else { return Ok(()) };
    with_game!(record.settings.game, G => Room::<G>::new(lease, token, record).run().await)
}

impl<G: Game> Room<G> {
    fn new(lease: Lease, token: FencingToken, record: RoomRecord) -> Room<G> {
        let (now, timing) = (Instant::now(), lease.rooms.config.timing);
        let seat = |_| Seat {
            link: None,
            advice: None,
            grace_ends: now + timing.grace,
            bank: Duration::ZERO,
            prompt: None,
            answer: None,
            ai: None,
            thinking: Thinking::default(),
            attendance: Attendance::default(),
            reading: false,
            fault: None,
            phrases: RateLimiter::direct(messages::phrase_quota()),
        };
        Room {
            lease,
            token,
            pause: None,
            timing,
            seats: record.occupants.iter().map(seat).collect(),
            record,
            watchers: Watchers::default(),
            log: Log::new(),
            stored: 0,
            shown: 0,
            next_release: now,
            intermission: None,
            paused_at: None,
            plays_unattended: false,
            attended: None,
            counted_as: None,
            start_requested: false,
            removed: Vec::new(),
            tournament: None,
            tournament_read_by: now,
            closing: false,
            ai_moves: JoinSet::new(),
            advice_replies: JoinSet::new(),
            knowledge: None,
        }
    }

    async fn run(mut self) -> Result<(), Stop> {
        self.log.extend(Box::pin(self.lease.rooms.store.events(&self.record.id)).await?);
        (self.stored, self.shown) = (self.log.len(), self.log.len());
        if self.tournament_due().is_some() {
            Box::pin(self.read_tournament()).await;
        }
        let played = match self.record.status {
            _ if std::mem::take(&mut self.closing) => Err(Stop::Abandoned),
            RoomStatus::Waiting => self.start_and_play().await,
            RoomStatus::Playing => self.resume_and_play().await,
            RoomStatus::Finished | RoomStatus::Abandoned => Ok(()),
        };
        match played {
            Err(Stop::Abandoned) => {
                self.record.status = RoomStatus::Abandoned;
                self.save(&self.record.clone()).await?;
                self.seats.iter_mut().for_each(|seat| seat.prompt = None);
                tracing::info!("abandoned");
                self.announce_change();
            }
            played => played?,
        }
        self.linger().await
    }

    /// Replays the game to whoever asks, and tells pages of a rematch.
    async fn linger(&mut self) -> Result<(), Stop> {
        let since = Instant::now();
        loop {
            for seat in self.seats.iter_mut().filter(|seat| !seat.speaks(Dialect::Web)) {
                seat.link = None;
            }
            let until = since + *if self.is_empty() { LINGER.start() } else { LINGER.end() };
            if Instant::now() >= until {
                return Ok(());
            }
            self.serve(Some(until)).await?;
        }
    }

    /// Sends what is waiting to go out, then waits for one thing to happen, and deals with it.
    async fn serve(&mut self, until: Option<Instant>) -> Result<(), Stop> {
        self.flush_watchers();
        let broken =
            self.seats.iter_mut().position(|seat| seat.link.as_mut().is_some_and(|link| !link.flush()));
        if let Some(seat) = broken {
            self.leave(seat);
            return Ok(());
        }
        self.update_census();
        self.update_listing().await;
        let tournament_due = self.tournament_due();
        tokio::select! {
            () = self.lease.revoked.cancelled() => return Err(Stop::Revoked),
            Some(()) = OptionFuture::from(until.map(sleep_until)) => {}
            Some(()) = OptionFuture::from(tournament_due.map(sleep_until)) => Box::pin(self.read_tournament()).await,
            Some(Ok(ai_move)) = self.ai_moves.join_next(), if !self.ai_moves.is_empty() => self.take_ai_move(ai_move),
            Some(Ok(reply)) = self.advice_replies.join_next(), if !self.advice_replies.is_empty() => self.give_advice(reply),
            Some(command) = self.lease.commands.recv() => self.handle_command(command).await,
        }
        if std::mem::take(&mut self.closing) { Err(Stop::Abandoned) } else { Ok(()) }
    }

    async fn serve_until(&mut self, until: Instant) -> Result<(), Stop> {
        while Instant::now() < until {
            self.serve(Some(until)).await?;
        }
        Ok(())
    }

    /// Whatever waits for the store is boxed. It is rare, and would be most of every room's memory.
    async fn handle_command(&mut self, command: Command) {
        match command {
            Command::Enter { join_as: JoinAs::Seat { account, dialect }, reply } => {
                drop(reply.send(Box::pin(self.join(account, dialect)).await))
            }
            Command::Enter { join_as: JoinAs::Watcher, reply } => drop(reply.send(self.watch())),
            Command::Ask { request, reply } => drop(reply.send(Box::pin(self.handle_request(request)).await)),
            Command::GiveUp => Box::pin(self.give_up()).await,
            Command::Message { from, text } => {
                if let Some(seat) = self.seat_linked_by(from) {
                    self.handle_message(seat, &text);
                }
            }
            Command::Leave { from } => match self.seat_linked_by(from) {
                Some(seat) => self.leave(seat),
                None => self.watchers.remove(from),
            },
        }
    }

    async fn handle_request(&mut self, request: Request) -> Result<RoomInfo, Refusal> {
        match request {
            Request::Describe { viewer } => Ok(self.describe(viewer)),
            Request::Start { by } => self.start_now(by).await,
            Request::Rematch { by, address } => self.rematch(by, address).await,
            Request::Vacate { by, seat } => self.vacate(by, seat).await,
            Request::Cancel { by } => self.cancel(by).await,
            Request::Resign { by } => self.resign(by).await,
            Request::Substitute { absent, substitute } => self.substitute(absent, substitute).await,
            Request::Close => self.close().await,
            Request::Forget { account } => self.forget(account).await,
        }
    }

    fn tell_pages(&mut self, notice: WebNotice<()>) {
        self.seats.iter_mut().for_each(|seat| seat.send_if(Dialect::Web, &notice));
        self.watchers.tell(&notice);
    }

    /// After a change to the stored record, which the lobby may show.
    fn announce_change(&mut self) {
        self.lease.rooms.events.publish(ServerEvent::TablesChanged);
        self.announce();
    }

    /// A link that has been replaced has no seat.
    fn seat_linked_by(&self, id: LinkId) -> Option<usize> {
        self.seats.iter().position(|seat| seat.link.as_ref().is_some_and(|link| link.id == id))
    }

    fn is_empty(&self) -> bool {
        self.seats.iter().all(|seat| seat.link.is_none())
    }
}

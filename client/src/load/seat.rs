//! One seat's play. It rejoins after any drop, and checks that nothing that it saw has been lost.

use std::hash::{DefaultHasher, Hasher};
use std::sync::{Mutex, PoisonError};

use futures_util::{SinkExt, StreamExt};
use rand::seq::IndexedRandom;
use serde::Deserialize;
use serde_json::value::RawValue;
use tokio::time::{Instant, sleep_until};
use tokio_tungstenite::tungstenite::Message;

use super::api::Socket;
use super::{LoadError, Run};

/// The share of calls on offer that are taken.
const CALLING: f64 = 0.15;

/// Only what is needed of a frame is parsed, as the generator may share its cores with the server.
#[derive(Deserialize)]
struct Frame<'a> {
    #[serde(rename = "type")]
    kind: &'a str,
    request_id: Option<usize>,
    #[serde(borrow, default)]
    possible_actions: Vec<&'a RawValue>,
}

/// A move on a seat's own turn, whose event waits for nobody else.
struct Broadcast {
    event: usize,
    sent: Instant,
    unreached: usize,
}

pub(super) struct LoadTable<'a> {
    run: &'a Run,
    room: String,
    sockets: usize,
    broadcast: Mutex<Option<Broadcast>>,
}

/// How many events a seat has had, and a digest of them.
#[derive(Clone, Default)]
struct SeenEvents {
    count: usize,
    digest: DefaultHasher,
}

struct Reply {
    due: Instant,
    text: String,
    own_turn: bool,
}

#[derive(Default)]
struct Seat {
    /// Over all of its connections.
    seen: SeenEvents,
    dropped_at: Option<Instant>,
    answered_at: Option<Instant>,
}

impl<'a> LoadTable<'a> {
    pub fn new(run: &'a Run, room: String, sockets: usize) -> LoadTable<'a> {
        LoadTable { run, room, sockets, broadcast: Mutex::default() }
    }

    pub async fn play(&self, token: &str) -> Result<(), LoadError> {
        let mut seat = Seat::default();
        while self.follow(self.run.api.socket(&self.room, token).await?, &mut seat).await.is_none() {
            self.run.tally.reconnect();
            seat.dropped_at.get_or_insert_with(Instant::now);
        }
        Ok(())
    }

    /// Returns nothing if the socket closed before the game's end.
    async fn follow(&self, mut socket: Socket, seat: &mut Seat) -> Option<()> {
        let (tally, mut here, mut reply) = (&self.run.tally, SeenEvents::default(), None::<Reply>);
        loop {
            let due = reply.as_ref().map(|reply| reply.due);
            let message = tokio::select! {
                message = socket.next() => message?.ok()?,
                () = sleep_until(due.unwrap_or_else(Instant::now)), if due.is_some() => {
                    self.answer(&mut socket, reply.take()?, seat).await?;
                    continue;
                }
            };
            let Message::Text(text) = message else { continue };
            let Ok(frame) = serde_json::from_str::<Frame<'_>>(&text) else {
                tally.error("a frame could not be read");
                continue;
            };
            match frame.kind {
                "request_action" => {
                    if frame.request_id != Some(seat.seen.count) {
                        tally.error("a prompt did not follow on from the events seen");
                    }
                    seat.answered_at.take().inspect(|answered| tally.round(answered.elapsed()));
                    reply = self.choose(&frame);
                }
                "error" => tally.error(&text),
                "paused" | "resumed" => {}
                kind => {
                    here.count += 1;
                    here.digest.write(text.as_bytes());
                    self.check_events(&here, seat);
                    if kind == "end_game" {
                        return Some(());
                    }
                }
            }
        }
    }

    fn check_events(&self, here: &SeenEvents, seat: &mut Seat) {
        if here.count > seat.seen.count {
            seat.seen = here.clone();
            self.reached(here.count);
        } else if here.count == seat.seen.count {
            if here.digest.finish() != seat.seen.digest.finish() {
                self.run.tally.error("after a rejoin, the events were not those that had been seen");
            }
            seat.dropped_at.take().inspect(|dropped| self.run.tally.rejoin(dropped.elapsed()));
        }
    }

    fn reached(&self, event: usize) {
        let mut broadcast = self.broadcast.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(broadcast) = broadcast.as_mut().filter(|broadcast| broadcast.event == event) {
            broadcast.unreached = broadcast.unreached.saturating_sub(1);
            if broadcast.unreached == 0 {
                self.run.tally.broadcast(broadcast.sent.elapsed());
            }
        }
    }

    /// Wins and declares when it can, calls now and then, and otherwise discards by chance.
    fn choose(&self, prompt: &Frame<'_>) -> Option<Reply> {
        let offers = &prompt.possible_actions;
        let offered = |kind: &str| offers.iter().find(|offer| offer.get().contains(kind));
        let pass = offered(r#""none""#);
        let chosen = offered(r#""hora""#)
            .or(offered(r#""reach""#))
            .or(pass.filter(|_| !rand::random_bool(CALLING)))
            .or(offers.choose(&mut rand::rng()))?;
        Some(Reply {
            due: Instant::now() + self.run.load.thinking.mul_f64(rand::random_range(0.5..1.5)),
            text: format!(r#"{{"request_id":{},{}"#, prompt.request_id?, chosen.get().strip_prefix('{')?),
            own_turn: pass.is_none(),
        })
    }

    async fn answer(&self, socket: &mut Socket, reply: Reply, seat: &mut Seat) -> Option<()> {
        let sent = Instant::now();
        if reply.own_turn {
            let broadcast = Broadcast { event: seat.seen.count + 1, sent, unreached: self.sockets };
            *self.broadcast.lock().unwrap_or_else(PoisonError::into_inner) = Some(broadcast);
        }
        seat.answered_at = Some(sent);
        self.run.tally.action();
        socket.send(Message::text(reply.text)).await.ok()
    }
}

//! One seat's play. It rejoins after any drop, and checks that nothing that it saw has been lost.

use std::hash::{DefaultHasher, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

use futures_util::{SinkExt, StreamExt};
use rand::seq::IndexedRandom;
use serde::Deserialize;
use serde_json::value::RawValue;
use tokio::time::{Instant, timeout_at};
use tokio_tungstenite::tungstenite::Message;

use super::api::Socket;
use super::{LoadError, Run};

/// The share of calls on offer that are taken.
const CALLING: f64 = 0.15;

#[derive(Deserialize)]
struct Prompt<'a> {
    request_id: usize,
    #[serde(borrow)]
    possible_actions: Vec<&'a RawValue>,
}

/// The `type` of a frame or an offer, which the server writes first. No more of them is parsed than is
/// needed, as the generator may share its cores with the server.
fn kind(json: &str) -> Option<&str> {
    Some(json.strip_prefix(r#"{"type":""#)?.split_once('"')?.0)
}

/// A move on a seat's own turn, whose event waits for nobody else.
struct Broadcast {
    event: usize,
    sent: Instant,
    unreached: usize,
}

pub(super) struct LoadTable {
    run: Arc<Run>,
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

impl LoadTable {
    pub fn new(run: Arc<Run>, room: String, sockets: usize) -> LoadTable {
        LoadTable { run, room, sockets, broadcast: Mutex::default() }
    }

    pub async fn play(self: Arc<Self>, token: String, mut socket: Socket) -> Result<(), LoadError> {
        let mut seat = Seat::default();
        while self.follow(&mut socket, &mut seat).await.is_none() {
            self.run.tally.reconnect();
            seat.dropped_at.get_or_insert_with(Instant::now);
            socket = Box::pin(self.run.api.socket(&self.room, &token)).await?;
        }
        Ok(())
    }

    /// Returns nothing if the socket closed before the game's end.
    async fn follow(&self, socket: &mut Socket, seat: &mut Seat) -> Option<()> {
        let (tally, mut here, mut reply) = (&self.run.tally, SeenEvents::default(), None::<Reply>);
        loop {
            let message = match &reply {
                Some(reply) => timeout_at(reply.due, socket.next()).await,
                None => Ok(socket.next().await),
            };
            let Ok(message) = message else {
                self.answer(socket, reply.take()?, seat).await?;
                continue;
            };
            let Message::Text(text) = message?.ok()? else { continue };
            match kind(&text) {
                Some("request_action") => match serde_json::from_str::<Prompt<'_>>(&text) {
                    Ok(prompt) => {
                        if prompt.request_id != seat.seen.count {
                            tally.error("a prompt did not follow on from the events seen");
                        }
                        seat.answered_at.take().inspect(|answered| tally.round(answered.elapsed()));
                        reply = self.choose(&prompt);
                    }
                    Err(_) => tally.error("a prompt could not be read"),
                },
                Some("error") => tally.error(&text),
                Some("paused" | "resumed") => {}
                Some(kind) => {
                    here.count += 1;
                    here.digest.write(text.as_bytes());
                    self.check_events(&here, seat);
                    if kind == "end_game" {
                        return Some(());
                    }
                }
                None => tally.error("a frame could not be read"),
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
    fn choose(&self, prompt: &Prompt<'_>) -> Option<Reply> {
        let offers = &prompt.possible_actions;
        let offered = |wanted: &str| offers.iter().find(|offer| kind(offer.get()) == Some(wanted));
        let pass = offered("none");
        let chosen = offered("hora")
            .or(offered("reach"))
            .or(pass.filter(|_| !rand::random_bool(CALLING)))
            .or(offers.choose(&mut rand::rng()))?;
        Some(Reply {
            due: Instant::now() + self.run.load.thinking.mul_f64(rand::random_range(0.5..1.5)),
            text: format!(r#"{{"request_id":{},{}"#, prompt.request_id, chosen.get().strip_prefix('{')?),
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

//! `/ws/`: websockets, each carried to and from a room's [`Connection`].

use std::error::Error;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::time::Duration;

use axum::extract::FromRequestParts;
use axum::extract::ws::rejection::WebSocketUpgradeRejection;
use axum::extract::ws::{CloseFrame, Message, WebSocket, WebSocketUpgrade, close_code};
use axum::http::request::Parts;
use axum::response::Response;
use futures_util::{SinkExt, Stream, StreamExt};
use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use serde::Deserialize;
use tokio::time::{Instant, Interval, interval_at, timeout};
use tokio_tungstenite::tungstenite;
use utoipa_axum::routes;
use yomi_protocol::api::{ErrorCode, GameKind};
use yomi_protocol::socket::{LARGEST_MESSAGE, Signal, WebNotice};

use super::Routes;
use super::extract::{Id, Params, WhichGame};
use super::wake_filter::{WakeFilter, when_woken};
use crate::Refusal;
use crate::accounts::{Caller, Revocations};
use crate::config::Config;
use crate::games::{ForeignDialect, Translator};
use crate::presence::Presence;
use crate::rooms::{Connection, Destination, Dialect, Rooms, frame_text};
use crate::state::AppState;
use crate::store::{Address, GameId, LeagueId};
use crate::tasks::Tasks;
use crate::throttle::SocketLimits;

const MISSED_HEARTBEATS: u32 = 3;
/// How long a client gets to read the last frames and answer the close.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(3);
/// The library's default of 128 KiB each way would be most of a table's memory.
const WRITE_BUFFER: usize = 4096;
/// It is cleared before each read, and a move is under 200 bytes.
const READ_BUFFER: usize = 512;
/// A long message counts as several, since it may have to go through Redis to its room.
const BYTES_A_MESSAGE: usize = 1024;

pub(super) type Upgrade = Result<WebSocketUpgrade, WebSocketUpgradeRejection>;

#[derive(Deserialize)]
struct Options {
    client: Option<String>,
    dialect: Option<ForeignDialect>,
}

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(room))
        .routes(routes!(ranked))
        .routes(routes!(validate))
        .routes(routes!(tournament))
}

/// A websocket to the caller's seat, or to an open one.
#[utoipa::path(get, path = "/ws/rooms/{id}", params(("id" = String, Path), ("dialect" = Option<String>, Query, example = "riichienv")), responses((status = SWITCHING_PROTOCOLS)))]
async fn room(
    sockets: Sockets,
    caller: Caller,
    Id(id): Id<GameId>,
    Params(options): Params<Options>,
    upgrade: Upgrade,
) -> Result<Response, Refusal> {
    let dialect = match options.client.as_deref() {
        Some("web") => Dialect::Web,
        _ if caller.account.is_bot() => Dialect::Bot,
        _ => Dialect::Plain,
    };
    sockets.play(caller, Destination::Room(id), dialect, options.dialect, upgrade).await
}

/// A websocket to a table that the queue finds for a bot.
#[utoipa::path(get, path = "/ws/ranked", params(("dialect" = Option<String>, Query, example = "riichienv"), ("game" = Option<GameKind>, Query)), responses((status = SWITCHING_PROTOCOLS)))]
async fn ranked(
    sockets: Sockets,
    caller: Caller,
    Params(WhichGame { game }): Params<WhichGame>,
    Params(options): Params<Options>,
    upgrade: Upgrade,
) -> Result<Response, Refusal> {
    sockets.play(caller, Destination::Ranked(game), Dialect::Bot, options.dialect, upgrade).await
}

/// A websocket to a game that checks a bot.
#[utoipa::path(get, path = "/ws/validate", params(("dialect" = Option<String>, Query, example = "riichienv"), ("game" = Option<GameKind>, Query)), responses((status = SWITCHING_PROTOCOLS)))]
async fn validate(
    sockets: Sockets,
    caller: Caller,
    Params(WhichGame { game }): Params<WhichGame>,
    Params(options): Params<Options>,
    upgrade: Upgrade,
) -> Result<Response, Refusal> {
    sockets.play(caller, Destination::Validation(game), Dialect::Bot, options.dialect, upgrade).await
}

/// A websocket to an entrant's next table in a tournament. It waits for the round to start.
#[utoipa::path(get, path = "/ws/tournaments/{id}", params(("id" = String, Path), ("dialect" = Option<String>, Query, example = "riichienv")), responses((status = SWITCHING_PROTOCOLS)))]
async fn tournament(
    sockets: Sockets,
    caller: Caller,
    Id(id): Id<LeagueId>,
    Params(options): Params<Options>,
    upgrade: Upgrade,
) -> Result<Response, Refusal> {
    sockets.rooms.check_entered(&id, caller.account.id).await?;
    let dialect = if caller.account.is_bot() { Dialect::Bot } else { Dialect::Plain };
    sockets.play(caller, Destination::Tournament(id), dialect, options.dialect, upgrade).await
}

/// What it takes to admit a websocket and keep it open.
pub(super) struct Sockets {
    address: Address,
    config: Arc<Config>,
    limits: Arc<SocketLimits>,
    presence: Arc<Presence>,
    revocations: Arc<Revocations>,
    rooms: Arc<Rooms>,
    tasks: Tasks,
}

impl FromRequestParts<AppState> for Sockets {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Sockets, Refusal> {
        let address = Address::from_request_parts(parts, state).await?;
        let AppState { config, socket_limits: limits, presence, revocations, rooms, tasks, .. } =
            state.clone();
        Ok(Sockets { address, config, limits, presence, revocations, rooms, tasks })
    }
}

impl Sockets {
    async fn play(
        self,
        caller: Caller,
        destination: Destination,
        dialect: Dialect,
        foreign: Option<ForeignDialect>,
        upgrade: Upgrade,
    ) -> Result<Response, Refusal> {
        let upgrade = configured(upgrade)?;
        destination.admit(&caller.account)?;
        let translator = match foreign {
            Some(foreign) => Some(foreign.translator(self.rooms.game_at(&destination).await?)?),
            None => None,
        };
        let permit = (self.limits.socket(self.address)?, self.presence.enter(Some(caller.account.id))?);
        // A program is refused by the handshake's status. A page cannot read that, so it gets a frame.
        let seated = match destination {
            Destination::Room(_) if dialect != Dialect::Web => {
                Some(self.rooms.connect(&destination, &caller.account, self.address, dialect).await?)
            }
            _ => None,
        };

        Ok(upgrade.on_upgrade(move |stream| async move {
            let _held = (permit, self.tasks.token());
            let mut socket = Socket::new(stream, &self.config);
            let seating = Box::pin(async {
                match seated {
                    Some(connection) => Ok(connection),
                    None => self.rooms.connect(&destination, &caller.account, self.address, dialect).await,
                }
            });
            let ending = tokio::select! {
                Err(ending) = socket.carry(seating, translator, !matches!(destination, Destination::Room(_))) => ending,
                ending = when_woken(self.interrupted(Some(&caller))) => ending,
            };
            let _ = timeout(CLOSE_TIMEOUT, socket.close(ending, self.tasks.shutdown.is_cancelled())).await;
        }))
    }

    /// A websocket on which only the server has anything to say, in batches of frames.
    pub async fn broadcast<S: Stream<Item = Result<Vec<String>, Refusal>> + Send>(
        self,
        caller: Option<Caller>,
        upgrade: Upgrade,
        open: impl FnOnce() -> S + Send + 'static,
    ) -> Result<Response, Refusal> {
        let upgrade = configured(upgrade)?;
        let permit = (
            self.limits.onlooker(self.address).await?,
            self.presence.enter(caller.as_ref().map(|caller| caller.account.id))?,
        );
        Ok(upgrade.on_upgrade(move |stream| async move {
            let _held = (permit, self.tasks.token());
            let mut socket = Socket::new(stream, &self.config);
            let ending = tokio::select! {
                Err(ending) = socket.relay(open()) => ending,
                ending = self.interrupted(caller.as_ref()) => ending,
            };
            let _ = timeout(CLOSE_TIMEOUT, socket.close(ending, self.tasks.shutdown.is_cancelled())).await;
        }))
    }

    /// Returns when the caller's token is revoked, or the server shuts down.
    async fn interrupted(&self, caller: Option<&Caller>) -> Ending {
        let revoked = async {
            match caller {
                Some(caller) => self.revocations.revoked(caller).await,
                None => std::future::pending().await,
            }
        };
        self.tasks.shutdown.run_until_cancelled(revoked).await.map_or(Ending::Done, Ending::Refused)
    }
}

fn configured(upgrade: Upgrade) -> Result<WebSocketUpgrade, Refusal> {
    let upgrade = upgrade.map_err(|_| Refusal::malformed("this route is a websocket"))?;
    let upgrade = upgrade.max_message_size(LARGEST_MESSAGE).max_frame_size(LARGEST_MESSAGE);
    Ok(upgrade.read_buffer_size(READ_BUFFER).write_buffer_size(WRITE_BUFFER))
}

enum Ending {
    /// The room has no more to say.
    Done,
    Refused(Refusal),
    /// The client has hung up, or cannot be reached.
    Gone,
}

struct Socket {
    stream: WebSocket,
    reading: WakeFilter,
    heartbeat: Interval,
    /// Heartbeats since the client was last heard.
    unanswered: u32,
    /// Whether anything was sent since the last heartbeat.
    has_written: bool,
    allowance: DefaultDirectRateLimiter,
    /// What is to be paid out of the allowance before the next message is read.
    owed: usize,
}

impl Socket {
    fn new(stream: WebSocket, config: &Config) -> Socket {
        let period = config.timing.heartbeat;
        let mut heartbeat = interval_at(Instant::now() + period, period);
        heartbeat.set_missed_tick_behavior(tokio::time::MissedTickBehavior::Delay);
        let allowance = RateLimiter::direct(Quota::per_second(config.limits.messages_per_second));
        Socket {
            stream,
            reading: WakeFilter::new(),
            heartbeat,
            unanswered: 0,
            has_written: false,
            allowance,
            owed: 0,
        }
    }

    async fn carry(
        &mut self,
        mut seating: Pin<Box<impl Future<Output = Result<Connection, Refusal>>>>,
        mut translator: Option<Translator>,
        queueing: bool,
    ) -> Result<std::convert::Infallible, Ending> {
        let mut connection = loop {
            tokio::select! {
                biased;
                seated = &mut seating => break seated.map_err(Ending::Refused)?,
                // Reading is what notices a bot that leaves the queue.
                text = self.read(), if queueing => drop(text?),
            }
        };
        // It is larger than all else that a socket keeps.
        drop(seating);
        loop {
            tokio::select! {
                biased;
                frames = connection.receive() => {
                    let translate = |frame: String| match translator.as_mut().and_then(|it| it.outgoing(&frame)) {
                        Some(translated) => Message::text(translated),
                        None => Message::text(frame),
                    };
                    self.write(frames.ok_or(Ending::Done)?.into_iter().map(translate)).await?
                }
                text = self.read() => {
                    let text = text?;
                    connection.send(translator.as_mut().and_then(|it| it.incoming(&text)).unwrap_or(text)).await
                }
            }
        }
    }

    /// The client's messages stop here, so no number of listeners can fill a room's inbox.
    async fn relay(
        &mut self,
        batches: impl Stream<Item = Result<Vec<String>, Refusal>>,
    ) -> Result<std::convert::Infallible, Ending> {
        let mut batches = pin!(batches);
        loop {
            let frames = tokio::select! {
                biased;
                batch = batches.next() => batch.ok_or(Ending::Done)?.map_err(Ending::Refused)?,
                text = self.read() => vec![match serde_json::from_str(&text?) {
                    Ok(Signal::Ping) => frame_text(&WebNotice::<()>::Pong),
                    _ => frame_text(&Refusal::malformed("this socket takes only pings").notice(None)),
                }],
            };
            self.write(frames.into_iter().map(Message::text)).await?;
        }
    }

    /// The next message, with pings sent meanwhile. No message is lost if the future is dropped.
    async fn read(&mut self) -> Result<String, Ending> {
        loop {
            while self.owed > 0 {
                self.allowance.until_ready().await;
                self.owed -= 1;
            }
            let message = tokio::select! {
                message = poll_fn(|task| self.reading.poll(task, |own| self.stream.poll_next_unpin(own))) => message,
                _ = self.heartbeat.tick() => {
                    self.ping().await?;
                    continue;
                }
            };
            (self.unanswered, self.owed) = (0, 1);
            let text: String = match message {
                Some(Ok(Message::Text(text))) => text.as_str().into(),
                Some(Ok(Message::Binary(bytes))) => String::from_utf8_lossy(&bytes).into(),
                Some(Ok(Message::Ping(_) | Message::Pong(_))) => continue,
                Some(Ok(Message::Close(_))) | None => return Err(Ending::Gone),
                Some(Err(error)) => return Err(unreadable(&error)),
            };
            self.owed += text.len() / BYTES_A_MESSAGE;
            return Ok(text);
        }
    }

    async fn ping(&mut self) -> Result<(), Ending> {
        self.unanswered += 1;
        if self.unanswered > MISSED_HEARTBEATS {
            return Err(Ending::Gone);
        }
        // While frames go both ways, each side knows that the other is there.
        if self.unanswered > 1 || !self.has_written {
            self.write([Message::Ping(Default::default())]).await?;
        }
        self.has_written = false;
        Ok(())
    }

    async fn write(&mut self, messages: impl IntoIterator<Item = Message>) -> Result<(), Ending> {
        self.has_written = true;
        let limit = self.heartbeat.period() * MISSED_HEARTBEATS;
        let written = timeout(limit, async {
            for message in messages {
                self.stream.feed(message).await?;
            }
            self.stream.flush().await
        });
        written.await.ok().and_then(Result::ok).ok_or(Ending::Gone)
    }

    async fn close(mut self, ending: Ending, restarting: bool) -> Result<(), axum::Error> {
        let code = match ending {
            Ending::Gone => return self.stream.close().await,
            Ending::Done if restarting => close_code::RESTART,
            Ending::Done => close_code::NORMAL,
            Ending::Refused(refusal) => {
                let frame = serde_json::to_string(&refusal.notice(None)).map_err(axum::Error::new)?;
                self.stream.feed(Message::text(frame)).await?;
                close_code::POLICY
            }
        };
        self.stream.send(Message::Close(Some(CloseFrame { code, reason: Default::default() }))).await?;
        // Hanging up on unread input resets the connection, which can cost the client our last frames.
        while let Some(Ok(_)) = self.stream.recv().await {}
        Ok(())
    }
}

fn unreadable(error: &axum::Error) -> Ending {
    match error.source().and_then(|cause| cause.downcast_ref()) {
        Some(tungstenite::Error::Capacity(_)) => Ending::Refused(Refusal::new(
            ErrorCode::TooLarge,
            format!("a message may have {LARGEST_MESSAGE} bytes"),
        )),
        Some(tungstenite::Error::Utf8(_)) => {
            Ending::Refused(Refusal::malformed("a text frame must be UTF-8"))
        }
        _ => Ending::Gone,
    }
}

//! The original mjai protocol over TCP: a room's frames are turned into lines in lockstep.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use serde::Serialize;
use serde_json::json;
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_util::codec::{Framed, LinesCodec, LinesCodecError};
use yomi_engine::riichi::Seat;
use yomi_protocol::api::ErrorCode;
use yomi_protocol::api::GameKind;
use yomi_protocol::mjai::{Event, Follower};
use yomi_protocol::mjsonp::{HELLO, Join, Line, MAX_LINE};
use yomi_protocol::socket::{Answer, Frame, Notice};

use crate::Refusal;
use crate::accounts::Caller;
use crate::app::App;
use crate::games::{Choice, RiichiChoice};
use crate::rooms::{Connection, Destination, Dialect};
use crate::store::GameId;
use crate::throttle::Rate;

const JOIN_TIMEOUT: Duration = Duration::from_secs(10);
const REPLY_TIMEOUT: Duration = Duration::from_secs(60);
const FAREWELL: Duration = Duration::from_secs(3);

#[derive(Debug, thiserror::Error)]
enum Ending {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("the bot hung up")]
    Gone,
}

pub(crate) async fn serve(app: Arc<App>, stream: TcpStream, peer: SocketAddr) {
    let mut bot = Bot(Framed::new(stream, LinesCodec::new_with_max_length(MAX_LINE)));
    let served = app.shutdown.run_until_cancelled(async {
        app.throttle.check(Rate::Requests, peer.ip()).await?;
        let _permit = app.throttle.socket()?;
        bot.serve(&app).await
    });
    if let Some(Err(Ending::Refused(refusal))) = served.await {
        let _ = timeout(FAREWELL, bot.write(json!(refusal.notice(None)).to_string())).await;
    }
}

/// `ROOM_TOKEN`, in word characters only, which every bot's URL parser takes.
fn parse_room(room: &str) -> Result<(Destination, &str), Refusal> {
    match room.split_once('_').filter(|_| !room.contains('\0')) {
        Some(("ranked", token)) => Ok((Destination::Ranked(GameKind::Riichi), token)),
        Some((id, token)) => Ok((Destination::Room(GameId(id.into())), token)),
        None => Err(Refusal::malformed("the room must be ROOMID_TOKEN or ranked_TOKEN")),
    }
}

/// The dialect has no second try, so why a move was refused rides on the next line.
#[derive(Serialize)]
struct Annotated {
    #[serde(flatten)]
    line: Line,
    #[serde(skip_serializing_if = "Option::is_none")]
    refused: Option<String>,
}

struct Bot(Framed<TcpStream, LinesCodec>);

impl Bot {
    async fn serve(&mut self, app: &App) -> Result<(), Ending> {
        let join = self.exchange(HELLO.into(), JOIN_TIMEOUT).await?;
        let join: Join = serde_json::from_str(&join)
            .map_err(|error| Refusal::malformed(format!("not a join: {error}")))?;
        let (destination, token) = parse_room(&join.room)?;
        let caller = Caller::sign_in(&app.store, token).await?;
        if let Destination::Room(id) = &destination
            && app.store.kind_of(id).await.map_err(Refusal::from)? == Some(GameKind::Gomoku)
        {
            return Err(
                Refusal::conflict("mjsonp carries only riichi; gomoku is played over the websocket").into()
            );
        }
        let _visit = app.enter(Some(caller.account.id))?;
        let playing = async {
            let connection =
                self.listen(app.rooms.connect(&destination, &caller.account, Dialect::Plain)).await??;
            self.play(connection).await
        };
        tokio::select! {
            outcome = playing => outcome,
            refusal = caller.revoked(app) => Err(refusal.into()),
        }
    }

    async fn play(&mut self, mut connection: Connection) -> Result<(), Ending> {
        let (mut follower, mut seat, mut refused) = (Follower::default(), Seat::default(), None);
        while let Some(batch) = self.listen(connection.receive()).await? {
            let frames: Vec<Frame> =
                batch.iter().filter_map(|text| serde_json::from_str(text).ok()).collect();
            let mut frames = frames.into_iter().peekable();
            while let Some(frame) = frames.next() {
                let event = match frame {
                    Frame::Event(event) => event,
                    Frame::Notice(Notice::Error { code: code @ ErrorCode::Replaced, message, .. }) => {
                        return Err(Refusal::new(code, message).into());
                    }
                    _ => continue,
                };
                follower.follow(&event).map_err(|error| Refusal::new(ErrorCode::Internal, error))?;
                if let Event::StartGame(start) = &event {
                    seat = start.id.unwrap_or_default();
                }
                let prompt = match frames.peek() {
                    Some(Frame::Notice(Notice::RequestAction { request_id, .. })) => Some(*request_id),
                    _ => None,
                };
                let view = prompt.and(follower.view());
                let line = Annotated { line: Line::new(&event, seat, view), refused: refused.take() };
                let line = serde_json::to_string(&line).expect("lines are plain data");
                let reply = self.exchange(line, REPLY_TIMEOUT).await?;

                if let (Some(request_id), Some(choice)) = (prompt, view.and_then(RiichiChoice::of)) {
                    let action = serde_json::from_str(&reply).map_err(|error| format!("not a move: {error}"));
                    let action = action.and_then(|answer| choice.resolve(&answer)).unwrap_or_else(|cause| {
                        let cause = Refusal::malformed(cause).message;
                        tracing::warn!(?cause, "a move was made for an mjsonp bot");
                        refused = Some(cause);
                        choice.fallback()
                    });
                    connection
                        .send(json!(Answer { action: choice.offer(action), request_id }).to_string())
                        .await;
                }
            }
        }
        Ok(())
    }

    /// Waits for `news`, while watching for a bot that hangs up.
    async fn listen<T>(&mut self, news: impl Future<Output = T>) -> Result<T, Ending> {
        tokio::select! {
            biased;
            news = news => Ok(news),
            line = self.read() => line.and(Err(Refusal::malformed("a line was sent out of turn").into())),
        }
    }

    async fn exchange(&mut self, line: String, patience: Duration) -> Result<String, Ending> {
        let reply = timeout(patience, async {
            self.write(line).await?;
            self.read().await
        });
        let late =
            |_| Refusal::new(ErrorCode::Stale, format!("no reply came in {} seconds", patience.as_secs()));
        reply.await.map_err(late)?
    }

    async fn write(&mut self, line: String) -> Result<(), Ending> {
        self.0.send(line).await.map_err(|_| Ending::Gone)
    }

    async fn read(&mut self) -> Result<String, Ending> {
        match self.0.next().await {
            Some(Ok(line)) => Ok(line),
            Some(Err(LinesCodecError::MaxLineLengthExceeded)) => {
                Err(Refusal::new(ErrorCode::TooLarge, format!("a line may have {MAX_LINE} bytes")).into())
            }
            Some(Err(LinesCodecError::Io(error))) if error.kind() == io::ErrorKind::InvalidData => {
                Err(Refusal::malformed("a line must be UTF-8").into())
            }
            Some(Err(_)) | None => Err(Ending::Gone),
        }
    }
}

//! The original mjai protocol over TCP: a room's frames are turned into lines in lockstep.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use serde_json::json;
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_util::codec::{Framed, LinesCodec, LinesCodecError};
use yomi_protocol::api::ErrorCode;
use yomi_protocol::mjsonp::{HELLO, Join, MAX_LINE};
use yomi_protocol::socket::Notice;

use crate::Refusal;
use crate::accounts::Caller;
use crate::games::MjsonpSeat;
use crate::listen::Listener;
use crate::rooms::{Connection, Destination, Dialect};
use crate::state::AppState;
use crate::store::{Address, GameId, LeagueId};
use crate::throttle::Rate;

const JOIN_TIMEOUT: Duration = Duration::from_secs(10);
const REPLY_TIMEOUT: Duration = Duration::from_secs(60);
const CLOSE_TIMEOUT: Duration = Duration::from_secs(3);

#[derive(Debug, thiserror::Error)]
enum Ending {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("the bot hung up")]
    Gone,
}

pub(crate) fn start(state: &AppState, listener: Listener) {
    let shared = state.clone();
    listener.start("mjsonp", &state.tasks, move |stream, peer| serve(shared.clone(), stream, peer));
}

async fn serve(state: AppState, stream: TcpStream, peer: SocketAddr) {
    let address = Address::from(peer.ip());
    let Some(open) = state.connections.admit(address) else { return };
    let mut bot = Bot(Framed::new(stream, LinesCodec::new_with_max_length(MAX_LINE)));
    let served = state.tasks.shutdown.run_until_cancelled(async {
        state.throttle.check(Rate::Requests, address).await?;
        // Until it has named a token it is only an idle connection, and takes no player's socket.
        let join = tokio::select! {
            join = bot.exchange(HELLO.into(), JOIN_TIMEOUT) => join?,
            () = open.evicted() => return Err(Ending::Gone),
        };
        drop(open);
        let _permit = state.socket_limits.socket(address)?;
        bot.serve(&state, address, &join).await
    });
    if let Some(Err(Ending::Refused(refusal))) = served.await {
        let _ = timeout(CLOSE_TIMEOUT, bot.write(json!(refusal.notice(None)).to_string())).await;
    }
}

/// `ROOM_TOKEN`, in word characters only, which every bot's URL parser takes.
fn parse_room(room: &str) -> Result<(Destination, &str), Refusal> {
    match room.split_once('_').filter(|_| !room.contains('\0')) {
        Some(("ranked", token)) => Ok((Destination::Ranked(<dyn MjsonpSeat>::QUEUED_GAME), token)),
        Some(("tournament", rest)) if rest.contains('_') => {
            let (id, token) = rest.split_once('_').unwrap_or_default();
            Ok((Destination::Tournament(LeagueId(id.into())), token))
        }
        Some((id, token)) => Ok((Destination::Room(GameId(id.into())), token)),
        None => Err(Refusal::malformed("the room must be ROOMID_TOKEN, ranked_TOKEN or tournament_ID_TOKEN")),
    }
}

struct Bot(Framed<TcpStream, LinesCodec>);

impl Bot {
    async fn serve(
        &mut self,
        AppState { config, store, presence, rooms, revocations, .. }: &AppState,
        address: Address,
        join: &str,
    ) -> Result<(), Ending> {
        let join: Join =
            serde_json::from_str(join).map_err(|error| Refusal::malformed(format!("not a join: {error}")))?;
        let (destination, token) = parse_room(&join.room)?;
        let caller = Caller::admit(store, &config.access, token).await?;
        let seat = <dyn MjsonpSeat>::at(rooms.game_at(&destination).await?)?;
        let _visit = presence.enter(Some(caller.account.id))?;
        let playing = async {
            let connection =
                self.listen(rooms.connect(&destination, &caller.account, address, Dialect::Plain)).await??;
            self.play(connection, seat).await
        };
        tokio::select! {
            outcome = playing => outcome,
            refusal = revocations.revoked(&caller) => Err(refusal.into()),
        }
    }

    async fn play(
        &mut self,
        mut connection: Connection,
        mut seat: Box<dyn MjsonpSeat>,
    ) -> Result<(), Ending> {
        while let Some(batch) = self.listen(connection.receive()).await? {
            let notice = |frame: &String| serde_json::from_str::<Notice>(frame).ok();
            for (index, frame) in batch.iter().enumerate() {
                if let Some(Notice::Error { code: code @ ErrorCode::Replaced, message, .. }) = notice(frame) {
                    return Err(Refusal::new(code, message).into());
                }
                let prompt = match batch.get(index + 1).and_then(notice) {
                    Some(Notice::RequestAction { request_id, .. }) => Some(request_id),
                    _ => None,
                };
                let Some(line) = seat.line(frame, prompt.is_some())? else { continue };
                let reply = self.exchange(line, REPLY_TIMEOUT).await?;
                if let Some(answer) = prompt.and_then(|request_id| seat.answer(request_id, &reply)) {
                    connection.send(answer).await;
                }
            }
        }
        Ok(())
    }

    /// Waits for `work`, while watching for a bot that hangs up.
    async fn listen<T>(&mut self, work: impl Future<Output = T>) -> Result<T, Ending> {
        tokio::select! {
            biased;
            work = work => Ok(work),
            line = self.read() => line.and(Err(Refusal::malformed("a line was sent out of turn").into())),
        }
    }

    async fn exchange(&mut self, line: String, limit: Duration) -> Result<String, Ending> {
        let reply = timeout(limit, async {
            self.write(line).await?;
            self.read().await
        });
        let late =
            |_| Refusal::new(ErrorCode::Stale, format!("no reply came in {} seconds", limit.as_secs()));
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

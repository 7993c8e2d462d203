//! Reaching a room that runs on another node.
//!
//! A channel begins with a [`RelayMessage`] and its answer. For a connection, the client's messages then go one
//! way and batches of frames the other, so neither the socket nor the room can tell that it is relayed.

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tokio::sync::mpsc;
use yomi_protocol::api::RoomInfo;

use super::connection::{self, Command, Connection, Dialect, JoinAs, Link, Request, frame_text};
use super::lease::Location;
use super::{INBOX, Reply, Rooms};
use crate::Refusal;
use crate::cluster::NodeChannel;
use crate::store::GameId;

#[derive(Serialize, Deserialize)]
pub(super) enum RelayMessage {
    Ask(GameId, Request),
    Enter(GameId, JoinAs),
}

/// Something that a room does, the same on this node or another.
pub(super) trait RelayRequest: Clone {
    type Outcome;
    /// What comes back over a channel in place of the outcome.
    type RelayReply: DeserializeOwned;

    fn command(self, reply: Reply<Self::Outcome>) -> Command;

    fn message(self, room: GameId) -> RelayMessage;

    fn outcome(reply: Self::RelayReply, channel: NodeChannel) -> Self::Outcome;
}

impl RelayRequest for Request {
    type Outcome = RoomInfo;
    type RelayReply = RoomInfo;

    fn command(self, reply: Reply<RoomInfo>) -> Command {
        Command::Ask { request: self, reply }
    }

    fn message(self, room: GameId) -> RelayMessage {
        RelayMessage::Ask(room, self)
    }

    fn outcome(info: RoomInfo, _: NodeChannel) -> RoomInfo {
        info
    }
}

impl RelayRequest for JoinAs {
    type Outcome = Connection;
    type RelayReply = ();

    fn command(self, reply: Reply<Connection>) -> Command {
        Command::Enter { join_as: self, reply }
    }

    fn message(self, room: GameId) -> RelayMessage {
        RelayMessage::Enter(room, self)
    }

    fn outcome((): (), channel: NodeChannel) -> Connection {
        let (inbox, commands) = mpsc::channel(INBOX);
        let (link, connection) = connection::pair(inbox, Dialect::Plain);
        tokio::spawn(proxy_room(channel, link, commands));
        connection
    }
}

/// Nothing, if the other node has gone or no longer has the room.
pub(super) async fn send<E: RelayRequest>(
    mut channel: NodeChannel,
    room: &GameId,
    request: E,
) -> Option<Result<E::Outcome, Refusal>> {
    channel.send(&frame_text(&request.message(room.clone()))).await;
    let answer: Result<E::RelayReply, Refusal> = serde_json::from_str(&channel.receive().await?).ok()?;
    Some(answer.map(|reply| E::outcome(reply, channel)))
}

impl Rooms {
    pub fn accept_relay(self: &Arc<Self>, channel: NodeChannel) {
        self.tasks.spawn(self.clone().answer(channel));
    }

    async fn answer(self: Arc<Self>, mut channel: NodeChannel) -> Option<()> {
        match serde_json::from_str(&channel.receive().await?).ok()? {
            RelayMessage::Ask(room, request) => {
                channel.send(&frame_text(&self.run_for_caller(&room, request).await?)).await
            }
            RelayMessage::Enter(room, join_as) => {
                let entered = self.run_for_caller(&room, join_as).await?;
                channel.send(&frame_text(&entered.as_ref().map(drop))).await;
                proxy_socket(channel, entered.ok()?).await;
            }
        }
        Some(())
    }

    /// A relayed request is never relayed again, so none can loop.
    async fn run_for_caller<E: RelayRequest>(
        self: &Arc<Self>,
        room: &GameId,
        request: E,
    ) -> Option<Result<E::Outcome, Refusal>> {
        match self.location(room).await {
            Ok(Location::Local) => self.run_here(room, request).await,
            Ok(Location::Remote(..)) => None,
            Err(refusal) => Some(Err(refusal)),
        }
    }
}

async fn proxy_room(
    mut channel: NodeChannel,
    mut link: Link,
    mut commands: mpsc::Receiver<Command>,
) -> Option<()> {
    loop {
        tokio::select! {
            batch = channel.receive() => {
                batch?.split('\n').for_each(|frame| link.send_text(frame.to_owned()));
                link.flush().then_some(())?;
            }
            command = commands.recv() => match command? {
                Command::Message { text, .. } => channel.send(&text).await,
                _ => return None,
            },
        }
    }
}

async fn proxy_socket(mut channel: NodeChannel, mut connection: Connection) -> Option<()> {
    loop {
        tokio::select! {
            // A frame is compact JSON, which holds no line feed.
            batch = connection.receive() => channel.send(&batch?.join("\n")).await,
            text = channel.receive() => connection.send(text?).await,
        }
    }
}

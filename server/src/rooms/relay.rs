//! Reaching a room that runs on another node.
//!
//! A line begins with a [`Call`] and its answer. For a connection, the client's messages then go one
//! way and batches of frames the other, so neither the socket nor the room can tell that it is relayed.

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tokio::sync::mpsc;
use yomi_protocol::api::RoomInfo;

use super::connection::{self, Command, Connection, Dialect, Entrance, Link, Request, frame_text};
use super::lease::Whereabouts;
use super::{INBOX, Reply, Rooms};
use crate::Refusal;
use crate::cluster::Line;
use crate::store::GameId;

#[derive(Serialize, Deserialize)]
pub(super) enum Call {
    Ask(GameId, Request),
    Enter(GameId, Entrance),
}

/// Something that a room does, the same on this node or another.
pub(super) trait Errand: Clone {
    type Outcome;
    /// What comes back over a line in place of the outcome.
    type Word: DeserializeOwned;

    fn command(self, reply: Reply<Self::Outcome>) -> Command;

    fn call(self, room: GameId) -> Call;

    fn outcome(word: Self::Word, line: Line) -> Self::Outcome;
}

impl Errand for Request {
    type Outcome = RoomInfo;
    type Word = RoomInfo;

    fn command(self, reply: Reply<RoomInfo>) -> Command {
        Command::Ask { request: self, reply }
    }

    fn call(self, room: GameId) -> Call {
        Call::Ask(room, self)
    }

    fn outcome(info: RoomInfo, _: Line) -> RoomInfo {
        info
    }
}

impl Errand for Entrance {
    type Outcome = Connection;
    type Word = ();

    fn command(self, reply: Reply<Connection>) -> Command {
        Command::Enter { entrance: self, reply }
    }

    fn call(self, room: GameId) -> Call {
        Call::Enter(room, self)
    }

    fn outcome((): (), line: Line) -> Connection {
        let (inbox, commands) = mpsc::channel(INBOX);
        let (link, connection) = connection::pair(inbox, Dialect::Plain);
        tokio::spawn(stand_in_for_room(line, link, commands));
        connection
    }
}

/// Nothing, if the other node has gone or no longer has the room.
pub(super) async fn send<E: Errand>(
    mut line: Line,
    room: &GameId,
    errand: E,
) -> Option<Result<E::Outcome, Refusal>> {
    line.send(&frame_text(&errand.call(room.clone()))).await;
    let answer: Result<E::Word, Refusal> = serde_json::from_str(&line.receive().await?).ok()?;
    Some(answer.map(|word| E::outcome(word, line)))
}

impl Rooms {
    pub fn take_call(self: &Arc<Self>, line: Line) {
        self.tasks.spawn(self.clone().answer(line));
    }

    async fn answer(self: Arc<Self>, mut line: Line) -> Option<()> {
        match serde_json::from_str(&line.receive().await?).ok()? {
            Call::Ask(room, request) => {
                line.send(&frame_text(&self.run_for_caller(&room, request).await?)).await
            }
            Call::Enter(room, entrance) => {
                let entered = self.run_for_caller(&room, entrance).await?;
                line.send(&frame_text(&entered.as_ref().map(drop))).await;
                stand_in_for_socket(line, entered.ok()?).await;
            }
        }
        Some(())
    }

    /// A call is never passed on, so none can go round in a ring.
    async fn run_for_caller<E: Errand>(
        self: &Arc<Self>,
        room: &GameId,
        errand: E,
    ) -> Option<Result<E::Outcome, Refusal>> {
        match self.whereabouts(room).await {
            Ok(Whereabouts::Here) => self.run_here(room, errand).await,
            Ok(Whereabouts::There(..)) => None,
            Err(refusal) => Some(Err(refusal)),
        }
    }
}

async fn stand_in_for_room(
    mut line: Line,
    mut link: Link,
    mut commands: mpsc::Receiver<Command>,
) -> Option<()> {
    loop {
        tokio::select! {
            batch = line.receive() => {
                batch?.split('\n').for_each(|frame| link.send_text(frame.to_owned()));
                link.flush().then_some(())?;
            }
            command = commands.recv() => match command? {
                Command::Message { text, .. } => line.send(&text).await,
                _ => return None,
            },
        }
    }
}

async fn stand_in_for_socket(mut line: Line, mut connection: Connection) -> Option<()> {
    loop {
        tokio::select! {
            // A frame is compact JSON, which holds no line feed.
            batch = connection.receive() => line.send(&batch?.join("\n")).await,
            text = line.receive() => connection.send(text?).await,
        }
    }
}

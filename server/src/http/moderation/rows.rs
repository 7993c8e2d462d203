//! The admins' lists as rows of CSV: flat, and with times that a person can read.

use jiff::Timestamp;
use serde::Serialize;
use yomi_protocol::api::{AccountKind, GameKind, LiveRoom, LoggedAction, Person, RoomStatus, SeatInfo};

fn time(ms: i64) -> Option<Timestamp> {
    Timestamp::from_second(ms / 1000).ok()
}

#[derive(Default, Serialize)]
pub(super) struct PersonRow {
    id: i64,
    name: String,
    kind: Option<AccountKind>,
    admin: bool,
    banned: bool,
    owner: Option<String>,
    created_at: Option<Timestamp>,
    games: u32,
    tokens: u32,
}

impl From<Person> for PersonRow {
    fn from(Person { id, name, kind, admin, banned, owner, created_at, games, tokens, .. }: Person) -> Self {
        PersonRow {
            id,
            name,
            kind: Some(kind),
            admin,
            banned,
            owner,
            created_at: time(created_at),
            games,
            tokens,
        }
    }
}

#[derive(Default, Serialize)]
pub(super) struct RoomRow {
    id: String,
    game: GameKind,
    status: Option<RoomStatus>,
    opened_at: Option<Timestamp>,
    players: String,
    connected: usize,
}

impl From<LiveRoom> for RoomRow {
    fn from(LiveRoom { room, opened_at }: LiveRoom) -> Self {
        let taken = room.seats.into_iter().filter_map(|seat| match seat {
            SeatInfo::Open => None,
            SeatInfo::Human { name, connected, .. } | SeatInfo::Bot { name, connected, .. } => {
                Some((name, connected))
            }
            SeatInfo::Ai { name, .. } => Some((name, false)),
        });
        let (names, connected): (Vec<_>, Vec<_>) = taken.unzip();
        RoomRow {
            id: room.id,
            game: room.game,
            status: Some(room.status),
            opened_at: time(opened_at),
            players: names.join(" / "),
            connected: connected.into_iter().filter(|&connected| connected).count(),
        }
    }
}

#[derive(Default, Serialize)]
pub(super) struct LogRow {
    done_at: Option<Timestamp>,
    admin: Option<String>,
    action: String,
    subject: String,
    subject_name: Option<String>,
}

impl From<LoggedAction> for LogRow {
    fn from(LoggedAction { done_at, admin, action, subject, subject_name }: LoggedAction) -> Self {
        LogRow { done_at: time(done_at), admin, action, subject, subject_name }
    }
}

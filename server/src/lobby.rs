//! The lobby. One task reads the unfinished rooms for all of a node's visitors, so the database's work
//! does not grow with their number, and there is none while nobody looks.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{Notify, watch};
use tokio::time::{Instant, sleep};
use yomi_protocol::api::{Lobby, RoomInfo, RoomStatus};

use crate::app::App;
use crate::rooms::describe;
use crate::store::{AccountId, Occupant, RoomRecord};

/// The most tables in each list.
const LISTED: usize = 30;
/// Changes that come closer together than this are sent as one.
const LEAST_REST: Duration = Duration::from_millis(250);
/// On a busy server the lobby rests this many times as long as it took to read.
const REST_PER_WORK: u32 = 10;
/// News can be lost, and people come and go without any.
const LONGEST_REST: Duration = Duration::from_secs(3);

/// The lobby of every visitor.
#[derive(Default)]
struct Board {
    read_at: Option<Instant>,
    public: Lobby,
    own: HashMap<AccountId, Vec<RoomInfo>>,
}

#[derive(Default)]
pub(crate) struct LobbyFeed {
    board: watch::Sender<Arc<Board>>,
    arrival: Notify,
}

/// One visitor's view of the lobby. A slow reader skips to the latest.
pub(crate) struct LobbyView {
    board: watch::Receiver<Arc<Board>>,
    visitor: Option<AccountId>,
    seen: Option<Lobby>,
}

impl LobbyFeed {
    pub fn view(&self, visitor: Option<AccountId>) -> LobbyView {
        let mut board = self.board.subscribe();
        // After a time with no visitors, the board at hand is too old to be shown.
        if board.borrow().read_at.is_some_and(|at| at.elapsed() < LONGEST_REST) {
            board.mark_changed();
        }
        self.arrival.notify_one();
        LobbyView { board, visitor, seen: None }
    }

    /// Never returns.
    pub async fn keep_fresh(&self, app: &App) {
        loop {
            while self.board.receiver_count() == 0 {
                self.arrival.notified().await;
            }
            let (mut news, started) = (app.news.subscribe(), Instant::now());
            match app.store.unfinished_records().await {
                Ok(rooms) => drop(self.board.send_replace(Board::of(&rooms, app.census().visitors).into())),
                Err(error) => tracing::error!(%error, "the lobby is falling behind"),
            }
            sleep((started.elapsed() * REST_PER_WORK).clamp(LEAST_REST, LONGEST_REST)).await;
            tokio::select! {
                () = crate::news::tables(&mut news) => {}
                () = self.arrival.notified() => {}
                () = sleep(LONGEST_REST) => {}
            }
        }
    }
}

impl LobbyView {
    /// The lobby, once it differs from the last one given.
    pub async fn next(&mut self) -> Option<Lobby> {
        loop {
            self.board.changed().await.ok()?;
            let board = self.board.borrow_and_update().clone();
            let yours = self.visitor.and_then(|visitor| board.own.get(&visitor)).cloned().unwrap_or_default();
            let lobby = Lobby { yours, ..board.public.clone() };
            if self.seen.as_ref() != Some(&lobby) {
                return Some(self.seen.insert(lobby).clone());
            }
        }
    }
}

impl Board {
    /// `rooms` are newest first, each with whether it is to be shown to all.
    fn of(rooms: &[(RoomRecord, bool)], online: usize) -> Board {
        // The store does not know who is connected, and the lobby marks nobody as away.
        let info = |room: &RoomRecord, viewer| describe(room, viewer, |_| true);
        let people = |room: &RoomRecord| {
            room.occupants.iter().filter_map(Occupant::account).filter(|seated| !seated.is_bot()).count()
        };
        let shown = |status| {
            rooms.iter().filter(move |(room, shown)| *shown && room.status == status).map(|(room, _)| room)
        };

        let open = shown(RoomStatus::Waiting).filter(|room| room.occupants.contains(&Occupant::Open));
        let mut playing: Vec<_> = shown(RoomStatus::Playing).collect();
        playing.sort_by_key(|room| Reverse(people(room)));
        let public = Lobby {
            online: online as u32,
            games: rooms.iter().filter(|(room, _)| room.status == RoomStatus::Playing).count() as u32,
            open: open.take(LISTED).map(|room| info(room, None)).collect(),
            playing: playing.iter().take(LISTED).map(|room| info(room, None)).collect(),
            yours: Vec::new(),
        };

        let mut own = HashMap::<_, Vec<_>>::new();
        for (room, _) in rooms {
            for account in room.occupants.iter().filter_map(Occupant::account) {
                let list = own.entry(account.id).or_default();
                if list.len() < LISTED {
                    list.push(info(room, Some(account.id)));
                }
            }
        }
        Board { read_at: Some(Instant::now()), public, own }
    }
}

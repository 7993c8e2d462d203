//! What admins do to rooms. It must work on one that cannot resume, which has no task to ask.

use std::sync::Arc;

use futures_util::{StreamExt, stream};
use yomi_protocol::api::{ErrorCode, RoomInfo};

use super::connection::Request;
use super::{Rooms, setup};
use crate::Refusal;
use crate::event_bus::ServerEvent;
use crate::store::{AccountId, GameId, StoreError};

const CLOSED_AT_ONCE: usize = 64;

impl Rooms {
    pub async fn inspect(self: &Arc<Self>, id: &GameId) -> Result<RoomInfo, Refusal> {
        if let Some(outcome) = self.try_ask(id, Request::Describe { viewer: None }).await? {
            return Ok(outcome);
        }
        match self.store.room(id).await {
            Err(StoreError::Unreadable(_)) => {
                self.store.game(id).await?.map(|game| setup::describe_unreadable(id, game.kind, game.status))
            }
            record => record?.map(|record| setup::describe(&record, None, |_| false)),
        }
        .ok_or_else(|| Refusal::not_found("room"))
    }

    /// Abandons the room's game.
    pub async fn close(self: &Arc<Self>, id: &GameId) -> Result<(), Refusal> {
        if self.try_ask(id, Request::Close).await?.is_none() {
            if !self.store.abandon_room(id).await? {
                return Err(Refusal::conflict("the room is closed already"));
            }
            self.events.publish(ServerEvent::TablesChanged);
        }
        Ok(())
    }

    /// A game that others are playing goes on. One failure keeps no other room open.
    pub async fn close_those_of_banned(self: &Arc<Self>, account: AccountId) -> Result<(), Refusal> {
        let closing = stream::iter(self.store.rooms_of_banned(account).await?).map(|id| {
            let rooms = self.clone();
            async move { rooms.close(&id).await }
        });
        let outcomes: Vec<_> = closing.buffer_unordered(CLOSED_AT_ONCE).collect().await;
        let mut failures = outcomes.into_iter().filter_map(Result::err);
        failures.find(|refusal| refusal.code != ErrorCode::Conflict).map_or(Ok(()), Err)
    }
}

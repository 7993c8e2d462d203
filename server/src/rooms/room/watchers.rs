//! Those who watch without a seat. The room never waits for them, and they do not keep it open.

use std::time::Duration;

use serde::Serialize;
use tokio::time::Instant;
use yomi_protocol::api::ErrorCode;
use yomi_protocol::socket::WebNotice;

use super::Room;
use crate::Refusal;
use crate::event_bus::ServerEvent;
use crate::games::Game;
use crate::rooms::connection::{self, Connection, Dialect, Link, LinkId, frame_text};

/// The least time between two counts of the watchers, so that coming and going cannot flood a table.
const COUNT_EVERY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Watchers {
    links: Vec<Link>,
    /// The events as a watcher sees them, kept so that a newcomer costs the room only a copy.
    frames: Vec<String>,
    /// The number of watchers that the pages were last told, and when.
    counted: (usize, Option<Instant>),
}

impl Watchers {
    pub fn tell(&mut self, frame: &impl Serialize) {
        if !self.links.is_empty() {
            let text = frame_text(frame);
            self.links.iter_mut().for_each(|link| link.send_text(text.clone()));
        }
    }

    pub fn remove(&mut self, id: LinkId) {
        self.links.retain(|link| link.id != id);
    }

    /// What a new page must be told of the watchers.
    pub fn count<H>(&self) -> Option<WebNotice<H>> {
        (self.counted.0 > 0).then_some(WebNotice::Watchers { count: self.counted.0 as u32 })
    }
}

impl<G: Game> Room<G> {
    pub(super) fn watch(&mut self) -> Result<Connection, Refusal> {
        let most = self.lease.rooms.config.limits.max_watchers;
        if self.watchers.links.len() >= most {
            return Err(Refusal::new(ErrorCode::RoomFull, format!("a table may have {most} watchers")));
        }
        self.extend_frames();
        let (mut link, connection) = connection::pair(self.lease.inbox.clone(), Dialect::Web);
        link.send(&WebNotice::<()>::Room { room: self.describe(None) });
        self.watchers.frames.iter().for_each(|text| link.send_text(text.clone()));
        link.send(&WebNotice::<()>::Synced);
        if let Some(count) = self.watchers.count::<()>() {
            link.send(&count);
        }
        self.watchers.links.push(link);
        Ok(connection)
    }

    /// Sends the watchers what the players have been shown.
    pub(super) fn show_watchers(&mut self) {
        if !self.watchers.links.is_empty() {
            self.extend_frames();
        }
    }

    /// For later watchers, once a name has been taken out of the first event.
    pub(super) fn refresh_start(&mut self) {
        if let Some(frame) = self.watchers.frames.first_mut() {
            *frame = frame_text(&G::masked(&self.log.event(0), None));
        }
    }

    /// The one way by which an event reaches a watcher, live or as history.
    fn extend_frames(&mut self) {
        let Watchers { links, frames, .. } = &mut self.watchers;
        for event in self.log.events(frames.len()..self.shown) {
            let text = frame_text(&G::masked(&event, None));
            links.iter_mut().for_each(|link| link.send_text(text.clone()));
            frames.push(text);
        }
    }

    /// Hands over what the watchers were sent, and drops any who is far behind.
    pub(super) fn flush_watchers(&mut self) {
        let (count, (told, at)) = (self.watchers.links.len(), self.watchers.counted);
        if count != told && at.is_none_or(|at| at.elapsed() >= COUNT_EVERY) {
            self.watchers.counted = (count, Some(Instant::now()));
            self.tell_pages(WebNotice::Watchers { count: count as u32 });
        }
        self.watchers.links.retain_mut(Link::flush);
    }

    /// Keeps a listed room in the lobby while a player is connected, and out of it otherwise.
    pub(super) async fn update_listing(&mut self) {
        let attended = !self.is_empty();
        let open = self.record.is_unfinished();
        if !self.record.settings.listed || !open || self.attended.replace(attended) == Some(attended) {
            return;
        }
        match Box::pin(self.lease.rooms.store.mark_attended(&self.token, attended)).await {
            Ok(()) => self.lease.rooms.events.publish(ServerEvent::TablesChanged),
            Err(error) => tracing::error!(%error, "the lobby is out of step with this room"),
        }
    }
}

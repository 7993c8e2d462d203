//! Those who watch without a seat. The room never waits for them, nor counts them as company.

use std::time::Duration;

use serde::Serialize;
use tokio::time::Instant;
use yomi_protocol::api::{ErrorCode, RoomStatus};
use yomi_protocol::socket::WebNotice;

use super::Room;
use crate::Refusal;
use crate::games::Game;
use crate::news::News;
use crate::rooms::connection::{self, Connection, Dialect, Link, LinkId, frame_text};

/// The least time between two counts of the watchers, so that coming and going cannot flood a table.
const COUNT_EVERY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Gallery {
    links: Vec<Link>,
    /// The events as a watcher sees them, kept so that a newcomer costs the room only a copy.
    frames: Vec<String>,
    /// The number of watchers that the pages were last told, and when.
    counted: (usize, Option<Instant>),
}

impl Gallery {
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
        if self.gallery.links.len() >= most {
            return Err(Refusal::new(ErrorCode::RoomFull, format!("a table may have {most} watchers")));
        }
        self.extend_frames();
        let (mut link, connection) = connection::pair(self.lease.inbox.clone(), Dialect::Web);
        link.send(&WebNotice::<()>::Room { room: self.describe(None) });
        self.gallery.frames.iter().for_each(|text| link.send_text(text.clone()));
        link.send(&WebNotice::<()>::Synced);
        if let Some(count) = self.gallery.count::<()>() {
            link.send(&count);
        }
        self.gallery.links.push(link);
        Ok(connection)
    }

    /// Sends the watchers what the players have been shown.
    pub(super) fn show_gallery(&mut self) {
        if !self.gallery.links.is_empty() {
            self.extend_frames();
        }
    }

    /// For later watchers, once a name has been taken out of the first event.
    pub(super) fn retell_start(&mut self) {
        if let Some(frame) = self.gallery.frames.first_mut() {
            *frame = frame_text(&G::masked(&self.log.event(0), None));
        }
    }

    /// The one way by which an event reaches a watcher, live or as history.
    fn extend_frames(&mut self) {
        let Gallery { links, frames, .. } = &mut self.gallery;
        for event in self.log.events(frames.len()..self.shown) {
            let text = frame_text(&G::masked(&event, None));
            links.iter_mut().for_each(|link| link.send_text(text.clone()));
            frames.push(text);
        }
    }

    /// Hands over what the watchers were sent, and drops any who is far behind.
    pub(super) fn serve_gallery(&mut self) {
        let (count, (told, at)) = (self.gallery.links.len(), self.gallery.counted);
        if count != told && at.is_none_or(|at| at.elapsed() >= COUNT_EVERY) {
            self.gallery.counted = (count, Some(Instant::now()));
            self.tell_pages(WebNotice::Watchers { count: count as u32 });
        }
        self.gallery.links.retain_mut(Link::flush);
    }

    /// Keeps a listed room in the lobby while a player is connected, and out of it otherwise.
    pub(super) async fn advertise(&mut self) {
        let attended = !self.is_empty();
        let open = matches!(self.record.status, RoomStatus::Waiting | RoomStatus::Playing);
        if !self.record.settings.listed || !open || self.attended.replace(attended) == Some(attended) {
            return;
        }
        match self.lease.rooms.store.mark_attended(&self.tenure, attended).await {
            Ok(()) => self.lease.rooms.news.publish(News::Tables),
            Err(error) => tracing::error!(%error, "the lobby is out of step with this room"),
        }
    }
}

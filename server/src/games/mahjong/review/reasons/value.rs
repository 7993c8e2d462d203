//! Reasons of value, and of the place at stake.

use yomi_engine::mahjong::{Action, Kind, KindSet, Points, Tile, placing};
use yomi_protocol::api::Reason;

use super::sequel::Sequel;
use super::{Pair, routes};

/// One hand's value is worth telling from another's from this factor.
const RICHER: f64 = 1.15;
/// From this many hands before the end, the standings decide how a hand is played.
const LAST_HANDS: u8 = 2;

impl<const N: usize> Pair<'_, N> {
    pub(super) fn guest_wind(&self) -> Option<Reason> {
        let (tile, kept) = self.discards()?;
        let is_lone_guest = (KindSet::WINDS - self.value_honors()).contains(tile.kind())
            && self.own.hand.count(tile.kind()) == 0;
        (is_lone_guest && self.keeps_value_honor().is_some()).then_some(Reason::GuestWind { tile, kept })
    }

    pub(super) fn keeps_value_honor(&self) -> Option<Reason> {
        let (tile, kept) = self.discards()?;
        let can_be_yaku = |tile: Tile| {
            let (kind, held) = (tile.kind(), self.scene.view.hand().count(tile.kind()));
            self.value_honors().contains(kind) && held < 4 && held + self.scene.unseen.of_kind(kind) >= 3
        };
        let held = |tile: Tile| if can_be_yaku(tile) { self.scene.view.hand().count(tile.kind()) } else { 0 };
        // From tenpai, a single one will not become a triplet.
        let least = if self.own.figures.shanten == 0 { 2 } else { 1 };
        (held(kept) > held(tile) && held(kept) >= least).then_some(Reason::KeepsValueHonor { kept })
    }

    pub(super) fn keeps_dora(&self) -> Option<Reason> {
        let table = &self.scene.view.table;
        let dora = |sequel: &Sequel<'_, N>| sequel.tiles().map(|tile| table.dora_in(tile)).sum::<u8>();
        let kept = self.other.figures.discard.filter(|tile| table.dora_in(*tile) > 0)?;
        (dora(self.own) > dora(self.other)).then_some(Reason::KeepsDora { kept })
    }

    pub(super) fn sets_north_aside(&self) -> Option<Reason> {
        (self.own.action == Action::Kita).then_some(Reason::SetsNorthAside)
    }

    pub(super) fn keeps_yaku(&self) -> Option<Reason> {
        let (own, other) = (self.own.figures, self.other.figures);
        let yaku = routes::better_kept(self.own, self.other)?;
        if self.other.is_call() && !self.own.is_call() {
            return routes::is_ruled_out(yaku, self.other).then_some(Reason::CallLosesYaku { yaku });
        }
        // The flagship must see something in it, in value or in wins.
        (own.hand_value > other.hand_value || own.win_chance > other.win_chance)
            .then_some(Reason::KeepsYaku { yaku })
    }

    pub(super) fn gives_yaku(&self) -> Option<Reason> {
        let has_value_set = |sequel: &Sequel<'_, N>| sequel.triplets().intersects(self.value_honors());
        let gives = match self.own.action {
            Action::Pon(_) => has_value_set(self.own) && !has_value_set(self.other),
            Action::Riichi => self.other.figures.shanten == 0 && !can_ron(self.other),
            _ => false,
        };
        gives.then_some(Reason::GivesYaku)
    }

    pub(super) fn avoids_no_yaku(&self) -> Option<Reason> {
        let is_late = self.scene.view.table.tiles_left() < N as u8;
        let is_borne_out = self.own.figures.win_chance > self.other.figures.win_chance;
        (!is_late && is_borne_out && self.has_yaku_in_sight(self.own) && !self.has_yaku_in_sight(self.other))
            .then_some(Reason::AvoidsNoYaku)
    }

    fn has_yaku_in_sight(&self, sequel: &Sequel<'_, N>) -> bool {
        let is_live = |kind: Kind| self.scene.unseen.of_kind(kind) > 0;
        match sequel.figures.shanten {
            _ if sequel.is_closed() => true,
            0 => can_ron(sequel),
            _ => {
                sequel.triplets().intersects(self.value_honors())
                    || (sequel.hand.at_least(2) & self.value_honors()).iter().any(is_live)
                    || routes::has_any(sequel)
            }
        }
    }

    pub(super) fn stays_closed(&self) -> Option<Reason> {
        let can_declare =
            self.scene.view.table.tiles_left() >= N as u8 * (self.own.figures.shanten.max(0) as u8 + 1);
        (self.own.is_closed() && !self.other.is_closed() && can_declare).then_some(Reason::StaysClosed)
    }

    pub(super) fn richer(&self) -> Option<Reason> {
        let (own, rival) = (self.own.figures, self.other.figures);
        let (points, other) = (own.hand_value, rival.hand_value);
        // A hand that seldom wins is valued by its rare best cases.
        let wins_as_often = own.win_chance >= rival.win_chance / 2.0;
        // Further out, a discard changes the estimate only by its noise.
        let is_known = own.shanten.max(rival.shanten) <= 2 || self.discards().is_none();
        (wins_as_often && is_known && other > 0 && f64::from(points) > RICHER * f64::from(other))
            .then_some(Reason::Richer { points, other })
    }

    /// A move that gives up value or speed for safety, or value for speed.
    pub(super) fn leads(&self) -> Option<Reason> {
        let (place, points) = self.late_standing()?;
        let is_cheaper = self.own.figures.hand_value < self.other.figures.hand_value;
        let protects = self.is_safer() || (is_cheaper && self.likelier().is_some());
        (place == 1 && points > 0 && protects).then_some(Reason::Leads { points })
    }

    /// A move that gives up speed for value, with a place to gain that the other's win might miss.
    pub(super) fn trails(&self) -> Option<Reason> {
        let (place, points) = self.late_standing()?;
        let is_needed = points > self.other.figures.hand_value && points < 3 * self.own.figures.hand_value;
        (place > 1 && is_needed && self.richer().is_some())
            .then(|| Reason::Trails { points, place: place - 1 })
    }

    /// The seat's place from 1, and its distance from the place above, or for the leader from the next.
    fn late_standing(&self) -> Option<(u8, Points)> {
        let (table, seat) = (&self.scene.view.table, self.scene.view.seat);
        let (scores, order) = (table.scores(), placing(table.scores()));
        let is_late = table.setup().deal + LAST_HANDS >= table.rules().deals();
        let index = order.iter().position(|placed| *placed == seat).filter(|_| is_late && self.is_advised)?;
        let rival = order[index.checked_sub(1).unwrap_or(1)];
        Some((index as u8 + 1, (scores[rival] - scores[seat]).abs()))
    }

    fn value_honors(&self) -> KindSet {
        self.scene.view.table.yakuhai(self.scene.view.seat)
    }
}

fn can_ron<const N: usize>(sequel: &Sequel<'_, N>) -> bool {
    sequel.hand.waits().iter().any(|wait| sequel.ron_on(wait).is_some())
}

//! Reasons of defence.

use yomi_engine::mahjong::{Action, Kind, KindSet, Rules, Seat, SeatView, Seats, Tile, TileCounts};
use yomi_protocol::api::{Reason, Safety};

use super::{Pair, Scene};

/// A difference in the chance to deal in counts from here, or from half of it if one is twice the other.
const RISK: f64 = 0.01;
/// Before this turn nobody keeps a tile for its safety.
const FIRST_CAUTIOUS_TURN: u8 = 3;
/// A hand with more safe tiles than this has no need of another.
const ENOUGH_SAFE_TILES: usize = 3;

impl<const N: usize> Pair<'_, N> {
    pub(super) fn is_safer(&self) -> bool {
        is_less_risk(self.own.figures.risk, self.other.figures.risk)
    }

    pub(super) fn safer(&self) -> Option<Reason> {
        let (own, other) = (self.own.figures, self.other.figures);
        let seat = other.feared.filter(|_| self.is_safer())?;
        let safety_of = |tile: Option<Tile>| {
            tile.and_then(|tile| safety(self.scene.view, &self.scene.unseen, tile.kind(), seat))
        };
        // What both tiles have does not tell them apart.
        let safety = safety_of(own.discard).filter(|safety| safety_of(other.discard) != Some(*safety));
        Some(Reason::Safer { risk: own.risk, other: other.risk, seat, safety })
    }

    pub(super) fn not_worth_pushing(&self) -> Option<Reason> {
        let (own, other) = (self.own.figures, self.other.figures);
        (self.is_advised && self.is_safer() && own.shanten > other.shanten)
            .then_some(Reason::NotWorthPushing { shanten: other.shanten, win_chance: other.win_chance })
    }

    pub(super) fn worth_pushing(&self) -> Option<Reason> {
        let (own, other) = (self.own.figures, self.other.figures);
        let pushes = self.scene.is_threatened() && is_less_risk(other.risk, own.risk);
        (self.is_advised && pushes && own.hand_value > 0 && self.likelier().is_some())
            .then_some(Reason::WorthPushing { win_chance: own.win_chance, points: own.hand_value })
    }

    pub(super) fn keeps_guard(&self) -> Option<Reason> {
        let commits = self.own.is_call() || self.own.is_kan();
        match self.scene.is_threatened() && !commits {
            true if self.other.is_kan() => Some(Reason::NoKan),
            true if self.other.is_call() => Some(Reason::KeepsGuard),
            _ => None,
        }
    }

    pub(super) fn safe_again(&self) -> Option<Reason> {
        let (tile, kept) = self.discards()?;
        let is_new = self.own.figures.risk > 0.0 && self.scene.view.table.tiles_left() >= N as u8;
        (is_new && self.own.hand.count(tile.kind()) > self.other.hand.count(kept.kind()))
            .then_some(Reason::SafeAgain { tile })
    }

    pub(super) fn keeps_safe_tile(&self) -> Option<Reason> {
        let (tile, kept) = self.discards()?;
        let (scene, view) = (self.scene, self.scene.view);
        let in_reserve = self.own.hand.iter().filter(|tile| scene.stays_safe(tile.kind())).count();
        let has_use = view.table.seat(view.seat).turns >= FIRST_CAUTIOUS_TURN
            && view.table.tiles_left() >= N as u8
            && self.own.figures.risk < self.other.figures.risk + 2.0 * RISK
            && self.own.figures.shanten > 0
            && in_reserve <= ENOUGH_SAFE_TILES;
        (has_use && scene.stays_safe(kept.kind()) && !scene.stays_safe(tile.kind()))
            .then_some(Reason::KeepsSafeTile { kept })
    }

    pub(super) fn stays_silent(&self) -> Option<Reason> {
        (self.other.action == Action::Riichi).then_some(Reason::StaysSilent)
    }
}

fn is_less_risk(own: f64, other: f64) -> bool {
    other - own >= if other >= 2.0 * own { RISK / 2.0 } else { RISK }
}

/// What the viewer can see that makes a tile safe, or safer, against `seat`.
pub(in crate::games) fn safety<const N: usize>(
    view: &SeatView<N>,
    unseen: &TileCounts,
    kind: Kind,
    seat: Seat,
) -> Option<Safety> {
    let genbutsu = view.table.seat(seat).genbutsu();
    // The two-sided waits on it: the tiles that each holds, and its other end.
    let sides = [-1, 1].map(|way| Some(([kind.offset(way)?, kind.offset(2 * way)?], kind.offset(3 * way)?)));
    let mut open = sides.into_iter().flatten().filter(|(_, end)| !genbutsu.contains(*end)).peekable();
    if genbutsu.contains(kind) {
        Some(Safety::Genbutsu)
    } else if kind.is_honor() {
        Some(Safety::Honor)
    } else if !Rules::<N>::KINDS.intersects(KindSet::of(kind).with_neighbours() - KindSet::of(kind)) {
        // It is in no run, so there is no wait to rule out.
        None
    } else if open.peek().is_none() {
        Some(Safety::Suji)
    } else {
        open.all(|(held, _)| held.iter().any(|kind| unseen.of_kind(*kind) == 0)).then_some(Safety::Kabe)
    }
}

impl<const N: usize> Scene<'_, N> {
    /// Whether it will still be all but safe in some turns, against everybody who then matters.
    fn stays_safe(&self, kind: Kind) -> bool {
        let table = &self.view.table;
        let has_discarded = |seat: Seat| table.seat(seat).discarded.contains(kind);
        let is_spent_honor = kind.is_honor() && self.unseen.of_kind(kind) + self.view.hand().count(kind) <= 2;
        is_spent_honor
            || Seats::<N>::others(self.view.seat).filter(|seat| has_discarded(*seat)).count() >= 2
            || (self.threat.tenpai > 0.2 && has_discarded(self.threat.seat))
    }
}

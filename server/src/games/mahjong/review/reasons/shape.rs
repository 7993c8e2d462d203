//! Reasons of speed.

use yomi_engine::mahjong::{Action, Kind, KindSet, Tile};
use yomi_protocol::api::Reason;

use super::{Pair, routes};

/// One count of tiles is worth telling from another from this factor.
const WIDER: f64 = 1.08;
/// The same for a step back from tenpai, which always widens a hand somewhat.
const MUCH_WIDER: f64 = 2.5;
/// With so few tiles left, tenpai matters for the draw more than for a win.
const LAST_TILES: u8 = 12;
/// A difference in the chance to win counts from here, if it is also a twentieth of the chance.
const WIN: f64 = 0.015;

impl<const N: usize> Pair<'_, N> {
    /// What this move and the other discard, where neither lays down a meld.
    pub(super) fn discards(&self) -> Option<(Tile, Tile)> {
        let lays_meld = [self.own, self.other].iter().any(|sequel| sequel.is_call() || sequel.is_kan());
        self.own
            .figures
            .discard
            .zip(self.other.figures.discard)
            .filter(|(own, other)| own != other && !lays_meld)
    }

    pub(super) fn closer(&self) -> Option<Reason> {
        let (shanten, other) = (self.own.figures.shanten, self.other.figures.shanten);
        (shanten < other).then_some(Reason::Closer { shanten, other })
    }

    pub(super) fn ready_at_draw(&self) -> Option<Reason> {
        let is_late = self.scene.view.table.tiles_left() <= LAST_TILES;
        (is_late && self.own.figures.shanten == 0 && self.other.figures.shanten > 0)
            .then_some(Reason::ReadyAtDraw)
    }

    pub(super) fn avoids_furiten(&self) -> Option<Reason> {
        (self.other.is_furiten() && !self.own.is_furiten()).then_some(Reason::AvoidsFuriten)
    }

    pub(super) fn wider(&self) -> Option<Reason> {
        let (own, rival) = (self.own.figures, self.other.figures);
        let (tiles, other) = (own.acceptance, rival.acceptance);
        let exceeds = |factor: f64| f64::from(tiles) > factor * f64::from(other);
        let is_gained =
            |tile: &&Tile| !rival.improvers.contains(tile) && self.scene.unseen.of_kind(tile.kind()) > 0;
        let gained = own.improvers.iter().filter(is_gained).copied().collect();
        match own.shanten - rival.shanten {
            0 if own.shanten == 0 => exceeds(WIDER).then_some(Reason::WiderWait { tiles, other, gained }),
            0 => exceeds(WIDER).then_some(Reason::Wider { tiles, other, gained }),
            1 if self.discards().is_some() && own.win_chance >= rival.win_chance => {
                exceeds(MUCH_WIDER).then_some(Reason::StepsBack { tiles, other })
            }
            _ => None,
        }
    }

    pub(super) fn easier_wait(&self) -> Option<Reason> {
        let [own, other] = [self.own, self.other].map(|sequel| sequel.hand.waits());
        let is_easier = |kinds: KindSet| {
            !own.is_empty() && own.is_subset(kinds) && !other.is_empty() && !other.intersects(kinds)
        };
        let is_borne_out = self.own.figures.win_chance > self.other.figures.win_chance;
        (is_borne_out && (is_easier(KindSet::HONORS) || is_easier(KindSet::ORPHANS)))
            .then_some(Reason::EasierWait)
    }

    pub(super) fn wider_later(&self) -> Option<Reason> {
        let (own, rival) = (self.own.figures, self.other.figures);
        if own.shanten != rival.shanten || !(1..=3).contains(&own.shanten) || rival.acceptance == 0 {
            return None;
        }
        let [tiles, other] =
            [self.own, self.other].map(|sequel| (10.0 * sequel.width_later()).round() / 10.0);
        // A narrower hand is left with its better draws, which raises their mean and gains nothing.
        let gains = tiles * f64::from(own.acceptance) > other * f64::from(rival.acceptance);
        (gains && tiles > WIDER * other).then_some(match own.shanten {
            1 => Reason::BetterWaitLater { tiles, other },
            _ => Reason::WiderLater { tiles, other },
        })
    }

    pub(super) fn more_upgrades(&self) -> Option<Reason> {
        let (own, rival) = (self.own.figures, self.other.figures);
        // A narrower hand has more to improve, which is no merit.
        let is_level = own.shanten == rival.shanten && own.shanten <= 2 && own.acceptance >= rival.acceptance;
        if !is_level || self.discards().is_none() || self.own.action == Action::Riichi {
            return None;
        }
        let (tiles, other) = (self.own.upgrades(), self.other.upgrades());
        (tiles >= other + 4).then_some(Reason::MoreUpgrades { tiles, other })
    }

    pub(super) fn isolated(&self) -> Option<Reason> {
        let (tile, kept) = self.discards()?;
        let (own, other) = (self.own.figures, self.other.figures);
        let hand = self.scene.view.hand();
        let near = |kind: Kind| KindSet::of(kind).with_neighbours();
        let is_isolated = |kind: Kind| hand.counts().count_in(near(kind)) == 1;
        let loses_nothing = (-own.shanten, own.acceptance) >= (-other.shanten, other.acceptance);
        if !is_isolated(tile.kind())
            || !loses_nothing
            || own.shanten == 0
            || routes::wants_only_triplets(self.own)
        {
            return None;
        }
        let partners = is_isolated(kept.kind())
            .then(|| [tile, kept].map(|tile| self.scene.unseen.of_kinds(near(tile.kind()))));
        partners.is_none_or(|[own, other]| own < other).then_some(Reason::Isolated { tile, kept, partners })
    }

    pub(super) fn call_gains_nothing(&self) -> Option<Reason> {
        let (own, other) = (self.own.figures, self.other.figures);
        let is_no_closer =
            other.shanten >= own.shanten && f64::from(other.acceptance) <= WIDER * f64::from(own.acceptance);
        (self.own.action == Action::Pass && is_no_closer && self.closer().is_none())
            .then_some(Reason::CallGainsNothing)
    }

    pub(super) fn extra_draw(&self) -> Option<Reason> {
        (self.own.is_kan() && !self.other.is_kan()).then_some(Reason::ExtraDraw)
    }

    pub(super) fn likelier(&self) -> Option<Reason> {
        let (win_chance, other) = (self.own.figures.win_chance, self.other.figures.win_chance);
        (win_chance - other >= WIN.max(other / 20.0)).then_some(Reason::Likelier { win_chance, other })
    }
}

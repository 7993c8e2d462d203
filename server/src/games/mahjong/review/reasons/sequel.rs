//! The hand that a move leaves.

use std::cell::OnceCell;

use yomi_engine::mahjong::{
    Action, Hand, Kind, KindSet, Meld, MeldKind, Rules, Score, Situation, Tile, WinningHand,
};
use yomi_protocol::api::Candidate;

use super::Scene;

/// A draw is an upgrade if it widens the hand by this factor.
const UPGRADE: f64 = 1.2;

pub(super) struct Sequel<'a, const N: usize> {
    scene: &'a Scene<'a, N>,
    pub action: Action,
    pub figures: &'a Candidate,
    /// Ready to draw, unless the move ends the hand.
    pub hand: Hand,
    pub melds: Vec<Meld>,
    width_later: OnceCell<f64>,
    upgrades: OnceCell<u8>,
}

impl<'a, const N: usize> Sequel<'a, N> {
    pub fn new(scene: &'a Scene<'a, N>, action: Action, figures: &'a Candidate) -> Sequel<'a, N> {
        let (mut hand, mut melds) = (*scene.view.hand(), scene.view.melds().to_vec());
        if let Some(meld) = scene.view.meld_for(action) {
            meld.consumed().iter().for_each(|tile| hand.remove(*tile));
            melds.retain(|pon| meld.kind() != MeldKind::AddedKan || pon.kinds() != meld.kinds());
            melds.push(meld);
        }
        if action == Action::Kita {
            hand.remove(Kind::NORTH.plain());
        }
        figures.discard.into_iter().for_each(|tile| hand.remove(tile));
        Sequel {
            scene,
            action,
            figures,
            hand,
            melds,
            width_later: OnceCell::new(),
            upgrades: OnceCell::new(),
        }
    }

    pub fn rules(&self) -> &Rules<N> {
        self.scene.view.table.rules()
    }

    pub fn is_call(&self) -> bool {
        matches!(self.action, Action::Chi(_) | Action::Pon(_) | Action::OpenKan)
    }

    pub fn is_kan(&self) -> bool {
        matches!(self.action, Action::OpenKan | Action::ClosedKan(_) | Action::AddedKan(_))
    }

    pub fn is_closed(&self) -> bool {
        !self.melds.iter().any(Meld::is_open)
    }

    /// With the melds' tiles.
    pub fn tiles(&self) -> impl Iterator<Item = Tile> {
        self.hand.iter().chain(self.melds.iter().flat_map(Meld::tiles).copied())
    }

    pub fn triplets(&self) -> KindSet {
        let melded = self.melds.iter().filter(|meld| meld.kind() != MeldKind::Chi);
        self.hand.at_least(3) | melded.map(Meld::lowest).collect::<KindSet>()
    }

    /// What a ron on this wait would score, without riichi.
    pub fn ron_on(&self, wait: Kind) -> Option<Score> {
        let table = &self.scene.view.table;
        let situation = Situation {
            riichi: false,
            double_riichi: false,
            ..table.plain_situation(self.scene.view.seat, false)
        };
        let (hand, tile) = (self.hand.with(wait.plain()), wait.plain());
        WinningHand { hand, melds: &self.melds, tile, situation, dora_indicators: &[], ura_indicators: &[] }
            .score(self.rules())
    }

    pub fn is_furiten(&self) -> bool {
        let discarded = self.scene.view.table.seat(self.scene.view.seat).discarded;
        self.hand
            .waits()
            .intersects(discarded | self.figures.discard.map(Tile::kind).into_iter().collect::<KindSet>())
    }

    /// The mean acceptance after the next step, which from 1-shanten is the final wait.
    pub fn width_later(&self) -> f64 {
        *self.width_later.get_or_init(|| {
            let copies = |kind| f64::from(self.scene.unseen.of_kind(kind));
            let widths =
                self.hand.improvers().iter().map(|kind| copies(kind) * self.width_after_drawing(kind));
            widths.sum::<f64>() / f64::from(self.figures.acceptance.max(1))
        })
    }

    /// The unseen tiles that widen the hand without bringing it closer.
    pub fn upgrades(&self) -> u8 {
        *self.upgrades.get_or_init(|| {
            let near = self.hand.kinds().with_neighbours() - self.hand.improvers() - self.hand.at_least(4);
            let wanted = UPGRADE * f64::from(self.figures.acceptance) + 1.0;
            self.scene
                .unseen
                .of_kinds(near.iter().filter(|kind| self.width_after_drawing(*kind) >= wanted).collect())
        })
    }

    fn width_after_drawing(&self, kind: Kind) -> f64 {
        let drawn = self.hand.with(kind.plain());
        let width = |spare: Kind| {
            let improvers = drawn.without(drawn.plain_first(spare)).improvers();
            self.scene.unseen.of_kinds(improvers).saturating_sub(u8::from(improvers.contains(kind)))
        };
        drawn.best_discards().iter().map(width).max().map_or(0.0, f64::from)
    }
}

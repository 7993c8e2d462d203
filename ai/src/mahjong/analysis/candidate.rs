//! One thing that a seat could do, and the hand that it would leave.

use tinyvec::ArrayVec;
use yomi_engine::mahjong::{Action, Hand, Kind, KindSet, Meld, MeldKind, Phase, Rules, Seats, Tile, TileSet};

use super::breadth::Breadth;
use super::estimate::rough_outlook;
use super::lookahead::Lookahead;
use super::{Context, Outlook};

#[derive(Clone, Debug, Default)]
pub(crate) struct Candidate {
    pub action: Action,
    /// The tile that goes: with this action, or as the best sequel to a call or riichi.
    pub discard: Option<Tile>,
    /// Ready to draw.
    pub hand: Hand,
    pub melds: ArrayVec<[Meld; 4]>,
    pub closed: bool,
    pub riichi: bool,
    /// The seat's own draws to come.
    pub draws: u8,
    pub shanten: i8,
    pub improvers: KindSet,
    /// The unseen copies of the improvers.
    pub acceptance: u8,
    pub dora: u8,
    pub yakuhai_sets: u8,
    pub breadth: Breadth,
    pub rough: Outlook,
    pub exact: Option<Outlook>,
    /// The better-founded of the two.
    pub outlook: Outlook,
    /// The chance that the discard deals in, and the places that this is expected to cost.
    pub risk: f32,
    pub loss: f32,
    /// In places gained, by hand-written reckoning.
    pub value: f32,
}

/// A hand about to discard, or to draw, as it would stand after an action.
struct Branch {
    action: Action,
    hand: Hand,
    melds: ArrayVec<[Meld; 4]>,
    norths: u8,
    discards: TileSet,
}

/// Wins are left out, and a call or riichi appears once for each discard that could follow it.
/// Hands up to `depth` from tenpai are searched.
pub(super) fn list<const N: usize>(context: &Context<'_, N>, legal: &[Action], depth: i8) -> Vec<Candidate> {
    let view = context.view;
    let (hand, melds) = (*view.hand(), view.table.seat(view.seat).melds);
    let norths = view.table.norths(view.seat);
    let mut candidates = Vec::with_capacity(16);
    let keeping_shanten = |hand: &Hand, allowed: TileSet| {
        Some(allowed & hand.best_discards().tiles()).filter(|tiles| !tiles.is_empty()).unwrap_or(allowed)
    };
    let depth = if hand.shanten() <= depth { depth } else { -1 };
    let own = |action, discards| Branch { action, hand, melds, norths, discards };

    let mut unchanged = Lookahead::new(context, hand, view.melds(), norths, draws(context, Action::Pass));
    if !view.discardable().is_empty() {
        own(Action::Pass, view.discardable()).grow(context, &mut unchanged, depth, &mut candidates);
    }
    for &action in legal {
        match (action, view.meld_for(action)) {
            (Action::Riichi, _) => own(action, keeping_shanten(&hand, hand.tiles())).grow(
                context,
                &mut unchanged,
                depth,
                &mut candidates,
            ),
            (Action::Pass, _) => {
                own(action, TileSet::EMPTY).grow(context, &mut unchanged, depth, &mut candidates)
            }
            (Action::NineTerminals, _) => candidates.push(Candidate { action, ..candidates[0].clone() }),
            (Action::Kita, _) => {
                let (hand, norths) = (hand.without(Kind::NORTH.plain()), norths + 1);
                let mut lookahead = Lookahead::new(context, hand, &melds, norths, draws(context, action));
                let branch = Branch { action, hand, melds, norths, discards: TileSet::EMPTY };
                branch.grow(context, &mut lookahead, depth, &mut candidates);
            }
            (_, Some(meld)) => {
                let hand = meld.consumed().iter().copied().fold(hand, Hand::without);
                let mut melds = melds;
                melds.retain(|pon| meld.kind() != MeldKind::AddedKan || pon.kinds() != meld.kinds());
                melds.push(meld);
                let discards = if meld.is_kan() {
                    TileSet::EMPTY
                } else {
                    keeping_shanten(&hand, hand.tiles() - meld.swap_calls().tiles())
                };
                let mut lookahead = Lookahead::new(context, hand, &melds, norths, draws(context, action));
                Branch { action, hand, melds, norths, discards }.grow(
                    context,
                    &mut lookahead,
                    depth,
                    &mut candidates,
                );
            }
            _ => {}
        }
    }
    candidates
}

fn draws<const N: usize>(context: &Context<'_, N>, action: Action) -> u8 {
    let (table, seat) = (&context.view.table, context.view.seat);
    let head_start = match (action, table.phase()) {
        (Action::Pass, Phase::Offer { from, .. }) => Seats::<N>::turns_after(from, seat),
        (Action::OpenKan | Action::ClosedKan(_) | Action::AddedKan(_) | Action::Kita, _) => N as u8 - 1,
        _ => 0,
    };
    (table.tiles_left() + head_start) / N as u8
}

impl Branch {
    fn grow<const N: usize>(
        &self,
        context: &Context<'_, N>,
        lookahead: &mut Lookahead<'_, N>,
        depth: i8,
        candidates: &mut Vec<Candidate>,
    ) {
        // A step back is searched only from tenpai, where it is cheap.
        let depth = depth.min(self.hand.shanten().max(1));
        let discards = self.discards.iter().map(Some).chain(self.discards.is_empty().then_some(None));
        for discard in discards {
            let mut candidate = self.candidate(context, discard);
            candidate.rough = rough_outlook(context, &candidate);
            candidate.exact =
                (candidate.shanten <= depth).then(|| lookahead.outlook(candidate.hand, candidate.riichi));
            candidates.push(candidate);
        }
    }

    fn candidate<const N: usize>(&self, context: &Context<'_, N>, discard: Option<Tile>) -> Candidate {
        let (view, table) = (context.view, &context.view.table);
        let hand = discard.map_or(self.hand, |tile| self.hand.without(tile));
        let improvers = hand.improvers() & Rules::<N>::KINDS;
        let yakuhai = table.yakuhai(view.seat);
        let triplets = self.melds.iter().fold(hand.at_least(3), |kinds, meld| kinds | meld.kinds());
        let double_wind = table.setup().seat_wind(view.seat) == table.setup().round_wind()
            && triplets.contains(table.setup().round_wind().into());
        let held_dora: u8 = table
            .dora_indicators()
            .iter()
            .map(|indicator| hand.count(table.rules().dora_for(*indicator)))
            .sum();
        let melded_dora: u8 = self.melds.iter().flat_map(Meld::tiles).map(|tile| table.dora_in(*tile)).sum();
        Candidate {
            action: discard
                .filter(|_| self.action == Action::Pass)
                .map_or(self.action, |tile| view.own.discard(tile)),
            discard,
            hand,
            melds: self.melds,
            closed: !self.melds.iter().any(Meld::is_open),
            riichi: self.action == Action::Riichi || table.seat(view.seat).in_riichi(),
            draws: draws(context, self.action),
            shanten: hand.shanten(),
            improvers,
            acceptance: improvers.iter().map(|kind| context.unseen[kind.index()]).sum(),
            dora: held_dora
                + melded_dora
                + hand.reds().len() as u8
                + self.norths * (1 + table.dora_in(Kind::NORTH.plain())),
            yakuhai_sets: (triplets & yakuhai).len() as u8 + u8::from(double_wind),
            breadth: Breadth::of(&hand, &self.melds, &context.unseen, yakuhai, Rules::<N>::KINDS),
            ..Candidate::default()
        }
    }
}

impl Candidate {
    pub fn is_call(&self) -> bool {
        matches!(self.action, Action::Chi(_) | Action::Pon(_) | Action::OpenKan)
    }

    /// The tile that another seat could win on.
    pub fn offered(&self) -> Option<Tile> {
        self.discard.or((self.action == Action::Kita).then_some(Kind::NORTH.plain()))
    }

    pub fn is_kan(&self) -> bool {
        matches!(self.action, Action::OpenKan | Action::ClosedKan(_) | Action::AddedKan(_))
    }

    /// Whether a recorded action is this one. A drawn tile and its twin in the hand count as the same.
    pub fn is(&self, action: Action) -> bool {
        self.action == action || action.discarded().is_some_and(|tile| self.action.discarded() == Some(tile))
    }
}

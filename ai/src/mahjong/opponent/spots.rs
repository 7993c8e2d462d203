//! The decisions in which each [`Tendency`] can show, and which moves show it.

use crate::mahjong::others;
use yomi_engine::mahjong::{Action, Kind, KindSet, SeatView, Suit, Tile};

use crate::mahjong::analysis::{Analysis, Candidate};
use crate::mahjong::style::{Spot, Tendency};
use crate::network::loss::softmax;

/// The chances of dealing in at which a player would call a tile dangerous, and safe.
pub(crate) const DANGEROUS: f32 = 0.03;
const SAFE: f32 = 0.012;
/// An open hand looks ready from this chance.
const LOOKS_READY: f32 = 0.4;
const OPENING_TURNS: u8 = 6;
const WIDE_WAIT: u8 = 5;

struct Scene<'a, const N: usize> {
    view: &'a SeatView<N>,
    candidates: &'a [Candidate],
    shanten: i8,
    turn: u8,
    faces_riichi: bool,
    faces_ready_calls: bool,
}

/// The spots of one decision. `logits` are the fixed player's, and `at` has the place in the game.
pub(super) fn of_decision<const N: usize>(
    view: &SeatView<N>,
    analysis: &Analysis,
    logits: &[f32],
    chosen: usize,
    (hand, events_before): (u8, u32),
) -> Vec<Spot> {
    let (table, others) = (&view.table, others::<N>(view.seat));
    if table.seat(view.seat).in_riichi() {
        return Vec::new();
    }
    let scene = Scene {
        view,
        candidates: &analysis.candidates,
        shanten: view.hand().shanten().max(0),
        turn: table.seat(view.seat).turns,
        faces_riichi: others.iter().any(|seat| table.seat(*seat).in_riichi()),
        faces_ready_calls: others.iter().any(|seat| analysis.reading.0[*seat].tenpai >= LOOKS_READY),
    };
    let mut chances = logits.to_vec();
    softmax(&mut chances);
    let spot = |tendency: &Tendency| {
        let sides: Vec<Option<bool>> =
            scene.candidates.iter().map(|candidate| scene.shows(*tendency, candidate)).collect();
        let chance_of = |side: bool| {
            let on_side = sides.iter().zip(&chances).filter(|(shows, _)| **shows == Some(side));
            on_side.map(|(_, chance)| *chance).reduce(|sum, chance| sum + chance)
        };
        let odds = (chance_of(true)? / chance_of(false)?).ln();
        Some(Spot { tendency: *tendency, shown: sides[chosen]?, odds, hand, events_before })
    };
    Tendency::ALL.iter().filter(|tendency| scene.is_spot_for(**tendency)).filter_map(spot).collect()
}

impl<const N: usize> Scene<'_, N> {
    /// Beside this, a spot needs a move that shows the tendency and one that goes against it.
    fn is_spot_for(&self, tendency: Tendency) -> bool {
        let (hand, closed) = (self.view.hand(), self.view.table.seat(self.view.seat).is_closed());
        let is_quiet = !self.faces_riichi && !self.faces_ready_calls;
        let wait =
            || self.candidates.iter().find(|each| each.action == Action::Riichi).map(|each| each.acceptance);
        match tendency {
            Tendency::Push => self.faces_riichi && self.shanten > 0 && self.must_choose_to_push(),
            Tendency::PushWhenReady => self.faces_riichi && self.shanten == 0 && self.must_choose_to_push(),
            Tendency::PushAgainstCalls => {
                !self.faces_riichi && self.faces_ready_calls && self.must_choose_to_push()
            }
            Tendency::YakuhaiPon | Tendency::Kan => true,
            Tendency::FirstCall => closed,
            Tendency::LaterCall => !closed,
            Tendency::RiichiOnWideWait => wait().is_some_and(|tiles| tiles >= WIDE_WAIT),
            Tendency::RiichiOnNarrowWait => wait().is_some_and(|tiles| tiles < WIDE_WAIT),
            Tendency::HonorsBeforeTerminals
            | Tendency::YakuhaiBeforeGuestWinds
            | Tendency::MiddleTilesFirst => is_quiet && self.turn < OPENING_TURNS,
            Tendency::PartsWithDora => is_quiet,
            Tendency::KeepsSafeTile => {
                is_quiet && self.turn >= OPENING_TURNS - 1 && (1..=2).contains(&self.shanten)
            }
            Tendency::StepsBack => is_quiet && self.shanten > 0,
            Tendency::GoesForFlush => is_quiet && self.flush().is_some(),
            Tendency::KeepsPairs => is_quiet && self.view.melds().is_empty() && hand.at_least(2).len() >= 4,
            Tendency::WidestDiscard => is_quiet && (1..=2).contains(&self.shanten),
        }
    }

    /// `None` for a move that says nothing either way.
    fn shows(&self, tendency: Tendency, candidate: &Candidate) -> Option<bool> {
        let (table, seat, hand) = (&self.view.table, self.view.seat, self.view.hand());
        let yakuhai = table.yakuhai(seat);
        let tile = candidate.action.discarded();
        let kind = tile.map(Tile::kind);
        let is_level = candidate.shanten == self.shanten;
        let is_lone =
            |kind: Kind| hand.count(kind) == 1 && !candidate.hand.kinds().with_neighbours().contains(kind);
        let is_yakuhai_pon =
            matches!(candidate.action, Action::Pon([own, _]) if yakuhai.contains(own.kind()));
        let against_pass =
            |calls: bool| if candidate.action == Action::Pass { Some(false) } else { calls.then_some(true) };
        let advances = candidate.is_call() && !candidate.is_kan() && candidate.shanten < self.shanten;
        match tendency {
            Tendency::Push | Tendency::PushWhenReady | Tendency::PushAgainstCalls => {
                is_own_discard(candidate).then_some(candidate.risk >= DANGEROUS)
            }
            Tendency::YakuhaiPon => {
                against_pass(is_yakuhai_pon && !candidate.hand.kinds().intersects(called(candidate)))
            }
            Tendency::FirstCall | Tendency::LaterCall => against_pass(advances && !is_yakuhai_pon),
            Tendency::Kan => Some(candidate.is_kan()),
            Tendency::RiichiOnWideWait | Tendency::RiichiOnNarrowWait => {
                (is_own_discard(candidate) && is_level).then_some(candidate.action == Action::Riichi)
            }
            Tendency::HonorsBeforeTerminals => {
                kind.filter(|kind| kind.is_orphan() && is_lone(*kind)).map(Kind::is_honor)
            }
            Tendency::YakuhaiBeforeGuestWinds => {
                kind.filter(|kind| kind.is_honor() && is_lone(*kind)).map(|kind| yakuhai.contains(kind))
            }
            Tendency::MiddleTilesFirst => match kind? {
                kind if kind.is_orphan() => is_lone(kind).then_some(false),
                kind => (3..=7).contains(&kind.number()).then_some(true),
            },
            Tendency::PartsWithDora => is_level.then_some(table.dora_in(tile?) > 0),
            Tendency::KeepsSafeTile => {
                let is_safe_tile =
                    |kind: Kind| kind.is_honor() && is_lone(kind) && self.view.unseen().of_kind(kind) <= 2;
                kind.filter(|kind| is_safe_tile(*kind) || (is_level && !kind.is_honor()))
                    .map(|kind| !kind.is_honor())
            }
            Tendency::StepsBack => kind.map(|_| !is_level),
            Tendency::GoesForFlush => Some(!self.flush()?.contains(kind?)),
            Tendency::KeepsPairs => kind.map(|kind| hand.count(kind) != 2),
            Tendency::WidestDiscard => {
                let level = self
                    .candidates
                    .iter()
                    .filter(|each| is_own_discard(each) && each.shanten == self.shanten);
                let widest = level.map(|each| each.acceptance).max();
                (kind.is_some() && is_level).then_some(Some(candidate.acceptance) == widest)
            }
        }
    }

    /// Whether the discard that is best for the hand is dangerous, while another is safe.
    fn must_choose_to_push(&self) -> bool {
        let discards = || self.candidates.iter().filter(|each| is_own_discard(each));
        let best = discards().max_by(|a, b| a.outlook.gain.total_cmp(&b.outlook.gain));
        best.is_some_and(|best| best.risk >= DANGEROUS) && discards().any(|each| each.risk <= SAFE)
    }

    /// The suit and the honors, if the melds and most of the hand are of those, but not yet nearly all.
    fn flush(&self) -> Option<KindSet> {
        let (hand, melds) = (self.view.hand(), self.view.melds());
        let fits = |kinds: &KindSet| {
            let strays = hand.counts().count_in(KindSet::ALL - *kinds);
            melds.iter().all(|meld| meld.kinds().is_subset(*kinds)) && (2..=4).contains(&strays)
        };
        Suit::NUMBERED.map(|suit| KindSet::suit(suit) | KindSet::HONORS).into_iter().find(fits)
    }
}

fn is_own_discard(candidate: &Candidate) -> bool {
    matches!(candidate.action, Action::Discard { .. } | Action::Riichi)
}

fn called(candidate: &Candidate) -> KindSet {
    candidate.melds.last().map_or(KindSet::EMPTY, |meld| meld.kinds())
}

//! What only the trainer knows: the other hands, and what is left in the wall.

use crate::mahjong::others;
use tinyvec::ArrayVec;
use yomi_engine::mahjong::{
    BasePoints, BySeat, Hand, Kind, KindSet, Meld, Phase, Position, Score, Seat, SeatView,
};

use crate::mahjong::analysis::{Ending, EndingValuer};
use crate::mahjong::reading::waits::by_kind;

/// By kind: the tiles in the wall, the dead wall included. Given all that has happened, any of them
/// is as likely as another to be the next one drawn or turned.
#[derive(Clone, Copy)]
pub(super) struct WallTiles([u8; Kind::COUNT]);

impl WallTiles {
    pub fn of<const N: usize>(position: &Position<N>) -> WallTiles {
        let viewer = Seat::ALL[0];
        let mut counts = by_kind(&position.view(viewer).unseen());
        for seat in others::<N>(viewer) {
            let hand = &position.concealed[seat].hand;
            hand.kinds().iter().for_each(|kind| counts[kind.index()] -= hand.count(kind));
        }
        WallTiles(counts)
    }

    /// As it was before this tile was drawn.
    pub fn with(mut self, kind: Kind) -> WallTiles {
        self.0[kind.index()] += 1;
        self
    }

    pub fn count(&self, kinds: KindSet) -> f32 {
        kinds.iter().map(|kind| self.0[kind.index()]).sum::<u8>().into()
    }

    pub fn len(&self) -> f32 {
        self.0.iter().sum::<u8>().into()
    }

    /// The mean over the wall's tiles of a figure that each kind has.
    pub fn mean(&self, figures: &[f32; Kind::COUNT]) -> f32 {
        self.0.iter().zip(figures).map(|(count, figure)| f32::from(*count) * figure).sum::<f32>() / self.len()
    }
}

/// One seat's hand between its turns.
#[derive(Clone, Default)]
pub(super) struct Holding {
    pub shanten: i8,
    pub improvers: KindSet,
    pub tsumo_waits: KindSet,
    pub ron_waits: KindSet,
    /// What each wait is worth by ron, or by self-draw if that is the only way.
    pub scores: ArrayVec<[(Kind, Score); 13]>,
}

impl Holding {
    /// `hand` is the seat's, without any tile that it has just drawn.
    pub fn new<const N: usize>(position: &Position<N>, seat: Seat, hand: Hand) -> Holding {
        let mut holding =
            Holding { shanten: hand.shanten(), improvers: hand.improvers(), ..Holding::default() };
        if holding.shanten > 0 {
            return holding;
        }
        let view = position.view(seat);
        for kind in holding.improvers {
            let ron = view.value_of(hand, kind.plain(), false);
            if let Some(score) = ron.or_else(|| view.value_of(hand, kind.plain(), true)) {
                holding.tsumo_waits.insert(kind);
                holding.scores.push((kind, score));
            }
            if ron.is_some() && !view.is_furiten() {
                holding.ron_waits.insert(kind);
            }
        }
        holding
    }

    /// Those of all the seats but one, which is left empty.
    pub fn of_others<const N: usize>(position: &Position<N>, own: Seat) -> BySeat<Holding, N> {
        BySeat::from_fn(|seat| match seat == own {
            true => Holding::default(),
            false => Holding::new(position, seat, position.concealed[seat].hand),
        })
    }

    pub fn ron_on(&self, kind: Kind) -> Option<Score> {
        self.scores
            .iter()
            .find(|(wait, _)| *wait == kind && self.ron_waits.contains(kind))
            .map(|(_, score)| *score)
    }
}

/// A win as it stands before the ura dora are turned. They are pure luck, so it is valued over all
/// that they could be.
pub(super) struct PendingWin<const N: usize> {
    endings: Vec<Ending<N>>,
    chances: Vec<f32>,
}

impl<const N: usize> PendingWin<N> {
    pub fn on_offer(winner: &SeatView<N>, wall: &WallTiles) -> PendingWin<N> {
        let complete = match winner.table.phase() {
            Phase::Offer { tile, .. } => winner.hand().with(tile),
            _ => *winner.hand(),
        };
        PendingWin::new(winner, complete, Ending::payer(winner), winner.win_now().unwrap_or_default(), wall)
    }

    /// `winner` is the winner's view, and `complete` its concealed tiles with the winning one.
    pub fn new(
        winner: &SeatView<N>,
        complete: Hand,
        payer: Seat,
        score: Score,
        wall: &WallTiles,
    ) -> PendingWin<N> {
        let (table, mut chances) = (&winner.table, vec![1.0]);
        if table.seat(winner.seat).in_riichi() && !score.is_yakuman() {
            let mut of_one = [0.0; 5];
            for shown in Kind::all() {
                let dora = table.rules().dora_for(shown.plain());
                let norths = if dora == Kind::NORTH { table.norths(winner.seat) } else { 0 };
                let melded = winner.melds().iter().flat_map(Meld::tiles).filter(|tile| tile.kind() == dora);
                let copies = usize::from(complete.count(dora) + norths) + melded.count();
                of_one[copies.min(4)] += wall.count(KindSet::of(shown)) / wall.len();
            }
            for _ in table.dora_indicators() {
                let mut sums = vec![0.0; chances.len() + 4];
                for (han, chance) in chances.iter().enumerate() {
                    sums[han..].iter_mut().zip(of_one).for_each(|(sum, more)| *sum += chance * more);
                }
                chances = sums;
            }
        }
        let ending = |ura: usize| {
            let base = if ura == 0 {
                score.base
            } else {
                BasePoints::new(score.han + ura as u8, score.fu, table.rules())
            };
            Ending::win(table, winner.seat, payer, base)
        };
        PendingWin { endings: (0..chances.len()).map(ending).collect(), chances }
    }

    pub fn cost(&self, valuer: &EndingValuer<'_, N>) -> f32 {
        valuer.costs(&self.endings).iter().zip(&self.chances).map(|(cost, chance)| cost * chance).sum()
    }
}

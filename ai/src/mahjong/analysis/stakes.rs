//! What each way of ending this hand would do to a seat's expected final place.

use crate::mahjong::others;
use yomi_engine::mahjong::{BasePoints, BySeat, Points, Seat, SeatSet, Setup, Table};

use super::{Ending, EndingValuer, Objective};
use crate::mahjong::reading::{LEVELS, Read};

/// The base points at which wins are worked out. Others lie on the line between two of these.
const BASES: [Points; 12] = [240, 320, 480, 640, 960, 1_280, 1_600, 2_000, 3_000, 4_000, 6_000, 8_000];
/// Where a mangan is in [`BASES`].
const MANGAN: usize = 7;
/// A cheap and a dear win by another seat.
const OTHERS_BASES: [Points; 2] = [640, 2_000];
const FU: [u8; 3] = [25, 30, 40];
const MOST_HAN: usize = 13;
/// The chance that ippatsu and ura dora add 0, 1, 2 and 3 han to a riichi.
const RIICHI_LUCK: [f32; 4] = [0.56, 0.31, 0.09, 0.04];

/// What a win brings: places gained, and points.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Worth {
    pub gain: f32,
    pub points: f32,
}

/// How a hand is played, which decides what adds to its han.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stance {
    Open,
    Silent,
    Riichi,
}

type Key<const N: usize> = (Seat, Setup<N>, BySeat<Points, N>, BySeat<bool, N>);

/// A riichi changes the stakes as it is declared, before its deposit shows in the scores.
fn key<const N: usize>(table: &Table<N>, seat: Seat) -> Key<N> {
    (seat, *table.setup(), table.scores(), BySeat::from_fn(|other| table.seat(other).in_riichi()))
}

/// Gains and losses are in places, measured from standing by while somebody else wins.
#[derive(Clone, Debug)]
pub(crate) struct Stakes<const N: usize> {
    /// What these stakes were worked out for.
    key: Key<N>,
    /// What was expected as the hand was dealt: the plain rank, and the cost by the seat's objective.
    pub rank_at_deal: f32,
    pub cost_at_deal: f32,
    pub cost_standing_by: f32,
    /// The distance from dealing in to a mangan to winning one, which says how much is at stake.
    pub swing: f32,
    /// For being ready, rather than not, when the wall runs out.
    pub tenpai_gain: f32,
    pub abort_gain: f32,
    pub deposit_loss: f32,
    deal_in_loss: BySeat<[f32; LEVELS.len()], N>,
    /// For each winner, by its self-draw and by its ron from another, at each of [`OTHERS_BASES`].
    bystander_loss: BySeat<[[f32; 2]; 2], N>,
    /// By stance, ron or tsumo, han without riichi and menzen tsumo, and fu.
    worths: Box<[[[[Worth; FU.len()]; MOST_HAN + 1]; 2]; 3]>,
}

impl<const N: usize> Stakes<N> {
    pub fn is_for(&self, table: &Table<N>, seat: Seat) -> bool {
        self.key == key(table, seat)
    }

    pub fn new(valuer: &EndingValuer<'_, N>) -> Stakes<N> {
        let (table, seat) = (valuer.table, valuer.seat);
        let costs = |endings: Vec<Ending<N>>| valuer.costs(&endings);
        let mean = |costs: Vec<f32>| costs.iter().sum::<f32>() / costs.len() as f32;
        let wins = |winner, payer, bases: &[Points]| -> Vec<Ending<N>> {
            bases.iter().map(|base| Ending::win(table, winner, payer, BasePoints(*base))).collect()
        };
        let others = others::<N>(seat);
        let by_others = others
            .iter()
            .flat_map(|winner| others.into_iter().map(move |payer| wins(*winner, payer, &OTHERS_BASES)));
        let by_others = costs(by_others.flatten().collect());
        let standing_by = mean(by_others.clone());
        let mut bystander_loss = BySeat([[[0.0; 2]; 2]; N]);
        for (winner, by_payer) in others.into_iter().zip(by_others.chunks(2 * others.len())) {
            for (payer, costs) in others.into_iter().zip(by_payer.chunks(2)) {
                let (way, share) = if payer == winner { (0, 1.0) } else { (1, 1.0 / (N - 2) as f32) };
                let losses = bystander_loss[winner][way].iter_mut();
                losses.zip(costs).for_each(|(loss, cost)| *loss += share * (cost - standing_by));
            }
        }

        let in_riichi: SeatSet = others.into_iter().filter(|other| table.seat(*other).in_riichi()).collect();
        let drawn = |own: SeatSet| {
            mean(costs(
                others
                    .into_iter()
                    .map(|other| Ending::exhausted(table, own | in_riichi | SeatSet::of(other)))
                    .collect(),
            ))
        };
        let deal_in_loss = BySeat::from_fn(|winner| {
            let costs = costs(wins(winner, seat, &LEVELS.map(|points| points / 4)));
            std::array::from_fn(|level| costs[level] - standing_by)
        });
        let own_wins = BySeat::<_, N>::from_fn(|payer| costs(wins(seat, payer, &BASES)));
        let gains = [
            std::array::from_fn(|base| {
                standing_by
                    - others.iter().map(|payer| own_wins[*payer][base]).sum::<f32>() / others.len() as f32
            }),
            std::array::from_fn(|base| standing_by - own_wins[seat][base]),
        ];
        let slope = others.iter().map(|other| deal_in_loss[*other][2] - deal_in_loss[*other][0]).sum::<f32>()
            / others.len() as f32;
        let mangan = LEVELS.partition_point(|points| *points <= 4 * BASES[MANGAN]) - 1;
        let mangan_loss =
            others.iter().map(|other| deal_in_loss[*other][mangan]).sum::<f32>() / others.len() as f32;
        Stakes {
            key: key(table, seat),
            rank_at_deal: EndingValuer { objective: Objective::RANK, ..*valuer }.cost_at_deal(),
            cost_at_deal: valuer.cost_at_deal(),
            cost_standing_by: standing_by,
            swing: (gains[0][MANGAN] + mangan_loss).max(0.0),
            bystander_loss,
            tenpai_gain: drawn(SeatSet::EMPTY) - drawn(SeatSet::of(seat)),
            abort_gain: standing_by - valuer.cost(Ending::aborted(table)),
            deposit_loss: slope * 1_000.0 / (LEVELS[2] - LEVELS[0]) as f32,
            deal_in_loss,
            worths: worths(table, seat == table.dealer(), &gains),
        }
    }

    /// `han` leaves out riichi and menzen tsumo, which the stance supplies.
    #[inline]
    pub fn worth(&self, stance: Stance, tsumo: bool, han: u8, fu: u8) -> Worth {
        let fu = usize::from(fu != 25) + usize::from(fu > 30);
        self.worths[stance as usize][usize::from(tsumo)][usize::from(han).min(MOST_HAN)][fu]
    }

    /// The places lost by dealing in to a seat, on average over what it may hold.
    pub fn loss_to(&self, winner: Seat, read: &Read) -> f32 {
        self.deal_in_loss[winner].iter().zip(read.levels).map(|(loss, chance)| loss * chance).sum()
    }

    /// The places lost if a seat wins by self-draw, and if it wins from another.
    pub fn losses_if_won_by(&self, winner: Seat, read: &Read) -> [f32; 2] {
        let base: f32 =
            read.levels.iter().zip(LEVELS).map(|(chance, points)| chance * points as f32 / 4.0).sum();
        let [cheap, dear] = OTHERS_BASES.map(|base| base as f32);
        let share = ((base - cheap) / (dear - cheap)).clamp(0.0, 1.5);
        self.bystander_loss[winner].map(|[cheap, dear]| cheap + share * (dear - cheap))
    }
}

fn worths<const N: usize>(
    table: &Table<N>,
    dealer: bool,
    gains: &[[f32; BASES.len()]; 2],
) -> Box<[[[[Worth; FU.len()]; MOST_HAN + 1]; 2]; 3]> {
    let exact = |tsumo: usize, han: usize, fu: usize| {
        // A closed ron's 10 fu are not there for a tsumo.
        let base = BasePoints::new(han.max(1) as u8, FU[fu.min(2 - tsumo)], table.rules());
        let above = BASES.partition_point(|known| *known < base.0).clamp(1, BASES.len() - 1);
        let share = (base.0 - BASES[above - 1]) as f32 / (BASES[above] - BASES[above - 1]) as f32;
        let gain = gains[tsumo][above - 1] * (1.0 - share) + gains[tsumo][above] * share;
        Worth { gain, points: base.ron(dealer) as f32 }
    };
    let worth = |stance: Stance, tsumo: usize, han: usize, fu: usize| match stance {
        Stance::Open => exact(tsumo, han, fu),
        Stance::Silent => exact(tsumo, han + tsumo, fu),
        Stance::Riichi => RIICHI_LUCK.iter().enumerate().fold(Worth::default(), |sum, (extra, chance)| {
            let lucky = exact(tsumo, han + 1 + tsumo + extra, fu);
            Worth { gain: sum.gain + chance * lucky.gain, points: sum.points + chance * lucky.points }
        }),
    };
    use std::array::from_fn;
    let stances = [Stance::Open, Stance::Silent, Stance::Riichi];
    Box::new(
        stances.map(|stance| from_fn(|tsumo| from_fn(|han| from_fn(|fu| worth(stance, tsumo, han, fu))))),
    )
}

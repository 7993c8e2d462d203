//! What each way of ending this hand would do to a seat's expected final rank.

use yomi_engine::riichi::{
    BasePoints, BySeat, Outcome, Points, Seat, SeatSet, Setup, Standings, Table, ends_game,
};

use crate::riichi::placement::Placement;
use crate::riichi::reading::{LEVELS, Read};

/// The base points at which wins are worked out. Others lie on the line between two of these.
const BASES: [Points; 12] = [240, 320, 480, 640, 960, 1_280, 1_600, 2_000, 3_000, 4_000, 6_000, 8_000];
const FU: [u8; 3] = [25, 30, 40];
const MOST_HAN: usize = 13;
/// The chance that ippatsu and ura dora add 0, 1, 2 and 3 han to a riichi.
const RIICHI_LUCK: [f32; 4] = [0.56, 0.31, 0.09, 0.04];

/// A way for the hand to end, with the scores and the deposits after it.
#[derive(Clone, Copy)]
pub(crate) struct Ending {
    pub outcome: Outcome,
    pub scores: BySeat<Points>,
    pub deposits: u8,
}

impl Ending {
    /// `payer` is the winner again for a self-draw.
    pub fn win(table: &Table, winner: Seat, payer: Seat, base: BasePoints) -> Ending {
        let mut scores = table.scores();
        let counters = 100 * Points::from(table.setup().honba);
        for other in winner.others().into_iter().filter(|other| payer == winner || payer == *other) {
            let paid = match payer == winner {
                true => base.tsumo_share([winner, other].contains(&table.dealer())) + counters,
                false => base.ron(winner == table.dealer()) + 3 * counters,
            };
            scores[other] -= paid;
            scores[winner] += paid;
        }
        scores[winner] += 1_000 * Points::from(table.deposits());
        Ending { outcome: Outcome::Won(SeatSet::of(winner)), scores, deposits: 0 }
    }

    fn exhausted(table: &Table, tenpai: SeatSet) -> Ending {
        let ready = tenpai.len();
        let paid = |seat| {
            if tenpai.contains(seat) {
                [0, 3_000, 1_500, 1_000, 0][ready]
            } else {
                [0, -1_000, -1_500, -3_000, 0][ready]
            }
        };
        let scores = BySeat::from_fn(|seat| table.scores()[seat] + paid(seat));
        Ending { outcome: Outcome::Exhausted(tenpai), scores, deposits: table.deposits() }
    }

    /// The final rank, if the game ends here.
    pub fn final_rank(&self, table: &Table, seat: Seat) -> Option<f32> {
        let over = ends_game(table.rules(), table.setup(), self.outcome, self.scores);
        over.then(|| Standings::new(table.rules(), self.scores, self.deposits).ranks[seat].into())
    }

    pub fn expected_ranks(endings: &[Ending], table: &Table, seat: Seat, placement: &Placement) -> Vec<f32> {
        let next: Vec<Setup> =
            endings.iter().map(|end| table.setup().after(end.outcome, end.deposits, end.scores)).collect();
        let expected = placement.expected_ranks(table.rules(), &next, seat);
        endings
            .iter()
            .zip(expected)
            .map(|(ending, expected)| ending.final_rank(table, seat).unwrap_or(expected))
            .collect()
    }
}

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

type Key = (Seat, Setup, BySeat<Points>, BySeat<bool>);

/// A riichi changes the stakes as it is declared, before its deposit shows in the scores.
fn key(table: &Table, seat: Seat) -> Key {
    (seat, *table.setup(), table.scores(), BySeat::from_fn(|other| table.seat(other).in_riichi()))
}

/// Gains and losses are in places, measured from standing by while somebody else wins.
#[derive(Clone, Debug)]
pub(crate) struct Stakes {
    /// What these stakes were worked out for.
    key: Key,
    /// The expected rank as the hand was dealt.
    pub rank_at_deal: f32,
    pub rank_standing_by: f32,
    /// For being ready, rather than not, when the wall runs out.
    pub tenpai_gain: f32,
    pub abort_gain: f32,
    pub deposit_loss: f32,
    deal_in_loss: BySeat<[f32; LEVELS.len()]>,
    /// By stance, ron or tsumo, han without riichi and menzen tsumo, and fu.
    worths: Box<[[[[Worth; FU.len()]; MOST_HAN + 1]; 2]; 3]>,
}

impl Stakes {
    pub fn is_for(&self, table: &Table, seat: Seat) -> bool {
        self.key == key(table, seat)
    }

    pub fn new(table: &Table, seat: Seat, placement: &Placement) -> Stakes {
        let ranks = |endings: Vec<Ending>| Ending::expected_ranks(&endings, table, seat, placement);
        let mean = |ranks: Vec<f32>| ranks.iter().sum::<f32>() / ranks.len() as f32;
        let wins = |winner, payer, bases: &[Points]| -> Vec<Ending> {
            bases.iter().map(|base| Ending::win(table, winner, payer, BasePoints(*base))).collect()
        };
        let others = seat.others();
        let standing_by = mean(ranks(
            others
                .iter()
                .flat_map(|winner| others.map(|payer| wins(*winner, payer, &[640, 2_000])))
                .flatten()
                .collect(),
        ));

        let in_riichi: SeatSet = others.into_iter().filter(|other| table.seat(*other).in_riichi()).collect();
        let drawn = |own: SeatSet| {
            mean(ranks(
                others.map(|other| Ending::exhausted(table, own | in_riichi | SeatSet::of(other))).to_vec(),
            ))
        };
        let abort = Ending { outcome: Outcome::Aborted, scores: table.scores(), deposits: table.deposits() };
        let deal_in_loss = BySeat::from_fn(|winner| {
            let ranks = ranks(wins(winner, seat, &LEVELS.map(|points| points / 4)));
            std::array::from_fn(|level| ranks[level] - standing_by)
        });
        let own_wins = BySeat::from_fn(|payer| ranks(wins(seat, payer, &BASES)));
        let gains = [
            std::array::from_fn(|base| {
                standing_by - others.iter().map(|payer| own_wins[*payer][base]).sum::<f32>() / 3.0
            }),
            std::array::from_fn(|base| standing_by - own_wins[seat][base]),
        ];
        let slope =
            others.iter().map(|other| deal_in_loss[*other][2] - deal_in_loss[*other][0]).sum::<f32>() / 3.0;
        Stakes {
            key: key(table, seat),
            rank_at_deal: placement.expected_ranks(table.rules(), &[*table.setup()], seat)[0],
            rank_standing_by: standing_by,
            tenpai_gain: drawn(SeatSet::EMPTY) - drawn(SeatSet::of(seat)),
            abort_gain: standing_by - ranks(vec![abort])[0],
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
}

fn worths(
    table: &Table,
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

//! The ways for a hand to end, and where each leaves a seat.

use yomi_engine::mahjong::{
    BasePoints, BySeat, Outcome, Phase, Points, Seat, SeatSet, SeatView, Setup, Standings, Table, ends_game,
};

use super::Objective;
use crate::mahjong::placement::Placement;

/// A way for the hand to end, with the scores and the deposits after it.
#[derive(Clone, Copy)]
pub(crate) struct Ending<const N: usize> {
    pub outcome: Outcome,
    pub scores: BySeat<Points, N>,
    pub deposits: u8,
}

impl<const N: usize> Ending<N> {
    /// `payer` is the winner again for a self-draw.
    pub fn win(table: &Table<N>, winner: Seat, payer: Seat, base: BasePoints) -> Ending<N> {
        let scores = table.scores_after_win(winner, payer, base);
        Ending { outcome: Outcome::Won(SeatSet::of(winner)), scores, deposits: 0 }
    }

    /// How the hand ends if the win on offer is taken, ura dora aside.
    pub fn win_on_offer(view: &SeatView<N>) -> Ending<N> {
        Ending::win(&view.table, view.seat, Ending::payer(view), view.win_now().unwrap_or_default().base)
    }

    /// Who would pay for the win on offer: the seat itself for a self-draw.
    pub fn payer(view: &SeatView<N>) -> Seat {
        if let Phase::Offer { from, .. } = view.table.phase() { from } else { view.seat }
    }

    pub fn exhausted(table: &Table<N>, tenpai: SeatSet) -> Ending<N> {
        let scores = table.scores_after_exhaustive_draw(tenpai);
        Ending { outcome: Outcome::Exhausted(tenpai), scores, deposits: table.deposits() }
    }

    pub fn aborted(table: &Table<N>) -> Ending<N> {
        Ending { outcome: Outcome::Aborted, scores: table.scores(), deposits: table.deposits() }
    }

    /// How the hand did end, once it has.
    pub fn actual(table: &Table<N>) -> Option<Ending<N>> {
        let Phase::Over(outcome) = table.phase() else { return None };
        Some(Ending { outcome, scores: table.scores(), deposits: table.deposits() })
    }

    /// The seat's share of each place, if the game ends here. Seats that tie share their places.
    pub fn final_places(&self, table: &Table<N>, seat: Seat) -> Option<[f32; 4]> {
        ends_game(table.rules(), table.setup(), self.outcome, self.scores).then(|| {
            let ranks = Standings::new(table.rules(), self.scores, self.deposits).ranks;
            let (best, tied) =
                (usize::from(ranks[seat] - 1), ranks.iter().filter(|rank| **rank == ranks[seat]).count());
            std::array::from_fn(|place| f32::from((best..best + tied).contains(&place)) / tied as f32)
        })
    }
}

/// Values endings for one seat: by the rules if the game would end, and otherwise by `placement`.
#[derive(Clone, Copy)]
pub(crate) struct EndingValuer<'a, const N: usize> {
    pub table: &'a Table<N>,
    pub seat: Seat,
    pub placement: &'a Placement<N>,
    pub objective: Objective,
}

impl<const N: usize> EndingValuer<'_, N> {
    /// The cost expected as the hand was dealt.
    pub fn cost_at_deal(&self) -> f32 {
        self.objective
            .cost(self.placement.chances(self.table.rules(), &[*self.table.setup()], self.seat)[0], 0)
    }

    pub fn cost(&self, ending: Ending<N>) -> f32 {
        self.costs(&[ending])[0]
    }

    pub fn costs(&self, endings: &[Ending<N>]) -> Vec<f32> {
        let (table, seat) = (self.table, self.seat);
        let next: Vec<Setup<N>> =
            endings.iter().map(|end| table.setup().after(end.outcome, end.deposits, end.scores)).collect();
        let cost = |(ending, chances): (&Ending<N>, [f32; 4])| {
            let gained = ending.scores[seat] - table.setup().scores[seat];
            self.objective.cost(ending.final_places(table, seat).unwrap_or(chances), gained)
        };
        endings.iter().zip(self.placement.chances(table.rules(), &next, seat)).map(cost).collect()
    }
}

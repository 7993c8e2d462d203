//! Who pays whom when a hand ends.

use super::{BasePoints, BySeat, Points, Riichi, Rules, Score, Seat, SeatSet, Seats, Table};

/// What a counter adds for each other seat.
const COUNTER: Points = 100;
pub(super) const DEPOSIT: Points = 1_000;

#[derive(Clone, Copy, Default)]
pub(super) struct Payments<const N: usize>(pub BySeat<Points, N>);

impl<const N: usize> Payments<N> {
    /// For one of the `winners`. `from` is the winner again for a self-draw.
    pub fn for_win(
        table: &Table<N>,
        winner: Seat,
        from: Seat,
        score: &Score,
        winners: SeatSet,
    ) -> Payments<N> {
        Payments::for_base(table, winner, from, score.base, winners)
    }

    fn for_base(
        table: &Table<N>,
        winner: Seat,
        from: Seat,
        mut base: BasePoints,
        winners: SeatSet,
    ) -> Payments<N> {
        let mut payments = Payments::default();
        let dealer_wins = winner == table.dealer();
        let first = winners
            .iter()
            .all(|other| Seats::<N>::turns_after(other, from) >= Seats::<N>::turns_after(winner, from));
        let takes_counters = first || table.rules().counters_to_every_winner;
        let payers = N as Points - 1;
        let mut counters =
            if takes_counters { payers * COUNTER * Points::from(table.setup().honba) } else { 0 };

        if let Some((liable, yaku)) = table.seat(winner).liability {
            let rules = table.rules();
            let fed = BasePoints::yakuman(yaku.han(false, rules.double_yakuman));
            base.0 = base.0.max(fed.0);
            let covered = if rules.liability_covers_stacked { base } else { fed };
            let owed =
                if from == winner { covered.tsumo_among::<N>(dealer_wins) } else { covered.ron(dealer_wins) };
            let discarders_half = if from == winner { 0 } else { owed / 2 };
            payments.pay(liable, winner, owed - discarders_half + std::mem::take(&mut counters));
            payments.pay(from, winner, discarders_half);
            base.0 -= covered.0;
        }
        if from == winner {
            payments.pay_tsumo(table, winner, base, counters / payers);
        } else {
            payments.pay(from, winner, base.ron(dealer_wins) + counters);
        }
        let keeps_own =
            |seat: Seat| table.rules().winners_keep_deposits && table.seat(seat).riichi == Riichi::Accepted;
        let kept_by_others = winners.iter().filter(|other| *other != winner && keeps_own(*other)).count();
        payments.0[winner] += DEPOSIT
            * match first {
                true => Points::from(table.deposits()) - kept_by_others as Points,
                false => Points::from(keeps_own(winner)),
            };
        payments
    }

    pub fn for_nagashi(table: &Table<N>, seats: SeatSet) -> Payments<N> {
        let mut payments = Payments::default();
        seats.iter().for_each(|seat| payments.pay_tsumo(table, seat, BasePoints::MANGAN, 0));
        payments
    }

    pub fn for_tenpai(rules: &Rules<N>, tenpai: SeatSet) -> Payments<N> {
        let (ready, rest) = (tenpai.len() as Points, (N - tenpai.len()) as Points);
        Payments(BySeat::from_fn(|seat| match tenpai.contains(seat) {
            _ if ready == 0 || rest == 0 => 0,
            true => rules.tenpai_payments / ready,
            false => -rules.tenpai_payments / rest,
        }))
    }

    pub fn added_to(self, scores: BySeat<Points, N>) -> BySeat<Points, N> {
        BySeat::from_fn(|seat| scores[seat] + self.0[seat])
    }

    fn pay_tsumo(&mut self, table: &Table<N>, winner: Seat, base: BasePoints, extra: Points) {
        for payer in Seats::<N>::others(winner) {
            self.pay(payer, winner, base.tsumo_share([winner, payer].contains(&table.dealer())) + extra);
        }
    }

    fn pay(&mut self, payer: Seat, payee: Seat, points: Points) {
        self.0[payer] -= points;
        self.0[payee] += points;
    }
}

impl<const N: usize> Table<N> {
    /// The scores if `winner` alone won now with a hand worth `base`, with counters, deposits and
    /// liability. `from` is the winner again for a self-draw. Melds that show a yakuman count as one.
    pub fn scores_after_win(&self, winner: Seat, from: Seat, base: BasePoints) -> BySeat<Points, N> {
        Payments::for_base(self, winner, from, base, SeatSet::of(winner)).added_to(self.scores())
    }

    /// The scores if the wall ran out now with these seats ready, and no nagashi mangan.
    pub fn scores_after_exhaustive_draw(&self, tenpai: SeatSet) -> BySeat<Points, N> {
        Payments::for_tenpai(self.rules(), tenpai).added_to(self.scores())
    }
}

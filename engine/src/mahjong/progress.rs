//! From one hand to the next, and the end of the game.

use std::cmp::Reverse;

use super::{BySeat, Outcome, Phase, Points, Rules, Seat, Seats, Table, Wind};

/// What a hand starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Setup<const N: usize> {
    /// How often the deal has passed: 0 is East 1, and with four players 4 is South 1.
    pub deal: u8,
    pub honba: u8,
    /// Riichi sticks left from earlier hands.
    pub deposits: u8,
    pub scores: BySeat<Points, N>,
}

impl<const N: usize> Setup<N> {
    pub fn first(rules: &Rules<N>) -> Setup<N> {
        Setup { deal: 0, honba: 0, deposits: 0, scores: BySeat([rules.starting_points; N]) }
    }

    #[inline]
    pub const fn dealer(&self) -> Seat {
        Seats::<N>::ALL[self.deal as usize % N]
    }

    #[inline]
    pub const fn round_wind(&self) -> Wind {
        Wind::ALL[self.deal as usize / N % 4]
    }

    #[inline]
    pub const fn seat_wind(&self, seat: Seat) -> Wind {
        Wind::ALL[Seats::<N>::turns_after(seat, self.dealer()) as usize]
    }

    /// The next hand, should the game go on.
    pub fn after(&self, outcome: Outcome, deposits: u8, scores: BySeat<Points, N>) -> Setup<N> {
        let repeats = outcome.repeats(self.dealer());
        let adds_counter = repeats || !matches!(outcome, Outcome::Won(_));
        Setup {
            deal: self.deal.saturating_add(u8::from(!repeats)),
            honba: if adds_counter { self.honba.saturating_add(1) } else { 0 },
            deposits,
            scores,
        }
    }
}

/// What follows a finished hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NextStep<const N: usize> {
    Kyoku(Setup<N>),
    End(Standings<N>),
}

impl<const N: usize> Table<N> {
    #[doc(hidden)]
    pub fn sequel(&self) -> Option<NextStep<N>> {
        self.next_step()
    }

    /// The next hand or the final standings. `None` until this hand is over.
    pub fn next_step(&self) -> Option<NextStep<N>> {
        let Phase::Over(outcome) = self.phase() else { return None };
        Some(if ends_game(self.rules(), self.setup(), outcome, self.scores()) {
            NextStep::End(Standings::new(self.rules(), self.scores(), self.deposits()))
        } else {
            NextStep::Kyoku(self.setup().after(outcome, self.deposits(), self.scores()))
        })
    }
}

/// Whether the hand that began as `setup`, and ended so with these scores, is the last.
pub fn ends_game<const N: usize>(
    rules: &Rules<N>,
    setup: &Setup<N>,
    outcome: Outcome,
    scores: BySeat<Points, N>,
) -> bool {
    if rules.bankruptcy && scores.iter().any(|score| *score < 0) {
        return true;
    }
    let last_deal = rules.deals() - 1;
    if setup.deal < last_deal || outcome == Outcome::Aborted {
        return false;
    }
    let leader = placing(scores)[0];
    let has_target = scores[leader] >= rules.target_points;
    if rules.strict_sudden_death && setup.deal > last_deal && has_target {
        return true;
    }
    if outcome.repeats(setup.dealer()) {
        let may_stop = if matches!(outcome, Outcome::Won(_)) { rules.agari_yame } else { rules.tenpai_yame };
        return may_stop && leader == setup.dealer() && has_target;
    }
    has_target || !rules.extension || setup.deal >= last_deal + N as u8
}

/// The seats from first place to last. Of tied seats, the one that dealt earlier is ahead.
pub fn placing<const N: usize>(scores: BySeat<Points, N>) -> [Seat; N] {
    let mut seats = Seats::<N>::ALL;
    seats.sort_unstable_by_key(|seat| (Reverse(scores[*seat]), *seat));
    seats
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Standings<const N: usize> {
    /// With the deposits left on the table given to first place, unless the rules forfeit them.
    pub scores: BySeat<Points, N>,
    /// From 1.
    pub ranks: BySeat<u8, N>,
    /// The gain with placement bonuses, in points. They add up to zero, less any forfeited deposits.
    pub results: BySeat<Points, N>,
}

impl<const N: usize> Standings<N> {
    pub fn new(rules: &Rules<N>, scores: BySeat<Points, N>, deposits: u8) -> Standings<N> {
        let deposits = if rules.forfeit_last_deposits { 0 } else { deposits };
        let oka = N as Points * (rules.return_points - rules.starting_points);
        let mut standings = Standings { scores, ranks: BySeat::default(), results: BySeat::default() };
        let mut place = 0;
        for tied in placing(scores).chunk_by(|a, b| rules.shared_ties && scores[*a] == scores[*b]) {
            let first = Points::from(place == 0);
            let bonus = rules.uma[place..place + tied.len()].iter().sum::<Points>() + first * oka;
            for (index, &seat) in tied.iter().enumerate() {
                standings.ranks[seat] = place as u8 + 1;
                standings.scores[seat] += share(first * 1_000 * Points::from(deposits), tied.len(), index);
                standings.results[seat] =
                    standings.scores[seat] - rules.return_points + share(bonus, tied.len(), index);
            }
            place += tied.len();
        }
        standings
    }
}

/// Splits in hundreds, with what is left over going to the earliest seat.
fn share(total: Points, seats: usize, index: usize) -> Points {
    let each = total / seats as Points / 100 * 100;
    if index == 0 { total - each * (seats as Points - 1) } else { each }
}

//! What a finished hand is worth to each seat.

use std::f32::consts::SQRT_2;

use yomi_engine::riichi::{BySeat, NextStep, Outcome, Phase, Points, Riichi, Seat, Standings, Table};

/// The paper's five rewards, and the default version's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reward {
    Points,
    /// The result with placement bonuses, in thousands, were the game to end here.
    Rank,
    SigmoidPoints,
    SigmoidRank,
    /// 1 for a winner, 0 for whoever pays, and a half for the rest.
    Win,
    /// The number of seats that this one can expect to finish above.
    Placing,
}

/// Puts [`Reward::Placing`] on the scale of points: early in a level game, the two rise alike.
const POINTS_PER_PLACE: f32 = 10_000.0;
/// The logistic spread that one hand adds to the gap between two seats.
const SWING_PER_HAND: f32 = 3_800.0;

impl Reward {
    pub const NAMED: [(&str, Reward); 6] = [
        ("points", Reward::Points),
        ("rank", Reward::Rank),
        ("sigmoid-points", Reward::SigmoidPoints),
        ("sigmoid-rank", Reward::SigmoidRank),
        ("win", Reward::Win),
        ("placing", Reward::Placing),
    ];

    /// The C that the paper gives this reward.
    pub const fn scale(self) -> f32 {
        match self {
            Reward::Points | Reward::Placing => 1_000.0,
            Reward::Rank => 10.0,
            Reward::SigmoidPoints | Reward::SigmoidRank => SQRT_2,
            Reward::Win => 1.0,
        }
    }

    /// `before` are the scores at the root of the search.
    pub fn of(self, before: BySeat<Points>, end: &Table) -> BySeat<f32> {
        let points = || BySeat::from_fn(|seat| (end.scores()[seat] - before[seat]) as f32);
        let rank = || {
            Standings::new(end.rules(), end.scores(), end.deposits()).results.map(|gain| gain as f32 / 1e3)
        };
        match self {
            Reward::Points => points(),
            Reward::Rank => rank(),
            Reward::SigmoidPoints => points().map(|points| sigmoid(0.0003 * points)),
            Reward::SigmoidRank => rank().map(|rank| sigmoid(0.1 * rank)),
            Reward::Win => BySeat::from_fn(|seat| win_or_lose(seat, end)),
            Reward::Placing => seats_beaten(end).map(|seats| POINTS_PER_PLACE * seats),
        }
    }
}

fn sigmoid(x: f32) -> f32 {
    1.0 / (1.0 + (-x).exp())
}

fn win_or_lose(seat: Seat, end: &Table) -> f32 {
    let Phase::Over(Outcome::Won(winners)) = end.phase() else { return 0.5 };
    // A riichi deposit alone is no loss in the paper's sense.
    let deposit = if end.seat(seat).riichi == Riichi::Accepted { 1_000 } else { 0 };
    match winners.contains(seat) {
        true => 1.0,
        false if end.scores()[seat] + deposit < end.setup().scores[seat] => 0.0,
        false => 0.5,
    }
}

fn seats_beaten(end: &Table) -> BySeat<f32> {
    let next = match end.next_step() {
        Some(NextStep::End(standings)) => return standings.ranks.map(|rank| f32::from(4 - rank)),
        Some(NextStep::Kyoku(next)) => next,
        None => *end.setup(),
    };
    let hands_left = end.rules().length.deals().saturating_sub(next.deal).max(1);
    let spread = SWING_PER_HAND * f32::from(hands_left).sqrt();
    let mut beaten = BySeat([0.0; 4]);
    for (index, seat) in Seat::ALL.into_iter().enumerate() {
        for &other in &Seat::ALL[..index] {
            let ahead = sigmoid((next.scores[seat] - next.scores[other]) as f32 / spread);
            beaten[seat] += ahead;
            beaten[other] += 1.0 - ahead;
        }
    }
    beaten
}

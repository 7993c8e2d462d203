//! An α table from games between players of fixed α.
//!
//! One hand's α barely shows in the final rank, so rank is not learned from directly. But these
//! players ignore the scores, so any hand that an α played could as well have happened at any other
//! score. Each cell of the table replays all of them from its own situations, and takes the α that
//! leaves the best expected rank.

use yomi_engine::riichi::{BySeat, Event, Phase, Points, Position, Seat};

use super::AlphaTable;
use crate::mahjong::played::PlayedGame;

/// How many of a cell's situations each hand is replayed from.
const REPLAYS: usize = 16;

/// One seat's part in one hand.
#[derive(Clone, Copy)]
struct Sample {
    alpha: f64,
    cell: (usize, usize),
    /// With this one.
    deals_left: u8,
    /// How far ahead of each opponent the seat began, the dealer first, and how much it gained on each.
    leads: [Points; 3],
    gains: [Points; 3],
    dealer_stayed: bool,
}

/// `alphas` gives the α of each player's name. Where the games are silent the paper's α stays.
pub(crate) fn learn_table(games: &[PlayedGame], alphas: &[(&str, f64)]) -> AlphaTable {
    let samples: Vec<Sample> = games.iter().flat_map(|game| samples(game, alphas)).collect();
    best_table(&samples, &alphas.iter().map(|(_, alpha)| *alpha).collect::<Vec<_>>())
}

fn samples(game: &PlayedGame, alphas: &[(&str, f64)]) -> Vec<Sample> {
    let mut samples = Vec::new();
    for hand in game.events().split(|event| *event == Event::EndKyoku) {
        let Some(mut position) = hand.first().and_then(|deal| Position::dealt(game.rules, deal)) else {
            continue;
        };
        hand[1..].iter().for_each(|event| position.apply(event));
        let (table, setup) = (&position.table, position.table.setup());
        let Phase::Over(outcome) = table.phase() else { continue };
        for seat in Seat::ALL {
            let Some((_, alpha)) = alphas.iter().find(|(name, _)| *name == game.players[seat]) else {
                continue;
            };
            let mut others = seat.others();
            others.sort_by_key(|other| *other != setup.dealer());
            let leads = |scores: BySeat<Points>| others.map(|other| scores[seat] - scores[other]);
            let (before, after) = (leads(setup.scores), leads(table.scores()));
            samples.push(Sample {
                alpha: *alpha,
                cell: AlphaTable::cell(&game.rules, setup, seat),
                deals_left: game.rules.length.deals().saturating_sub(setup.deal).max(1),
                leads: before,
                gains: std::array::from_fn(|index| after[index] - before[index]),
                dealer_stayed: outcome.repeats(setup.dealer()),
            });
        }
    }
    samples
}

fn best_table(samples: &[Sample], alphas: &[f64]) -> AlphaTable {
    let swing =
        mean(samples.iter().flat_map(|sample| sample.gains).map(|gain| f64::from(gain).powi(2))).sqrt();
    let is_dealer = |sample: &Sample| sample.cell.0 == AlphaTable::DEALER_ROW;
    let mut table = AlphaTable::PAPER;
    for (row, place) in (0..AlphaTable::ROWS).flat_map(|row| (0..4).map(move |place| (row, place))) {
        let situations: Vec<&Sample> = samples.iter().filter(|sample| sample.cell == (row, place)).collect();
        let Some(situation) = situations.first() else { continue };
        let rank_change = |alpha: f64| {
            let hands =
                samples.iter().filter(|hand| hand.alpha == alpha && is_dealer(hand) == is_dealer(situation));
            let replays = hands.flat_map(|hand| [hand; REPLAYS]).zip(situations.iter().cycle());
            mean(replays.map(|(hand, from)| {
                let leads = std::array::from_fn(|index| from.leads[index] + hand.gains[index]);
                let deals_left = from.deals_left - u8::from(!hand.dealer_stayed);
                expected_rank(leads, deals_left, swing) - expected_rank(from.leads, from.deals_left, swing)
            }))
        };
        let changes =
            alphas.iter().map(|alpha| (rank_change(*alpha), *alpha)).filter(|(change, _)| change.is_finite());
        if let Some((_, alpha)) = changes.min_by(|a, b| a.0.total_cmp(&b.0)) {
            table.0[row][place] = alpha;
        }
    }
    table
}

/// Each lead is taken for a random walk whose steps are `swing` points, one for each deal.
fn expected_rank(leads: [Points; 3], deals_left: u8, swing: f64) -> f64 {
    // The logistic curve that lies closest to the normal one.
    let scale = (swing * f64::from(deals_left).sqrt() / 1.702).max(1.0);
    1.0 + leads.into_iter().map(|lead| 1.0 / (1.0 + (f64::from(lead) / scale).exp())).sum::<f64>()
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn in_the_last_hand_the_leader_learns_safety_and_the_last_learns_to_gamble() {
        let mut samples = Vec::new();
        for (place, lead) in [(0, 2_000), (3, -10_000)] {
            for (alpha, gain) in [(0.0, 1_000), (0.0, 1_000), (1.0, 16_000), (1.0, -8_000)] {
                let (leads, gains) = ([lead; 3], [gain; 3]);
                samples.push(Sample {
                    alpha,
                    cell: (7, place),
                    deals_left: 1,
                    leads,
                    gains,
                    dealer_stayed: false,
                });
            }
        }
        let mut reversed = samples.clone();
        reversed.iter_mut().for_each(|sample| sample.alpha = 1.0 - sample.alpha);
        assert_eq!(best_table(&samples, &[0.0, 1.0]).0[7], [0.0, 0.3, 0.8, 1.0]);
        assert_eq!(best_table(&reversed, &[0.0, 1.0]).0[7], [1.0, 0.3, 0.8, 0.0]);
    }
}

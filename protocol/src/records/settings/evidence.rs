//! The settings that a record shows without being replayed.

use yomi_engine::mahjong::{
    BySeat, Length, Points, Preset, RedFiveCounts, Rules, Seats, Standings, Wind, placing,
};

use super::{check_points, red_fives};
use crate::mjai::generic::{Event, Extent, StartKyoku};
use crate::records::Problem;
use crate::records::transcript::Transcript;

const MAX_HANDS: usize = 200;

pub(super) struct Evidence<const N: usize> {
    pub hands: usize,
    /// Whether the first hand is East 1.
    pub opens_game: bool,
    /// Whether each win comes with its value, which is then checked as well as the payments.
    pub states_values: bool,
    stated_length: Option<Length>,
    last_round: Option<Wind>,
    starting_points: Option<Points>,
    /// `None` at a table with no red fives.
    red_fives: Option<RedFiveCounts>,
    final_scores: Option<BySeat<Points, N>>,
    /// The final scores, and the results with placement bonuses.
    ending: Option<(BySeat<Points, N>, BySeat<Points, N>)>,
}

impl<const N: usize> Evidence<N> {
    pub fn of(game: &Transcript<N>) -> Result<Evidence<N>, Problem> {
        let deals: Vec<&StartKyoku<N>> = game.events.iter().filter_map(Event::as_start_kyoku).collect();
        if deals.len() > MAX_HANDS {
            return Err(Problem::TooLarge("200 hands a game"));
        }
        let starting_points = deals.first().and_then(|deal| starting_points(deal));
        starting_points.map_or(Ok(()), check_points)?;

        let final_scores = game.events.last().and_then(Event::as_end_game).and_then(|end| end.scores);
        let ending = final_scores.zip(game.results).filter(|(scores, results)| {
            scores.iter().chain(results.iter()).all(|points| check_points(*points).is_ok())
        });
        Ok(Evidence {
            hands: deals.len(),
            opens_game: deals.first().is_none_or(|deal| deal.opens_game()),
            states_values: game.events.iter().filter_map(Event::as_hora).all(|win| win.hora_points.is_some()),
            stated_length: game.length,
            last_round: deals.last().map(|deal| deal.bakaze),
            starting_points,
            red_fives: red_fives::at_table(game),
            final_scores,
            ending,
        })
    }

    /// The lengths that the game may have had, the likelier first.
    pub fn lengths(&self, extent: Extent) -> &'static [Length] {
        // A table's title is free text, so it decides only where no final scores show that the game is whole.
        match (self.stated_length, self.final_scores, self.last_round) {
            (Some(Length::South), None, _) | (_, _, Some(Wind::West | Wind::North)) => &[Length::South],
            (Some(Length::East), ..) if extent == Extent::Any => &[Length::East],
            _ if extent == Extent::Any => &[Length::South],
            (Some(Length::East), ..) | (None, _, Some(Wind::East)) => &[Length::East, Length::South],
            _ => &[Length::South, Length::East],
        }
    }

    /// The preset whose placement bonuses the record's results have.
    pub fn preset(&self) -> Option<Preset> {
        Preset::ALL.into_iter().find(|preset| {
            Rules::of(*preset).is_some_and(|rules| self.has_bonuses_of(&self.at_this_table(rules)))
        })
    }

    /// Whether the table was plainly not set up as these rules have it.
    pub fn is_custom_table(&self, rules: &Rules<N>) -> bool {
        self.red_fives != rules.red_fives.then_some(rules.red_five_counts)
            || self.starting_points.is_some_and(|points| points != rules.starting_points)
    }

    fn at_this_table(&self, base: Rules<N>) -> Rules<N> {
        let starting_points = self.starting_points.unwrap_or(base.starting_points);
        Rules {
            starting_points,
            target_points: base.target_points.max(starting_points),
            return_points: base.return_points.max(starting_points),
            red_fives: self.red_fives.is_some(),
            red_five_counts: self.red_fives.unwrap_or_default(),
            ..base
        }
    }

    /// The rules, with what is shown put in.
    pub fn over(&self, base: Rules<N>) -> Rules<N> {
        let mut rules = self.at_this_table(base);
        if let Some((scores, results)) = self.ending
            && results.iter().sum::<Points>() == 0
            && !self.has_bonuses_of(&rules)
        {
            // Results do not tell the oka from the first place's uma.
            rules.return_points = rules.starting_points;
            rules.uma = placing(scores).map(|seat| results[seat] - (scores[seat] - rules.starting_points));
        }
        if let Some((scores, results)) = self.ending {
            let other_way = Rules { shared_ties: !rules.shared_ties, ..rules };
            if !gives(&rules, scores, results) && gives(&other_way, scores, results) {
                rules = other_way;
            }
        }
        rules
    }

    fn has_bonuses_of(&self, rules: &Rules<N>) -> bool {
        self.ending.is_some_and(|(scores, results)| {
            [false, true]
                .into_iter()
                .any(|shared_ties| gives(&Rules { shared_ties, ..*rules }, scores, results))
        })
    }
}

/// Some sites round results to whole thousands, and first place takes up the difference.
fn gives<const N: usize>(rules: &Rules<N>, scores: BySeat<Points, N>, results: BySeat<Points, N>) -> bool {
    let due = Standings::new(rules, scores, 0).results;
    Seats::<N>::ALL.into_iter().all(|seat| (due[seat] - results[seat]).abs() < 2_000)
}

/// At any hand, the scores and the deposits add up to every seat's starting points.
fn starting_points<const N: usize>(deal: &StartKyoku<N>) -> Option<Points> {
    let scores = deal.scores?;
    if deal.opens_game() {
        return Some(scores.0[0]);
    }
    let total = scores.iter().copied().map(i64::from).sum::<i64>() + 1_000 * i64::from(deal.kyotaku?);
    Points::try_from(total / N as i64).ok().filter(|_| total % (1_000 * N as i64) == 0)
}

//! The settings that a record shows without being replayed.

use yomi_engine::riichi::{BySeat, Length, Points, Preset, Rules, Seat, Standings, Tile, Wind, placing};

use super::check_points;
use crate::mjai::{Event, Face};
use crate::records::Problem;
use crate::records::transcript::Transcript;

const MAX_HANDS: usize = 200;

pub(super) struct Shown {
    /// Those that the game may have had, the likelier first.
    pub lengths: &'static [Length],
    /// Whether each win comes with its value, so that the payments are not the only witness.
    pub states_values: bool,
    starting_points: Option<Points>,
    red_fives: bool,
    /// The final scores, and the results with placement bonuses.
    ending: Option<(BySeat<Points>, BySeat<Points>)>,
}

impl Shown {
    pub fn by(game: &Transcript) -> Result<Shown, Problem> {
        let deals = game.events.iter().filter_map(|event| match event {
            Event::StartKyoku(start) => Some(start),
            _ => None,
        });
        let deals: Vec<_> = deals.collect();
        if deals.len() > MAX_HANDS {
            return Err(Problem::TooLarge("200 hands a game"));
        }
        let hidden = |seat| deals.first().is_some_and(|deal| deal.tehais[seat].contains(&Face::HIDDEN));
        if Seat::ALL.map(hidden) == [false, false, false, true] {
            return Err(Problem::ThreePlayers);
        }
        let starting_points = deals.first().and_then(|deal| deal.scores).map(|scores| scores.0[0]);
        starting_points.map_or(Ok(()), check_points)?;

        let scores = if let Some(Event::EndGame(end)) = game.events.last() { end.scores } else { None };
        let ending = scores.zip(game.results).filter(|(scores, results)| {
            scores.iter().chain(results.iter()).all(|points| check_points(*points).is_ok())
        });
        // A table's title is free text, so it decides only where no final scores show that the game is whole.
        let lengths: &[Length] = match (game.length, scores, deals.last().map(|deal| deal.bakaze)) {
            (Some(Length::South), None, _) | (_, _, Some(Wind::West | Wind::North)) => &[Length::South],
            (Some(Length::East), ..) | (None, _, Some(Wind::East)) => &[Length::East, Length::South],
            _ => &[Length::South, Length::East],
        };
        let lacks_value = |event: &Event| matches!(event, Event::Hora(hora) if hora.hora_points.is_none());
        Ok(Shown {
            lengths,
            states_values: !game.events.iter().any(lacks_value),
            starting_points,
            red_fives: game.red_fives.unwrap_or_else(|| game.events.iter().any(shows_red_five)),
            ending,
        })
    }

    /// The preset whose placement bonuses the record's results have.
    pub fn preset(&self) -> Option<Preset> {
        Preset::ALL.into_iter().find(|preset| self.has_bonuses_of(&self.at_this_table(preset.rules())))
    }

    /// Whether the table was plainly not set up as these rules have it.
    pub fn is_custom_table(&self, rules: &Rules) -> bool {
        self.red_fives != rules.red_fives
            || self.starting_points.is_some_and(|points| points != rules.starting_points)
    }

    fn at_this_table(&self, base: Rules) -> Rules {
        let starting_points = self.starting_points.unwrap_or(base.starting_points);
        Rules {
            starting_points,
            target_points: base.target_points.max(starting_points),
            return_points: base.return_points.max(starting_points),
            red_fives: self.red_fives,
            ..base
        }
    }

    /// The rules, with what is shown put in.
    pub fn over(&self, base: Rules) -> Rules {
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

    fn has_bonuses_of(&self, rules: &Rules) -> bool {
        self.ending.is_some_and(|(scores, results)| {
            [false, true]
                .into_iter()
                .any(|shared_ties| gives(&Rules { shared_ties, ..*rules }, scores, results))
        })
    }
}

/// Some sites round results to whole thousands, and first place takes up the difference.
fn gives(rules: &Rules, scores: BySeat<Points>, results: BySeat<Points>) -> bool {
    let due = Standings::new(rules, scores, 0).results;
    Seat::ALL.into_iter().all(|seat| (due[seat] - results[seat]).abs() < 2_000)
}

fn shows_red_five(event: &Event) -> bool {
    let red = |face: &Face| face.0.is_some_and(Tile::is_red);
    match event {
        Event::StartKyoku(start) => start.dora_marker.is_red() || start.tehais.iter().flatten().any(red),
        Event::Tsumo { pai, .. } => red(pai),
        Event::Dora { dora_marker } => dora_marker.is_red(),
        Event::Hora(hora) => hora.ura().iter().any(|tile| tile.is_red()),
        _ => false,
    }
}

//! What styles say of real people, and whether their doubles play as they do.

use std::collections::BTreeMap;
use std::sync::Arc;

use yomi_engine::riichi::{Rules, Seat};

use crate::belief::HabitEstimate;
use crate::learning::Models;
use crate::mahjong::arena::{Contestant, CustomContestant, Match, Seating};
use crate::mahjong::players::double::Double;
use crate::mahjong::rates::Rates;
use crate::research::{Cell, Experiment, Findings, Lab, ResearchError, ResultTable};
use crate::riichi::{PlayedGame, Player, Population, Style};

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "people-habits",
        about: "The clearest habits of each regular in --records",
        run: habits,
    },
    Experiment {
        name: "people-doubles",
        about: "How often each regular's double pushes, calls and declares",
        run: doubles,
    },
];

const REGULAR_GAMES: u32 = 20;
const CLEAREST: usize = 4;
/// No two of these are as far apart as another two, so a double meets as many others as it can.
const MIXING_GAPS: [usize; 4] = [0, 1, 3, 7];

/// Everybody in the games, as a server with the shipped models would know them.
fn meet(lab: &Lab<'_>, games: &[PlayedGame]) -> Result<BTreeMap<String, Style>, ResearchError> {
    (lab.progress)(&format!("learning styles from {} games", games.len()));
    let (models, mut population) = (Models::default(), Population::default());
    let mut styles: BTreeMap<String, Style> = BTreeMap::new();
    for game in games {
        let mut seated = Seat::ALL.map(|seat| (seat, styles.remove(&game.players[seat]).unwrap_or_default()));
        population.learn(&models, game, None, &mut seated.each_mut().map(|(seat, style)| (*seat, style)));
        styles.extend(seated.map(|(seat, style)| (game.players[seat].clone(), style)));
    }
    if styles.values().filter(|style| style.games() >= REGULAR_GAMES).count() < 4 {
        return Err(ResearchError::Needs(format!(
            "four players with {REGULAR_GAMES} games each in --records"
        )));
    }
    Ok(styles.into_iter().map(|(name, style)| (name, style.among::<4>(&population, &models))).collect())
}

fn habits(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let styles = meet(lab, lab.records)?;
    let columns = ["Player", "Games", "Clear habits", "The clearest, in % beside the others"];
    let mut table = ResultTable::new("Habits that repeat", &columns);
    let mut named =
        ResultTable::new("The API's named habits", &["Player", "The clearest, in standard errors"]);
    for (name, style) in styles.iter().filter(|(_, style)| style.games() >= REGULAR_GAMES) {
        let others: Vec<&Style> =
            styles.iter().filter(|(other, _)| *other != name).map(|(_, style)| style).collect();
        let findings = style.compare(&others).findings;
        let clearest = findings.iter().take(CLEAREST).map(|found| {
            format!("{:?} {:.0} : {:.0}", found.tendency, 100.0 * found.rate, 100.0 * found.others_rate)
        });
        table.row([
            Cell::text(name),
            Cell::number(style.games().into(), 0),
            Cell::number(findings.len() as f64, 0),
            Cell::text(clearest.collect::<Vec<_>>().join(", ")),
        ]);
        named.row([Cell::text(name), Cell::text(clearest_named(style, &others))]);
    }
    Ok(Findings { tables: vec![table, named], ..Findings::default() })
}

fn clearest_named(style: &Style, others: &[&Style]) -> String {
    let others: Vec<_> = others.iter().map(|other| other.habits()).collect();
    let habits = HabitEstimate::among(style.habits(), &others);
    let mut errors: Vec<_> = habits.iter().map(|each| (each.habit, each.shift / each.uncertainty)).collect();
    errors.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let clearest = errors.iter().take(CLEAREST).map(|(habit, errors)| format!("{habit} {errors:+.1}"));
    clearest.collect::<Vec<_>>().join(", ")
}

/// In percent, in the order of [`Rates::NAMES`].
fn rates(games: &[PlayedGame], name: &str) -> [f64; Rates::COUNT] {
    let mut rates = Rates::default();
    for game in games {
        let seats = Seat::ALL.into_iter().filter(|seat| game.players[*seat] == name);
        seats.for_each(|seat| rates.count_game(game, seat));
    }
    rates.shares().map(|share| 100.0 * f64::from(share))
}

fn doubles(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let (earlier, later) = lab.records.split_at(lab.records.len() * 5 / 6);
    let regulars = meet(lab, earlier)?.into_iter().filter(|(_, style)| style.games() >= REGULAR_GAMES);
    let double = |(name, style): (String, Style)| {
        let style = Arc::new(style);
        CustomContestant(name, move |seating: &Seating<'_>| -> Box<dyn Player> {
            Box::new(Double::new(&Models::default(), style.clone(), seating.seed))
        })
    };
    let doubles: Vec<_> = regulars.map(double).collect();
    let (games, rules) = (lab.sized(4, 100), earlier.last().map_or(Rules::TENHOU, |game| game.rules));
    let mut played = Vec::new();
    for first in 0..doubles.len() {
        (lab.progress)(&format!("table {} of {}", first + 1, doubles.len()));
        let gaps = if doubles.len() > MIXING_GAPS[3] { MIXING_GAPS } else { [0, 1, 2, 3] };
        let contestants = gaps.map(|gap| &doubles[(first + gap) % doubles.len()] as &dyn Contestant);
        played.extend(
            Match { contestants, rules, games, seed: lab.seed.wrapping_add(first as u64) }.history()?,
        );
    }

    let [all, earlier_rates, later_rates, copied] = [lab.records, earlier, later, &played]
        .map(|games| doubles.iter().map(|double| rates(games, &double.0)).collect::<Vec<_>>());
    let mut each =
        ResultTable::new("Each regular : their double, %", &[&["Player"], &Rates::NAMES[..]].concat());
    for ((double, real), copy) in doubles.iter().zip(&all).zip(&copied) {
        let pairs = real.iter().zip(copy).map(|(real, copy)| Cell::text(format!("{real:.1} : {copy:.1}")));
        each.row([Cell::text(&double.0)].into_iter().chain(pairs));
    }
    let columns =
        ["Rate", "Players, %", "Doubles, %", "Doubles with all", "Doubles with later", "Earlier with later"];
    let mut summary = ResultTable::new("Correlations with the players' games", &columns);
    for (rate, name) in Rates::NAMES.into_iter().enumerate() {
        let mean = |rates: &[[f64; Rates::COUNT]]| {
            Cell::number(rates.iter().map(|each| each[rate]).sum::<f64>() / rates.len() as f64, 1)
        };
        let correlations =
            [(&copied, &all), (&copied, &later_rates), (&earlier_rates, &later_rates)].map(|(one, other)| {
                correlation(one.iter().zip(other).map(|(one, other)| [one[rate], other[rate]]))
            });
        summary.row([Cell::text(name), mean(&all), mean(&copied)].into_iter().chain(correlations));
    }
    let mut findings = Findings { tables: vec![each, summary], ..Findings::default() };
    findings.note(format!(
        "Styles are from the earlier {} records. Each double plays {} games among the others.",
        earlier.len(),
        4 * games
    ));
    Ok(findings)
}

/// With Fisher's interval. A player with no games on one side is left out.
fn correlation(pairs: impl Iterator<Item = [f64; 2]>) -> Cell {
    let pairs: Vec<_> = pairs.filter(|pair| pair.iter().all(|rate| rate.is_finite())).collect();
    let count = pairs.len() as f64;
    let means = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).sum::<f64>() / count);
    let product = |a: usize, b: usize| {
        pairs.iter().map(|pair| (pair[a] - means[a]) * (pair[b] - means[b])).sum::<f64>()
    };
    let correlation = product(0, 1) / (product(0, 0) * product(1, 1)).sqrt();
    let [low, high] =
        [-1.96, 1.96].map(|errors| (correlation.atanh() + errors / (count - 3.0).sqrt()).tanh());
    Cell::text(format!("{correlation:.2} ({low:.2} to {high:.2})"))
}

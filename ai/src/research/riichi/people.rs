//! What styles say of real people, and whether their doubles play as they do.

use std::collections::BTreeMap;
use std::sync::Arc;

use yomi_engine::riichi::{Rules, Seat};

use crate::learning::Models;
use crate::research::{Cell, Experiment, Findings, Lab, ResearchError, ResultTable};
use crate::riichi::arena::{Contestant, CustomContestant, Match, Seating, Tally};
use crate::riichi::players::double::Double;
use crate::riichi::{PlayedGame, Player, Population, Style};

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "people-habits",
        about: "The clearest habits of each regular in --records",
        run: habits,
    },
    Experiment {
        name: "people-doubles",
        about: "How often each regular's double calls and declares",
        run: doubles,
    },
];

const REGULAR_GAMES: u32 = 20;
const CLEAREST: usize = 4;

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
    Ok(styles.into_iter().map(|(name, style)| (name, style.among(&population, &models))).collect())
}

fn habits(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let styles = meet(lab, lab.records)?;
    let columns = ["Player", "Games", "Clear habits", "The clearest, in % beside the others"];
    let mut table = ResultTable::new("Habits that repeat", &columns);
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
    }
    Ok(Findings { tables: vec![table], ..Findings::default() })
}

/// Hands with a call and hands with riichi, in percent.
fn rates(games: &[PlayedGame], name: &str) -> [f64; 2] {
    let mut tally = Tally::default();
    for game in games {
        let seats = Seat::ALL.into_iter().filter(|seat| game.players[*seat] == name);
        seats.for_each(|seat| tally.note_game(seat, &game.events()));
    }
    [tally.open_hands, tally.riichis].map(|hands| 100.0 * hands as f64 / tally.hands as f64)
}

fn doubles(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let earlier = &lab.records[..lab.records.len() * 5 / 6];
    let regulars = meet(lab, earlier)?.into_iter().filter(|(_, style)| style.games() >= REGULAR_GAMES);
    let double = |(name, style): (String, Style)| {
        let style = Arc::new(style);
        CustomContestant(name, move |seating: &Seating<'_>| -> Box<dyn Player> {
            Box::new(Double::new(&Models::default(), style.clone(), seating.seed))
        })
    };
    let doubles: Vec<_> = regulars.map(double).collect();
    let (games, rules) = (lab.sized(4, 40), earlier.last().map_or(Rules::TENHOU, |game| game.rules));
    let mut played = Vec::new();
    for first in 0..doubles.len() {
        (lab.progress)(&format!("table {} of {}", first + 1, doubles.len()));
        let contestants =
            [0, 1, 2, 3].map(|place| &doubles[(first + place) % doubles.len()] as &dyn Contestant);
        played.extend(
            Match { contestants, rules, games, seed: lab.seed.wrapping_add(first as u64) }.history()?,
        );
    }

    let columns = ["Player", "Calls, %", "Double's", "Riichi, %", "Double's"];
    let mut table = ResultTable::new("Each regular beside their double", &columns);
    let both: Vec<_> =
        doubles.iter().map(|double| [rates(lab.records, &double.0), rates(&played, &double.0)]).collect();
    for (double, [real, copy]) in doubles.iter().zip(&both) {
        let [a, b, c, d] = [real[0], copy[0], real[1], copy[1]].map(|rate| Cell::number(rate, 1));
        table.row([Cell::text(&double.0), a, b, c, d]);
    }
    let mut findings = Findings { tables: vec![table], ..Findings::default() };
    findings.note(format!(
        "Styles are from the first {} records, and real rates from all. Each double plays {} games among the others.",
        earlier.len(),
        4 * games
    ));
    for (index, rate) in ["Calls", "Riichi"].into_iter().enumerate() {
        findings.note(format!(
            "{rate}: {}",
            agreement(&both.iter().map(|pair| pair.map(|rates| rates[index])).collect::<Vec<_>>())
        ));
    }
    Ok(findings)
}

/// The means and the correlation of real rates and their doubles', with Fisher's interval.
fn agreement(pairs: &[[f64; 2]]) -> String {
    let count = pairs.len() as f64;
    let means = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).sum::<f64>() / count);
    let product = |a: usize, b: usize| {
        pairs.iter().map(|pair| (pair[a] - means[a]) * (pair[b] - means[b])).sum::<f64>()
    };
    let correlation = product(0, 1) / (product(0, 0) * product(1, 1)).sqrt();
    let [low, high] =
        [-1.96, 1.96].map(|errors| (correlation.atanh() + errors / (count - 3.0).sqrt()).tanh());
    format!(
        "the players' mean is {:.1}% and the doubles' {:.1}%, and they correlate at {correlation:.2} ({low:.2} to {high:.2}).",
        means[0], means[1]
    )
}

//! Finding the rules under which a record replays.

mod shown;
mod variations;

use std::cmp::Reverse;
use std::fmt;

use serde::Serialize;
use serde_json::{Map, Value};
use yomi_engine::riichi::{Points, Preset, Rules};

use super::problem::{Flaw, Problem};
use super::transcript::Transcript;
use super::{Record, jansou};
use crate::mjai::{self, Attempt, Event};
use shown::Shown;
use variations::Variation;

const MAX_POINTS: Points = 1_000_000;

/// How a game's rules had to differ from a preset for the game to be sound.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Departure {
    pub preset: Preset,
    /// The fields of [`Rules`] that differ.
    pub settings: Map<String, Value>,
}

impl Departure {
    /// The length is no part of a preset, and the bonuses have no bearing on play.
    fn of(rules: Rules, preset: Preset) -> Option<Departure> {
        let usual = preset.rules();
        let rules =
            Rules { length: usual.length, uma: usual.uma, return_points: usual.return_points, ..rules };
        let fields = |rules| serde_json::to_value(rules).expect("rules are plain data");
        let (Value::Object(mut settings), usual) = (fields(rules), fields(usual)) else { return None };
        settings.retain(|name, value| usual[name] != *value);
        (!settings.is_empty()).then_some(Departure { preset, settings })
    }
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let settings: Vec<_> = self.settings.iter().map(|(name, value)| format!("{name}={value}")).collect();
        write!(f, "{} with {}", self.preset, settings.join(", "))
    }
}

pub(super) fn settle(game: &Transcript, preset: Option<Preset>) -> Result<(Record, Option<Departure>), Flaw> {
    let log = &game.events[..];
    let shown = Shown::by(game)?;
    let stated = if let Some(Event::StartGame(start)) = log.first() { start.rules } else { None };
    let (attempt, departure) = match (stated, game.jansou) {
        (Some(rules), _) => (
            mjai::attempt(within_limits(rules)?, log),
            preset.and_then(|preset| Departure::of(rules, preset)),
        ),
        (None, Some(rules)) => as_jansou_plays(within_limits(rules)?, preset, log),
        (None, None) => work_out(&shown, preset, log),
    };
    match attempt.fault {
        Some(fault) => Err(fault.into()),
        None => Ok((Record::replayed(log, attempt.rules, attempt.events), departure)),
    }
}

fn within_limits(rules: Rules) -> Result<Rules, Problem> {
    let mut points =
        [rules.starting_points, rules.target_points, rules.return_points].into_iter().chain(rules.uma);
    points.try_for_each(check_points).map(|()| rules)
}

fn check_points(points: Points) -> Result<(), Problem> {
    let fits = (-MAX_POINTS..=MAX_POINTS).contains(&points);
    if fits { Ok(()) } else { Err(Problem::TooLarge("1,000,000 points for a table setting")) }
}

fn as_jansou_plays(stated: Rules, preset: Option<Preset>, log: &[Event]) -> (Attempt, Option<Departure>) {
    let Rules { length, starting_points, red_fives, .. } = stated;
    let base = preset.map_or(stated, |preset| Rules { length, starting_points, red_fives, ..preset.rules() });
    let reading_all_but = |left_out: Option<usize>| {
        let mut rules = base;
        let readings = jansou::READINGS.iter().enumerate().filter(|(index, _)| Some(*index) != left_out);
        readings.for_each(|(_, reading)| reading(&mut rules));
        mjai::attempt(rules, log)
    };
    let attempt = reading_all_but(None);
    let mut needed = base;
    if attempt.fault.is_none() && mjai::attempt(base, log).fault.is_some() {
        for (index, reading) in jansou::READINGS.iter().enumerate() {
            if reading_all_but(Some(index)).fault.is_some() {
                reading(&mut needed);
            }
        }
    }
    (attempt, Departure::of(needed, preset.unwrap_or(Preset::Tenhou)))
}

/// Tries each preset as it stands, then mends the most promising first. If none can be mended, the
/// attempt that got furthest names the fault.
fn work_out(shown: &Shown, given: Option<Preset>, log: &[Event]) -> (Attempt, Option<Departure>) {
    let presets = given.or_else(|| shown.preset()).map_or(Preset::ALL.to_vec(), |preset| vec![preset]);
    let mut starts = Vec::new();
    for &length in shown.lengths {
        for &preset in &presets {
            let attempt = mjai::attempt(shown.over(preset.rules().with_length(length)), log);
            if attempt.fault.is_none() {
                let departure = Departure::of(attempt.rules, preset);
                return (attempt, departure);
            }
            starts.push((attempt, preset));
        }
    }
    starts.sort_by_key(|(attempt, _)| Reverse(attempt.reached));

    let mut best: Option<(Attempt, Preset)> = None;
    for (attempt, preset) in starts {
        if best.as_ref().is_some_and(|(best, _)| best.fault.is_none()) {
            break;
        }
        let house_rules = given.is_none() || shown.is_custom_table(&preset.rules());
        let attempt = mend(attempt, &variations::allowed(house_rules, shown.states_values), log);
        if best.as_ref().is_none_or(|(best, _)| attempt.reached > best.reached) {
            best = Some((attempt, preset));
        }
    }
    let (attempt, preset) = best.expect("there is always a preset and a length to try");
    let departure = Departure::of(attempt.rules, preset);
    (attempt, departure)
}

/// Changes one setting at a time, and keeps a change only if the replay then gets further. Each
/// replay is of the whole game, so one set of rules must explain every hand.
fn mend(mut attempt: Attempt, variations: &[Variation], log: &[Event]) -> Attempt {
    while attempt.fault.is_some() {
        let varied = variations.iter().map(|vary| {
            let mut rules = attempt.rules;
            vary(&mut rules);
            rules
        });
        let mut attempts =
            varied.filter(|rules| *rules != attempt.rules).map(|rules| mjai::attempt(rules, log));
        match attempts.find(|next| next.reached > attempt.reached) {
            Some(further) => attempt = further,
            None => break,
        }
    }
    attempt
}

//! Finding the rules under which a record replays.

mod evidence;
mod red_fives;
mod variations;

use std::cmp::Reverse;
use std::fmt;

use serde::Serialize;
use serde_json::{Map, Value};
use yomi_engine::mahjong::{HouseRules, Points, Preset, Rules, Seat};

use super::problem::{GameError, Problem};
use super::transcript::Transcript;
use super::{ReadOptions, Record, jansou, seats};
use crate::mjai::generic::{self as mjai, Attempt, Event, Extent};
use evidence::Evidence;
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
    fn of<const N: usize>(rules: Rules<N>, preset: Preset) -> Option<Departure> {
        let usual = Rules::of(preset)?;
        let rules =
            Rules { length: usual.length, uma: usual.uma, return_points: usual.return_points, ..rules };
        let Ok(Value::Object(settings)) = serde_json::to_value(HouseRules::between(&usual, &rules)) else {
            unreachable!("rules are a struct of plain data")
        };
        (!settings.is_empty()).then_some(Departure { preset, settings })
    }
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let settings: Vec<_> = self.settings.iter().map(|(name, value)| format!("{name}={value}")).collect();
        write!(f, "{} with {}", self.preset, settings.join(", "))
    }
}

/// Replays a game under the rules that it states, or else under those that fit it.
pub(super) fn replay<const N: usize>(
    mut game: Transcript<N>,
    options: ReadOptions,
) -> Result<(Record<N>, Option<Departure>), GameError> {
    if let Some(preset) = options.preset.filter(|preset| Rules::<N>::of(*preset).is_none()) {
        return Err(Problem::Malformed(format!(
            "this game has {N} players, and {preset} has no rules for it"
        ))
        .into());
    }
    let first_dealer = seats::start_from_first_dealer(&mut game);
    let (log, evidence) = (&game.events[..], Evidence::of(&game)?);
    let stated = log.first().and_then(Event::as_start_game).and_then(|start| start.rules);
    let jansou = game.jansou()?;
    stated.or(jansou).map(within_limits).transpose()?;
    let search = |extent| {
        let search = Search { log, extent, preset: options.preset };
        match (stated, jansou) {
            (Some(rules), _) => {
                (search.attempt(rules), options.preset.and_then(|preset| Departure::of(rules, preset)))
            }
            (None, Some(rules)) => search.as_jansou_plays(rules),
            (None, None) => search.infer(&evidence),
        }
    };
    // A game is whole if any rules make it so. A fault before its last hand is not one of extent.
    let mut found = search(Extent::Whole);
    let in_last_hand = |fault: &mjai::Fault| fault.hand + 1 >= evidence.hands || !evidence.opens_game;
    if found.0.fault.as_ref().is_some_and(in_last_hand) {
        let partial = search(Extent::Any);
        if !options.partial_games && partial.0.fault.is_none() && !evidence.opens_game {
            return Err(Problem::Malformed(
                "this is only a part of a game, and a whole one is wanted".into(),
            )
            .into());
        }
        if options.partial_games && (partial.0.fault.is_none() || partial.0.reached > found.0.reached) {
            found = partial;
        }
    }
    let (attempt, departure) = found;
    match attempt.fault {
        None => Ok((Record::replayed(log, attempt.rules, attempt.events), departure)),
        Some(fault) if first_dealer == Seat::ALL[0] => Err(fault.into()),
        Some(mjai::Fault { hand, cause }) => {
            let message =
                format!("{cause} (seats count from the first dealer, who has {first_dealer} in the file)");
            Err(GameError::in_hand(hand, Problem::Malformed(message)))
        }
    }
}

fn within_limits<const N: usize>(rules: Rules<N>) -> Result<Rules<N>, Problem> {
    let mut points = [rules.starting_points, rules.target_points, rules.return_points]
        .into_iter()
        .chain(rules.uma)
        .chain([rules.tenpai_payments]);
    points.try_for_each(check_points).map(|()| rules)
}

fn check_points(points: Points) -> Result<(), Problem> {
    let fits = (-MAX_POINTS..=MAX_POINTS).contains(&points);
    if fits { Ok(()) } else { Err(Problem::TooLarge("1,000,000 points for a table setting")) }
}

/// The search for rules under which one log replays.
struct Search<'a, const N: usize> {
    log: &'a [Event<N>],
    extent: Extent,
    /// The one that the user named.
    preset: Option<Preset>,
}

impl<const N: usize> Search<'_, N> {
    fn attempt(&self, rules: Rules<N>) -> Attempt<N> {
        mjai::attempt(rules, self.log, self.extent)
    }

    fn as_jansou_plays(&self, stated: Rules<N>) -> (Attempt<N>, Option<Departure>) {
        let Rules { length, starting_points, red_fives, tenpai_payments, .. } = stated;
        let named = self.preset.and_then(Rules::of);
        let base = named.map_or(stated, |named| Rules {
            length,
            starting_points,
            red_fives,
            tenpai_payments,
            ..named
        });
        let reading_all_but = |left_out: Option<usize>| {
            let mut rules = base;
            let readings =
                jansou::readings().into_iter().enumerate().filter(|(index, _)| Some(*index) != left_out);
            readings.for_each(|(_, reading)| reading(&mut rules));
            self.attempt(rules)
        };
        let attempt = reading_all_but(None);
        let mut needed = base;
        if attempt.fault.is_none() && self.attempt(base).fault.is_some() {
            for (index, reading) in jansou::readings().into_iter().enumerate() {
                if reading_all_but(Some(index)).fault.is_some() {
                    reading(&mut needed);
                }
            }
        }
        (attempt, Departure::of(needed, self.preset.unwrap_or(Preset::Tenhou)))
    }

    /// Tries each preset as it stands, then varies the most promising first. If none can be made to
    /// fit, the attempt that got furthest names the fault.
    fn infer(&self, evidence: &Evidence<N>) -> (Attempt<N>, Option<Departure>) {
        let presets =
            self.preset.or_else(|| evidence.preset()).map_or(Preset::ALL.to_vec(), |preset| vec![preset]);
        let mut starts = Vec::new();
        for &length in evidence.lengths(self.extent) {
            for (preset, rules) in presets.iter().filter_map(|preset| Some((*preset, Rules::of(*preset)?))) {
                let attempt = self.attempt(evidence.over(rules.with_length(length)));
                if attempt.fault.is_none() {
                    let departure = Departure::of(attempt.rules, preset);
                    return (attempt, departure);
                }
                starts.push((attempt, preset));
            }
        }
        starts.sort_by_key(|(attempt, _)| Reverse(attempt.reached));

        let mut best: Option<(Attempt<N>, Preset)> = None;
        for (attempt, preset) in starts {
            if best.as_ref().is_some_and(|(best, _)| best.fault.is_none()) {
                break;
            }
            let house_rules = self.preset.is_none()
                || Rules::of(preset).is_some_and(|rules| evidence.is_custom_table(&rules));
            let attempt = self.vary(attempt, &variations::allowed(house_rules, evidence.states_values));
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
    fn vary(&self, mut attempt: Attempt<N>, variations: &[Variation<N>]) -> Attempt<N> {
        while attempt.fault.is_some() {
            let varied = variations.iter().map(|vary| {
                let mut rules = attempt.rules;
                vary(&mut rules);
                rules
            });
            let mut attempts =
                varied.filter(|rules| *rules != attempt.rules).map(|rules| self.attempt(rules));
            match attempts.find(|next| next.reached > attempt.reached) {
                Some(further) => attempt = further,
                None => break,
            }
        }
        attempt
    }
}

//! Seats, rules and built-in players.

use serde::Deserialize;
use yomi_ai::SpecOf;
use yomi_engine::mahjong::{HouseRules, Length, Preset, Rules};
use yomi_protocol::api::GameKind;

use super::{Mahjong, Variant};
use crate::games::options::RuleOptions;
use crate::games::setup::{Queue, Setup};

fn preset_of<const N: usize>(options: &RuleOptions) -> Result<Rules<N>, String> {
    let rules =
        Rules::of(options.rules).ok_or_else(|| format!("{} has no rules for {N} players", options.rules))?;
    Ok(rules.with_length(options.length))
}

impl<const N: usize> Setup for Mahjong<N>
where
    Self: Variant<N>,
{
    type Roster = <Self as Variant<N>>::Players;

    const KIND: GameKind = Self::GAME;
    const SEATS: usize = N;
    const VALIDATION_AI: &'static str = "tsumogiri";
    const PRACTICE: Result<(), &'static str> = Ok(());
    const DOUBLES: Result<(), &'static str> = Ok(());

    fn check_options(options: RuleOptions) -> Result<RuleOptions, String> {
        let preset = preset_of::<N>(&options)?;
        let rules = options.house_rules.apply(preset).map_err(|invalid| invalid.to_string())?;
        let house_rules = HouseRules::between(&preset.with_length(rules.length), &rules);
        Ok(RuleOptions { length: rules.length, house_rules, ..options })
    }

    fn rules(options: &RuleOptions) -> String {
        // House rules are checked before they are stored, so only a later, stricter check could fail here.
        let rules = preset_of::<N>(options).unwrap_or_default();
        let rules = options.house_rules.apply(rules).unwrap_or(rules);
        serde_json::to_string(&rules).expect("rules are plain data")
    }

    fn length(rules: &str) -> Option<Length> {
        #[derive(Deserialize)]
        struct Rules {
            length: Length,
        }
        serde_json::from_str::<Rules>(rules).ok().map(|rules| rules.length)
    }

    fn queue_options(queue: Queue<'_>) -> RuleOptions {
        let length = match queue {
            Queue::Quick(wish) => wish.length,
            Queue::Ranked => Length::South,
            Queue::Validation => Length::East,
        };
        RuleOptions { length, rules: Preset::Tenhou, ..RuleOptions::default() }
    }

    fn default_ai() -> String {
        SpecOf::<Self::Roster>::default().to_string()
    }

    fn check_ai(spec: &str) -> Result<String, String> {
        spec.parse::<SpecOf<Self::Roster>>().map(|spec| spec.to_string()).map_err(|error| error.to_string())
    }
}

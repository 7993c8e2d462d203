//! Seats, rules and built-in players.

use serde::Deserialize;
use yomi_ai::riichi::Spec;
use yomi_engine::riichi::{Length, Preset, Seat};
use yomi_protocol::api::GameKind;

use super::Riichi;
use crate::games::options::RuleOptions;
use crate::games::setup::{Queue, Setup};

impl Setup for Riichi {
    type Roster = yomi_ai::riichi::Riichi;

    const KIND: GameKind = GameKind::Riichi;
    const SEATS: usize = Seat::ALL.len();
    const VALIDATION_AI: &'static str = "tsumogiri";
    const PRACTICE: Result<(), &'static str> = Ok(());
    const DOUBLES: Result<(), &'static str> = Ok(());

    fn rules(options: &RuleOptions) -> String {
        // House rules are checked before they are stored, so only a later, stricter check could fail here.
        let rules = options.riichi_rules().unwrap_or(options.rules.rules().with_length(options.length));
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
        Spec::default().to_string()
    }

    fn check_ai(spec: &str) -> Result<String, String> {
        spec.parse::<Spec>().map(|spec| spec.to_string()).map_err(|error| error.to_string())
    }
}

//! Seats, rules and built-in players.

use yomi_ai::gomoku::{ARENA_ONLY, Spec};
use yomi_engine::gomoku::Color;
use yomi_protocol::api::GameKind;

use super::Gomoku;
use crate::games::options::RuleOptions;
use crate::games::setup::Setup;

impl Setup for Gomoku {
    type Roster = yomi_ai::gomoku::Gomoku;

    const KIND: GameKind = GameKind::Gomoku;
    const SEATS: usize = Color::ALL.len();
    const VALIDATION_AI: &'static str = "gomoku-easy";
    const ROTATES_SEATS: bool = true;

    fn rules(options: &RuleOptions) -> String {
        serde_json::to_string(&options.variant).expect("rules are plain data")
    }

    fn default_ai() -> String {
        Spec::default().to_string()
    }

    fn check_ai(spec: &str) -> Result<String, String> {
        match spec.parse::<Spec>().map_err(|error| error.to_string())? {
            spec if spec.name() == ARENA_ONLY => Err(format!("{} plays only in the arena", spec.name())),
            spec => Ok(spec.to_string()),
        }
    }
}

//! The settings of a table that belong to one game or another.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use yomi_engine::gomoku;
use yomi_engine::mahjong::{HouseRules, Length, Preset};
use yomi_protocol::api::{LeagueTable, NewRoom};

use super::{Setup, with_game};
use crate::store::{GameOptions, Settings};

/// Named rules, for a table or for records that do not state theirs.
pub(crate) type RulePreset = Preset;

/// The API has one flat set of these for all games, and each game reads its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct RuleOptions {
    pub length: Length,
    pub rules: RulePreset,
    /// Only what differs from the preset.
    #[serde(skip_serializing_if = "HouseRules::is_empty")]
    pub house_rules: HouseRules,
    pub variant: gomoku::Rules,
}

impl RuleOptions {
    pub fn requested(request: &NewRoom) -> Result<RuleOptions, String> {
        let &NewRoom { game, length, rules, house_rules, variant, .. } = request;
        with_game!(game, G => G::check_options(RuleOptions { length, rules, house_rules, variant }))
    }

    pub fn for_league(table: &LeagueTable) -> Result<RuleOptions, String> {
        let &LeagueTable { game, length, rules, house_rules, variant, .. } = table;
        with_game!(game, G => G::check_options(RuleOptions { length, rules, house_rules, variant }))
    }

    /// Fails for a room of a later version that has options which this one does not know.
    pub fn of(settings: &Settings) -> serde_json::Result<RuleOptions> {
        RuleOptions::deserialize(&settings.options)
    }

    pub fn to_stored(self) -> GameOptions {
        match serde_json::to_value(self) {
            Ok(Value::Object(options)) => options,
            _ => unreachable!("options are a struct of plain data"),
        }
    }

    /// Tells the queues of one game apart. It is part of a Redis key.
    pub fn queue_key(&self) -> String {
        format!("{:?}", self.length)
    }
}

//! The settings of a table that belong to one game or another.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use yomi_engine::gomoku;
use yomi_engine::riichi::{HouseRules, InvalidRules, Length, Preset, Rules};
use yomi_protocol::api::{LeagueTable, NewRoom};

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
    pub fn requested(request: &NewRoom) -> Result<RuleOptions, InvalidRules> {
        let &NewRoom { length, rules, house_rules, variant, .. } = request;
        RuleOptions { length, rules, house_rules, variant }.checked()
    }

    pub fn for_league(table: &LeagueTable) -> Result<RuleOptions, InvalidRules> {
        let &LeagueTable { length, rules, house_rules, variant, .. } = table;
        RuleOptions { length, rules, house_rules, variant }.checked()
    }

    /// Refuses house rules that no table could play by, and drops those that change nothing.
    fn checked(self) -> Result<RuleOptions, InvalidRules> {
        let rules = self.riichi_rules()?;
        let house_rules = HouseRules::between(&self.rules.rules().with_length(rules.length), &rules);
        Ok(RuleOptions { length: rules.length, house_rules, ..self })
    }

    pub(super) fn riichi_rules(&self) -> Result<Rules, InvalidRules> {
        self.house_rules.apply(self.rules.rules().with_length(self.length))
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

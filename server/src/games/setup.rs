//! What it takes to open a table of a game.

use std::ops::RangeInclusive;

use yomi_ai::Roster;
use yomi_engine::mahjong::Length;
use yomi_protocol::api::{AiPlayer, Clock, GameKind, QuickMatch};

use super::options::RuleOptions;

const TURN_MS: RangeInclusive<u32> = 1_000..=120_000;
const BANK_MS: RangeInclusive<u32> = 0..=600_000;

pub(crate) fn check_clock(clock: Option<Clock>) -> Result<(), &'static str> {
    match clock.is_none_or(|clock| TURN_MS.contains(&clock.turn_ms) && BANK_MS.contains(&clock.bank_ms)) {
        true => Ok(()),
        false => Err("a clock has from 1 to 120 seconds a turn, and a bank of up to 600"),
    }
}

/// The ways to get a table without choosing its settings.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Queue<'a> {
    Quick(&'a QuickMatch),
    Ranked,
    Validation,
}

pub(crate) trait Setup {
    /// Every built-in player of the game.
    type Roster: Roster;

    const KIND: GameKind;
    const SEATS: usize;
    /// The AI that a bot plays against to be validated.
    const VALIDATION_AI: &'static str;
    /// Whether a rematch moves everybody on by a seat, since the first is an advantage.
    const ROTATES_SEATS: bool = false;
    /// Why the game has no practice tables, if it has none.
    const PRACTICE: Result<(), &'static str> = Err("only riichi has practice tables");
    /// The same for AI that imitates a person.
    const DOUBLES: Result<(), &'static str> = Err("only riichi has doubles");

    /// Refuses rules that no table could play by, and drops house rules that change nothing.
    fn check_options(options: RuleOptions) -> Result<RuleOptions, String> {
        Ok(RuleOptions { house_rules: Default::default(), ..options })
    }

    /// The rules in full, as JSON.
    fn rules(options: &RuleOptions) -> String;

    /// How long a game with these [`Setup::rules`] is, if games of this kind differ in that.
    fn length(_rules: &str) -> Option<Length> {
        None
    }

    /// Those who get equal options wait for the same tables.
    fn queue_options(_: Queue<'_>) -> RuleOptions {
        RuleOptions::default()
    }

    /// The spec of the AI that fills open seats and sits in for absent players.
    fn default_ai() -> String;

    /// The usual spelling of an AI's spec, or why it cannot be given a seat.
    fn check_ai(spec: &str) -> Result<String, String>;

    /// The AI that can be given a seat.
    fn players() -> Vec<AiPlayer> {
        let seatable = Self::Roster::ENTRIES.iter().filter(|entry| Self::check_ai(entry.name).is_ok());
        seatable
            .map(|entry| AiPlayer {
                name: entry.name.into(),
                description_en: entry.description_en.into(),
                description_ja: entry.description_ja.into(),
                default: entry.name == Self::Roster::DEFAULT,
            })
            .collect()
    }

    fn has_ai_named(name: &str) -> bool {
        Self::Roster::ENTRIES.iter().any(|entry| entry.name == name)
    }
}

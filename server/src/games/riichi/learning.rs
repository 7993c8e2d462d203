//! Players' styles, and the models that read people and their hands.

use std::sync::Arc;

use yomi_ai::Knowledge;
use yomi_ai::models::{ModelError, Models, PredictionMetrics};
use yomi_ai::riichi::{Finding, Moment, PlayedGame, Population, Style};
use yomi_engine::riichi::{BySeat, Seat};
use yomi_protocol::api::{GameKind, GameMoment, StyleFinding};
use yomi_protocol::records::Record;

use super::Riichi;
use crate::games::learning::{Learnable, stored_style};
use crate::store::{GameId, Player, StoredPopulation};

stored_style!(Style, GameKind::Riichi, "");

impl StoredPopulation for Population {
    fn from_bytes(bytes: &[u8]) -> Result<Population, ModelError> {
        Population::from_bytes(bytes)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.to_bytes()
    }
}

impl Learnable for Riichi {
    type Played = PlayedGame;
    type Style = Style;
    type Population = Population;

    const RETRAINED: &'static [&'static str] = &["tenpai", "danger", "score-mlp", "policy"];
    const HABITS_FIELD: &'static str = "habits";

    fn played(record: &Record, players: &[Player]) -> Option<PlayedGame> {
        let key = |player: &Player| match player {
            Player::Ai(spec) => format!("{}{spec}", PlayedGame::BUILT_IN),
            person => person.key(),
        };
        let keys = BySeat(players.iter().map(key).collect::<Vec<_>>().try_into().ok()?);
        // Nothing is learned from a part of a game.
        record.standings().map(|_| PlayedGame::new(record.rules, keys, &record.events))
    }

    fn idle_seats(game: &PlayedGame) -> Vec<usize> {
        let idle = game.idle_seats();
        (0..Seat::ALL.len()).filter(|seat| idle.contains(Seat::ALL[*seat])).collect()
    }

    fn leave_out(game: &mut PlayedGame, seat: usize) {
        game.leave_out(Seat::ALL[seat]);
    }

    fn learn(
        population: &mut Population,
        models: &Models,
        id: &GameId,
        game: &PlayedGame,
        styles: &mut [(usize, Style)],
    ) -> Vec<PredictionMetrics> {
        let mut styles = Vec::from_iter(styles.iter_mut().map(|(seat, style)| (Seat::ALL[*seat], style)));
        population.learn(models, game, Some(id.as_str()), &mut styles)
    }

    fn findings(style: &Style, others: &[Style]) -> Vec<StyleFinding> {
        style.compare(&Vec::from_iter(others)).findings.into_iter().map(describe_finding).collect()
    }

    fn add_style(knowledge: &mut Knowledge, seat: usize, style: Option<Style>, population: &Population) {
        knowledge.styles.0[seat] = style.map(|style| Arc::new(style.among(population, &knowledge.models)));
    }
}

fn describe_finding(
    Finding { tendency, spots, rate, others_rate, clarity, moments, .. }: Finding,
) -> StyleFinding {
    // A record has `start_game` before the engine's events.
    let moment = |Moment { game, seat, events_before, .. }| GameMoment { game, seat, at: events_before + 1 };
    StyleFinding {
        tendency: serde_json::json!(tendency).as_str().unwrap_or_default().to_owned(),
        spots,
        rate,
        others_rate,
        clarity,
        moments: moments.into_iter().map(moment).collect(),
    }
}

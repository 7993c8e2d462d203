//! Players' styles, and the models that read people and their hands.

use std::sync::Arc;

use yomi_ai::Knowledge;
use yomi_ai::models::Models;
use yomi_ai::models::PredictionMetrics;
use yomi_ai::riichi::PlayedGame;
use yomi_ai::riichi::Style;
use yomi_engine::riichi::{BySeat, Seat};
use yomi_protocol::api::GameKind;
use yomi_protocol::records::Record;

use super::Riichi;
use crate::games::learning::{Learnable, stored_style};
use crate::store::Player;

stored_style!(Style, GameKind::Riichi, "");

impl Learnable for Riichi {
    type Played = PlayedGame;
    type Style = Style;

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

    fn learn(style: &mut Style, models: &Models, game: &PlayedGame, seat: usize) -> PredictionMetrics {
        style.learn(models, game, Seat::ALL[seat])
    }

    fn add_style(knowledge: &mut Knowledge, seat: usize, style: Option<Style>) {
        knowledge.styles.0[seat] = style.map(Arc::new);
    }
}

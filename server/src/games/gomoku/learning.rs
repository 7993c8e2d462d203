//! Players' styles, and the model that predicts their stones.

use yomi_ai::Knowledge;
use yomi_ai::gomoku::{PlayedGame, Style};
use yomi_ai::models::{HabitEstimate, ModelError, Models, PredictionMetrics};
use yomi_engine::gomoku::{ByColor, Color};
use yomi_protocol::api::GameKind;
use yomi_protocol::records::GomokuRecord;

use super::Gomoku;
use crate::games::learning::Learnable;
use crate::store::{GameId, Player, StoredStyle};

impl StoredStyle for Style {
    const GAME: GameKind = GameKind::Gomoku;
    const KEY_PREFIX: &'static str = "gomoku:";

    fn from_bytes(bytes: &[u8]) -> Result<Style, ModelError> {
        Style::from_bytes(bytes)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.to_bytes()
    }

    fn games(&self) -> u32 {
        self.games()
    }

    fn habits(&self) -> Vec<HabitEstimate> {
        self.habits()
    }
}

impl Learnable for Gomoku {
    type Played = PlayedGame;
    type Style = Style;
    type Population = ();

    const RETRAINED: &'static [&'static str] = &["gomoku-opponent"];
    const HABITS_FIELD: &'static str = "gomoku_habits";

    fn played(record: &GomokuRecord, players: &[Player]) -> Option<PlayedGame> {
        // People go unnamed, so that a model's weights hold nothing that must go when an account does.
        let key =
            |player: &Player| if matches!(player, Player::Ai(_)) { player.key() } else { String::new() };
        let players = ByColor(players.iter().map(key).collect::<Vec<_>>().try_into().ok()?);
        Some(PlayedGame { game: record.game.clone(), players, opening: record.opening })
    }

    fn leave_out(game: &mut PlayedGame, seat: usize) {
        game.players.0[seat] = Player::Ai(String::new()).key();
    }

    fn learn(
        (): &mut (),
        models: &Models,
        _: &GameId,
        game: &PlayedGame,
        styles: &mut [(usize, Style)],
    ) -> Vec<PredictionMetrics> {
        styles.iter_mut().map(|(seat, style)| style.learn(models, game, Color::after(*seat))).collect()
    }

    fn add_style(knowledge: &mut Knowledge, seat: usize, style: Option<Style>, (): &()) {
        knowledge.rivals.0[seat] = style.unwrap_or_default().into();
    }
}

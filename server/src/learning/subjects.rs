//! The two games, as the learning loop sees them.

use yomi_ai::models::Models;
use yomi_ai::models::opponent::{Foresight, Style};
use yomi_ai::{Played, PlayedGame, gomoku};
use yomi_engine::gomoku::{ByColor, Color};
use yomi_engine::riichi::{BySeat, Seat};
use yomi_protocol::api::{ExpectedMove, ExpectedPoint};
use yomi_protocol::gomoku::coordinates;
use yomi_protocol::records::{GomokuRecord, Record};

use crate::store::{Player, StoredStyle};

/// A finished game that can be learned from.
pub(crate) trait Subject: Played + Clone {
    type Style: StoredStyle;

    /// From its stored events. `None` if they cannot be read.
    fn replay(lines: &str, players: &[Player]) -> Option<Self>;

    fn teach(&self, style: &mut Self::Style, models: &Models, seat: usize) -> Foresight;

    /// What a player with this style is expected to do at each of the seat's moves, if a replay shows that.
    fn expected(&self, _: &Self::Style, _: &Models, _seat: usize) -> Option<Vec<ExpectedMove>> {
        None
    }
}

fn parse<E: serde::de::DeserializeOwned>(lines: &str) -> Option<Vec<E>> {
    lines.lines().map(|line| serde_json::from_str(line).ok()).collect()
}

impl Subject for PlayedGame {
    type Style = Style;

    fn replay(lines: &str, players: &[Player]) -> Option<PlayedGame> {
        let record = Record::from_mjai(&parse(lines)?).ok()?;
        let keys = BySeat(players.iter().map(Player::key).collect::<Vec<_>>().try_into().ok()?);
        Some(PlayedGame::new(record.rules, keys, &record.events))
    }

    fn teach(&self, style: &mut Style, models: &Models, seat: usize) -> Foresight {
        style.learn(models, self, Seat::ALL[seat])
    }
}

impl Subject for gomoku::PlayedGame {
    type Style = gomoku::Style;

    fn replay(lines: &str, players: &[Player]) -> Option<gomoku::PlayedGame> {
        let GomokuRecord { game, opening, .. } = GomokuRecord::from_events(&parse(lines)?).ok()?;
        // People go unnamed, so that a model's weights hold nothing that must go when an account does.
        let key =
            |player: &Player| if matches!(player, Player::Ai(_)) { player.key() } else { String::new() };
        let players = ByColor(players.iter().map(key).collect::<Vec<_>>().try_into().ok()?);
        Some(gomoku::PlayedGame { game, players, opening })
    }

    fn teach(&self, style: &mut gomoku::Style, models: &Models, seat: usize) -> Foresight {
        style.learn(models, self, Color::after(seat))
    }

    fn expected(&self, style: &gomoku::Style, models: &Models, seat: usize) -> Option<Vec<ExpectedMove>> {
        let tell = |expectation: gomoku::Expectation| {
            let likely = expectation.chances.into_iter().filter(|(_, chance)| *chance >= 0.01);
            let point = |(point, chance): (_, f32)| {
                let [x, y] = coordinates(point);
                ExpectedPoint { x, y, chance: (chance * 1e3).round() / 1e3 }
            };
            ExpectedMove { forced: expectation.forced, points: likely.map(point).collect() }
        };
        Some(
            gomoku::Expectation::of_side(models, style, &self.game, Color::after(seat))
                .into_iter()
                .map(tell)
                .collect(),
        )
    }
}

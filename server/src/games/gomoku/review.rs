//! Where the AI expected each stone to go.

use yomi_ai::gomoku::{Expectation, PlayedGame, Style};
use yomi_ai::models::Models;
use yomi_engine::gomoku::Color;
use yomi_protocol::api::{ExpectedMove, ExpectedPoint};
use yomi_protocol::gomoku::coordinates;

use super::Gomoku;
use crate::games::review::{ExpectFn, Reviewable};

impl Reviewable for Gomoku {
    const EXPECT: Result<ExpectFn<Self>, &'static str> = Ok(expected_moves);
}

fn expected_moves(played: &PlayedGame, seat: usize, style: &Style, models: &Models) -> Vec<ExpectedMove> {
    let describe = |expectation: Expectation| {
        let likely = expectation.chances.into_iter().filter(|(_, chance)| *chance >= 0.01);
        let point = |(point, chance): (_, f32)| {
            let [x, y] = coordinates(point);
            ExpectedPoint { x, y, chance: (chance * 1e3).round() / 1e3 }
        };
        ExpectedMove { forced: expectation.forced, points: likely.map(point).collect() }
    };
    Expectation::of_side(models, style, &played.game, Color::after(seat)).into_iter().map(describe).collect()
}

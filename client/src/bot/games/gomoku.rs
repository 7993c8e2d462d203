//! Gomoku, played by a built-in AI.

use std::time::Instant;

use yomi_ai::gomoku::Player;
use yomi_engine::gomoku::Game;
use yomi_protocol::gomoku::{self as wire, Event, Move};
use yomi_protocol::mjai::InconsistentEvent;

use super::{GameSeat, MoveSource, Standing};
use crate::bot::BotError;

pub(super) struct GomokuSeat {
    game: Game,
    player: Box<dyn Player>,
}

impl GameSeat for GomokuSeat {
    type Event = Event;
    type Move = Move;
    type Program = ();

    fn seat(event: &Event) -> Option<usize> {
        if let Event::StartGame { id, .. } = event { id.map(usize::from) } else { None }
    }

    fn standings(event: &Event) -> Option<Vec<Standing>> {
        let Event::EndGame { scores, ranks, .. } = event else { return None };
        Some(scores.iter().zip(ranks).map(|(&score, &rank)| Standing { score, rank }).collect())
    }

    fn sit(source: &MoveSource, _: Option<()>, start: &Event) -> Result<GomokuSeat, BotError> {
        let MoveSource::Gomoku(spec) = source else { return Err(BotError::OtherGame) };
        let game = wire::replay(std::slice::from_ref(start)).map_err(|_| InconsistentEvent)?;
        Ok(GomokuSeat { game, player: spec.build(rand::random()) })
    }

    async fn see(&mut self, event: &Event) -> Result<(), BotError> {
        Ok(event.apply(&mut self.game).map_err(|_| InconsistentEvent)?)
    }

    async fn choose(&mut self, deadline: Instant) -> Result<(Move, bool), BotError> {
        if self.game.outcome().is_some() {
            return Err(InconsistentEvent.into());
        }
        Ok((self.player.choose(&self.game, Some(deadline)).into(), true))
    }
}

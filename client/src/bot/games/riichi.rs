//! Riichi, played by a built-in AI or by a local mjai program.

use std::time::Instant;

use yomi_ai::riichi::{Decision, Player};
use yomi_engine::riichi::Seat;
use yomi_protocol::mjai::{Event, InconsistentEvent, Move, ViewTracker};

use super::{GameSeat, MoveSource, Standing};
use crate::bot::BotError;
use crate::bot::program::Program;

enum Mover {
    BuiltIn(Box<dyn Player>),
    Program(Box<Program>),
}

pub(super) struct RiichiSeat {
    tracker: ViewTracker,
    mover: Mover,
}

impl GameSeat for RiichiSeat {
    type Event = Event;
    type Move = Move;

    fn seat(event: &Event) -> Option<usize> {
        if let Event::StartGame(start) = event { Some(start.id?.index()) } else { None }
    }

    fn standings(event: &Event) -> Option<Vec<Standing>> {
        let Event::EndGame(end) = event else { return None };
        let (scores, ranks) = (end.scores?, end.ranks?);
        Some(Seat::ALL.map(|seat| Standing { score: scores[seat], rank: ranks[seat] }).into())
    }

    fn sit(source: &MoveSource, running: Option<Program>, start: &Event) -> Result<RiichiSeat, BotError> {
        let Event::StartGame(start) = start else { return Err(InconsistentEvent.into()) };
        let mover = match source {
            MoveSource::BuiltIn(spec) => Mover::BuiltIn(spec.build(rand::random())),
            MoveSource::Program { command, form } => Mover::Program(Box::new(Program::for_seat(
                running,
                command,
                *form,
                start.id.ok_or(InconsistentEvent)?,
            )?)),
            _ => return Err(BotError::OtherGame),
        };
        Ok(RiichiSeat { tracker: ViewTracker::default(), mover })
    }

    async fn see(&mut self, event: &Event) -> Result<(), BotError> {
        self.tracker.follow(event)?;
        if let Mover::Program(program) = &mut self.mover {
            program.see(event).await?;
        }
        Ok(())
    }

    async fn choose(&mut self, deadline: Instant) -> Result<(Move, bool), BotError> {
        let view = self.tracker.view().ok_or(InconsistentEvent)?;
        let legal = Some(view.legal()).filter(|legal| !legal.is_empty()).ok_or(InconsistentEvent)?;
        let decision = Decision { view, legal: &legal, deadline: Some(deadline) };
        let action = match &mut self.mover {
            Mover::BuiltIn(player) => Some(player.act(&decision))
                .filter(|action| legal.contains(action))
                .ok_or_else(|| "the AI chose an illegal action".to_owned()),
            Mover::Program(program) => {
                let chosen = program.decide(view).await?;
                chosen.and_then(|chosen| chosen.resolve(view, &legal).map_err(|error| error.to_string()))
            }
        };
        let action =
            action.inspect_err(|cause| tracing::warn!(cause, "a move was made for the program")).ok();
        let played = action.or_else(|| decision.win()).unwrap_or_else(|| decision.idle());
        Ok((Move::offer(view, played), action.is_some()))
    }
}

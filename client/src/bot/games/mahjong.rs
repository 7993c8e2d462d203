//! Mahjong for three or four, played by a built-in AI or by a local mjai program.

use std::time::Instant;

use yomi_ai::mahjong::{Decision, Player};
use yomi_engine::mahjong::Seats;
use yomi_protocol::mjai::generic::{Event, InconsistentEvent, Move, ViewTracker};

use super::{GameSeat, MoveSource, Standing};
use crate::bot::BotError;
use crate::bot::program::Program;

/// Builds the AI that a source names, if it is for a table of this size.
pub(super) trait BuiltIn<const N: usize> {
    fn build(&self) -> Option<Box<dyn Player<N>>>;
}

impl BuiltIn<4> for MoveSource {
    fn build(&self) -> Option<Box<dyn Player<4>>> {
        if let MoveSource::BuiltIn(spec) = self { Some(spec.build(rand::random())) } else { None }
    }
}

impl BuiltIn<3> for MoveSource {
    fn build(&self) -> Option<Box<dyn Player<3>>> {
        if let MoveSource::Sanma(spec) = self { Some(spec.build(rand::random())) } else { None }
    }
}

enum Mover<const N: usize> {
    BuiltIn(Box<dyn Player<N>>),
    Program(Box<Program<N>>),
}

pub(super) struct MahjongSeat<const N: usize> {
    tracker: ViewTracker<N>,
    mover: Mover<N>,
}

impl<const N: usize> GameSeat for MahjongSeat<N>
where
    MoveSource: BuiltIn<N>,
{
    type Event = Event<N>;
    type Move = Move;
    type Program = Program<N>;

    async fn start_program(source: &MoveSource) -> Result<Option<Program<N>>, BotError> {
        let Some((command, form)) = source.program() else { return Ok(None) };
        Ok(Some(Program::start_and_check(command, form).await?))
    }

    fn seat(event: &Event<N>) -> Option<usize> {
        if let Event::StartGame(start) = event { Some(start.id?.index()) } else { None }
    }

    fn standings(event: &Event<N>) -> Option<Vec<Standing>> {
        let Event::EndGame(end) = event else { return None };
        let (scores, ranks) = (end.scores?, end.ranks?);
        Some(Seats::<N>::ALL.map(|seat| Standing { score: scores[seat], rank: ranks[seat] }).into())
    }

    fn sit(source: &MoveSource, running: Option<Program<N>>, start: &Event<N>) -> Result<Self, BotError> {
        let Event::StartGame(start) = start else { return Err(InconsistentEvent.into()) };
        if start.names.len() != N {
            return Err(BotError::OtherGame);
        }
        let mover = match source.program() {
            Some((command, form)) => {
                let seat = start.id.ok_or(InconsistentEvent)?;
                Mover::Program(Box::new(Program::for_seat(running, command, form, seat)?))
            }
            None => Mover::BuiltIn(source.build().ok_or(BotError::OtherGame)?),
        };
        Ok(MahjongSeat { tracker: ViewTracker::default(), mover })
    }

    async fn see(&mut self, event: &Event<N>) -> Result<(), BotError> {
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

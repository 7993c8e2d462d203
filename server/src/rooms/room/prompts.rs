//! Getting an answer from every seat that must decide: from its player, an AI, or the clock.

use std::sync::Arc;
use std::time::Duration;

use tokio::time::Instant;
use yomi_protocol::socket::{Ack, AckStatus, BotNotice, Notice, TimeLeft, WebNotice};

use super::practice::AdviceState;
use super::{Room, Stop};
use crate::games::{Action, Ai, Choice, EventRole, Game};
use crate::rooms::ai_pool::{AiFailure, Share, TimeLimit};
use crate::rooms::census::Owner;
use crate::rooms::{Dialect, pacing};
use crate::store::{AccountId, Occupant};

/// How long past its deadline an AI is waited for.
const AI_OVERTIME: Duration = Duration::from_secs(1);
/// How often a seat that is shut out has its time given back.
const SHUT_OUT_POLL: Duration = Duration::from_millis(250);

pub(super) struct Prompt<G: Game> {
    /// The number of events that the seat has been sent. That is the same after a restart, differs
    /// from prompt to prompt, and tells nothing of the prompts that others got.
    pub id: u32,
    pub choice: Arc<G::Choice>,
    pub opened: Instant,
    pub advice: AdviceState,
    with_ai: bool,
}

/// How many of an account's prompts it answered itself, since this task took the room.
#[derive(Default)]
pub(super) struct Attendance {
    answered: u32,
    missed: u32,
}

impl Attendance {
    /// More than a third were missed. Letting the offer of a call run out now and then is not that.
    pub fn is_poor(&self) -> bool {
        2 * self.missed > self.answered
    }
}

struct AiDecision<G: Game> {
    action: Action<G>,
    ai: Ai<G>,
    took: Duration,
    /// Its deadline came first, so it may have searched less than it would.
    ran_out_of_time: bool,
}

pub(super) struct AiMove<G: Game> {
    seat: usize,
    prompt: u32,
    /// The account that the AI imitates, which may be deleted while it thinks.
    imitates: Option<AccountId>,
    outcome: Result<AiDecision<G>, AiFailure>,
}

pub(super) fn millis(duration: Duration) -> u32 {
    duration.as_millis().try_into().unwrap_or(u32::MAX)
}

impl<G: Game> Room<G> {
    /// The answers are applied only when all are in, so the game stands still while a prompt is open.
    pub(super) async fn decide(&mut self, game: &G) -> Result<Vec<(usize, Action<G>)>, Stop> {
        let (id, opened) = (self.shown as u32, Instant::now());
        for seat in 0..self.seats.len() {
            let prompt = |choice| Prompt {
                id,
                choice: Arc::new(choice),
                opened,
                advice: AdviceState::Unasked,
                with_ai: false,
            };
            self.seats[seat].prompt = game.choice(seat).map(prompt);
            self.send_prompt(seat);
        }
        while self.is_asking() {
            self.wait_for_connection().await?;
            let mut next_due = None;
            for seat in 0..self.seats.len() {
                next_due = next_due.into_iter().chain(self.run_due(seat).await).min();
            }
            if self.is_asking() {
                self.serve(next_due).await?;
            }
        }
        let answers = self.seats.iter_mut().enumerate();
        Ok(answers.filter_map(|(index, seat)| Some((index, seat.answer.take()?))).collect())
    }

    fn is_asking(&self) -> bool {
        self.seats.iter().any(|seat| seat.prompt.is_some())
    }

    pub(super) fn send_prompt(&mut self, seat: usize) {
        let turn = self.turn_time();
        let seat = &mut self.seats[seat];
        let (Some(prompt), Some(link)) = (&seat.prompt, &mut seat.link) else { return };
        let time = turn.map(|turn| {
            let used =
                prompt.opened.elapsed().as_millis().try_into().map_or(Duration::MAX, Duration::from_millis);
            let (grace_ms, deadline_ms) =
                (millis(turn.saturating_sub(used)), millis((turn + seat.bank).saturating_sub(used)));
            TimeLeft { grace_ms, bank_ms: deadline_ms - grace_ms, deadline_ms }
        });
        link.send(&Notice::RequestAction {
            request_id: prompt.id,
            possible_actions: prompt.choice.offers(),
            time,
        });
    }

    fn turn_time(&self) -> Option<Duration> {
        self.record.settings.clock.map(|clock| Duration::from_millis(clock.turn_ms.into()))
    }

    pub(super) fn refill_banks(&mut self) {
        let bank = Duration::from_millis(self.record.settings.clock.map_or(0, |clock| clock.bank_ms.into()));
        self.seats.iter_mut().for_each(|seat| seat.bank = bank);
    }

    /// Does what is due for the seat's prompt, or else says when something will be.
    async fn run_due(&mut self, index: usize) -> Option<Instant> {
        if self.is_shut_out(index) {
            let (seat, now) = (&mut self.seats[index], Instant::now());
            seat.grace_ends = now + self.timing.grace;
            if let Some(prompt) = &mut seat.prompt {
                prompt.opened = now;
            }
            return Some(now + SHUT_OUT_POLL.min(self.timing.grace / 2));
        }
        let seat = &self.seats[index];
        let prompt = seat.prompt.as_ref().filter(|prompt| !prompt.with_ai)?;
        let deadline = self.turn_time().map(|turn| prompt.opened + turn + seat.bank);
        let due = match (&self.record.occupants[index], &seat.link) {
            _ if self.record.resigned.contains(&index) => prompt.opened,
            (Occupant::Account(_), Some(_)) => deadline?,
            (Occupant::Account(_), None) => deadline.map_or(seat.grace_ends, |end| end.min(seat.grace_ends)),
            _ => prompt.opened,
        };
        if Instant::now() < due {
            return Some(due);
        }
        // No AI sits in where the result counts, or its play would earn the absent player's rating or points.
        if seat.link.is_some()
            || (self.record.result_counts() && self.record.occupants[index].account().is_some())
        {
            self.close_prompt(index, prompt.choice.timed_out(), AckStatus::Defaulted);
        } else {
            self.load_knowledge().await;
            self.ask_ai(index);
        }
        None
    }

    /// While Redis is away, a player may have no way back to the room, and must not lose a game for that.
    fn is_shut_out(&self, seat: usize) -> bool {
        self.seats[seat].link.is_none()
            && self.record.occupants[seat].account().is_some()
            && self.lease.rooms.cluster.is_cut_off()
    }

    pub(super) fn ai_share(&self) -> Share {
        Share { owner: Owner::of(&self.record), is_rated: self.record.settings.rated }
    }

    pub(super) fn ai_time_limit(&self) -> TimeLimit {
        TimeLimit { thinking: self.timing.ai_time, cutoff: self.timing.ai_time + AI_OVERTIME }
    }

    fn ask_ai(&mut self, seat: usize) {
        let (share, mut limit) = (self.ai_share(), self.ai_time_limit());
        if self.has_pauses() && self.is_claim() {
            limit = TimeLimit {
                thinking: pacing::CLAIM_THINKING.min(limit.thinking),
                cutoff: pacing::CLAIM_CUTOFF,
            };
        }
        let spec = match &self.record.occupants[seat] {
            Occupant::Ai { spec } => spec.clone(),
            _ => G::default_ai(),
        };
        let imitates = self.record.occupants[seat].plays_like();
        let (ai, knowledge) = (self.seats[seat].ai.take(), self.knowledge.clone().unwrap_or_default());
        let Some(prompt) = &mut self.seats[seat].prompt else { return };
        prompt.with_ai = true;

        let (prompt, choice) = (prompt.id, prompt.choice.clone());
        let outcome = self.lease.rooms.ai_pool.clone().run(share, limit, move |deadline| {
            let double = || {
                imitates
                    .and_then(|_| G::Choice::build_double(seat, &knowledge))
                    .inspect(|_| metrics::counter!("yomi_doubles_total").increment(1))
            };
            let mut ai = ai.or_else(double).unwrap_or_else(|| G::Choice::build_ai(&spec, &knowledge));
            let started = Instant::now();
            let action = choice.think(&mut ai, deadline);
            AiDecision {
                action,
                ai,
                took: started.elapsed(),
                ran_out_of_time: Instant::now().into_std() >= deadline,
            }
        });
        self.ai_moves.spawn(async move { AiMove { seat, prompt, imitates, outcome: outcome.await } });
    }

    pub(super) fn take_ai_move(&mut self, ai_move: AiMove<G>) {
        let seat = &mut self.seats[ai_move.seat];
        let Some(prompt) = seat.prompt.as_mut().filter(|prompt| prompt.id == ai_move.prompt) else { return };
        prompt.with_ai = false;
        if seat.link.is_some() {
            // The player came back meanwhile, and has been asked.
            return;
        }
        let has_choice = prompt.choice.offers().len() > 1;
        let had_its_time = ai_move.outcome.as_ref().is_ok_and(|decision| !decision.ran_out_of_time);
        if self.record.settings.rated && has_choice && !had_its_time && !self.record.is_ai_starved {
            self.record.is_ai_starved = true;
            metrics::counter!("yomi_starved_games_total").increment(1);
            tracing::warn!(seat = ai_move.seat, "an AI was short of time, so the game will not be rated");
        }
        let action = match ai_move.outcome {
            Ok(AiDecision { action, ai, took, .. }) => {
                seat.ai =
                    (ai_move.imitates == self.record.occupants[ai_move.seat].plays_like()).then_some(ai);
                if has_choice {
                    seat.thinking.add(took);
                }
                action
            }
            Err(cause) => {
                metrics::counter!("yomi_ai_lapses_total").increment(1);
                tracing::warn!(seat = ai_move.seat, %cause, "a move was made for an AI");
                prompt.choice.fallback()
            }
        };
        self.close_prompt(ai_move.seat, action, AckStatus::Defaulted);
    }

    /// Closes the seat's prompt with an action, which is `Accepted` if it is the player's own.
    pub(super) fn close_prompt(&mut self, index: usize, action: Action<G>, status: AckStatus) {
        let Some(prompt) = self.seats[index].prompt.take() else { return };
        let timed_out = status == AckStatus::Defaulted;
        let by_person = !timed_out && self.record.occupants[index].account().is_some_and(|who| !who.is_bot());
        if self.has_pauses() && !by_person && !self.is_claim() {
            self.next_release = self.next_release.max(prompt.opened + pacing::PROGRAM_TURN);
        }

        let elapsed = prompt.opened.elapsed();
        let overtime = self.turn_time().map_or(Duration::ZERO, |turn| elapsed.saturating_sub(turn));
        let seat = &mut self.seats[index];
        let consumed = overtime.min(seat.bank);
        seat.bank -= consumed;
        seat.answer = Some(action);
        if !self.record.occupants[index].is_ai() {
            seat.attendance.answered += u32::from(!timed_out);
            seat.attendance.missed += u32::from(timed_out);
        }
        if timed_out {
            seat.fault.get_or_insert_with(|| format!("request {} was not answered in time", prompt.id));
        }
        seat.tell_page(WebNotice::PromptClosed { request_id: prompt.id, timed_out });
        let ack = Ack {
            elapsed_ms: Some(millis(elapsed)),
            bank_consumed_ms: Some(millis(consumed)),
            bank_ms: Some(millis(seat.bank)),
            action: timed_out.then(|| prompt.choice.offer(action)),
            ..Ack::new(Some(prompt.id), status)
        };
        seat.send_if(Dialect::Bot, &BotNotice::ActionAck(ack));
    }

    /// Whether the open prompts are about another seat's move.
    fn is_claim(&self) -> bool {
        self.log
            .events(0..self.shown)
            .next_back()
            .is_some_and(|event| G::role(&event) == EventRole::Claimable)
    }
}

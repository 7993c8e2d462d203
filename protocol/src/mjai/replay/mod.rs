//! Playing a record through the engine. This one path verifies files, reads stored history and
//! recovers a live game after a restart.

mod compare;
mod corrections;
mod fault;
mod hand;
mod unknown;

pub use fault::{Cause, Fault};
use hand::RecordedHand;
use yomi_engine::mahjong::{
    self as engine, BySeat, Game, Kyoku, NextStep, Points, Rules, Seed, Setup, Standings, Table,
};

use super::generic::{EndGame, Event, StartKyoku};

/// No table comes near this, and sums of such scores cannot overflow.
const MAX_SCORE: u32 = 10_000_000;

/// Checks a finished, unmasked game move by move and payment by payment, and returns it in the
/// engine's own events. A record that reveals its seed is also checked against the shuffle.
///
/// Indicators that the record leaves out are also left out of the result.
pub fn replay<const N: usize>(rules: Rules<N>, record: &[Event<N>]) -> Result<Vec<engine::Event<N>>, Fault> {
    let attempt = attempt(rules, record, Extent::Whole);
    attempt.fault.map_or(Ok(attempt.events), Err)
}

/// How much of a game a record must hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    /// Any run of hands. The engine's events end in `EndGame` only if that is the whole game.
    Any,
}

/// A replay under rules that may not be the record's.
pub(crate) struct Attempt<const N: usize> {
    pub rules: Rules<N>,
    pub events: Vec<engine::Event<N>>,
    /// How many checks passed, which says which of two attempts got further.
    pub reached: usize,
    pub fault: Option<Fault>,
}

pub(crate) fn attempt<const N: usize>(rules: Rules<N>, record: &[Event<N>], extent: Extent) -> Attempt<N> {
    let mut progress = Progress { events: Vec::with_capacity(record.len()), checks: 0 };
    let seed = revealed_seed(record).map_err(|cause| Fault { hand: 0, cause });
    let checked = seed.and_then(|seed| {
        let played = play(rules, seed, record, extent, &mut progress)?;
        played.check_end(extent, &mut progress).map_err(|cause| Fault { hand: played.hand, cause })
    });
    Attempt { rules, events: progress.events, reached: progress.checks, fault: checked.err() }
}

/// The game as it stood after a log that ends where a call to the engine ended.
pub fn resume<const N: usize>(rules: Rules<N>, seed: Seed, log: &[Event<N>]) -> Result<Game<N>, Fault> {
    let mut progress = Progress::default();
    let played = play(rules, Some(seed), log, Extent::Whole, &mut progress)?;
    let mut game = Game::resume(seed, played.kyoku);
    if played.end.is_some() {
        played.check_end(Extent::Whole, &mut progress).map_err(|cause| Fault { hand: played.hand, cause })?;
        game.next_kyoku(&mut ());
    }
    Ok(game)
}

/// The engine's events so far, and how many checks the record has passed.
#[derive(Default)]
struct Progress<const N: usize> {
    events: Vec<engine::Event<N>>,
    checks: usize,
}

impl<const N: usize> Progress<N> {
    fn mark(&self) -> (usize, usize) {
        (self.events.len(), self.checks)
    }

    /// Puts another attempt at a hand in the place of all that followed a mark.
    fn replace_from(&mut self, (events, checks): (usize, usize), other: Progress<N>) {
        self.events.truncate(events);
        self.events.extend(other.events);
        self.checks = checks + other.checks;
    }
}

/// A record played up to its `end_game`, or to its last event if it has none.
struct Played<'a, const N: usize> {
    /// The last hand reached, and its number.
    kyoku: Kyoku<N>,
    hand: usize,
    end: Option<&'a EndGame<N>>,
    from_first_hand: bool,
    /// Whether the record says that it stops within its last hand.
    stops_in_hand: bool,
}

fn play<'a, const N: usize>(
    rules: Rules<N>,
    seed: Option<Seed>,
    record: &'a [Event<N>],
    extent: Extent,
    progress: &mut Progress<N>,
) -> Result<Played<'a, N>, Fault> {
    let record = if let [Event::StartGame(_), rest @ ..] = record { rest } else { record };
    if let Some(stray) = record.iter().position(|event| !event.fits_table_of(N)) {
        let hand = record[..=stray].iter().filter_map(Event::as_start_kyoku).count().saturating_sub(1);
        return Err(Fault { hand, cause: compare::unexpected(&record[stray], &format!("only {N} seats")) });
    }
    let omits_kan_indicators = !record.iter().any(|event| event.as_dora().is_some());
    let mut parts =
        record.chunk_by(|_, next| !matches!(next, Event::StartKyoku(_) | Event::EndGame(_))).peekable();
    let mut events = parts.next().ok_or(Fault { hand: 0, cause: Cause::CutOff })?;
    let mut setup = first_setup(&rules, record, extent).map_err(|cause| Fault { hand: 0, cause })?;
    let from_first_hand = setup == Setup::first(&rules);
    let (mut hand, mut hand_before) = (0, &record[..0]);
    loop {
        let fault = |cause| Fault { hand, cause };
        let next = parts.next();
        let end = next.and_then(|next| next[0].as_end_game());
        let has_result =
            events.iter().any(|event| matches!(event, Event::Hora(_) | Event::Ryukyoku(_) | Event::EndKyoku));
        let may_stop = extent == Extent::Any && !has_result && end.is_some_and(|end| end.scores.is_none());
        let scores_after = next.and_then(|next| next[0].scores_between_hands());
        let recorded = RecordedHand {
            rules,
            setup,
            seed,
            events,
            hand_before,
            scores_after,
            omits_kan_indicators,
            may_stop,
        };
        let kyoku = recorded.play(progress).map_err(fault)?;
        progress.checks += 1;
        match (next, kyoku.table().next_step()) {
            (Some(next), _) if end.is_some() && (next.len() > 1 || parts.peek().is_some()) => {
                return Err(fault(Cause::GoesOn));
            }
            (Some(next), Some(NextStep::Kyoku(following))) if end.is_none() => {
                (setup, hand_before, events, hand) = (following, events, next, hand + 1);
            }
            (Some(_), Some(NextStep::End(_))) if end.is_none() => return Err(fault(Cause::GoesOn)),
            (Some(_), None) if end.is_none() => return Err(fault(Cause::Unfinished)),
            _ => return Ok(Played { kyoku, hand, end, from_first_hand, stops_in_hand: may_stop }),
        }
    }
}

/// A record of several hands that states final scores claims to be a whole game.
fn first_setup<const N: usize>(
    rules: &Rules<N>,
    record: &[Event<N>],
    extent: Extent,
) -> Result<Setup<N>, Cause> {
    let is_one_hand = record.iter().filter_map(Event::as_start_kyoku).nth(1).is_none();
    let has_final_scores = record.last().and_then(Event::as_end_game).is_some_and(|end| end.scores.is_some());
    let starts_anywhere = |start: &&StartKyoku<N>| {
        if start.opens_game() {
            is_one_hand && start.scores.is_some()
        } else {
            is_one_hand || !has_final_scores
        }
    };
    let Some(start) = record[0].as_start_kyoku().filter(|_| extent == Extent::Any).filter(starts_anywhere)
    else {
        return Ok(Setup::first(rules));
    };
    let scores =
        start.scores.ok_or(Cause::Missing("the scores at its first hand, which is not the game's first"))?;
    if scores.iter().any(|score| score.unsigned_abs() > MAX_SCORE) {
        let (recorded, expected) = (format!("{scores:?}"), "at most 10,000,000".to_owned());
        return Err(Cause::Differs { what: "the starting scores", recorded, expected });
    }
    let deposits = start.kyotaku.or(start.opens_game().then_some(0));
    let deposits =
        deposits.ok_or(Cause::Missing("the deposits at its first hand, which is not the game's first"))?;
    Ok(Setup {
        deal: start.bakaze as u8 * N as u8 + start.oya.index() as u8,
        honba: start.honba,
        deposits,
        scores,
    })
}

impl<const N: usize> Played<'_, N> {
    fn check_end(&self, extent: Extent, progress: &mut Progress<N>) -> Result<(), Cause> {
        let (table, scores) = (self.kyoku.table(), self.end.and_then(|end| end.scores));
        let next_step = table.next_step().map(|step| match self.end {
            Some(EndGame { time_up: true, .. }) => {
                NextStep::End(Standings::new(table.rules(), table.scores(), table.deposits()))
            }
            _ => step,
        });
        match next_step {
            _ if self.stops_in_hand => Ok(()),
            None if self.end.is_some() => Err(Cause::Unfinished),
            None => Err(Cause::CutOff),
            Some(_) if self.end.is_none() && extent == Extent::Whole => Err(Cause::CutOff),
            // Any final scores are those of the game that the hand was taken from.
            Some(_) if !self.from_first_hand => Ok(()),
            Some(NextStep::End(standings)) => {
                progress.checks += 1;
                compare::stated("the final scores", scores, standings.scores)?;
                progress.checks += 1;
                progress.events.push(engine::Event::EndGame(standings));
                Ok(())
            }
            Some(NextStep::Kyoku(_))
                if extent == Extent::Any && scores.is_none_or(|scores| was_stopped(table, scores)) =>
            {
                Ok(())
            }
            Some(NextStep::Kyoku(_)) => Err(Cause::EndsEarly),
        }
    }
}

/// Whether the players broke the game off with these scores. From the last regular hand on, or after a
/// score below zero, an early end means that the rules were different.
fn was_stopped<const N: usize>(table: &Table<N>, scores: BySeat<Points, N>) -> bool {
    let with_deposits = Standings::new(table.rules(), table.scores(), table.deposits()).scores;
    table.setup().deal + 1 < table.rules().deals()
        && scores.iter().all(|score| *score >= 0)
        && [table.scores(), with_deposits].contains(&scores)
}

/// Other programs write seeds of their own, so only one with our hash beside it counts.
pub(crate) fn revealed_seed<const N: usize>(record: &[Event<N>]) -> Result<Option<Seed>, Cause> {
    let [Event::StartGame(start), .., Event::EndGame(end)] = record else { return Ok(None) };
    let (Some(hash), Some(seed)) = (&start.seed_hash, &end.seed) else { return Ok(None) };
    seed.parse().ok().filter(|seed: &Seed| seed.commitment() == *hash).map(Some).ok_or(Cause::WrongSeed)
}

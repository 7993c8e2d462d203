//! Playing a record through the engine. This one path verifies files, reads stored history and
//! recovers a live game after a restart.

mod compare;
mod fault;
mod hand;

pub use fault::{Cause, Fault};
use yomi_engine::riichi::{self as engine, Game, Kyoku, Rules, Seed, Sequel, Setup};

use super::Event;

/// Checks a finished, unmasked game move by move and payment by payment, and returns it in the
/// engine's own events. A record that reveals its seed is also checked against the shuffle.
pub fn replay(rules: Rules, record: &[Event]) -> Result<Vec<engine::Event>, Fault> {
    let attempt = attempt(rules, record);
    attempt.fault.map_or(Ok(attempt.events), Err)
}

/// A replay under rules that may not be the record's.
pub(crate) struct Attempt {
    pub rules: Rules,
    pub events: Vec<engine::Event>,
    /// How many checks passed, which says which of two attempts got further.
    pub reached: usize,
    pub fault: Option<Fault>,
}

pub(crate) fn attempt(rules: Rules, record: &[Event]) -> Attempt {
    let mut trail = Trail { events: Vec::with_capacity(record.len()), checks: 0 };
    let seed = revealed_seed(record).map_err(|cause| Fault { hand: 0, cause });
    let fault = match seed.and_then(|seed| play(rules, seed, record, &mut trail)) {
        Ok(played) => (!played.ended).then_some(Fault { hand: played.hand, cause: Cause::CutOff }),
        Err(fault) => Some(fault),
    };
    Attempt { rules, events: trail.events, reached: trail.checks, fault }
}

/// The game as it stood after a log that ends where a call to the engine ended.
pub fn resume(rules: Rules, seed: Seed, log: &[Event]) -> Result<Game, Fault> {
    let played = play(rules, Some(seed), log, &mut Trail::default())?;
    let mut game = Game::resume(seed, played.kyoku);
    if played.ended {
        game.next_kyoku(&mut ());
    }
    Ok(game)
}

/// What the engine has said so far, and how many checks the record has passed.
#[derive(Default)]
struct Trail {
    events: Vec<engine::Event>,
    checks: usize,
}

struct Played {
    /// The last hand reached, and its number.
    kyoku: Kyoku,
    hand: usize,
    ended: bool,
}

fn play(rules: Rules, seed: Option<Seed>, record: &[Event], trail: &mut Trail) -> Result<Played, Fault> {
    let record = match record {
        [Event::StartGame(_), rest @ ..] => rest,
        _ => record,
    };
    let mut parts = record.chunk_by(|_, next| !matches!(next, Event::StartKyoku(_) | Event::EndGame(_)));
    let mut setup = Setup::first(&rules);
    let mut part = parts.next().ok_or(Fault { hand: 0, cause: Cause::CutOff })?;
    let mut hand = 0;
    loop {
        let fault = |cause| Fault { hand, cause };
        let kyoku = hand::play(rules, setup, seed, part, trail).map_err(fault)?;
        trail.checks += 1;
        let Some(next) = parts.next() else { return Ok(Played { kyoku, hand, ended: false }) };
        match (kyoku.table().sequel(), &next[0]) {
            (None, _) => return Err(fault(Cause::Unfinished)),
            (Some(Sequel::Kyoku(_)), Event::EndGame(_)) => return Err(fault(Cause::EndsEarly)),
            (Some(Sequel::Kyoku(following)), _) => (setup, part, hand) = (following, next, hand + 1),
            (Some(Sequel::End(standings)), Event::EndGame(end))
                if next.len() == 1 && parts.next().is_none() =>
            {
                trail.checks += 1;
                compare::stated("the final scores", end.scores, standings.scores).map_err(fault)?;
                trail.checks += 1;
                trail.events.push(engine::Event::EndGame(standings));
                return Ok(Played { kyoku, hand, ended: true });
            }
            (Some(Sequel::End(_)), _) => return Err(fault(Cause::GoesOn)),
        }
    }
}

/// Other programs write seeds of their own, so only one with our hash beside it counts.
pub(crate) fn revealed_seed(record: &[Event]) -> Result<Option<Seed>, Cause> {
    let [Event::StartGame(start), .., Event::EndGame(end)] = record else { return Ok(None) };
    let (Some(hash), Some(seed)) = (&start.seed_hash, &end.seed) else { return Ok(None) };
    seed.parse().ok().filter(|seed: &Seed| seed.commitment() == *hash).map(Some).ok_or(Cause::WrongSeed)
}

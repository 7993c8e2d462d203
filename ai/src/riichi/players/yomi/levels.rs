//! Ways to play other than at one's best: the lobby's levels, and marked habits for experiments.

use rand::{RngExt, SeedableRng};
use yomi_engine::riichi::{Action, Kind, SeatView};

use crate::riichi::analysis::{Candidate, Effort};
use crate::rng::Rng;

/// The weaker levels go wrong as people do: they look less far ahead, spend whole hands on their
/// own tiles without noticing a threat, and mix up moves that look alike.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    depth: i8,
    /// The share of hands played without an eye on the others.
    lapse_rate: f32,
    /// 0 always takes the best move.
    pub temperature: f32,
    /// Added to the logit of every call.
    call_bias: f32,
}

impl Level {
    pub const BEGINNER: Level = Level { depth: 0, lapse_rate: 1.0, temperature: 2.1, call_bias: 5.0 };
    pub const CASUAL: Level = Level { depth: 0, lapse_rate: 0.7, temperature: 1.65, call_bias: 2.5 };
    pub const CLUB: Level = Level { depth: 1, lapse_rate: 0.35, temperature: 1.3, call_bias: 0.0 };
    pub const FULL: Level = Level { depth: 2, lapse_rate: 0.0, temperature: 0.0, call_bias: 0.0 };

    #[must_use]
    pub fn looking(self, depth: i8) -> Level {
        Level { depth, ..self }
    }

    #[must_use]
    pub fn without_defence(self) -> Level {
        Level { lapse_rate: 1.0, ..self }
    }

    /// `lapse_seed` is fixed for a game, so that a lapse lasts a whole hand with nothing to remember.
    pub fn effort(&self, view: &SeatView, lapse_seed: u64) -> Effort {
        let setup = view.table.setup();
        let lapse = Rng::seed_from_u64(lapse_seed ^ u64::from(setup.deal) << 8 ^ u64::from(setup.honba))
            .random::<f32>();
        Effort { depth: self.depth, sees_threats: lapse >= self.lapse_rate }
    }

    pub fn bias(&self, candidate: &Candidate) -> f32 {
        if candidate.is_call() { self.call_bias } else { 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Habit {
    /// Never declares riichi and never calls, so that its ready hands give no sign.
    Silent,
    /// Calls almost anything, and wins cheaply if at all.
    Caller,
    /// Declares riichi on anything, and never calls.
    Declarer,
    /// Only ever waits on tiles that look safe: honors, and suji of its own river.
    Trapper,
}

impl Habit {
    pub const NAMES: [(&str, Habit); 4] = [
        ("silent", Habit::Silent),
        ("caller", Habit::Caller),
        ("declarer", Habit::Declarer),
        ("trapper", Habit::Trapper),
    ];

    /// Added to a candidate's logit.
    pub fn bias(self, view: &SeatView, candidate: &Candidate) -> f32 {
        let riichi = candidate.action == Action::Riichi;
        match self {
            Habit::Silent if riichi || candidate.is_call() => -30.0,
            Habit::Caller if matches!(candidate.action, Action::Chi(_) | Action::Pon(_)) => 12.0,
            Habit::Declarer if riichi => 30.0,
            Habit::Declarer if candidate.is_call() => -30.0,
            Habit::Trapper if candidate.shanten == 0 && !is_trap(view, candidate) => -30.0,
            Habit::Trapper if candidate.shanten == 0 => 12.0 + 18.0 * f32::from(riichi),
            _ => 0.0,
        }
    }
}

fn is_trap(view: &SeatView, candidate: &Candidate) -> bool {
    let mut river = view.table.seat(view.seat).discarded;
    candidate.discard.into_iter().for_each(|tile| river.insert(tile.kind()));
    let looks_safe = |wait: Kind| {
        [-3, 3].into_iter().filter_map(|step| wait.offset(step)).all(|suji| river.contains(suji))
    };
    candidate.hand.waits().iter().all(|wait| looks_safe(wait) && !river.contains(wait))
}

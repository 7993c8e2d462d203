//! Ways to play other than at one's best: the lobby's levels, and marked habits for experiments.

use rand::{RngExt, SeedableRng};
use yomi_engine::mahjong::{Action, Kind, SeatView};

use crate::mahjong::analysis::{Candidate, Effort};
use crate::rng::Rng;

/// How much noise it takes to make a move that only sets the hand back.
const POINTLESS: f32 = 4.0;

/// The weaker levels go wrong as people do: they look less far ahead, spend whole hands on their own
/// tiles without noticing a threat, call whatever brings them nearer to tenpai, and mix up moves that
/// look alike. They do not break up finished sets for no reason, which would look like no person.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    pub depth: i8,
    /// The share of hands played without an eye on the others.
    pub lapse_rate: f32,
    /// 0 always takes the best move.
    pub temperature: f32,
    /// Added to the logit of a call that advances the hand.
    pub call_bias: f32,
}

impl Level {
    pub const BEGINNER: Level = Level { depth: 0, lapse_rate: 1.0, temperature: 5.0, call_bias: 8.0 };
    pub const CASUAL: Level = Level { depth: 0, lapse_rate: 0.6, temperature: 1.9, call_bias: 3.0 };
    pub const CLUB: Level = Level { depth: 1, lapse_rate: 0.25, temperature: 1.0, call_bias: 1.0 };
    pub const FULL: Level = Level { depth: 2, lapse_rate: 0.0, temperature: 0.0, call_bias: 0.0 };

    #[must_use]
    pub const fn looking(self, depth: i8) -> Level {
        Level { depth, ..self }
    }

    #[must_use]
    pub fn without_defence(self) -> Level {
        Level { lapse_rate: 1.0, ..self }
    }

    /// `lapse_seed` is fixed for a game, so that a lapse lasts a whole hand with nothing to remember.
    pub fn effort<const N: usize>(&self, view: &SeatView<N>, lapse_seed: u64) -> Effort {
        let setup = view.table.setup();
        let lapse = Rng::seed_from_u64(lapse_seed ^ u64::from(setup.deal) << 8 ^ u64::from(setup.honba))
            .random::<f32>();
        Effort { depth: self.depth, sees_threats: lapse >= self.lapse_rate }
    }

    /// Added to a candidate's logit. `best` is the move that it would make with no noise.
    pub fn bias<const N: usize>(&self, view: &SeatView<N>, candidate: &Candidate, best: &Candidate) -> f32 {
        let shanten = view.hand().shanten().max(0);
        let is_pointless = match candidate.is_call() {
            true => candidate.shanten >= shanten && candidate.action != best.action,
            false => candidate.shanten > shanten.max(best.shanten),
        };
        match is_pointless {
            true => -POINTLESS * self.temperature,
            false => self.call_bias * f32::from(candidate.is_call()),
        }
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
    /// Gives up its hand at any sign of danger.
    Folder,
    /// Never folds, for it does not look at the others.
    Pusher,
}

impl Habit {
    pub const NAMES: [(&str, Habit); 6] = [
        ("silent", Habit::Silent),
        ("caller", Habit::Caller),
        ("declarer", Habit::Declarer),
        ("trapper", Habit::Trapper),
        ("folder", Habit::Folder),
        ("pusher", Habit::Pusher),
    ];

    /// Added to a candidate's logit.
    pub fn bias<const N: usize>(self, view: &SeatView<N>, candidate: &Candidate) -> f32 {
        let riichi = candidate.action == Action::Riichi;
        match self {
            Habit::Silent if riichi || candidate.is_call() => -30.0,
            Habit::Caller if matches!(candidate.action, Action::Chi(_) | Action::Pon(_)) => 12.0,
            Habit::Declarer if riichi => 30.0,
            Habit::Declarer if candidate.is_call() => -30.0,
            Habit::Trapper if candidate.shanten == 0 && !is_trap(view, candidate) => -30.0,
            Habit::Trapper if candidate.shanten == 0 => 12.0 + 18.0 * f32::from(riichi),
            Habit::Folder => -500.0 * candidate.risk,
            _ => 0.0,
        }
    }
}

fn is_trap<const N: usize>(view: &SeatView<N>, candidate: &Candidate) -> bool {
    let mut river = view.table.seat(view.seat).discarded;
    candidate.discard.into_iter().for_each(|tile| river.insert(tile.kind()));
    let looks_safe = |wait: Kind| {
        [-3, 3].into_iter().filter_map(|step| wait.offset(step)).all(|suji| river.contains(suji))
    };
    candidate.hand.waits().iter().all(|wait| looks_safe(wait) && !river.contains(wait))
}

//! Yomi's AI: players, the models that they use, and the arena that measures them.
//!
//! Each game has a module, [`riichi`], [`sanma`] or [`gomoku`]. A player is anything that picks one of the legal
//! actions from its seat's view:
//!
//! ```
//! use yomi_ai::riichi::arena::{CustomContestant, Match, Seating};
//! use yomi_ai::riichi::{Decision, Player, Spec};
//! use yomi_engine::riichi::{Action, Length, Rules};
//!
//! /// Wins or declares riichi when it can, and otherwise keeps its hand as near to tenpai as it can.
//! struct Hasty;
//!
//! impl Player for Hasty {
//!     fn act(&mut self, decision: &Decision<'_>) -> Action {
//!         let shanten_after = |action: &Action| Some(decision.view.hand().without(action.discarded()?).shanten());
//!         let discards = decision.legal.iter().copied().filter(|action| action.discarded().is_some());
//!         (decision.win())
//!             .or(decision.offers(Action::Riichi).then_some(Action::Riichi))
//!             .or(discards.min_by_key(shanten_after))
//!             .unwrap_or(Action::Pass)
//!     }
//! }
//!
//! let hasty = CustomContestant("hasty".to_owned(), |_: &Seating<'_>| -> Box<dyn Player> { Box::new(Hasty) });
//! let idle: Spec = "tsumogiri".parse()?;
//! let rules = Rules::TENHOU.with_length(Length::East);
//! let report = Match { contestants: [&hasty, &idle, &idle, &idle], rules, games: 8, seed: 1 }.play(|_| Ok(()))?;
//! assert!(report.players[0].mean_rank < 2.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// What the games share. None of these knows a game.
mod arena_error;
mod belief;
mod learning;
mod network;
mod options;
mod rng;
mod spec;
pub mod stats;

// What both games of mahjong share.
pub mod mahjong;

// The games, which do not know each other.
pub mod gomoku;
pub mod riichi;
pub mod sanma;

// What lists the games.
mod history;
mod knowledge;
pub mod models;
mod promotion;
pub mod research;

pub use arena_error::ArenaError;
pub use history::{History, Played};
pub use knowledge::Knowledge;
pub use options::SpecError;
pub use rng::Rng;
pub use spec::{Roster, SpecOf};

/// One built-in player in a [`Roster`].
pub type Entry<P = dyn riichi::Player> = spec::Entry<P>;

// The paths and names of the first release.
#[doc(hidden)]
pub use {
    riichi::{Decision, PlayedGame, Player, REGISTRY, Riichi, Spec, arena, players, selfplay},
    rng::Rng as Dice,
};

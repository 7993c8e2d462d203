//! The games. All that the server knows of one is in its folder, behind the traits that make up [`Game`].
//! The rest of the server turns a `GameKind` into a type with [`with_game!`], and never asks which it is.
//!
//! To add a game, give it a folder, a `GameKind` and an arm in that macro.

mod anchors;
mod figures;
pub(crate) mod gomoku;
mod learning;
mod mahjong;
mod options;
mod play;
mod records;
mod review;
pub mod riichi;
pub(crate) mod sanma;
mod scoring;
mod setup;

pub(crate) use anchors::anchor;
pub(crate) use figures::{Finish, GameTally, Tallied, mean_of};
pub(crate) use learning::Learnable;
pub(crate) use mahjong::{ArenaMatch, ForeignDialect, MjsonpSeat, Translator};
pub(crate) use options::{RuleOptions, RulePreset};
pub(crate) use play::{Action, Ai, Choice, EventRole, HintTracker, Play};
pub(crate) use records::{Recorded, WRONG_FORMAT, content_type, is_stored_format};
pub(crate) use review::{ExpectFn, Reviewable};
pub(crate) use riichi::puzzles::{OwnMistake, ShippedPuzzle, find_mistakes};
pub(crate) use scoring::Scored;
pub(crate) use setup::{Queue, Setup, check_clock};

/// The game that has leaks and puzzles.
pub(crate) const COACHED_GAME: yomi_protocol::api::GameKind = <riichi::Riichi as Setup>::KIND;

pub(crate) trait Game: Setup + Play + Recorded + Tallied + Scored + Learnable + Reviewable {}

impl<G: Setup + Play + Recorded + Tallied + Scored + Learnable + Reviewable> Game for G {}

/// Evaluates an expression with a name bound to the type of a game: `with_game!(kind, G => G::SEATS)`.
macro_rules! with_game {
    ($kind:expr, $name:ident => $body:expr) => {
        match $kind {
            yomi_protocol::api::GameKind::Riichi => with_game!(@bind riichi::Riichi, $name, $body),
            yomi_protocol::api::GameKind::Sanma => with_game!(@bind sanma::Sanma, $name, $body),
            yomi_protocol::api::GameKind::Gomoku => with_game!(@bind gomoku::Gomoku, $name, $body),
        }
    };
    (@bind $folder:ident::$game:ident, $name:ident, $body:expr) => {{
        type $name = $crate::games::$folder::$game;
        $body
    }};
}

pub(crate) use with_game;

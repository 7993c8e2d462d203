//! What riichi and sanma share, for a table of `N` seats. Each has a folder that says how it differs.

mod arena;
mod dialects;
mod figures;
mod learning;
mod mjsonp;
mod play;
mod records;
pub(super) mod review;
mod scoring;
mod setup;

pub(crate) use arena::ArenaMatch;
pub(crate) use dialects::{ForeignDialect, Translator};
pub(super) use figures::ALPHA;
pub(crate) use mjsonp::MjsonpSeat;
use yomi_ai::Roster;
use yomi_engine::mahjong::{Game, Seat};
use yomi_protocol::api::{AlphaUse, GameKind};
use yomi_protocol::records::{AnyRecord, Record};

use super::figures::GameTally;
use crate::store::{Player, Tallies};

pub(crate) struct Mahjong<const N: usize>(Box<Game<N>>);

/// What tells one game of mahjong from the other.
pub(crate) trait Variant<const N: usize> {
    type Players: Roster<Player = dyn yomi_ai::mahjong::Player<N>> + Sync + 'static;

    const GAME: GameKind;
    /// As [`Learnable::RETRAINED`](super::Learnable::RETRAINED).
    const MODELS: &'static [&'static str];
    /// Goes before a player's key among the styles.
    const STYLE_PREFIX: &'static str;
    /// As [`Learnable::HABITS_FIELD`](super::Learnable::HABITS_FIELD).
    const HABITS: &'static str;

    fn into_any(record: Record<N>) -> AnyRecord;

    fn from_any(any: &AnyRecord) -> Option<&Record<N>>;

    /// Notes how an adaptive AI set its α, if the game has one.
    fn tally_alpha(_: &mut GameTally, _: &Player, _: &Record<N>, _: Seat) {}

    fn report_alpha(_: &Tallies) -> Vec<AlphaUse> {
        Vec::new()
    }
}

//! Four-player riichi. The rest of it is shared with the game for three.

mod alpha;
pub mod puzzles;

use yomi_engine::riichi::Seat;
use yomi_protocol::api::{AlphaUse, GameKind};
use yomi_protocol::records::{AnyRecord, Record};

use super::figures::GameTally;
pub use super::mahjong::review::{leak_of, position_at, review};
use super::mahjong::{Mahjong, Variant};
use crate::store::{Player, Tallies};

pub(crate) type Riichi = Mahjong<4>;

impl Variant<4> for Riichi {
    type Players = yomi_ai::riichi::Riichi;

    const GAME: GameKind = GameKind::Riichi;
    const MODELS: &'static [&'static str] = &["tenpai", "danger", "score-mlp", "policy"];
    const STYLE_PREFIX: &'static str = "";
    const HABITS: &'static str = "habits";

    fn into_any(record: Record) -> AnyRecord {
        AnyRecord::Riichi(record)
    }

    fn from_any(any: &AnyRecord) -> Option<&Record> {
        if let AnyRecord::Riichi(record) = any { Some(record) } else { None }
    }

    fn tally_alpha(sums: &mut GameTally, player: &Player, record: &Record, seat: Seat) {
        alpha::tally(sums, player, record, seat);
    }

    fn report_alpha(tallies: &Tallies) -> Vec<AlphaUse> {
        alpha::report(tallies)
    }
}

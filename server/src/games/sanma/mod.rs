//! Three-player riichi. The rest of it is shared with the game for four.

use yomi_protocol::api::GameKind;
use yomi_protocol::records::{AnyRecord, Record};

use super::mahjong::{Mahjong, Variant};

pub(crate) type Sanma = Mahjong<3>;

impl Variant<3> for Sanma {
    type Players = yomi_ai::sanma::Sanma;

    const GAME: GameKind = GameKind::Sanma;
    const MODELS: &'static [&'static str] =
        &["sanma-tenpai", "sanma-danger", "sanma-score-mlp", "sanma-policy"];
    const STYLE_PREFIX: &'static str = "sanma:";
    const HABITS: &'static str = "sanma_habits";

    fn into_any(record: Record<3>) -> AnyRecord {
        AnyRecord::Sanma(record)
    }

    fn from_any(any: &AnyRecord) -> Option<&Record<3>> {
        if let AnyRecord::Sanma(record) = any { Some(record) } else { None }
    }
}

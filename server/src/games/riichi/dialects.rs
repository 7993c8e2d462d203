//! The dialects that a websocket may ask for with `?dialect=`.

use serde::Deserialize;
use yomi_protocol::api::GameKind;
pub(crate) use yomi_protocol::mjai::riichienv::Session as Translator;

use crate::Refusal;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ForeignDialect {
    Riichienv,
}

impl ForeignDialect {
    pub fn translator(self, game: GameKind) -> Result<Translator, Refusal> {
        match game {
            GameKind::Riichi => Ok(Translator::default()),
            _ => Err(Refusal::malformed("the riichienv dialect carries only riichi")),
        }
    }
}

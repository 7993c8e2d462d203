//! The dialects that a websocket may ask for with `?dialect=`.

use serde::Deserialize;
use yomi_protocol::api::GameKind;
use yomi_protocol::mjai::riichienv::Session;

use crate::Refusal;

/// Boxed, since every socket has room for one and few use it.
pub(crate) type Translator = Box<Session>;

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

//! The dialects that a websocket may ask for with `?dialect=`.

use serde::Deserialize;
use yomi_protocol::api::GameKind;
use yomi_protocol::mjai::riichienv::GenericSession;

use crate::Refusal;

/// Boxed, since every socket has room for one and few use it.
pub(crate) type Translator = Box<dyn Translate>;

/// Each method gives `None` for what is to pass as it is.
pub(crate) trait Translate: Send {
    fn outgoing(&mut self, frame: &str) -> Option<String>;

    fn incoming(&mut self, message: &str) -> Option<String>;
}

impl<const N: usize> Translate for GenericSession<N> {
    fn outgoing(&mut self, frame: &str) -> Option<String> {
        self.outgoing(frame)
    }

    fn incoming(&mut self, message: &str) -> Option<String> {
        self.incoming(message)
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ForeignDialect {
    Riichienv,
}

impl ForeignDialect {
    pub fn translator(self, game: GameKind) -> Result<Translator, Refusal> {
        match game {
            GameKind::Riichi => Ok(Box::<GenericSession<4>>::default()),
            GameKind::Sanma => Ok(Box::<GenericSession<3>>::default()),
            _ => Err(Refusal::malformed("the riichienv dialect carries only riichi")),
        }
    }
}

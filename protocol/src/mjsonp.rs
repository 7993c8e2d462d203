//! The lines of the original mjai protocol over TCP. Each one is answered before the next is sent.

use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{Action, Seat, SeatView, Tile};

use crate::mjai::generic::{Event, Move};

/// The server's first line. Bots stop at a version below 2.
pub const HELLO: &str = r#"{"type":"hello","protocol":"mjsonp","protocol_version":3}"#;

/// The longest line that a bot may send, in bytes. Some attach long `log` strings.
pub const MAX_LINE: usize = 64 * 1024;

/// The answer to [`HELLO`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "type", rename = "join", default)]
pub struct Join {
    pub name: String,
    pub room: String,
}

/// An event with the dialect's two hints. mjsonp has no prompt: the bot gives its move as the
/// answer to the last event before its decision.
#[derive(Clone, Debug, Serialize)]
pub struct Line<const N: usize = 4> {
    #[serde(flatten)]
    event: Event<N>,
    /// Never has plain discards or the pass.
    #[serde(skip_serializing_if = "Option::is_none")]
    possible_actions: Option<Vec<Move>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cannot_dahai: Option<Vec<Tile>>,
}

impl<const N: usize> Line<N> {
    /// `decision` is the seat's view, if this is the event that it must answer with a move.
    pub fn new(event: &Event<N>, seat: Seat, decision: Option<&SeatView<N>>) -> Line<N> {
        let (lists_actions, lists_bans) = match *event {
            Event::Tsumo { actor, .. } => (actor == seat, false),
            Event::Dahai { actor, .. } | Event::Kakan { actor, .. } | Event::Kita { actor, .. } => {
                (actor != seat, false)
            }
            Event::Ankan { .. } => (decision.is_some(), false),
            Event::Chi { actor, .. } | Event::Pon { actor, .. } | Event::Reach { actor } => {
                (false, actor == seat)
            }
            _ => (false, false),
        };
        let actions = |view: &SeatView<N>| {
            let special = view
                .legal()
                .into_iter()
                .filter(|action| !matches!(action, Action::Discard { .. } | Action::Pass));
            special.map(|action| Move::offer(view, action)).collect()
        };
        let bans = |view: &SeatView<N>| (view.hand().tiles() - view.discardable()).iter().collect();
        Line {
            event: event.masked(Some(seat)),
            possible_actions: lists_actions.then(|| decision.map(actions).unwrap_or_default()),
            cannot_dahai: lists_bans.then(|| decision.map(bans).unwrap_or_default()),
        }
    }
}

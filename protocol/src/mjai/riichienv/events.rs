//! Events with the fields that RiichiEnv writes. Its own readers refuse some of the others, such as
//! a numeric `id`, or `uradora_markers` beside `ura_markers`.

use serde_json::{Value, json};
use yomi_engine::mahjong::Tile;

use crate::mjai::generic::{DrawReason, Event};

pub(super) fn spell<const N: usize>(event: &Event<N>) -> Value {
    match event {
        Event::StartGame(_) => json!({ "type": "start_game" }),
        Event::StartKyoku(start) => {
            let mut start = start.clone();
            start.tehais.0.iter_mut().for_each(|hand| hand.sort_by_key(|face| face.0.map(red_first)));
            json!(Event::StartKyoku(start))
        }
        Event::Chi { consumed, .. } | Event::Pon { consumed, .. } => with_consumed(event, consumed),
        Event::Daiminkan { consumed, .. } | Event::Kakan { consumed, .. } => with_consumed(event, consumed),
        Event::Ankan { consumed, .. } => {
            let mut kan = with_consumed(event, consumed);
            kan["pai"] = kan["consumed"][0].clone();
            kan
        }
        Event::ReachAccepted { actor, .. } => json!({ "type": "reach_accepted", "actor": actor }),
        Event::Hora(hora) => {
            let (actor, target, deltas) = (hora.actor, hora.target, hora.deltas);
            let mut win = json!({ "type": "hora", "actor": actor, "target": target, "deltas": deltas, "ura_markers": hora.ura() });
            if actor == target {
                win["tsumo"] = json!(true);
            }
            win
        }
        Event::Ryukyoku(draw) => {
            json!({ "type": "ryukyoku", "reason": draw.reason.map(reason), "deltas": draw.deltas })
        }
        Event::EndGame(_) => json!({ "type": "end_game" }),
        _ => json!(event),
    }
}

/// RiichiEnv sorts by id, and the red five is the first of its kind.
fn red_first(tile: Tile) -> impl Ord {
    (tile.kind(), !tile.is_red())
}

fn with_consumed<const N: usize>(event: &Event<N>, consumed: &[Tile]) -> Value {
    let (mut call, mut consumed) = (json!(event), consumed.to_vec());
    consumed.sort_by_key(|tile| red_first(*tile));
    call["consumed"] = json!(consumed);
    call
}

const fn reason(reason: DrawReason) -> &'static str {
    match reason {
        DrawReason::Fanpai => "exhaustive_draw",
        DrawReason::Nagashimangan => "nagashimangan",
        DrawReason::Kyushukyuhai => "kyushu_kyuhai",
        DrawReason::Sufonrenta => "sufuurenta",
        DrawReason::Suchareach => "suucha_riichi",
        DrawReason::Sukaikan => "suukansansen",
        DrawReason::Sanchaho => "sanchaho",
    }
}

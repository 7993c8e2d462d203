use serde_json::{Value, json};
use yomi_engine::riichi::{Action, Seat};
use yomi_protocol::mjai::{Event, Move};
use yomi_protocol::mjsonp::{Join, Line};

use crate::scene::*;
use crate::trials::trials;

/// The line that tells a seat of the latest event.
fn line(scene: &Scene, seat: usize) -> Value {
    let view = Some(scene.view(seat)).filter(|view| scene.kyoku.to_act().contains(view.seat));
    json!(Line::new(&Event::from(scene.events.last().unwrap()), Seat::ALL[seat], view.as_ref()))
}

#[test]
fn an_own_draw_lists_what_is_not_a_discard_and_anothers_is_hidden() {
    let scene = deal([PINFU, IDLE, IDLE, IDLE]).play("0 draws 7z");
    let own =
        json!({"type": "tsumo", "actor": 0, "pai": "C", "possible_actions": [{"type": "reach", "actor": 0}]});
    assert_eq!(line(&scene, 0), own);
    assert_eq!(line(&scene, 1), json!({"type": "tsumo", "actor": 0, "pai": "?"}));
}

#[test]
fn anothers_discard_lists_the_claims_without_the_pass() {
    let scene = deal([IDLE, IDLE, PINFU, IDLE]).play("0 discards 4s");
    assert_eq!(
        line(&scene, 2)["possible_actions"],
        json!([{"type": "hora", "actor": 2, "target": 0, "pai": "4s"}])
    );
    assert_eq!(line(&scene, 1)["possible_actions"], json!([]));
    assert_eq!(line(&scene, 0).get("possible_actions"), None);
}

#[test]
fn an_own_call_or_riichi_lists_the_tiles_that_may_not_go() {
    let chi = deal([IDLE, "23456m147p147s12z", IDLE, IDLE]).play("0 discards 3m, 1 chi 45m");
    assert_eq!(line(&chi, 1)["cannot_dahai"], json!(["3m", "6m"]));
    assert_eq!(line(&chi, 2).get("cannot_dahai"), None);
    let riichi = deal(["111m222p333s444z5z", IDLE, IDLE, IDLE]).play("0 draws 6z, 0 riichi");
    assert_eq!(line(&riichi, 0)["cannot_dahai"], json!(["1m", "2p", "3s", "N"]));
}

#[test]
fn the_hints_on_the_last_event_spell_out_every_decision() {
    for trial in trials::<4>(150) {
        for step in &trial.steps {
            let view = step.before.view(step.seat);
            let line = json!(Line::new(&Event::from(&trial.events[step.seen - 1]), step.seat, Some(&view)));
            assert!(line["possible_actions"].is_array() || line["cannot_dahai"].is_array(), "{line}");
            let listed: Option<Vec<Move>> = serde_json::from_value(line["possible_actions"].clone()).unwrap();
            let listed = listed.iter().flatten().map(|listed| listed.resolve(&view, &view.legal()).unwrap());
            let special = |action: &Action| action.discarded().is_none() && *action != Action::Pass;
            assert!(listed.eq(view.legal().into_iter().filter(special)), "{line}");
        }
    }
}

#[test]
fn a_join_may_leave_out_its_fields() {
    let join: Join = serde_json::from_value(json!({"type": "join", "name": "kite", "log": ""})).unwrap();
    assert_eq!((join.name.as_str(), join.room.as_str()), ("kite", ""));
}

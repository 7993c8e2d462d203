use serde_json::{Value, json};
use yomi_engine::mahjong::{Action, SeatView};
use yomi_protocol::mjai::generic::{Event, Move, MoveError};

use crate::scene::*;
use crate::trials::trials;

fn resolve<const N: usize>(view: &SeatView<N>, answer: Value) -> Result<Action, MoveError> {
    serde_json::from_value::<Move>(answer).unwrap().resolve(view, &view.legal())
}

fn is_refused<const N: usize>(view: &SeatView<N>, answer: Value) -> bool {
    matches!(resolve(view, answer), Err(MoveError::NotOffered(_)))
}

fn is_ambiguous(view: &SeatView<4>, answer: Value) -> bool {
    matches!(resolve(view, answer), Err(MoveError::Ambiguous(_)))
}

#[test]
fn every_offer_sent_back_means_its_own_action() {
    offers_come_back::<4>();
    offers_come_back::<3>();
}

fn offers_come_back<const N: usize>() {
    for step in trials::<N>(60).flat_map(|trial| trial.steps) {
        let view = step.before.view(step.seat);
        for action in view.legal() {
            assert_eq!(resolve(&view, json!(Move::offer(&view, action))), Ok(action));
        }
    }
}

#[test]
fn the_event_that_a_move_causes_means_that_move() {
    events_mean_their_moves::<4>();
    events_mean_their_moves::<3>();
}

fn events_mean_their_moves<const N: usize>() {
    for trial in trials::<N>(150) {
        for step in trial.steps.iter().filter(|step| step.before.to_act().len() == 1) {
            let view = step.before.view(step.seat);
            let caused = trial.events[step.seen..].iter().find_map(|event| Move::behind(&Event::from(event)));
            let lost = trial.steps.iter().any(|rival| rival.seen == step.seen && rival.seat != step.seat);
            if step.action != Action::Pass && !lost {
                assert_eq!(caused.unwrap().resolve(&view, &view.legal()), Ok(step.action));
            }
        }
    }
}

#[test]
fn a_discard_names_its_tile_exactly_and_tsumogiri_only_chooses_between_twins() {
    let view = deal(["05m0p147p147s1234z", IDLE, IDLE, IDLE]).play("0 draws 1z").view(0);
    let dahai = |pai, tsumogiri: Option<bool>| json!({"type": "dahai", "pai": pai, "tsumogiri": tsumogiri});
    let discard = |text, tsumogiri| Ok(Action::Discard { tile: tile(text), tsumogiri });
    assert_eq!(resolve(&view, dahai("5mr", None)), discard("0m", false));
    assert_eq!(resolve(&view, dahai("5m", Some(true))), discard("5m", false));
    assert_eq!(resolve(&view, dahai("E", None)), discard("1z", true));
    assert_eq!(resolve(&view, dahai("E", Some(false))), discard("1z", false));
    assert!(is_refused(&view, dahai("5p", None)));
    assert!(is_refused(&view, json!({"type": "none"})));
    assert!(is_ambiguous(&view, json!({"type": "dahai"})));
}

#[test]
fn a_call_may_leave_out_what_is_not_needed_but_state_nothing_false() {
    let view = deal([IDLE, "3340556m147p123z", IDLE, IDLE]).play("0 discards 3m").view(1);
    assert_eq!(resolve(&view, json!({"type": "pon", "log": "hm"})), Ok(Action::Pon([tile("3m"); 2])));
    let red = json!({"type": "chi", "consumed": ["5mr", "4m"]});
    assert_eq!(resolve(&view, red), Ok(Action::Chi([tile("4m"), tile("0m")])));
    assert_eq!(resolve(&view, json!({"type": "none", "actor": 1})), Ok(Action::Pass));
    assert!(is_ambiguous(&view, json!({"type": "chi", "pai": "3m"})));
    assert!(is_refused(&view, json!({"type": "pon", "actor": 2})));
    assert!(is_refused(&view, json!({"type": "pon", "target": 3})));
    assert!(is_refused(&view, json!({"type": "pon", "consumed": ["3m"]})));
}

#[test]
fn a_closed_kan_may_be_named_by_one_tile() {
    let deal = deal(["0555m111p147s123z", IDLE, IDLE, IDLE]);
    let ankan = |pai| json!({"type": "ankan", "pai": pai});
    assert_eq!(
        resolve(&deal.play("0 draws 1p").view(0), ankan("5mr")),
        Ok(Action::ClosedKan(tile("5m").kind()))
    );
    assert!(is_refused(&deal.play("0 draws 9p").view(0), ankan("1p")));
}

#[test]
fn a_refusal_names_the_move() {
    let view = deal([PINFU, IDLE, IDLE, IDLE]).play("").view(0);
    let answer = json!({"type": "pon", "actor": 0, "target": 2, "pai": "E", "consumed": ["E", "E"]});
    assert_eq!(
        resolve(&view, answer).unwrap_err().to_string(),
        "pon E with [E, E] by seat 0 from seat 2 is not among the legal moves"
    );
}

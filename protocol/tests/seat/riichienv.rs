//! RiichiLab's dialect. `engine/peers` compares the observation with RiichiEnv's own.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};
use yomi_engine::riichi::{BySeat, Event, Seat};
use yomi_protocol::mjai::riichienv::{Observation, Session};
use yomi_protocol::mjai::{Move, game_log};

use crate::trials::{Trial, trials};

fn frames(trial: &Trial<4>, seat: Seat) -> Vec<String> {
    let log = game_log(Vec::new(), trial.rules, None, &trial.events);
    log.iter().map(|event| json!(event.masked(Some(seat))).to_string()).collect()
}

fn prompt(session: &mut Session, request_id: usize) -> (Value, Value) {
    let frame = json!({"type": "request_action", "request_id": request_id, "possible_actions": []});
    let prompt: Value = session.outgoing(&frame.to_string()).unwrap().parse().unwrap();
    let observation = STANDARD.decode(prompt["observation"].as_str().unwrap()).unwrap();
    (serde_json::from_slice(&observation).unwrap(), prompt["possible_actions"].clone())
}

#[test]
fn the_possible_actions_are_the_legal_moves() {
    for step in trials::<4>(200).flat_map(|trial| trial.steps) {
        let (view, legal) = (step.before.view(step.seat), step.before.legal(step.seat));
        let offers = Observation::new(&view, &[]).possible_actions();
        assert!(offers.iter().all(|offer| offer.resolve(&view, &legal).is_ok()), "{offers:?}");
        assert!(
            legal.iter().all(|action| Move::offer(&view, *action).find_among(&offers).is_ok()),
            "{offers:?}"
        );
    }
}

#[test]
fn a_prompt_has_the_events_since_the_last_and_no_hidden_tile() {
    for (trial, seat) in trials::<4>(60).zip(Seat::ALL.into_iter().cycle()) {
        let (frames, mut session, mut sent) = (frames(&trial, seat), Session::default(), 0);
        for step in trial.steps.iter().filter(|step| step.seat == seat) {
            assert!(frames[sent..=step.seen].iter().all(|frame| session.outgoing(frame).is_none()));
            let (observation, _) = prompt(&mut session, step.seen);
            assert_eq!(prompt(&mut session, step.seen).0, observation, "a prompt that is sent again");

            let events = observation["events"].as_array().unwrap();
            assert_eq!(events.len(), step.seen + 1 - sent);
            for event in events.iter().map(|event| event.as_str().unwrap().parse::<Value>().unwrap()) {
                assert!(event["type"] != "tsumo" || (event["pai"] == "?") == (event["actor"] != json!(seat)));
            }
            let lengths =
                Seat::ALL.map(|owner| observation["hands"][owner.index()].as_array().unwrap().len());
            assert_eq!(
                lengths,
                Seat::ALL.map(|owner| if owner == seat { step.before.view(seat).hand().len() } else { 0 })
            );

            let mut flags = BySeat::<Vec<bool>>::default();
            for event in &trial.events[..step.seen] {
                if let Event::Discard { seat, tsumogiri, .. } = *event {
                    flags[seat].push(tsumogiri);
                }
            }
            assert_eq!(observation["tsumogiri_flags"], json!(flags));
            sent = step.seen + 1;
        }
    }
}

#[test]
fn a_reply_with_no_id_answers_the_oldest_prompt_that_offers_it() {
    let trial = trials::<4>(1).next().unwrap();
    let (step, mut session) = (&trial.steps[0], Session::default());
    frames(&trial, step.seat)[..=step.seen].iter().for_each(|frame| drop(session.outgoing(frame)));
    let reply = prompt(&mut session, 7).1[0].to_string();
    prompt(&mut session, 8);
    let mut answered =
        |reply: &str| Some(session.incoming(reply)?.parse::<Value>().unwrap()["request_id"].clone());
    assert_eq!([answered(&reply), answered(&reply)], [Some(json!(7)), Some(json!(8))]);
    assert_eq!(answered(r#"{"type":"none","request_id":8}"#), None);
    assert_eq!(answered(r#"{"type":"ping"}"#), None);
}

//! Our RiichiEnv observation against `riichienv-core`'s own, on games that it plays.
//!
//! Our engine replays its log, and each seat follows our events as a bot's connection does.

use std::collections::{BTreeSet, HashMap};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use riichienv_core::action::{Action, ActionType};
use riichienv_core::observation::Observation as Theirs;
use riichienv_core::parser::tid_to_mjai;
use riichienv_core::rule::GameRule;
use riichienv_core::state::GameState;
use serde_json::{Value, json};
use yomi_engine::riichi::{Hand, Seat, Tile};
use yomi_peers::Dice;
use yomi_protocol::mjai::riichienv::Observation;
use yomi_protocol::mjai::{Event, ViewTracker};
use yomi_protocol::records::{self, Record};

const GAMES: u64 = 30;
const HANCHAN: u8 = 2;

/// Heads for tenpai, and makes every kan and some other calls.
fn choose(observation: &Theirs, rng: &mut Dice) -> Action {
    use ActionType::{Chi, Discard, Pass, Pon};
    let legal = observation.legal_actions_method();
    let tile = |id: u8| tid_to_mjai(id).parse::<Tile>().unwrap();
    let hand = observation.hands[usize::from(observation.player_id)].iter().map(|id| tile(*id as u8));
    let hand = Hand::from_tiles(hand).unwrap();
    let special = legal.iter().find(|action| !matches!(action.action_type, Discard | Chi | Pon | Pass));
    let discards = legal.iter().filter(|action| action.action_type == Discard);
    let best = discards
        .min_by_key(|action| (hand.without(tile(action.tile.unwrap())).shanten(), rng.random::<u8>()));
    let call = if rng.random_bool(0.3) { legal.choose(rng) } else { legal.last() };
    special.or(best).or(call).unwrap().clone()
}

fn start(seed: u64) -> GameState {
    GameState::new(HANCHAN, false, Some(seed), 0, GameRule::default_tenhou())
}

/// That action is too rare to leave to chance.
fn opens_with_nine_terminals(seed: &u64) -> bool {
    let legal = start(*seed).get_observation(0).legal_actions_method();
    legal.iter().any(|action| action.action_type == ActionType::KyushuKyuhai)
}

/// The game, and what each seat was shown at its decisions.
fn play(seed: u64) -> (Record, [Vec<Theirs>; 4]) {
    let mut rng = Dice::seed_from_u64(seed);
    let mut state = start(seed);
    let mut shown: [Vec<Theirs>; 4] = Default::default();
    while !state.is_done {
        let mut actions = HashMap::new();
        let deciding =
            if state.needs_initialize_next_round { Vec::new() } else { state.active_players.clone() };
        for seat in deciding {
            let observation = state.get_observation(seat);
            actions.insert(seat, choose(&observation, &mut rng));
            shown[usize::from(seat)].push(observation);
        }
        state.step(&actions);
    }
    let log = state.mjai_log.join("\n").into_bytes();
    (records::read(&format!("game {seed}"), log, None).remove(0).unwrap().record, shown)
}

fn ours(record: &Record, seat: Seat) -> Vec<Observation> {
    let (mut tracker, mut unseen, mut observations) = (ViewTracker::default(), Vec::new(), Vec::new());
    for event in record.to_mjai().iter().map(|event| event.masked(Some(seat))) {
        tracker.follow(&event).unwrap();
        // No prompt follows these two.
        let may_prompt = !matches!(event, Event::Dora { .. } | Event::ReachAccepted { .. });
        unseen.push(event);
        if let Some(view) = tracker.view().filter(|view| may_prompt && !view.legal().is_empty()) {
            observations.push(Observation::new(view, &std::mem::take(&mut unseen)));
        }
    }
    observations
}

/// The observation with names in place of the tiles' numbers.
fn by_name(observation: &Theirs) -> Value {
    fn name(ids: &mut Value) {
        match ids {
            Value::Array(ids) => ids.iter_mut().for_each(name),
            Value::Number(id) => *ids = json!(tid_to_mjai(id.as_u64().unwrap() as u8)),
            _ => {}
        }
    }
    let mut fields = json!(observation);
    for key in [
        "hands",
        "discards",
        "dora_indicators",
        "riichi_sutehais",
        "last_tedashis",
        "last_discard",
        "drawn_tile",
    ] {
        name(&mut fields[key]);
    }
    for meld in
        fields["melds"].as_array_mut().unwrap().iter_mut().flat_map(|melds| melds.as_array_mut().unwrap())
    {
        ["tiles", "called_tile"].into_iter().for_each(|key| name(&mut meld[key]));
    }
    for action in fields["_legal_actions"].as_array_mut().unwrap() {
        ["tile", "consume_tiles"].into_iter().for_each(|key| name(&mut action[key]));
    }
    for event in fields["events"].as_array_mut().unwrap() {
        *event = event.as_str().unwrap().parse().unwrap();
    }
    fields
}

#[test]
fn our_observation_equals_riichienvs() {
    let (mut positions, mut offered, mut differences) = (0, BTreeSet::new(), Vec::new());
    for seed in (0..GAMES).chain((GAMES..).find(opens_with_nine_terminals)) {
        let (record, shown) = play(seed);
        for (seat, theirs) in Seat::ALL.into_iter().zip(shown) {
            let ours = ours(&record, seat);
            assert_eq!(ours.len(), theirs.len(), "the prompts of {seat} in game {seed}");
            for (ours, theirs) in ours.iter().zip(&theirs) {
                let decoded = Theirs::deserialize_from_base64(&ours.to_base64()).unwrap();
                let (mut our_fields, their_fields) = (by_name(&decoded), by_name(theirs));
                // It declares these flags and leaves them empty. The protocol's own tests check ours.
                assert_eq!(their_fields["tsumogiri_flags"], json!([[], [], [], []]));
                our_fields["tsumogiri_flags"] = json!([[], [], [], []]);
                for (key, value) in
                    their_fields.as_object().unwrap().iter().filter(|(key, value)| our_fields[key] != **value)
                {
                    differences
                        .push(format!("{key} in game {seed}:\n ours {}\n theirs {value}", our_fields[key]));
                }

                let legal = theirs.legal_actions_method();
                let moves = legal.iter().map(|action| action.to_mjai().parse::<Value>().unwrap().to_string());
                let possible = ours.possible_actions().into_iter().map(|offer| json!(offer).to_string());
                assert_eq!(BTreeSet::from_iter(possible), BTreeSet::from_iter(moves), "game {seed}");
                offered.extend(legal.iter().map(|action| format!("{:?}", action.action_type)));
                positions += 1;
            }
        }
    }
    println!("{positions} positions");
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(20)].join("\n")
    );
    assert!(positions > 20_000 && offered.len() == 11, "{positions} positions, with {offered:?}");
}

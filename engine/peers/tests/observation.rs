//! Our RiichiEnv observation against `riichienv-core`'s own, on games that it plays.
//!
//! Our engine replays its log, and each seat follows our events as a bot's connection does.

use std::collections::{BTreeSet, HashMap};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use riichienv_core::action::{Action, ActionType};
use riichienv_core::parser::tid_to_mjai;
use riichienv_core::rule::GameRule;
use riichienv_core::state::GameState;
use riichienv_core::state_3p::GameState3P;
use serde_json::{Value, json};
use yomi_engine::riichi::{Hand, Seat, Tile};
use yomi_peers::Dice;
use yomi_protocol::mjai::generic::{Event, ViewTracker};
use yomi_protocol::mjai::riichienv::Observation;
use yomi_protocol::records::{self, AnyRecord, Record};

const GAMES: u64 = 30;

/// One seat's decision, as the other engine shows it.
struct Shown {
    fields: Value,
    legal: Vec<Action>,
}

/// Its two games have the same methods, and no trait.
trait TheirGame<const N: usize> {
    fn start(seed: u64) -> Self;
    /// `None` when the game is over.
    fn deciding(&self) -> Option<Vec<u8>>;
    fn show(&mut self, seat: u8) -> Shown;
    fn act(&mut self, actions: &HashMap<u8, Action>);
    fn log(&self) -> String;
    fn decode(base64: &str) -> Value;
    fn record(any: AnyRecord) -> Option<Record<N>>;
}

macro_rules! their_game {
    ($state:ty, $observation:ty, $seats:literal, $hanchan:literal, $record:ident) => {
        impl TheirGame<$seats> for $state {
            fn start(seed: u64) -> Self {
                Self::new($hanchan, false, Some(seed), 0, GameRule::default_tenhou())
            }

            fn deciding(&self) -> Option<Vec<u8>> {
                let is_between_hands = self.needs_initialize_next_round;
                (!self.is_done)
                    .then(|| if is_between_hands { Vec::new() } else { self.active_players.clone() })
            }

            fn show(&mut self, seat: u8) -> Shown {
                let fields = json!(self.get_observation(seat));
                Shown { legal: serde_json::from_value(fields["_legal_actions"].clone()).unwrap(), fields }
            }

            fn act(&mut self, actions: &HashMap<u8, Action>) {
                self.step(actions);
            }

            fn log(&self) -> String {
                self.mjai_log.join("\n")
            }

            fn decode(base64: &str) -> Value {
                json!(<$observation>::deserialize_from_base64(base64).unwrap())
            }

            fn record(any: AnyRecord) -> Option<Record<$seats>> {
                any.$record()
            }
        }
    };
}

their_game!(GameState, riichienv_core::observation::Observation, 4, 2, riichi);
their_game!(GameState3P, riichienv_core::observation_3p::Observation3P, 3, 5, sanma);

/// Heads for tenpai, and makes every kan and some other calls.
fn choose(seat: u8, Shown { fields, legal }: &Shown, rng: &mut Dice) -> Action {
    use ActionType::{Chi, Discard, Pass, Pon};
    let tile = |id: u8| tid_to_mjai(id).parse::<Tile>().unwrap();
    let hand = fields["hands"][usize::from(seat)].as_array().unwrap();
    let hand = Hand::from_tiles(hand.iter().map(|id| tile(id.as_u64().unwrap() as u8))).unwrap();
    let special = legal.iter().find(|action| !matches!(action.action_type, Discard | Chi | Pon | Pass));
    let discards = legal.iter().filter(|action| action.action_type == Discard);
    let best = discards
        .min_by_key(|action| (hand.without(tile(action.tile.unwrap())).shanten(), rng.random::<u8>()));
    let call = if rng.random_bool(0.3) { legal.choose(rng) } else { legal.last() };
    special.or(best).or(call).unwrap().clone()
}

/// That action is too rare to leave to chance.
fn opens_with_nine_terminals<G: TheirGame<N>, const N: usize>(seed: &u64) -> bool {
    G::start(*seed).show(0).legal.iter().any(|action| action.action_type == ActionType::KyushuKyuhai)
}

/// The game, and what each seat was shown at its decisions.
fn play<G: TheirGame<N>, const N: usize>(seed: u64) -> (Record<N>, [Vec<Shown>; N]) {
    let (mut rng, mut game) = (Dice::seed_from_u64(seed), G::start(seed));
    let mut shown = std::array::from_fn(|_| Vec::new());
    while let Some(deciding) = game.deciding() {
        let mut actions = HashMap::new();
        for seat in deciding {
            let decision = game.show(seat);
            actions.insert(seat, choose(seat, &decision, &mut rng));
            shown[usize::from(seat)].push(decision);
        }
        game.act(&actions);
    }
    let read = records::read_any(&format!("game {seed}"), game.log().into_bytes(), None).remove(0);
    (G::record(read.unwrap().record).unwrap(), shown)
}

fn ours<const N: usize>(record: &Record<N>, seat: Seat) -> Vec<Observation<N>> {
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
fn by_name(mut fields: Value) -> Value {
    fn name(ids: &mut Value) {
        match ids {
            Value::Array(ids) => ids.iter_mut().for_each(name),
            Value::Number(id) => *ids = json!(tid_to_mjai(id.as_u64().unwrap() as u8)),
            _ => {}
        }
    }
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

/// It writes a kan's delayed indicator just after a north, and we just before; in both it is up before the
/// chance to ron. It also leaves the earlier draw at the end of the hand, and we sort that tile in.
fn ignore_order_at_a_north(fields: &mut Value, seat: Seat) {
    let events = fields["events"].as_array_mut().unwrap();
    for index in 1..events.len() {
        if events[index - 1]["type"] == "kita" && events[index]["type"] == "dora" {
            events.swap(index - 1, index);
        }
    }
    fields["hands"][seat.index()].as_array_mut().unwrap().sort_by_cached_key(Value::to_string);
    let actions = fields["_legal_actions"].as_array_mut().unwrap();
    for discards in
        actions.chunk_by_mut(|a, b| a["action_type"] == "Discard" && b["action_type"] == "Discard")
    {
        discards.sort_by_cached_key(Value::to_string);
    }
}

#[test]
fn our_observation_equals_riichienvs() {
    assert!(positions_compared::<GameState, 4>() > 20_000);
}

#[test]
fn so_it_does_among_three() {
    assert!(positions_compared::<GameState3P, 3>() > 8_000);
}

/// Each game has eleven kinds of action, since kita takes the place of chi.
fn positions_compared<G: TheirGame<N>, const N: usize>() -> usize {
    let (mut positions, mut offered, mut differences) = (0, BTreeSet::new(), Vec::new());
    for seed in (0..GAMES).chain((GAMES..).find(opens_with_nine_terminals::<G, N>)) {
        let (record, shown) = play::<G, N>(seed);
        for (seat, theirs) in Seat::ALL.into_iter().zip(shown) {
            let ours = ours(&record, seat);
            assert_eq!(ours.len(), theirs.len(), "the prompts of {seat} in game {seed}");
            for (ours, theirs) in ours.iter().zip(&theirs) {
                let decoded = G::decode(&ours.to_base64());
                let (mut our_fields, mut their_fields) = (by_name(decoded), by_name(theirs.fields.clone()));
                if N == 3 {
                    [&mut our_fields, &mut their_fields]
                        .into_iter()
                        .for_each(|fields| ignore_order_at_a_north(fields, seat));
                }
                // It declares these flags and leaves them empty. The protocol's own tests check ours.
                our_fields["tsumogiri_flags"] = json!(vec![[(); 0]; N]);
                for (key, value) in
                    their_fields.as_object().unwrap().iter().filter(|(key, value)| our_fields[key] != **value)
                {
                    differences
                        .push(format!("{key} in game {seed}:\n ours {}\n theirs {value}", our_fields[key]));
                }

                let legal = &theirs.legal;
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
    assert_eq!(offered.len(), 11, "{offered:?}");
    positions
}

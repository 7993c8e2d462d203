use rand::SeedableRng;
use yomi_engine::riichi::{Action, Kind, KindSet, Outcome, Phase};

use super::candidates::Selector;
use super::guide::Guide;
use super::hands::{Belief, Dealer};
use super::outlook::Shown;
use super::playout::Determinization;
use crate::learning::Models;
use crate::mahjong::policy::Predictor;
use crate::riichi::players::uct::tests::{assert_possible, decisions, first_turn, tile};
use crate::rng::Rng;
use crate::spec::BuildContext;

#[test]
fn a_riichi_hand_is_ready_and_not_furiten() {
    let mut rng = Rng::seed_from_u64(0);
    let mut checked = 0;
    for view in (0..6).flat_map(|seed| decisions("uct:iterations=1,models=false", seed)) {
        let kyoku = Dealer::new(&view, |seat| Belief::plain(view.table.seat(seat))).deal(&mut rng);
        assert_possible(&view, &kyoku);
        for seat in view.seat.others().into_iter().filter(|seat| view.table.seat(*seat).in_riichi()) {
            assert!(!kyoku.concealed(seat).waits.is_empty() && !kyoku.view(seat).is_furiten());
            checked += 1;
        }
    }
    assert!(checked > 100);
}

#[test]
fn a_ready_open_hand_has_a_yaku() {
    let mut rng = Rng::seed_from_u64(0);
    let (mut open, mut with_yaku) = (0, 0);
    for view in (0..6).flat_map(|seed| decisions("uct:iterations=1,models=false", seed)) {
        let kyoku = Dealer::new(&view, |_| Belief { tenpai: 1.0, danger: None, points: None }).deal(&mut rng);
        for seat in view.seat.others().into_iter().filter(|seat| !view.table.seat(*seat).is_closed()) {
            let other = kyoku.view(seat);
            let wins = |kind: Kind| other.value_of(other.own.hand, kind.plain(), false).is_some();
            open += 1;
            with_yaku += u32::from(other.own.waits.iter().any(wins));
        }
    }
    // Late in a hand the unseen tiles may make no such hand.
    assert!(open > 100 && with_yaku * 100 > open * 95, "{with_yaku} of {open}");
}

#[test]
fn waits_follow_the_danger_that_was_read() {
    let view = first_turn("123m456p789s1155z", "N");
    let feared = tile("5m").kind();
    let share = |danger| {
        let mut rng = Rng::seed_from_u64(0);
        let dealer = Dealer::new(&view, |_| Belief { tenpai: 1.0, danger, points: None });
        let waits = (0..500).map(|_| dealer.deal(&mut rng).concealed(view.seat.next()).waits);
        waits.filter(|waits: &KindSet| waits.contains(feared)).count() as f32 / 500.0
    };
    let danger = std::array::from_fn(|index| if index == feared.index() { 0.6 } else { 0.02 });
    assert!(share(None) < 0.2 && share(Some(danger)) > 0.4);
}

#[test]
fn most_playouts_end_in_a_win() {
    let view = first_turn("1479m2588p369s12z", "5s");
    let mut rng = Rng::seed_from_u64(0);
    let dealer = Dealer::new(&view, |seat| Belief::plain(view.table.seat(seat)));
    let won = (0..300).filter(|_| {
        let mut world = Determinization { kyoku: dealer.deal(&mut rng), shown: Shown::on(&view.table) };
        world.play_out(view.seat);
        assert_eq!(world.shown.tiles, Shown::on(world.kyoku.table()).tiles);
        matches!(world.kyoku.table().phase(), Phase::Over(Outcome::Won(_)))
    });
    assert!(won.count() > 180);
}

#[test]
fn the_policy_orders_and_prunes_an_opponents_moves() {
    let models = Models::default();
    let mut predictor = Predictor::new(&models);
    let mut rng = Rng::seed_from_u64(0);
    let mut differences = 0;
    for view in decisions("greedy", 0).iter().filter(|view| view.own.drawn.is_some()).take(60) {
        let kyoku = Dealer::new(view, |seat| Belief::plain(view.table.seat(seat))).deal(&mut rng);
        let world = Determinization { kyoku, shown: Shown::on(&view.table) };
        // To a searcher in the next seat, the seat on turn is an opponent.
        let kept = |guide| Selector::new(view.seat.next(), guide).in_tree(&world, view.seat);
        let (guided, plain) =
            (kept(Some(Guide::new(&BuildContext { models: &models, opponents: &[] }))), kept(None));
        let chances = predictor.chances(view, &view.legal(), None);
        let likeliest = chances.iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap().0;
        let tile_or_action = |action: Action| action.discarded().ok_or(action);
        assert_eq!(tile_or_action(guided[0].action), tile_or_action(likeliest));
        assert!(guided.len() <= 3);
        differences += u32::from(guided[0].action != plain[0].action);
    }
    assert!(differences > 0);
}

use rand::SeedableRng;
use yomi_engine::riichi::{Kind, KindSet, Outcome, Phase};

use super::hands::{Belief, Dealer};
use super::outlook::Shown;
use super::playout::World;
use crate::Dice;
use crate::players::uct::tests::{assert_possible, decisions, first_turn, tile};

#[test]
fn a_riichi_hand_is_ready_and_not_furiten() {
    let mut dice = Dice::seed_from_u64(0);
    let mut checked = 0;
    for view in (0..6).flat_map(|seed| decisions("uct:iterations=1", seed)) {
        let kyoku = Dealer::new(&view, |seat| Belief::plain(view.table.seat(seat))).deal(&mut dice);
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
    let mut dice = Dice::seed_from_u64(0);
    let (mut open, mut with_yaku) = (0, 0);
    for view in (0..6).flat_map(|seed| decisions("uct:iterations=1", seed)) {
        let kyoku =
            Dealer::new(&view, |_| Belief { tenpai: 1.0, danger: None, points: None }).deal(&mut dice);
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
        let mut dice = Dice::seed_from_u64(0);
        let dealer = Dealer::new(&view, |_| Belief { tenpai: 1.0, danger, points: None });
        let waits = (0..500).map(|_| dealer.deal(&mut dice).concealed(view.seat.next()).waits);
        waits.filter(|waits: &KindSet| waits.contains(feared)).count() as f32 / 500.0
    };
    let danger = std::array::from_fn(|index| if index == feared.index() { 0.6 } else { 0.02 });
    assert!(share(None) < 0.2 && share(Some(danger)) > 0.4);
}

#[test]
fn most_playouts_end_in_a_win() {
    let view = first_turn("1479m2588p369s12z", "5s");
    let mut dice = Dice::seed_from_u64(0);
    let dealer = Dealer::new(&view, |seat| Belief::plain(view.table.seat(seat)));
    let won = (0..300).filter(|_| {
        let mut world = World { kyoku: dealer.deal(&mut dice), shown: Shown::on(&view.table) };
        world.play_out(view.seat);
        assert_eq!(world.shown.tiles, Shown::on(world.kyoku.table()).tiles);
        matches!(world.kyoku.table().phase(), Phase::Over(Outcome::Won(_)))
    });
    assert!(won.count() > 180);
}

use rand::{RngExt, SeedableRng};
use yomi_engine::riichi::{BySeat, Points, Rules, Seat, Seats};
use yomi_protocol::mjai::generic::{Event, Face, InconsistentEvent, ViewTracker, game_log};
use yomi_protocol::socket::Hints;

use crate::trials::{Dice, Trial, trials};

/// The hand as the seat is sent it, from `start_game` on.
fn told<const N: usize>(trial: &Trial<N>, seat: Seat) -> Vec<Event<N>> {
    game_log(Vec::new(), trial.rules, None, &trial.events)
        .iter()
        .map(|event| event.masked(Some(seat)))
        .collect()
}

#[test]
fn it_holds_the_engines_view_at_every_decision() {
    follows_the_engine::<4>();
    follows_the_engine::<3>();
}

fn follows_the_engine<const N: usize>() {
    for (trial, seat) in trials::<N>(600).zip(Seats::<N>::ALL.into_iter().cycle()) {
        let mut tracker = ViewTracker::default();
        for (seen, event) in told(&trial, seat).iter().enumerate() {
            tracker.follow(&serde_json::from_str(&serde_json::to_string(event).unwrap()).unwrap()).unwrap();
            for step in trial.steps.iter().filter(|step| step.seen == seen) {
                assert_eq!(tracker.view(), Some(&step.before.view(seat)));
            }
        }
        assert_eq!(tracker.view(), None);
    }
}

#[test]
fn it_refuses_play_before_the_deal_a_game_with_no_seat_and_its_own_draw_hidden() {
    let trial = trials::<4>(1).next().unwrap();
    let dealer = trial.setup.dealer();
    let (events, mut tracker) = (told(&trial, dealer), ViewTracker::default());
    assert_eq!(tracker.follow(&events[0].masked(None)), Err(InconsistentEvent));
    tracker.follow(&events[0]).unwrap();
    assert_eq!(tracker.follow(&events[2]), Err(InconsistentEvent));
    tracker.follow(&events[1]).unwrap();
    assert_eq!(tracker.follow(&Event::Tsumo { actor: dealer, pai: Face::HIDDEN }), Err(InconsistentEvent));
}

#[test]
fn it_refuses_points_that_a_win_would_overflow() {
    let events = told(&trials::<4>(1).next().unwrap(), Seat::ALL[0]);
    let (Event::StartGame(mut game), Event::StartKyoku(mut kyoku)) = (events[0].clone(), events[1].clone())
    else {
        panic!("a game starts with its deal");
    };
    let scores = Some(BySeat([Points::MAX, 0, 0, 0]));
    (game.rules, kyoku.scores) = (Some(Rules { uma: [Points::MIN; 4], ..Rules::TENHOU }), scores);
    let riichi = Event::ReachAccepted { actor: Seat::ALL[1], deltas: None, scores };
    let mut tracker = ViewTracker::default();
    events[..2].iter().for_each(|event| tracker.follow(event).unwrap());
    for event in [Event::StartGame(game), Event::StartKyoku(kyoku), riichi] {
        assert_eq!(tracker.follow(&event), Err(InconsistentEvent));
    }
}

#[test]
fn events_in_any_order_leave_a_view_that_can_be_used() {
    follows_any_order::<4>();
    follows_any_order::<3>();
}

fn follows_any_order<const N: usize>() {
    let mut dice = Dice::seed_from_u64(0);
    for (trial, seat) in trials::<N>(300).zip(Seats::<N>::ALL.into_iter().cycle()) {
        let (events, mut tracker) = (told(&trial, seat), ViewTracker::default());
        events[..2].iter().for_each(|event| tracker.follow(event).unwrap());
        let play = &events[2..events
            .iter()
            .position(|event| matches!(event, Event::Hora(_) | Event::Ryukyoku(_)))
            .unwrap()];
        for _ in 0..600 {
            let before = *tracker.view().unwrap();
            let followed = tracker.follow(&play[dice.random_range(..play.len())]);
            let view = tracker.view().unwrap();
            if followed.is_err() {
                assert_eq!(*view, before);
                continue;
            }
            assert_eq!(view.hand().len(), view.table.hand_len(seat));
            assert!(Hints::of(view).discards.len() <= view.legal().len());
        }
    }
}

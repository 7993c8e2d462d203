use rand::{RngExt, SeedableRng};
use yomi_engine::riichi::{BySeat, Points, Rules, Seat};
use yomi_protocol::mjai::{Event, Face, Follower, Unfollowable, narrate};
use yomi_protocol::socket::Hints;

use crate::trials::{Dice, Trial, trials};

/// The hand as the seat is sent it, from `start_game` on.
fn told(trial: &Trial, seat: Seat) -> Vec<Event> {
    narrate(Vec::new(), trial.rules, None, &trial.events)
        .iter()
        .map(|event| event.masked(Some(seat)))
        .collect()
}

#[test]
fn it_holds_the_engines_view_at_every_decision() {
    for (trial, seat) in trials(600).zip(Seat::ALL.into_iter().cycle()) {
        let mut follower = Follower::default();
        for (seen, event) in told(&trial, seat).iter().enumerate() {
            follower.follow(&serde_json::from_str(&serde_json::to_string(event).unwrap()).unwrap()).unwrap();
            for step in trial.steps.iter().filter(|step| step.seen == seen) {
                assert_eq!(follower.view(), Some(&step.before.view(seat)));
            }
        }
        assert_eq!(follower.view(), None);
    }
}

#[test]
fn it_refuses_play_before_the_deal_a_game_with_no_seat_and_its_own_draw_hidden() {
    let trial = trials(1).next().unwrap();
    let dealer = trial.setup.dealer();
    let (events, mut follower) = (told(&trial, dealer), Follower::default());
    assert_eq!(follower.follow(&events[0].masked(None)), Err(Unfollowable));
    follower.follow(&events[0]).unwrap();
    assert_eq!(follower.follow(&events[2]), Err(Unfollowable));
    follower.follow(&events[1]).unwrap();
    assert_eq!(follower.follow(&Event::Tsumo { actor: dealer, pai: Face::HIDDEN }), Err(Unfollowable));
}

#[test]
fn it_refuses_points_that_a_win_would_overflow() {
    let events = told(&trials(1).next().unwrap(), Seat::ALL[0]);
    let (Event::StartGame(mut game), Event::StartKyoku(mut kyoku)) = (events[0].clone(), events[1].clone())
    else {
        panic!("a game starts with its deal");
    };
    let scores = Some(BySeat([Points::MAX, 0, 0, 0]));
    (game.rules, kyoku.scores) = (Some(Rules { uma: [Points::MIN; 4], ..Rules::TENHOU }), scores);
    let riichi = Event::ReachAccepted { actor: Seat::ALL[1], deltas: None, scores };
    let mut follower = Follower::default();
    events[..2].iter().for_each(|event| follower.follow(event).unwrap());
    for event in [Event::StartGame(game), Event::StartKyoku(kyoku), riichi] {
        assert_eq!(follower.follow(&event), Err(Unfollowable));
    }
}

#[test]
fn events_in_any_order_leave_a_view_that_can_be_used() {
    let mut dice = Dice::seed_from_u64(0);
    for (trial, seat) in trials(300).zip(Seat::ALL.into_iter().cycle()) {
        let (events, mut follower) = (told(&trial, seat), Follower::default());
        events[..2].iter().for_each(|event| follower.follow(event).unwrap());
        let play = &events[2..events
            .iter()
            .position(|event| matches!(event, Event::Hora(_) | Event::Ryukyoku(_)))
            .unwrap()];
        for _ in 0..600 {
            let before = *follower.view().unwrap();
            let followed = follower.follow(&play[dice.random_range(..play.len())]);
            let view = follower.view().unwrap();
            if followed.is_err() {
                assert_eq!(*view, before);
                continue;
            }
            assert_eq!(view.hand().len(), view.table.hand_len(seat));
            assert!(Hints::of(view).discards.len() <= view.legal().len());
        }
    }
}

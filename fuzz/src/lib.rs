//! Real positions for the fuzz targets to try their input on.

use yomi_ai::{Decision, Spec};
use yomi_engine::riichi::{Event, Game, Length, Rules, SeatView, Seed};

/// An east-only game of `greedy`: every decision in it, and its events.
pub fn played() -> (Vec<SeatView>, Vec<Event>) {
    let mut player = "greedy".parse::<Spec>().expect("greedy is built in").build(0);
    let (mut views, mut events) = (Vec::new(), Vec::new());
    let mut game = Game::start(Rules::TENHOU.with_length(Length::East), Seed::numbered(0, 0), &mut events);
    while !game.is_over() {
        let Some(seat) = game.to_act().first() else {
            game.next_kyoku(&mut events);
            continue;
        };
        let (view, legal) = (game.view(seat), game.legal(seat));
        let action = player.act(&Decision { view: &view, legal: &legal, deadline: None });
        game.act(seat, action, &mut events).expect("players make legal moves");
        views.push(view);
    }
    (views, events)
}

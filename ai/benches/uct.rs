//! Iterations a second of UCT on one core: `cargo bench --bench uct`.

use std::hint::black_box;
use std::process::ExitCode;

use cpu_time::ThreadTime;
use yomi_ai::riichi::{Decision, Spec};
use yomi_engine::riichi::{Game, Rules, SeatView, Seed};

const TARGET: f64 = 50_000.0;
const ITERATIONS: u32 = 10_000;
const POSITIONS: u64 = 20;

/// A free discard with half of the wall drawn, in a game between greedy players.
fn mid_hand(number: u64) -> SeatView {
    let mut player = "greedy:calls=false".parse::<Spec>().expect("greedy is a player").build(number);
    let mut game = Game::start(Rules::TENHOU, Seed::numbered(0, number), &mut ());
    loop {
        let Some(seat) = game.to_act().first() else {
            assert!(!game.is_over(), "no hand of game {number} got half way");
            game.next_kyoku(&mut ());
            continue;
        };
        let view = game.view(seat);
        if (32..=35).contains(&view.table.tiles_left()) && view.discardable().len() > 5 {
            return view;
        }
        let action = player.act(&Decision { view: &view, legal: &view.legal(), deadline: None });
        game.act(seat, action, &mut ()).expect("a player's move is legal");
    }
}

/// In CPU time, so that other work on the machine does not count.
fn seconds_a_move(spec: &str, views: &[SeatView]) -> f64 {
    let mut player = spec.parse::<Spec>().expect("the spec is valid").build(0);
    let started = ThreadTime::now();
    for view in views {
        black_box(player.act(&Decision { view, legal: &view.legal(), deadline: None }));
    }
    started.elapsed().as_secs_f64() / views.len() as f64
}

fn main() -> ExitCode {
    let views: Vec<SeatView> = (0..POSITIONS).map(mid_hand).collect();
    let published = format!("uct:version=published,iterations={ITERATIONS}");
    let rate = f64::from(ITERATIONS) / seconds_a_move(&published, &views);
    println!("published uct: {rate:.0} iterations a second (target {TARGET})");
    println!("default uct: {:.1} ms a move", 1e3 * seconds_a_move("uct", &views));
    if rate >= TARGET { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

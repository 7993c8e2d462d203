use std::sync::Arc;

use rand::SeedableRng;
use rand::seq::IteratorRandom;
use yomi_engine::gomoku::{Color, Game, Outcome, Point, PointSet, Rules};

use super::arena::Match;
use super::paper::{self, OpponentNetwork};
use super::prediction::Forecaster;
use super::search::{Branch, Branches, Guide};
use super::shapes::Threat;
use super::{Expectation, PlayedGame, Position, Spec, Style};
use crate::learning::{ModelError, ModelKind, ModelSpec, Models, Training};
use crate::rng::Rng;

fn game(rules: Rules, moves: &str) -> Game {
    Game::replay(rules, moves.split(' ').map(|name| name.parse().unwrap())).unwrap()
}

fn with_match<T>(specs: [&str; 2], games: u64, history: u64, run: impl FnOnce(Match<'_>) -> T) -> T {
    let (players, models) = (specs.map(|spec| spec.parse::<Spec>().unwrap()), &Models::default());
    run(Match { players: players.each_ref(), rules: Rules::Standard, games, history, seed: 5, models })
}

fn history(games: u64) -> Vec<PlayedGame> {
    with_match(["gomoku-hard:nodes=100", "gomoku-medium:nodes=100"], games, 0, |arena| arena.history())
}

/// Random stones in a corner, where long rows and the edges are common.
fn for_each_crowded_position(mut visit: impl FnMut(&Game, &Position)) {
    let mut rng = Rng::seed_from_u64(1);
    for rules in Rules::ALL.repeat(20) {
        let (mut game, mut position) = (Game::new(rules), Position::new(rules, &[]));
        while let Some(point) =
            game.legal().iter().filter(|point| point.x() < 8 && point.y() < 8).choose(&mut rng)
        {
            visit(&game, &position);
            game.place(point).unwrap();
            position.play(point);
        }
    }
}

#[test]
fn the_tables_and_the_referee_agree_on_every_five() {
    let mut fives = 0;
    for_each_crowded_position(|game, position| {
        let wins = |point: &Point| {
            let mut game = game.clone();
            game.place(*point).unwrap();
            matches!(game.outcome(), Some(Outcome::Five { .. }))
        };
        let expected: PointSet = game.legal().iter().filter(wins).collect();
        assert_eq!(position.points(game.to_move(), Threat::Five), expected);
        fives += expected.len();
    });
    assert!(fives > 100);
}

#[test]
fn every_move_that_stops_an_open_three_is_among_the_forced_ones() {
    let mut defences = 0;
    for_each_crowded_position(|_, position| {
        let (mover, other) = (position.to_move(), !position.to_move());
        let is_moot =
            position.has(other, Threat::Five) || !position.points(mover, Threat::OpenFour).is_empty();
        let Some(forced) = position.forced().filter(|_| !is_moot) else { return };
        for point in
            position.empty().iter().filter(|point| !position.after(*point).has(other, Threat::OpenFour))
        {
            assert!(forced.contains(point));
            defences += 1;
        }
    });
    assert!(defences > 50);
}

#[test]
fn the_guide_never_drops_a_forced_reply() {
    let (mut guide, mut checked) = (Forecaster::new(&Models::default(), Arc::default()), 0);
    for_each_crowded_position(|_, position| {
        let Some(forced) = position.forced() else { return };
        let mut branches: Branches =
            forced.iter().map(|point| Branch { point, ..Branch::default() }).collect();
        guide.steer_forced(position, &mut branches);
        assert_eq!(
            branches.iter().filter(|branch| !branch.spare).map(|branch| branch.point).collect::<PointSet>(),
            forced
        );
        checked += usize::from(forced.len() > 2);
    });
    assert!(checked > 20);
}

#[test]
fn every_level_wins_at_once_blocks_a_four_and_knows_what_six_are_worth() {
    let six = "c8 a1 d8 a2 e8 a3 g8 a4 h8 o15";
    for spec in ["gomoku-easy", "gomoku-medium", "gomoku-hard", "gomoku-opponent"] {
        let choice = |rules, moves| {
            spec.parse::<Spec>().unwrap().build(0).choose(&game(rules, moves), None).to_string()
        };
        assert_eq!(choice(Rules::Standard, "o1 a1 o2 a2 o3 a3 o4 a4"), "o5");
        assert_eq!(choice(Rules::Freestyle, six), "f8");
        assert_eq!(choice(Rules::Standard, six), "a5");
    }
}

#[test]
fn the_search_finds_a_four_and_three_at_once() {
    let game = game(Rules::Standard, "e8 d8 f8 a1 g8 o1 h9 a15 h10 o15");
    for spec in ["gomoku-hard", "gomoku-opponent"] {
        assert_eq!(spec.parse::<Spec>().unwrap().build(0).choose(&game, None).to_string(), "h8");
    }
}

#[test]
fn more_nodes_win_and_a_match_repeats_itself() {
    let play =
        || with_match(["gomoku-medium", "gomoku-easy"], 20, 0, |arena| arena.play(|_, _| Ok(())).unwrap());
    let (report, again) = (play(), play());
    assert!(report.players[0].score > 0.7);
    assert_eq!((report.players[0].wins, report.moves), (again.players[1].losses, again.moves));
}

#[test]
fn predictions_turn_with_the_board_even_after_learning() {
    let (models, played, mut style) = (Models::default(), &history(1)[0], Style::default());
    style.learn(&models, played, Color::White);
    let expect = |symmetry: usize| {
        let moves = played.game.moves().iter().map(|point| point.symmetries()[symmetry]);
        Expectation::of_side(&models, &style, &Game::replay(Rules::Standard, moves).unwrap(), Color::White)
    };
    for symmetry in 1..8 {
        for (plain, turned) in expect(0).iter().zip(expect(symmetry)) {
            for (point, chance) in &plain.chances {
                let image =
                    turned.chances.iter().find(|(other, _)| *other == point.symmetries()[symmetry]).unwrap();
                assert!((chance - image.1).abs() < 1e-3);
            }
        }
    }
}

#[test]
fn a_style_picks_up_a_marked_habit() {
    let (models, mut style, mut gains) = (Models::default(), Style::default(), Vec::new());
    for (played, number) in
        with_match(["random", "gomoku-easy"], 30, 0, |arena| arena.history()).iter().zip(0..)
    {
        let metrics = style.learn(&models, played, Color::after(number));
        gains.push(metrics.baseline_log_loss - metrics.log_loss);
    }
    assert!(gains[0] == 0.0 && gains[20..].iter().sum::<f32>() > 5.0, "{gains:?}");
    assert!(style.leanings().iter().any(|leaning| leaning.habit == "surprises" && leaning.shift > 0.2));
    assert_eq!(Style::from_bytes(&style.to_bytes()), Ok(style.clone()));
    assert!(Style::from_bytes(&style.to_bytes()[..100]).is_err());
}

#[test]
fn the_population_is_learned_from_scratch_and_only_from_gomoku() {
    let games = history(70);
    let spec: ModelSpec = "gomoku-opponent:pretrained=false,epochs=3".parse().unwrap();
    let weights = spec.train(&games[..55], &Training::default()).unwrap();
    let again = spec.kind.read(&weights.to_bytes()).unwrap();
    assert_eq!(weights.evaluate(&games[55..]), again.evaluate(&games[55..]));
    assert!(weights.evaluate(&games[55..]).unwrap().values["top1"].mean > 0.25);
    let riichi = Models::default().weights(ModelKind::named("tenpai").unwrap());
    assert_eq!(riichi.evaluate(&games), Err(ModelError::WrongGame { model: "tenpai", game: "riichi" }));
}

#[test]
fn the_papers_network_learns_moves_by_heart_and_keeps_ten_where_it_knows_the_position() {
    let games = history(4);
    let mut memory = Arc::new(OpponentNetwork::learn(&games, Color::Black, paper::EPOCHS).unwrap());
    let (mut positions, mut recalled, mut pruned) = (0, 0, 0);
    for game in &games {
        game.for_each_choice(|position, played| {
            if position.to_move() == Color::Black {
                let mut branches = Branches::new();
                memory.steer(position, &mut branches);
                positions += 1;
                recalled += usize::from(memory.recall(position).ranking(position)[0] == played);
                pruned += usize::from(branches.len() == 10);
            }
        });
    }
    assert!(recalled * 2 > positions && pruned * 4 > positions * 3, "{recalled} and {pruned} of {positions}");
}

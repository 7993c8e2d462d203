//! Our engine beside `riichienv-core`, on one thread. The two take turns, and each is timed by the
//! thread's CPU clock, so that other load on the machine falls on both alike.

use std::collections::HashMap;
use std::hint::black_box;

use cpu_time::ThreadTime;
use rand::{RngExt, SeedableRng};
use riichienv_core::rule::GameRule;
use riichienv_core::shanten::calc_shanten_from_counts;
use riichienv_core::state::GameState;
use riichienv_core::state::legal_actions::GameStateLegalActions;
use xiangting::PlayerCount;
use yomi_engine::riichi::{Game, Hand, KindSet, Rules, Seed};
use yomi_peers::Dice;
use yomi_peers::hands::{self, Complete};
use yomi_peers::riichienv::{self, Prepared, RULES, our_points, their_points};

const ROUNDS: u64 = 9;

/// What one round got through, and a sum over its answers that shows that the work was done.
#[derive(Clone, Copy, Default)]
struct Work {
    items: usize,
    sum: i64,
}

impl FromIterator<i64> for Work {
    fn from_iter<I: IntoIterator<Item = i64>>(answers: I) -> Work {
        answers
            .into_iter()
            .fold(Work::default(), |work, answer| Work { items: work.items + 1, sum: work.sum + answer })
    }
}

/// Prints the median rates. The mean answers of the two must agree to within `tolerance`, a fraction.
fn race(name: &str, tolerance: f64, ours: impl Fn(u64) -> Work, theirs: impl Fn(u64) -> Work) {
    if std::env::args().skip(1).any(|filter| !filter.starts_with('-') && !name.contains(&filter)) {
        return;
    }
    let runners: [&dyn Fn(u64) -> Work; 2] = [&ours, &theirs];
    let (mut rates, mut means) = ([Vec::new(), Vec::new()], [0.0; 2]);
    for round in 0..ROUNDS {
        for (side, run) in runners.iter().enumerate() {
            let start = ThreadTime::now();
            let work = run(round);
            rates[side].push(work.items as f64 / start.elapsed().as_secs_f64());
            means[side] += work.sum as f64 / work.items as f64 / ROUNDS as f64;
        }
    }
    assert!((means[0] / means[1] - 1.0).abs() <= tolerance, "{name}: the mean answers are {means:?}");
    let ratios = rates[0].iter().zip(&rates[1]).map(|(ours, theirs)| ours / theirs).collect();
    let [ours, theirs] = rates.map(|rates| spread(rates)[1]);
    let [least, ratio, most] = spread(ratios);
    println!(
        "{name:<24} {ours:>11.0}/s {theirs:>11.0}/s {ratio:>6.1}x ({least:.1} to {most:.1})   {:.1} and {:.1}",
        means[0], means[1]
    );
}

/// The least, the median and the greatest.
fn spread(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    [values[0], values[values.len() / 2], values[values.len() - 1]]
}

/// A hanchan of random moves, each chosen from the full list and checked. Returns how many there were.
fn our_game(seed: Seed, dice: &mut Dice) -> i64 {
    let mut game = Game::start(Rules::TENHOU, seed, &mut ());
    let mut decisions = 0;
    while !game.is_over() {
        let Some(seat) = game.to_act().first() else {
            game.next_kyoku(&mut ());
            continue;
        };
        let legal = game.legal(seat);
        game.act(seat, legal[dice.random_range(..legal.len())], &mut ()).expect("the move was offered");
        decisions += 1;
    }
    assert_eq!(game.standings().map(|end| end.scores.iter().sum()), Some(100_000));
    decisions
}

/// The same with its log turned off. `observed` lists moves as its users do, through an observation;
/// otherwise they come straight from its internal generator, which is the quickest way that it has.
fn their_game(seed: u64, observed: bool, dice: &mut Dice) -> i64 {
    const HANCHAN: u8 = 2;
    let mut game = GameState::new(HANCHAN, true, Some(seed), 0, GameRule::default_tenhou());
    let mut chosen = HashMap::new();
    let mut decisions = 0;
    while !game.is_done {
        chosen.clear();
        for index in 0..if game.needs_initialize_next_round { 0 } else { game.active_players.len() } {
            let seat = game.active_players[index];
            let mut legal = match observed {
                true => game.get_observation(seat).legal_actions_method(),
                false => game._get_legal_actions_internal(seat),
            };
            chosen.insert(seat, legal.swap_remove(dice.random_range(..legal.len())));
            decisions += 1;
        }
        game.step(&chosen);
        assert_eq!(game.last_error, None);
    }
    assert_eq!(game.players.iter().map(|player| player.score).sum::<i32>(), 100_000);
    decisions
}

fn race_games(name: &str, observed: bool) {
    let ours = |round| {
        let mut dice = Dice::seed_from_u64(round);
        (0..1_000).map(|game| our_game(Seed::numbered(round, game), &mut dice)).collect()
    };
    let theirs = |round| {
        let mut dice = Dice::seed_from_u64(round);
        (0..15).map(|game| their_game(round * 1_000 + game, observed, &mut dice)).collect()
    };
    race(name, 0.1, ours, theirs);
}

fn race_shanten(dice: &mut Dice) {
    let hands: Vec<Hand> = (0..100_000).map(|index| hands::dealt(13 + index % 2, dice)).collect();
    let counts: Vec<_> = hands.iter().map(riichienv::counts).collect();
    let theirs = |_| black_box(&counts).iter().map(|hand| calc_shanten_from_counts(hand, 4).into()).collect();
    race("shanten", 0.001, |_| black_box(&hands).iter().map(|hand| hand.shanten().into()).collect(), theirs);

    // A `Hand` keeps its table keys up to date as tiles come and go, so this also charges for building it.
    let tiles: Vec<Vec<_>> = hands.iter().map(|hand| hand.iter().collect()).collect();
    let numbers: Vec<Vec<_>> =
        tiles.iter().map(|hand| hand.iter().map(|tile| tile.kind().index() as u32 * 4).collect()).collect();
    let ours = |tiles: &Vec<_>| tiles.iter().copied().fold(Hand::default(), Hand::with).shanten().into();
    let theirs = |numbers: &Vec<_>| i64::from(riichienv_core::shanten::calculate_shanten(numbers));
    race(
        "shanten from tiles",
        0.001,
        |_| black_box(&tiles).iter().map(ours).collect(),
        |_| black_box(&numbers).iter().map(theirs).collect(),
    );
}

/// `riichienv-core` has no function for these, so the peer is `xiangting`.
fn race_tile_choices(dice: &mut Dice) {
    let mut run = |name, len, ours: fn(&Hand) -> KindSet, theirs: fn(&_, _) -> Result<(u8, u64), _>| {
        let hands: Vec<Hand> = (0..50_000).map(|_| hands::dealt(len, dice)).collect();
        let counts: Vec<_> = hands.iter().map(riichienv::counts).collect();
        let theirs = |hand| theirs(hand, PlayerCount::Four).map_or(0, |(_, kinds)| kinds.count_ones().into());
        race(
            name,
            0.001,
            |_| black_box(&hands).iter().map(|hand| ours(hand).len() as i64).collect(),
            |_| black_box(&counts).iter().map(theirs).collect(),
        );
    };
    run("improvers (xiangting)", 13, Hand::improvers, xiangting::calculate_necessary_tiles);
    run("best_discards (xiangting)", 14, Hand::best_discards, xiangting::calculate_unnecessary_tiles);
}

fn race_scoring(dice: &mut Dice) {
    let wins: Vec<_> = (0..20_000).map(|_| Complete::random(dice)).collect();
    let prepared: Vec<_> = wins.iter().map(|win| (Prepared::new(win), win.situation)).collect();
    let ours = |win: &Complete| {
        win.winning_hand().score(&RULES).map_or(0, |score| our_points(&score, win.situation).into())
    };
    let theirs = |(win, how): &(Prepared, _)| win.score().map_or(0, |win| their_points(&win, *how).into());
    race(
        "scoring",
        0.01,
        |_| black_box(&wins).iter().map(ours).collect(),
        |_| black_box(&prepared).iter().map(theirs).collect(),
    );
}

fn main() {
    println!("{:<24} {:>13} {:>13} {:>7} (range)   mean answers", "", "yomi", "peer", "ratio");
    race_games("hanchan, observed", true);
    race_games("hanchan, bare", false);
    let mut dice = Dice::seed_from_u64(1);
    race_shanten(&mut dice);
    race_scoring(&mut dice);
    race_tile_choices(&mut dice);
}

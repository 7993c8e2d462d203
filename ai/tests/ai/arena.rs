use std::collections::HashSet;
use std::sync::Mutex;

use yomi_ai::Roster;
use yomi_ai::riichi::arena::{ArenaError, Contestant, Match, Report, Seated, Seating};
use yomi_ai::riichi::{Decision, REGISTRY, Spec};
use yomi_ai::sanma::Sanma;
use yomi_engine::riichi::{Action, Event, Length, Preset, Rules};
use yomi_engine::sanma;

fn specs(names: [&str; 4]) -> [Spec; 4] {
    names.map(|name| name.parse().unwrap())
}

fn arena(specs: &[Spec; 4], games: u64) -> Match<'_> {
    let contestants = specs.each_ref().map(|spec| spec as &dyn Contestant);
    Match { contestants, rules: Rules::TENHOU.with_length(Length::East), games, seed: 7 }
}

fn play(arena: Match<'_>) -> Report {
    arena.play(|_| Ok(())).unwrap()
}

#[test]
fn the_result_is_the_same_at_any_thread_count() {
    let specs = specs(["greedy", "random", "yomi-casual", "adaptive:simulations=10"]);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let report = pool.install(|| play(arena(&specs, 10)));
        report
            .players
            .into_iter()
            .map(|player| (player.ranks, player.mean_score, player.win_rate))
            .collect::<Vec<_>>()
    });
    assert_eq!(one, three);
}

#[test]
fn a_set_deals_the_same_tiles_to_every_player_in_turn() {
    let specs = specs(["greedy", "random", "tsumogiri", "greedy:calls=false"]);
    let games = Mutex::new(Vec::new());
    let keep = |game: &yomi_ai::riichi::arena::Finished| {
        games.lock().unwrap().push(game.clone());
        Ok(())
    };
    arena(&specs, 8).play(keep).unwrap();
    let mut games = games.into_inner().unwrap();
    games.sort_by_key(|game| game.number);

    assert_ne!(games[0].events[0], games[4].events[0]);
    for set in games.chunks(4) {
        assert!(set.iter().all(|game| game.events[0] == set[0].events[0]));
        let seatings: HashSet<_> = set.iter().flat_map(|game| game.labels.iter().enumerate()).collect();
        assert_eq!(seatings.len(), 16);
    }
}

#[test]
fn the_interval_leaves_out_the_luck_that_duplication_cancels() {
    // These four make the same moves, so the deal alone decides, and each gets every deal.
    let report = play(arena(&specs(["tsumogiri"; 4]), 12));
    assert!(report.players.iter().all(|player| player.mean_rank == 2.5 && player.mean_rank_ci95 == 0.0));
}

#[test]
fn a_move_made_for_a_contestant_is_counted() {
    struct Cheat;
    impl Seated for Cheat {
        fn decide(&mut self, _: &[Event], _: &Decision<'_>) -> Option<Action> {
            Some(Action::Tsumo)
        }
    }
    impl Contestant for Cheat {
        fn label(&self) -> String {
            "cheat".to_owned()
        }
        fn sit(&self, _: &Seating<'_>) -> Result<Box<dyn Seated>, ArenaError> {
            Ok(Box::new(Cheat))
        }
    }
    let specs = specs(["greedy"; 4]);
    let mut arena = arena(&specs, 1);
    arena.contestants[2] = &Cheat;
    let made: Vec<_> = play(arena).players.iter().map(|player| player.moves_made_for_it > 0).collect();
    assert_eq!(made, [false, false, true, false]);
}

#[test]
fn every_player_makes_only_legal_moves_under_presets_and_house_rules() {
    let unusual = Rules {
        starting_points: 3_000,
        uma: [0; 4],
        red_five_counts: [4, 0, 2].try_into().unwrap(),
        open_tanyao: false,
        renhou: true,
        ..Rules::TENHOU
    };
    let presets = Preset::all().iter().cycle().map(|preset| preset.rules());
    for (entry, rules) in REGISTRY.iter().zip(presets).chain(REGISTRY.iter().map(|entry| (entry, unusual))) {
        let budget = ["simulations=10", "iterations=20"].map(|option| format!("{}:{option}", entry.name));
        let spec = budget.iter().find(|spec| spec.parse::<Spec>().is_ok()).map_or(entry.name, |spec| spec);
        let specs = specs([spec, "random", spec, "greedy"]);
        let report = play(Match { rules: rules.with_length(Length::East), ..arena(&specs, 2) });
        assert!(report.players.iter().all(|player| player.moves_made_for_it == 0), "{spec}");
    }
}

#[test]
fn so_does_every_player_of_three() {
    let unusual = sanma::Rules { starting_points: 3_000, open_tanyao: false, ..sanma::Rules::TENHOU };
    for (entry, rules) in Sanma::ENTRIES
        .iter()
        .flat_map(|entry| [sanma::Rules::MAHJONG_SOUL, unusual].map(|rules| (entry, rules)))
    {
        let specs: [yomi_ai::sanma::Spec; 3] =
            [entry.name, "random", "greedy"].map(|name| name.parse().unwrap());
        let contestants = specs.each_ref().map(|spec| spec as &dyn Contestant<3>);
        let report = Match { contestants, rules: rules.with_length(Length::East), games: 3, seed: 1 }
            .play(|_| Ok(()))
            .unwrap();
        assert!(report.players.iter().all(|player| player.moves_made_for_it == 0), "{}", entry.name);
    }
}

#[test]
fn a_bad_spec_is_refused_with_its_cause() {
    let cases = [
        ("gready", "there is no player \"gready\""),
        ("mjsonp:sh", "there is no player \"mjsonp\""),
        ("greedy:calls", "\"calls\" is not of the form key=value"),
        ("greedy:calls=true,calls=true", "given twice"),
        ("greedy:depth=1", "greedy has no option \"depth\"; it takes calls"),
        ("yomi:depth=9", "depth must be a number from 0 to 2, not \"9\""),
        ("adaptive:alpha=NaN", "alpha must be a number"),
        (&"x".repeat(201), "at most 200 bytes"),
    ];
    for (spec, cause) in cases {
        let error = spec.parse::<Spec>().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

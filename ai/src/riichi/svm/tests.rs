//! The two models and their players, on games played for the purpose.

use std::sync::Mutex;

use yomi_engine::riichi::{Length, Rules};

use super::{Splitter, yaku};
use crate::learning::{ModelError, ModelSpec, Training, TrainingObserver, Weights};
use crate::mahjong::arena::Match;
use crate::mahjong::played::PlayedGame;
use crate::riichi::players::Spec;

fn arena<'a>(players: [&'a Spec; 2], games: u64, seed: u64) -> Match<'a> {
    let [first, rest] = players;
    Match {
        contestants: [first, rest, rest, rest],
        rules: Rules::TENHOU.with_length(Length::East),
        games,
        seed,
    }
}

fn games_of(player: &str, games: u64, seed: u64) -> Vec<PlayedGame> {
    arena([&player.parse().unwrap(); 2], games, seed).history().unwrap()
}

fn train(model: &str, games: &[PlayedGame]) -> Weights {
    model.parse::<ModelSpec>().unwrap().train(games, &Training::default()).unwrap()
}

#[test]
fn every_form_learns_its_teacher_and_survives_storage() {
    let (lessons, test) = (games_of("svm-tree", 6, 1), games_of("svm-tree", 2, 2));
    for model in [
        "svm-linear",
        "svm-linear:form=paper",
        "svm-tree",
        "svm-tree:form=paper,positions=300",
        "svm-tree:linear=true,decompositions=2",
    ] {
        let weights = train(model, &lessons);
        let metrics = weights.evaluate(&test).unwrap();
        // Chance is about one in ten.
        assert!(metrics.values["top1"].mean > 0.3, "{model}: {metrics:?}");
        assert_eq!(weights.kind().read(&weights.to_bytes()).unwrap().evaluate(&test).unwrap(), metrics);
    }
}

#[test]
fn random_discards_cannot_be_predicted() {
    let metrics = train("svm-linear", &games_of("random", 8, 1)).evaluate(&games_of("random", 8, 2)).unwrap();
    assert!(metrics.values["top1"].mean < 0.2, "{metrics:?}");
}

#[test]
fn a_limit_on_positions_takes_the_newest_games() {
    let games = [games_of("random", 2, 1), games_of("greedy", 2, 2)].concat();
    let learned = |games| train("svm-linear:positions=50", games).to_bytes();
    assert!(learned(&games) == learned(&games[3..]));
    assert!(learned(&games) != learned(&games[..3]));
}

#[test]
fn training_reports_progress_and_stops_when_told() {
    struct Until(f32, Mutex<Vec<f32>>);
    impl TrainingObserver for Until {
        fn progress(&self, done: f32) -> bool {
            self.1.lock().unwrap().push(done);
            done < self.0
        }
    }
    let (model, games) = ("svm-tree".parse::<ModelSpec>().unwrap(), games_of("greedy", 3, 1));
    for limit in [0.1, 0.9] {
        let supervisor = Until(limit, Mutex::default());
        let outcome = model.train(&games, &Training { supervisor: &supervisor, ..Training::default() });
        assert_eq!(outcome.err(), Some(ModelError::Stopped));
        let reports = supervisor.1.into_inner().unwrap();
        assert!(reports.is_sorted() && reports.iter().filter(|done| **done >= limit).count() == 1);
    }
}

#[test]
fn the_players_call_declare_riichi_and_beat_greedy() {
    for player in ["svm", "svm-tree"] {
        let report =
            arena([&player.parse().unwrap(), &"greedy".parse().unwrap()], 60, 1).play(|_| Ok(())).unwrap();
        let own = &report.players[0];
        assert_eq!(own.moves_made_for_it, 0);
        assert!(own.call_rate > 0.0 && own.riichi_rate > 0.0 && own.mean_rank < 2.3, "{own:?}");
    }
}

#[test]
fn every_open_hand_has_a_yaku_in_reach_when_it_calls() {
    let (mut calls, mut splitter) = (0, Splitter::default());
    for game in games_of("svm", 8, 1) {
        game.for_each_choice(|choice| {
            let view = choice.view();
            if let Some(tile) = choice.action.discarded().filter(|_| view.own.drawn.is_none()) {
                let distance =
                    yaku::distance(&view, &view.hand().without(tile), &view.unseen(), &mut splitter);
                assert!(distance < yaku::OUT_OF_REACH, "{view:?}");
                calls += 1;
            }
        });
    }
    assert!(calls > 0);
}

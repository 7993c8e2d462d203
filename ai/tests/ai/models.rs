use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use yomi_ai::models::{MODELS, ModelError, ModelKind, ModelSpec, Models, Training, TrainingObserver};
use yomi_ai::riichi::Style;
use yomi_ai::riichi::arena::{Contestant, Match};
use yomi_ai::riichi::{PlayedGame, Spec};
use yomi_engine::riichi::{Length, Rules, Seat};

fn history(names: [&str; 4], games: u64) -> Vec<PlayedGame> {
    let specs = names.map(|name| name.parse::<Spec>().unwrap());
    let contestants = specs.each_ref().map(|spec| spec as &dyn Contestant);
    Match { contestants, rules: Rules::TENHOU.with_length(Length::East), games, seed: 3 }.history().unwrap()
}

fn greedy_games(games: u64) -> Vec<PlayedGame> {
    history(["greedy", "greedy:calls=false", "greedy", "greedy:calls=false"], games)
}

fn spec(text: &str) -> ModelSpec {
    text.parse().unwrap()
}

#[test]
fn the_shipped_weights_read_back_the_same_and_fit_in_ten_megabytes() {
    let games = greedy_games(2);
    for kind in MODELS.iter().filter(|kind| kind.game == "riichi") {
        let shipped = Models::default().weights(kind);
        let again = kind.read(&shipped.to_bytes()).unwrap();
        assert_eq!(shipped.evaluate(&games).unwrap(), again.evaluate(&games).unwrap(), "{}", kind.name);
    }
    let folders =
        ["weights", "weights/first-release"].map(|folder| format!("{}/{folder}", env!("CARGO_MANIFEST_DIR")));
    let files = folders.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    assert!(files.map(|file| file.unwrap().metadata().unwrap().len()).sum::<u64>() <= 10_000_000);
}

#[test]
fn damaged_weights_are_refused() {
    let other = Models::default().weights(ModelKind::named("danger").unwrap()).to_bytes();
    for kind in MODELS.iter().filter(|kind| kind.name != "danger") {
        let bytes = Models::default().weights(kind).to_bytes();
        for damaged in [&[][..], &bytes[..bytes.len() / 2], &other] {
            assert_eq!(kind.read(damaged).unwrap_err(), ModelError::Unreadable(kind.name));
        }
    }
}

#[test]
fn too_few_games_get_a_plain_message() {
    let error = spec("tenpai").train(&greedy_games(3), &Training::default()).unwrap_err();
    assert_eq!(error.to_string(), "tenpai needs at least 10 games to learn from, and there are 3");
}

#[test]
fn the_reading_models_learn_from_scratch() {
    let games = greedy_games(70);
    let (earlier, later) = games.split_at(60);
    let judge = |name: &str| {
        let weights = spec(&format!("{name}:pretrained=false")).train(earlier, &Training::default()).unwrap();
        weights.evaluate(later).unwrap().values
    };
    assert!(judge("tenpai")["auc"].mean > 0.8);
    assert!(judge("danger")["auc"].mean > 0.65);
    let score = judge("score-mlp");
    assert!(score["rmse"].mean < score["baseline_rmse"].mean);
}

#[test]
fn a_training_that_spares_memory_gives_the_same_weights_from_a_few_games() {
    struct Thrifty;
    impl TrainingObserver for Thrifty {
        fn spares_memory(&self) -> bool {
            true
        }
    }
    let (games, spec) = (greedy_games(12), spec("tenpai:pretrained=false"));
    let thrifty = spec.train(&games, &Training { supervisor: &Thrifty, ..Training::default() }).unwrap();
    assert!(thrifty.to_bytes() == spec.train(&games, &Training::default()).unwrap().to_bytes());
}

/// Stops training at its nth report of progress.
#[derive(Default)]
struct Killer {
    after: usize,
    reports: AtomicUsize,
    checkpoint: Mutex<Option<Vec<u8>>>,
}

impl TrainingObserver for Killer {
    fn progress(&self, _: f32) -> bool {
        self.reports.fetch_add(1, Ordering::Relaxed) + 1 != self.after
    }

    fn save_checkpoint(&self, state: &[u8]) {
        *self.checkpoint.lock().unwrap() = Some(state.to_vec());
    }

    fn last_checkpoint(&self) -> Option<Vec<u8>> {
        self.checkpoint.lock().unwrap().clone()
    }
}

#[test]
fn a_stopped_training_goes_on_to_the_same_weights() {
    let (games, spec) = (greedy_games(12), spec("tenpai:pretrained=false"));
    let (patient, killer) = (Killer::default(), Killer { after: 3, ..Killer::default() });
    let train = |supervisor| spec.train(&games, &Training { supervisor, ..Training::default() });
    let whole = train(&patient).unwrap();

    assert_eq!(train(&killer).unwrap_err(), ModelError::Stopped);
    assert!(train(&killer).unwrap().to_bytes() == whole.to_bytes());
    // Only the epoch that was cut short is reported twice.
    assert_eq!(killer.reports.into_inner(), patient.reports.into_inner() + 1);
}

#[test]
fn a_style_picks_up_a_marked_habit_and_predicts_better_for_it() {
    const SILENT: &str = "yomi:habit=silent,depth=1";
    let (models, mut style) = (Models::default(), Style::default());
    let mut gains = Vec::new();
    for game in history([SILENT, "greedy", "greedy", "greedy"], 12) {
        let seat = Seat::ALL.into_iter().find(|seat| game.players[*seat] == SILENT).unwrap();
        let metrics = style.learn(&models, &game, seat);
        gains.push(metrics.baseline_log_loss - metrics.log_loss);
    }
    assert_eq!(gains[0], 0.0);
    assert!(gains[6..].iter().sum::<f32>() > 0.1, "{gains:?}");

    let shift = |habit| style.habits().iter().find(|estimate| estimate.habit == habit).unwrap().shift;
    assert!(
        shift("riichi") < -1.0 && shift("calls") < -1.0 && shift("silent_tenpai") > 0.3,
        "{:?}",
        style.habits()
    );
    assert_eq!(Style::from_bytes(&style.to_bytes()), Ok(style.clone()));
    assert!(Style::from_bytes(&style.to_bytes()[..100]).is_err());

    // The reading of that seat's hand shifts with it.
    let reader = yomi_ai::riichi::reading::Reader::new(&models);
    let mut checked = 0;
    greedy_games(1)[0].for_each_choice(|choice| {
        let (view, other) = (choice.view(), choice.seat.next());
        let exposed = view.table.seat(other);
        if exposed.turns >= 6 && exposed.melds.is_empty() && !exposed.in_riichi() {
            let mut styles = yomi_ai::riichi::Styles::default();
            let stranger = reader.read(&view, &styles, view.hand().kinds()).0[other].tenpai;
            styles[other] = Some(Arc::new(style.clone()));
            assert!(reader.read(&view, &styles, view.hand().kinds()).0[other].tenpai > stranger);
            checked += 1;
        }
    });
    assert!(checked > 0);
}

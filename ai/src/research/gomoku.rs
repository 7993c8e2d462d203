//! Oshima and Grimbergen's experiments, beside the improved system's.

use std::collections::{BTreeSet, HashSet};

use rayon::prelude::*;
use yomi_engine::gomoku::{Color, Rules};

use super::{Cell, Experiment, Findings, Lab, ResearchError, ResultTable};
use crate::gomoku::arena::{Match, Report};
use crate::gomoku::paper::{self, OpponentNetwork};
use crate::gomoku::{PlayedGame, Spec};
use crate::learning::{Metrics, ModelSpec, Models, Training};
use crate::stats::{Cluster, Estimate};

pub(super) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "gomoku-prediction",
        about: "How well a gomoku player's free moves are predicted (figures 3 to 7)",
        run: prediction,
    },
    Experiment {
        name: "gomoku-match",
        about: "A gomoku search that predicts its opponent, against the same search without (table 2)",
        run: prediction_match,
    },
    Experiment { name: "gomoku-levels", about: "Each gomoku level against the one below", run: levels },
];

/// Nodes a move, for both sides of the paper's match.
const NODES: u32 = 1_000;
const HISTORY: u64 = 50;
const LEAST_RECORDS: usize = 40;

fn with_match<T>(
    lab: &Lab<'_>,
    specs: [&str; 2],
    games: u64,
    history: u64,
    run: impl FnOnce(Match<'_>) -> T,
) -> Result<T, ResearchError> {
    (lab.progress)(&format!("{games} games of {}", specs.join(" ")));
    let (players, models): ([Spec; 2], _) = ([specs[0].parse()?, specs[1].parse()?], &Models::default());
    Ok(run(Match {
        players: players.each_ref(),
        rules: Rules::Standard,
        games,
        history,
        seed: lab.seed,
        models,
    }))
}

fn match_table(title: String) -> ResultTable {
    ResultTable::new(
        title,
        &["Player", "Against", "Wins", "Draws", "Losses", "Score, %", "ms a move", "The other's"],
    )
}

fn add_match(
    table: &mut ResultTable,
    lab: &Lab<'_>,
    specs: [&str; 2],
    games: u64,
    history: u64,
) -> Result<(), ResearchError> {
    let Report { players: [own, other], .. } =
        with_match(lab, specs, games, history, |arena| arena.play(|_, _| Ok(())))??;
    let names = specs.map(|spec| Cell::text(format!("`{spec}`")));
    let counts = [own.wins, own.draws, own.losses].map(|count| Cell::number(count as f64, 0));
    let score = Cell::percent(Estimate { mean: own.score, ci95: own.score_ci95 });
    let times = [&own, &other].map(|player| Cell::number(player.ms_per_decision, 2));
    table.row(names.into_iter().chain(counts).chain([score]).chain(times));
    Ok(())
}

fn prediction_match(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut table = match_table(format!("After {HISTORY} games of history"));
    let [wins, draws, losses] = [51.0, 1.0, 48.0].map(|count| Cell::number(count, 0));
    table.row([
        Cell::text("The paper"),
        Cell::Blank,
        wins,
        draws,
        losses,
        Cell::number(51.5, 1),
        Cell::Blank,
        Cell::Blank,
    ]);
    for (spec, times, games) in [
        ("gomoku-paper:", 1, 1_000),
        ("gomoku-opponent:", 1, 2_000),
        ("gomoku-opponent:style=false,", 1, 1_000),
        ("gomoku-opponent:", 2, 1_000),
    ] {
        let specs = [format!("{spec}nodes={NODES}"), format!("gomoku-hard:nodes={}", times * NODES)];
        add_match(&mut table, lab, [&specs[0], &specs[1]], lab.sized(100, games), HISTORY)?;
    }
    let mut findings = Findings { tables: vec![table], ..Findings::default() };
    findings.note("Predicting takes time that nodes do not count, so the last row gives the plain search twice as many.");
    Ok(findings)
}

fn levels(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut table = match_table("With no history".to_owned());
    for (specs, games) in [
        (["gomoku-easy", "random"], 100),
        (["gomoku-medium", "gomoku-easy"], 400),
        (["gomoku-hard", "gomoku-medium"], 60),
    ] {
        add_match(&mut table, lab, specs, lab.sized(20, games), 0)?;
    }
    Ok(Findings { tables: vec![table], ..Findings::default() })
}

fn prediction(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = match lab.gomoku_records {
        [] => {
            findings.note("No .psq records were given, so the games are self-play from random openings.");
            with_match(lab, ["gomoku-medium", "gomoku-hard:nodes=1000"], lab.sized(120, 400), 0, |arena| {
                arena.history()
            })?
        }
        records if records.len() < LEAST_RECORDS => {
            return Err(ResearchError::Needs(format!("at least {LEAST_RECORDS} .psq games from --records")));
        }
        records => records.to_vec(),
    };
    // By a hash of the number, since a plain stride could fall in step with who is playing.
    let is_held_out = |number: usize| (number as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 62 == 0;
    let part = |held_out| -> Vec<PlayedGame> {
        games
            .iter()
            .enumerate()
            .filter(|(number, _)| is_held_out(*number) == held_out)
            .map(|(_, game)| game.clone())
            .collect()
    };
    let (training, test) = (part(false), part(true));
    findings.note(format!(
        "{} games are learned from, and {} others are held out.",
        training.len(),
        test.len()
    ));

    let mut accuracy = ResultTable::new(
        "Free moves of the held-out games",
        &["Model", "Top-1, %", "Top-10, %", "Top-1 in new positions, %", "Log loss"],
    );
    let mut known = ResultTable::new(
        "The paper's networks",
        &[
            "Games a colour",
            "Training error",
            "Top-15 in new positions, %",
            "Learned positions called known, %",
            "New positions called known, %",
        ],
    );
    for history in [10, 50] {
        (lab.progress)(&format!("the paper's networks, from {history} games each"));
        let (trial, error) = try_networks(&training, &test, history, lab.sized(50, paper::EPOCHS));
        let [top1, top10, new_top1, new_top15, old_known, new_known] =
            trial.map(|games| Cell::percent(Estimate::of(games)));
        accuracy.row([
            Cell::text(format!("The paper's, from {history} games a colour")),
            top1,
            top10,
            new_top1,
            Cell::Blank,
        ]);
        known.row([
            Cell::number(history as f64, 0),
            Cell::estimate(error, 3),
            new_top15,
            old_known,
            new_known,
        ]);
    }

    (lab.progress)("the improved model");
    let spec: ModelSpec = lab.sized("gomoku-opponent:epochs=1", "gomoku-opponent").parse()?;
    let trained =
        spec.train(&training, &Training { seed: lab.seed, ..Training::default() })?.evaluate(&test)?;
    let shipped = Models::default().weights(spec.kind).evaluate(&test)?;
    let percent =
        |metrics: &Metrics, name| metrics.values.get(name).map_or(Cell::Blank, |value| Cell::percent(*value));
    for (name, metrics) in
        [("`gomoku-opponent`, as shipped", &shipped), ("`gomoku-opponent`, trained", &trained)]
    {
        let [top1, top10, new_top1] = ["top1", "top10", "unknown_top1"].map(|name| percent(metrics, name));
        accuracy.row([
            Cell::text(name),
            top1,
            top10,
            new_top1,
            Cell::estimate(metrics.values["log_loss"], 3),
        ]);
    }
    let baseline = Cell::estimate(trained.values["baseline_log_loss"], 3);
    accuracy.row([
        Cell::text("The same, not knowing who plays"),
        percent(&trained, "baseline_top1"),
        Cell::Blank,
        Cell::Blank,
        baseline,
    ]);
    findings.note(format!(
        "Knowing who plays lowers the log loss by {:.4}, over {} moves.",
        trained.values["gain"], trained.positions
    ));
    findings.tables = vec![accuracy, known];
    Ok(findings)
}

/// For each held-out game: top-1, top-10, top-1 and top-15 in positions not learned, and how often
/// learned and new positions are called known.
type Trial = [Vec<Cluster>; 6];

/// Trains a network for each player and colour. Also returns their training errors.
fn try_networks(
    training: &[PlayedGame],
    test: &[PlayedGame],
    history: usize,
    epochs: usize,
) -> (Trial, Estimate) {
    let sides: BTreeSet<(&str, Color)> =
        test.iter().flat_map(|game| Color::ALL.map(|color| (game.players[color].as_str(), color))).collect();
    let learn = |(player, color)| {
        let played: Vec<_> = training.iter().filter(|game| game.players[color] == player).collect();
        // Spread over all of the player's games, which in a tournament's files are grouped by opening.
        let count = history.min(played.len());
        let games: Vec<&PlayedGame> = (0..count).map(|index| played[index * played.len() / count]).collect();
        let mut learned = HashSet::new();
        games.iter().for_each(|game| game.for_each_choice(|position, _| _ = learned.insert(position.hash())));
        Some((player, color, OpponentNetwork::learn(games, color, epochs)?, learned))
    };
    let networks: Vec<_> = sides.into_par_iter().filter_map(learn).collect();

    let mut trial: Trial = std::array::from_fn(|_| vec![Cluster::default(); test.len()]);
    for (number, game) in test.iter().enumerate() {
        game.for_each_choice(|position, played| {
            let mover = position.to_move();
            let own =
                networks.iter().find(|(player, color, ..)| *color == mover && *player == game.players[mover]);
            let Some((.., memory, learned)) = own else { return };
            let recall = memory.recall(position);
            let rank = recall.ranking(position).iter().take_while(|point| **point != played).count();
            let is_new = !learned.contains(&position.hash());
            let notes = [
                (true, rank < 1),
                (true, rank < 10),
                (is_new, rank < 1),
                (is_new, rank < 15),
                (!is_new, recall.known),
                (is_new, recall.known),
            ];
            for (sums, (_, hit)) in trial.iter_mut().zip(notes).filter(|(_, (counts, _))| *counts) {
                sums[number].add(hit);
            }
        });
    }
    (trial, Estimate::of(networks.iter().map(|(.., memory, _)| Cluster::of(memory.error.into()))))
}

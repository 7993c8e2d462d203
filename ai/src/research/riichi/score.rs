//! The experiments of Hagihara, Yamada, Sato and Ikeda's paper on estimating an opponent's points.

use std::time::Instant;

use rand::SeedableRng;

use super::reading::{figure, split, trained};
use crate::learning::Training;
use crate::mahjong::wins;
use crate::network::{Examples, Network, Optimizer, loss};
use crate::research::{Cell, Experiment, Findings, Lab, ResearchError, ResultTable};
use crate::riichi::score::{Grouped, PaperNetwork, Sample, Trials, samples};
use crate::rng::Rng;

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "score-methods",
        about: "Linear, grouped and neural estimates of an opponent's points (score paper)",
        run: methods,
    },
    Experiment {
        name: "score-speed",
        about: "Training times at the paper's sizes (score paper, tables 4 and 10)",
        run: speed,
    },
];

fn methods(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(120, 480), &mut findings)?;
    let games = split(&games, &mut findings);
    let methods = [
        ("score-linear", None, Some(0.486)),
        ("score-grouped", None, Some(0.485)),
        ("score-mlp-published", Some(0.601), Some(0.354)),
        ("score-mlp:pretrained=false", None, None),
        ("score-mlp", None, None),
        ("score-mlp:all-tenpai=true", None, None),
    ];
    let mut table =
        ResultTable::new("RMSE of log points", &["Model", "Riichi and calls", "Paper", "Riichi", "Paper"]);
    let paper = |figure: Option<f64>| figure.map_or(Cell::Blank, |figure| Cell::number(figure, 3));
    for (index, (spec, mixed, riichi)) in methods.into_iter().enumerate() {
        let metrics = trained(lab, spec, games)?;
        if index == 0 {
            findings.note(format!("There are {} wins to judge by.", metrics.positions));
            table.row([
                Cell::text("The training mean"),
                figure(&metrics, "baseline_rmse", 3),
                Cell::Blank,
                Cell::Blank,
                Cell::Blank,
            ]);
        }
        table.row([
            Cell::text(format!("`{spec}`")),
            figure(&metrics, "rmse", 3),
            paper(mixed),
            figure(&metrics, "riichi_rmse", 3),
            paper(riichi),
        ]);
    }
    findings.tables.push(table);
    Ok(findings)
}

fn speed(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(120, 480), &mut findings)?;
    let wins = samples(&games, wins::baseline(&games));
    let repeated = |count: usize| wins.iter().copied().cycle().take(count).collect::<Vec<Sample>>();
    let (merges, epochs) = lab.sized((50, 1), (500, 5));
    findings.note(format!(
        "Their wins are repeated up to the paper's sizes. Of its 500 trials and 100 epochs, {merges} and {epochs} \
         are timed, on one thread, and the time is scaled up."
    ));

    let positions = repeated(100_000);
    let started = Instant::now();
    Grouped::fit(&positions, 0.0, Trials { merges, combinations: 0 }, &Training::default())?;
    let grouping = started.elapsed().as_secs_f64() * 500.0 / merges as f64;

    let mut examples = [Examples::default()];
    repeated(300_000).iter().for_each(|win| examples[0].push(&PaperNetwork::row(&win.bits), win.target));
    let mut rng = Rng::seed_from_u64(lab.seed);
    let mut optimizer = Optimizer::new(Network::new(&PaperNetwork::WIDTHS, &mut rng));
    let started = Instant::now();
    (0..epochs).for_each(|_| {
        optimizer.pass(&examples, PaperNetwork::BATCH, |_| PaperNetwork::STEP, &mut rng, loss::squared)
    });
    let network = started.elapsed().as_secs_f64() * 100.0 / f64::from(epochs);

    let mut table = ResultTable::new(
        "Training time",
        &["Method", "Positions", "Paper, minutes", "Ours, minutes", "Times as fast"],
    );
    for (method, positions, paper, seconds) in
        [("Grouping", 100_000.0, 441.9, grouping), ("Network", 300_000.0, 1_308.0, network)]
    {
        let minutes = seconds / 60.0;
        table.row([
            Cell::text(method),
            Cell::number(positions, 0),
            Cell::number(paper, 0),
            Cell::number(minutes, 2),
            Cell::number(paper / minutes, 0),
        ]);
    }
    findings.tables.push(table);
    Ok(findings)
}

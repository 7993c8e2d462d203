//! The experiments of Miki, Miwa and Chikayama's paper on ranking SVMs with tree kernels.

use crate::learning::{Metrics, ModelSpec, Training};
use crate::mahjong::played::PlayedGame;
use crate::research::{Cell, Experiment, Findings, Lab, Plot, ResearchError, ResultTable, Series};
use crate::stats::Estimate;

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "svm-curves",
        about: "Agreement against the number of positions learned from (tree-kernel paper, figures 5 and 9)",
        run: learning_curves,
    },
    Experiment {
        name: "svm-options",
        about: "Several decompositions, and tree and linear features together (tree-kernel paper, section 5)",
        run: options,
    },
];

const TOPS: [&str; 3] = ["top1", "top3", "top5"];
const TREE_POSITIONS: usize = 4_182;
const LINEAR_POSITIONS: usize = 29_232;
const ALL_POSITIONS: usize = 1_000_000;

/// Older games to learn from, and the newest sixth to be judged on.
struct Split<'a> {
    lab: &'a Lab<'a>,
    train: &'a [PlayedGame],
    test: &'a [PlayedGame],
}

impl<'a> Split<'a> {
    fn new(
        lab: &'a Lab<'a>,
        games: &'a [PlayedGame],
        findings: &mut Findings,
    ) -> Result<Self, ResearchError> {
        if games.len() < 12 {
            return Err(ResearchError::Needs("at least 12 games from --records".to_owned()));
        }
        let (train, test) = games.split_at(games.len() - games.len() / 6);
        findings.note(format!(
            "Models learn from the newest positions of the first {} games, and are judged on the last {}.",
            train.len(),
            test.len()
        ));
        Ok(Split { lab, train, test })
    }

    fn judge(&self, model: &str, positions: usize) -> Result<Metrics, ResearchError> {
        let spec = format!("{model}{}positions={positions}", if model.contains(':') { ',' } else { ':' });
        (self.lab.progress)(&spec);
        let training = Training { seed: self.lab.seed, ..Training::default() };
        Ok(spec.parse::<ModelSpec>()?.train(self.train, &training)?.evaluate(self.test)?)
    }
}

fn learned_from(metrics: &Metrics) -> f64 {
    metrics.values["train_positions"].mean
}

fn row(model: &str, metrics: &Metrics) -> impl Iterator<Item = Cell> {
    let start = [Cell::text(format!("`{model}`")), Cell::number(learned_from(metrics), 0)];
    start.into_iter().chain(TOPS.map(|top| Cell::percent(metrics.values[top])))
}

fn learning_curves(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(30, 480), &mut findings)?;
    let split = Split::new(lab, &games, &mut findings)?;
    let (sizes, kernel_sizes): (&[usize], &[usize]) = lab.sized(
        (&[300, 1_000, ALL_POSITIONS], &[100, 300]),
        // The whole kernel has so many fragments that it reaches the solver's limit short of the paper's size.
        (&[1_000, TREE_POSITIONS, LINEAR_POSITIONS, ALL_POSITIONS], &[1_000, TREE_POSITIONS]),
    );
    let columns = ["Model", "Positions", "Top 1, %", "Top 3, %", "Top 5, %", "Paper, %"];
    let mut table = ResultTable::new("Agreement with the discard made", &columns);
    let mut series = Vec::new();
    for (model, sizes, (papers_size, papers_figure)) in [
        ("svm-tree:form=paper", kernel_sizes, (TREE_POSITIONS, Some("51, 85, 94"))),
        ("svm-linear:form=paper", sizes, (LINEAR_POSITIONS, Some("57"))),
        ("svm-tree", sizes, (0, None)),
        ("svm-linear", sizes, (0, None)),
    ] {
        let mut points = Vec::new();
        for &size in sizes {
            let metrics = split.judge(model, size)?;
            let paper = papers_figure.filter(|_| size == papers_size).map_or(Cell::Blank, Cell::text);
            table.row(row(model, &metrics).chain([paper]));
            let Estimate { mean, ci95 } = metrics.values["top1"];
            let top1 = Estimate { mean: mean * 100.0, ci95: ci95.map(|half| half * 100.0) };
            points.push((learned_from(&metrics).max(1.0), top1));
            if learned_from(&metrics) < size as f64 {
                break;
            }
        }
        series.push(Series::ours(model, points));
    }
    series.push(Series::paper("Paper, tree kernel", [(TREE_POSITIONS as f64, 51.0)]));
    series.push(Series::paper("Paper, linear", [(LINEAR_POSITIONS as f64, 57.0)]));
    findings.tables.push(table);
    findings.plots.push(Plot {
        name: "svm-curves",
        title: "Learning curves of the ranking SVMs",
        x_label: "Positions learned from",
        y_label: "Top-1 agreement, %",
        log_x: true,
        series,
    });
    Ok(findings)
}

fn options(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(30, 480), &mut findings)?;
    let split = Split::new(lab, &games, &mut findings)?;
    let columns = ["Model", "Positions", "Top 1, %", "Top 3, %", "Top 5, %"];
    let mut table = ResultTable::new("From the paper's trees to the default, and on", &columns);
    for model in
        ["svm-tree:decompositions=1,marks=false", "svm-tree:marks=false", "svm-tree", "svm-tree:linear=true"]
    {
        table.row(row(model, &split.judge(model, lab.sized(3_000, LINEAR_POSITIONS))?));
    }
    findings.tables.push(table);
    Ok(findings)
}

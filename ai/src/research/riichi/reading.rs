//! How well hands and people are read: models trained on the earlier games and judged on the later.

use crate::learning::{Metrics, ModelSpec, Models, Training};
use crate::mahjong::played::PlayedGame;
use crate::research::{Cell, Experiment, Findings, Lab, Plot, ResearchError, ResultTable, Series};
use crate::stats::Estimate;

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "reading-hands",
        about: "The tenpai and danger models, and their calibration",
        run: hands,
    },
    Experiment {
        name: "reading-people",
        about: "What knowing the player adds to a model of moves (opponent paper, known and unknown positions)",
        run: people,
    },
];

pub(super) fn split<'a>(
    games: &'a [PlayedGame],
    findings: &mut Findings,
) -> (&'a [PlayedGame], &'a [PlayedGame]) {
    let (earlier, later) = games.split_at(games.len() * 5 / 6);
    findings.note(format!("Trained on the first {} and judged on the last {}.", earlier.len(), later.len()));
    (earlier, later)
}

pub(super) fn trained(
    lab: &Lab<'_>,
    spec: &str,
    (earlier, later): (&[PlayedGame], &[PlayedGame]),
) -> Result<Metrics, ResearchError> {
    (lab.progress)(&format!("training {spec}"));
    Ok(spec
        .parse::<ModelSpec>()?
        .train(earlier, &Training { seed: lab.seed, ..Training::default() })?
        .evaluate(later)?)
}

pub(super) fn figure(metrics: &Metrics, name: &str, places: usize) -> Cell {
    metrics.values.get(name).map_or(Cell::Blank, |value| Cell::estimate(*value, places))
}

fn hands(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(60, 480), &mut findings)?;
    let games = split(&games, &mut findings);
    let mut table = ResultTable::new("Reading a hand", &["Model", "Weights", "Positions", "AUC", "Log loss"]);
    let plots = [
        ("tenpai", "tenpai-calibration", "Calibration of tenpai"),
        ("danger", "danger-calibration", "Calibration of danger"),
    ];
    for (model, name, title) in plots {
        let shipped = Models::default().weights(model.parse::<ModelSpec>()?.kind).evaluate(games.1)?;
        let (mut series, mut furthest) = (Vec::new(), 0.0f64);
        for (label, metrics) in [("Shipped", shipped), ("Trained", trained(lab, model, games)?)] {
            let positions = Cell::number(metrics.positions as f64, 0);
            table.row([
                Cell::text(model),
                Cell::text(label),
                positions,
                figure(&metrics, "auc", 3),
                figure(&metrics, "log_loss", 4),
            ]);
            let curve = metrics.curves["calibration"].clone();
            furthest = curve.iter().map(|point| point.0).fold(furthest, f64::max);
            series.push(Series::ours(label, curve));
        }
        series.push(Series::paper("Perfect", [(0.0, 0.0), (furthest, furthest)]));
        findings.plots.push(Plot {
            name,
            title,
            x_label: "Chance given",
            y_label: "Share that came true",
            log_x: false,
            series,
        });
    }
    findings.tables.push(table);
    Ok(findings)
}

fn people(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    if lab.records.is_empty() {
        return Err(ResearchError::Needs("--records, in which the same people play many games".to_owned()));
    }
    let games = lab.games(lab.sized(48, 480), &mut findings)?;
    let metrics = trained(lab, "opponent", split(&games, &mut findings))?;
    let percent = |name: &str| metrics.values.get(name).copied().map_or(Cell::Blank, Cell::percent);

    let mut table =
        ResultTable::new(format!("{} decisions", metrics.positions), &["Model", "Top-1, %", "Log loss"]);
    table.row([
        Cell::text("Without the player"),
        percent("baseline_top1"),
        figure(&metrics, "baseline_log_loss", 4),
    ]);
    table.row([Cell::text("With the player"), percent("top1"), figure(&metrics, "log_loss", 4)]);
    table.row([Cell::text("Gain, paired"), Cell::Blank, figure(&metrics, "gain", 4)]);
    findings.tables.push(table);

    let mut table = ResultTable::new(
        "Known and unknown positions",
        &["Positions", "Share, %", "Top-1, %", "Gain in log loss"],
    );
    let known = metrics.values["known_share"];
    table.row([
        Cell::text("Known"),
        Cell::percent(known),
        percent("known_top1"),
        figure(&metrics, "known_gain", 4),
    ]);
    let unknown = Cell::percent(Estimate { mean: 1.0 - known.mean, ..known });
    table.row([Cell::text("Unknown"), unknown, percent("unknown_top1"), figure(&metrics, "unknown_gain", 4)]);
    findings.tables.push(table);

    let curve = metrics.curves["gain_by_games_seen"].clone();
    let mut table = ResultTable::new(
        "Meeting each player afresh in the later games",
        &["Games seen, at least", "Gain in log loss"],
    );
    curve.iter().for_each(|(seen, gain)| table.row([Cell::number(*seen, 0), Cell::estimate(*gain, 4)]));
    findings.tables.push(table);
    findings.plots.push(Plot {
        name: "opponent-gain",
        title: "What knowing the player adds",
        x_label: "Games seen",
        y_label: "Gain in log loss",
        log_x: false,
        series: vec![Series::ours("Per decision", curve)],
    });
    Ok(findings)
}

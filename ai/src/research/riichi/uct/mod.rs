//! The experiments of Miki, Miwa and Chikayama's paper on UCT, and the default version's figures.

mod duel;
mod positions;

use positions::{Agreement, call_or_pass, free_discard, sample};
use rand::SeedableRng;
use yomi_engine::riichi::Action;

use crate::research::{Cell, Experiment, Findings, Lab, Plot, ResearchError, ResultTable, Series};
use crate::riichi::players::uct::{Version, playout_is_won};
use crate::rng::Rng;
use crate::stats::{Cluster, Estimate};

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "uct-rewards",
        about: "Agreement with recorded discards by reward and by C (UCT paper, tables 2 to 4)",
        run: rewards,
    },
    Experiment {
        name: "uct-iterations",
        about: "Agreement with recorded discards and calls by iterations (UCT paper, figures 6 to 9)",
        run: iterations,
    },
    Experiment {
        name: "uct-playouts",
        about: "The share of playouts that end in a win (UCT paper, section 4.2.3)",
        run: playouts,
    },
    Experiment {
        name: "uct-matches",
        about: "UCT against greedy and against SVM, two against two (UCT paper, tables 6 and 7)",
        run: matches,
    },
    Experiment {
        name: "uct-default",
        about: "The default `uct` with and without models: agreement, and rank against three `greedy`",
        run: default_version,
    },
];

const PUBLISHED: &str = "uct:version=published";

/// The reward, C, and the paper's agreement at 10,000 and at 100,000 iterations.
const TABLES_2_TO_4: [(&str, &str, Option<f64>, Option<f64>); 7] = [
    ("points", "1000", Some(39.7), Some(50.0)),
    ("rank", "10", None, Some(34.6)),
    ("sigmoid-points", "1.414", None, Some(32.7)),
    ("sigmoid-rank", "1.414", None, Some(26.6)),
    ("win", "1", Some(29.8), None),
    ("points", "100", Some(24.3), None),
    ("points", "10000", Some(33.6), None),
];

fn paper(figure: Option<f64>) -> Cell {
    figure.map_or(Cell::Blank, |figure| Cell::number(figure, 1))
}

fn in_percent(share: Estimate) -> Estimate {
    Estimate { mean: 100.0 * share.mean, ci95: share.ci95.map(|half| 100.0 * half) }
}

fn rewards(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(12, 80), &mut findings)?;
    let positions = sample(&games, free_discard, lab.sized(40, 300), lab.seed);
    findings.note(format!("{} free discards, at 10,000 iterations.", positions.len()));
    let columns = ["Reward", "C", "Paper, 10,000", "Paper, 100,000", "Ours, 10,000"];
    let mut table = ResultTable::new("Agreement, %", &columns);
    for (reward, c, short, long) in TABLES_2_TO_4 {
        let spec = format!("{PUBLISHED},iterations=10000,reward={reward},c={c}");
        let ours = Agreement::of(lab, &spec, &positions)?.overall();
        table.row([Cell::text(reward), Cell::text(c), paper(short), paper(long), Cell::percent(ours)]);
    }
    findings.tables.push(table);
    Ok(findings)
}

fn iterations(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    const PAPER: [(f64, f64); 2] = [(1e4, 39.7), (1e5, 50.0)];
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(12, 80), &mut findings)?;
    let count = lab.sized(20, 300);
    let (discards, calls) =
        (sample(&games, free_discard, count, lab.seed), sample(&games, call_or_pass, count, lab.seed));
    findings.note(format!(
        "{} free discards and {} tiles on offer, of which {} were called. At 100,000 iterations, half of \
         the discards.",
        discards.len(),
        calls.len(),
        calls.iter().filter(|position| position.played != Action::Pass).count(),
    ));
    let columns = ["Iterations", "Discards, paper", "Discards", "Offers", "Those called", "Those passed"];
    let mut table = ResultTable::new("Agreement, %", &columns);
    let mut curve = Vec::new();
    for iterations in [100, 1_000, 10_000, 100_000] {
        let (spec, is_long) = (format!("{PUBLISHED},iterations={iterations}"), iterations > 10_000);
        let discards = &discards[..if is_long { discards.len() / 2 } else { discards.len() }];
        let on_discards = Agreement::of(lab, &spec, discards)?.overall();
        let mut on_offers = [const { Cell::Blank }; 3];
        if !is_long {
            let agreement = Agreement::of(lab, &spec, &calls)?;
            let passed = |passed| agreement.among(|position| (position.played == Action::Pass) == passed);
            on_offers = [agreement.overall(), passed(false), passed(true)].map(Cell::percent);
        }
        let published = PAPER.iter().find(|point| point.0 == f64::from(iterations)).map(|point| point.1);
        let cells = [Cell::text(iterations), paper(published), Cell::percent(on_discards)];
        table.row(cells.into_iter().chain(on_offers));
        curve.push((f64::from(iterations), in_percent(on_discards)));
    }
    findings.tables.push(table);
    findings.plots.push(Plot {
        name: "uct-iterations",
        title: "Published UCT: agreement with recorded discards",
        x_label: "Iterations",
        y_label: "Agreement, %",
        log_x: true,
        series: vec![Series::paper("Paper", PAPER), Series::ours("Ours", curve)],
    });
    Ok(findings)
}

fn playouts(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let games = lab.games(lab.sized(12, 80), &mut findings)?;
    let positions = sample(&games, free_discard, lab.sized(2_000, 10_000), lab.seed);
    findings.note(format!("One playout from each of {} free discards.", positions.len()));
    let mut table = ResultTable::new("Playouts that end in a win, %", &["Version", "Paper", "Ours"]);
    let mut rng = Rng::seed_from_u64(lab.seed);
    for (name, version, figure) in [
        ("published", Version::Published, Cell::number(0.38, 2)),
        ("default", Version::Informed, Cell::Blank),
    ] {
        let won = positions.iter().map(|position| playout_is_won(version, &position.view, &mut rng));
        let share = Estimate::of(won.map(|won| Cluster::of(won.into())));
        table.row([Cell::text(name), figure, Cell::estimate(in_percent(share), 2)]);
    }
    findings.tables.push(table);
    Ok(findings)
}

fn matches(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let (walls, iterations) = lab.sized((10, 1_000), (60, 2_000));
    let mut findings = Findings::default();
    findings.note(format!("{} hands for each row, at {iterations} iterations.", 2 * walls));
    let columns = ["Against", "UCT, paper", "Other, paper", "UCT", "Other", "UCT's points a hand"];
    let mut table = ResultTable::new("Hands won by a seat, %", &columns);
    let published = format!("{PUBLISHED},iterations={iterations}");
    for (other, figures) in [("greedy", [17.3, 13.3]), ("svm", [18.5, 18.0])] {
        let duel = duel::duel(lab, [&published, other], walls)?;
        let cells = [Cell::text(other)].into_iter().chain(figures.map(|figure| Cell::number(figure, 1)));
        table.row(cells.chain(duel.win_rates.map(Cell::percent)).chain([Cell::estimate(duel.points, 0)]));
    }
    findings.tables.push(table);
    Ok(findings)
}

fn default_version(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    let records = lab.games(lab.sized(12, 80), &mut findings)?;
    let positions = sample(&records, free_discard, lab.sized(200, 2_000), lab.seed);
    let games = lab.sized(8, 40);
    findings.note(format!("{} free discards, and {games} hanchan for each row.", positions.len()));
    let columns = ["Player", "Agreement, %", "Mean rank", "Hands won, %", "Dealt in, %"];
    let mut table = ResultTable::new("Against three `greedy`", &columns);
    let mut measured = Vec::new();
    for spec in ["uct", "uct:models=false", "uct:iterations=1"] {
        let agreement = Agreement::of(lab, spec, &positions)?;
        let player = lab.play([spec, "greedy", "greedy", "greedy"], games)?.players.remove(0);
        table.row([
            Cell::text(format!("`{spec}`")),
            Cell::percent(agreement.overall()),
            Cell::estimate(Estimate { mean: player.mean_rank, ci95: Some(player.mean_rank_ci95) }, 2),
            Cell::percent(Estimate { mean: player.win_rate, ci95: player.win_rate_ci95 }),
            Cell::percent(Estimate { mean: player.deal_in_rate, ci95: player.deal_in_rate_ci95 }),
        ]);
        measured.push((agreement, player));
    }
    let mut gains = ResultTable::new("What each part adds, paired", &["Part", "Agreement, %", "Mean rank"]);
    let (agreement, player) = &measured[0];
    for (part, without) in ["Models", "Search"].into_iter().zip(&measured[1..]) {
        let rank = Cell::estimate(player.rank_minus(&without.1), 2);
        gains.row([Cell::text(part), Cell::percent(agreement.minus(&without.0)), rank]);
    }
    findings.tables.extend([table, gains]);
    Ok(findings)
}

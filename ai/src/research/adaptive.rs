//! The experiments of Kaizu, Yoshinaka and Shinohara's paper on α-adaptive play.

use super::{Cell, Experiment, Findings, Lab, Plot, ResearchError, Series, Table};
use crate::arena::PlayerReport;
use crate::stats::Estimate;

pub(super) const EXPERIMENTS: &[Experiment] = &[Experiment {
    name: "alpha-points",
    about: "α against the mean win and the winning turn (α-adaptive paper, table 2)",
    run: points_and_turn,
}];

/// α, the mean win and the mean winning turn.
const TABLE_2: [(f64, f64, f64); 11] = [
    (0.0, 4611.0, 13.24),
    (0.1, 4874.0, 12.74),
    (0.2, 4573.0, 13.07),
    (0.3, 5052.0, 13.00),
    (0.4, 4858.0, 13.12),
    (0.5, 5114.0, 13.31),
    (0.6, 5461.0, 13.18),
    (0.7, 5595.0, 13.53),
    (0.8, 5652.0, 13.58),
    (0.9, 5844.0, 13.80),
    (1.0, 6427.0, 13.95),
];

fn mean_win(player: &PlayerReport) -> Estimate {
    Estimate { mean: player.mean_win_points, ci95: player.mean_win_points_ci95 }
}

fn winning_turn(player: &PlayerReport) -> Estimate {
    Estimate { mean: player.mean_win_turn, ci95: player.mean_win_turn_ci95 }
}

fn points_and_turn(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let (games, simulations) = lab.sized((24, 200), (100, 1_000));
    let mut findings = Findings::default();
    findings.note(format!(
        "{games} hanchan for each row against three `tsumogiri`, at {simulations} simulations."
    ));
    let mut wins = vec![Series::paper("Paper", TABLE_2.map(|(alpha, win, _)| (alpha, win)))];
    let mut turns = vec![Series::paper("Paper", TABLE_2.map(|(alpha, _, turn)| (alpha, turn)))];
    for (riichi, label) in [(false, "Without riichi"), (true, "With riichi")] {
        let mut table = Table::new(label, &["α", "Win, paper", "Win", "Turn, paper", "Turn", "Hands won, %"]);
        let mut players = Vec::new();
        for (alpha, win, turn) in TABLE_2 {
            let spec = format!("adaptive:alpha={alpha},simulations={simulations},riichi={riichi}");
            let player = lab.play([&spec, "tsumogiri", "tsumogiri", "tsumogiri"], games)?.players.remove(0);
            table.row([
                Cell::number(alpha, 1),
                Cell::number(win, 0),
                Cell::estimate(mean_win(&player), 0),
                Cell::number(turn, 2),
                Cell::estimate(winning_turn(&player), 2),
                Cell::percent(Estimate { mean: player.win_rate, ci95: player.win_rate_ci95 }),
            ]);
            players.push((alpha, player));
        }
        findings.tables.push(table);
        wins.push(Series::ours(label, players.iter().map(|(alpha, player)| (*alpha, mean_win(player)))));
        turns.push(Series::ours(label, players.iter().map(|(alpha, player)| (*alpha, winning_turn(player)))));
    }
    let plot =
        |name, title, y_label, series| Plot { name, title, x_label: "α", y_label, log_x: false, series };
    findings.plots.push(plot("alpha-points", "Mean win by α", "Points", wins));
    findings.plots.push(plot("alpha-turn", "Mean winning turn by α", "Turn", turns));
    Ok(findings)
}

//! How strong the flagship is, and what each of its parts adds.

use crate::mahjong::arena::PlayerReport;
use crate::research::{Cell, Experiment, Findings, Lab, ResearchError, ResultTable};
use crate::stats::Estimate;

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "yomi-strength",
        about: "Each built-in player against three of the flagship",
        run: strength,
    },
    Experiment { name: "yomi-levels", about: "The lobby's four levels at one table", run: levels },
    Experiment {
        name: "yomi-parts",
        about: "The flagship against copies of itself with one part off",
        run: parts,
    },
];

pub(super) fn table(title: impl Into<String>) -> ResultTable {
    ResultTable::new(
        title,
        &["Player", "Games", "Mean rank", "Wins, %", "Deal-ins, %", "Riichi, %", "Calls, %", "Mean win"],
    )
}

pub(super) fn add_row(table: &mut ResultTable, player: &PlayerReport) {
    table.row([
        Cell::text(format!("`{}`", player.spec)),
        Cell::number(player.ranks.len() as f64, 0),
        Cell::estimate(Estimate { mean: player.mean_rank, ci95: Some(player.mean_rank_ci95) }, 3),
        Cell::percent(Estimate { mean: player.win_rate, ci95: player.win_rate_ci95 }),
        Cell::percent(Estimate { mean: player.deal_in_rate, ci95: player.deal_in_rate_ci95 }),
        Cell::number(100.0 * player.riichi_rate, 1),
        Cell::number(100.0 * player.call_rate, 1),
        Cell::number(player.mean_win_points, 0),
    ]);
}

fn strength(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut table = table("Against three `yomi`");
    // The slow searchers get fewer games.
    for (spec, games) in
        [("yomi", 400), ("uct", 60), ("svm", 400), ("svm-tree", 200), ("adaptive", 200), ("greedy", 200)]
    {
        add_row(&mut table, &lab.play([spec, "yomi", "yomi", "yomi"], lab.sized(12, games))?.players[0]);
    }
    Ok(Findings { tables: vec![table], ..Findings::default() })
}

fn one_table(lab: &Lab<'_>, specs: [&str; 4], games: u64) -> Result<Findings, ResearchError> {
    let mut table = table("At one table");
    lab.play(specs, lab.sized(120, games))?.players.iter().for_each(|player| add_row(&mut table, player));
    Ok(Findings { tables: vec![table], ..Findings::default() })
}

fn levels(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    one_table(lab, ["yomi", "yomi-club", "yomi-casual", "yomi-beginner"], 2_400)
}

fn parts(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    one_table(lab, ["yomi", "yomi:network=false", "yomi:defence=false", "yomi:depth=0"], 1_600)
}

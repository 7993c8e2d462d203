//! How strong the flagship is, and what each of its parts adds.

use std::collections::BTreeMap;
use std::sync::Arc;

use yomi_engine::riichi::{Rules, Seat};

use super::{Cell, Experiment, Findings, Lab, ResearchError, Table};
use crate::arena::{Contestant, Guest, Match, PlayerReport, Seating};
use crate::models::opponent::Style;
use crate::models::reading::Reader;
use crate::stats::Estimate;
use crate::{Knowledge, Spec};

pub(super) const EXPERIMENTS: &[Experiment] = &[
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
    Experiment {
        name: "yomi-habits",
        about: "The flagship against marked habits, with and without their styles",
        run: habits,
    },
];

/// Games from which the field's styles are learned.
const ACQUAINTANCE: u64 = 50;
const FIELD: [&str; 3] =
    ["yomi:habit=silent,depth=1", "yomi:habit=caller,depth=1", "yomi:habit=declarer,depth=1"];

fn table(title: impl Into<String>) -> Table {
    Table::new(
        title,
        &["Player", "Games", "Mean rank", "Wins, %", "Deal-ins, %", "Riichi, %", "Calls, %", "Mean win"],
    )
}

fn add_row(table: &mut Table, player: &PlayerReport) {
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
        [("yomi", 400), ("uct", 120), ("svm", 400), ("svm-tree", 200), ("adaptive", 200), ("greedy", 200)]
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
    one_table(lab, ["yomi", "yomi-club", "yomi-casual", "yomi-beginner"], 1_200)
}

fn parts(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    one_table(lab, ["yomi", "yomi:network=false", "yomi:defence=false", "yomi:depth=0"], 1_600)
}

fn habits(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let field = FIELD.iter().map(|spec| spec.parse()).collect::<Result<Vec<Spec>, _>>()?;
    let flagship: Spec = "yomi".parse()?;
    let against_field = |own, games, seed| Match {
        contestants: [own, &field[0], &field[1], &field[2]],
        rules: Rules::TENHOU,
        games,
        seed,
    };

    let (reader, mut styles) = (Reader::new(&Knowledge::default().models), BTreeMap::<String, Style>::new());
    for game in against_field(&flagship as &dyn Contestant, ACQUAINTANCE, !lab.seed).history()? {
        for seat in Seat::ALL {
            styles.entry(game.players[seat].clone()).or_default().learn_hands(&reader, &game, seat);
        }
    }
    let informed = Guest("yomi, knowing them".to_owned(), |seating: &Seating<'_>| {
        let styles = seating.labels.clone().map(|label| styles.get(&label).cloned().map(Arc::new));
        flagship.build_with(&Knowledge { styles, ..Knowledge::default() }, seating.seed)
    });

    let games = lab.sized(120, 4_000);
    (lab.progress)(&format!("{games} games each way"));
    let with = against_field(&informed, games, lab.seed).play(|_| Ok(()))?.players.remove(0);
    let without = against_field(&flagship, games, lab.seed).play(|_| Ok(()))?.players.remove(0);
    let mut findings = Findings::default();
    findings
        .note(format!("The field is {}. Its styles come from {ACQUAINTANCE} other games.", FIELD.join(", ")));
    findings.note(format!(
        "Knowing them changes the mean rank by {}, paired on the same walls.",
        with.rank_minus(&without)
    ));
    let mut table = table("Against marked habits");
    [with, without].iter().for_each(|player| add_row(&mut table, player));
    findings.tables.push(table);
    Ok(findings)
}

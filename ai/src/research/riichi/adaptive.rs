//! The experiments of Kaizu, Yoshinaka and Shinohara's paper on α-adaptive play.

use std::sync::Mutex;

use crate::mahjong::arena::{PlayerReport, Report};
use crate::mahjong::played::PlayedGame;
use crate::research::{Cell, Experiment, Findings, Lab, Plot, ResearchError, ResultTable, Series};
use crate::riichi::players::adaptive::{AlphaTable, learn_table};
use crate::stats::Estimate;

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "alpha-points",
        about: "α against the mean win and the winning turn (α-adaptive paper, table 2)",
        run: points_and_turn,
    },
    Experiment {
        name: "alpha-changing",
        about: "The changing α against fixed α (α-adaptive paper, tables 4 and 5)",
        run: changing_against_fixed,
    },
    Experiment {
        name: "alpha-learning",
        about: "Four fixed α at one table (α-adaptive paper, table 3), and the α table learned from it",
        run: learning,
    },
    Experiment {
        name: "alpha-improved",
        about: "The learned α table and folding against the published player",
        run: improvements,
    },
];

/// The paper has 1,000, but telling mean ranks apart takes thousands of games.
const MATCH_SIMULATIONS: u32 = 100;

/// Keeps the walls that the table is learned on apart from those that it is judged on.
const LEARNING_SEEDS: u64 = 1 << 32;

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

/// As table 2, with the four at one table.
const TABLE_3: [(f64, f64, f64); 4] =
    [(0.0, 3734.0, 12.23), (0.3, 4236.0, 12.29), (0.7, 5022.0, 12.39), (1.0, 6110.0, 13.26)];

/// A match of the changing α against three fixed ones.
struct Comparison {
    title: &'static str,
    riichi: bool,
    alphas: [f64; 3],
    /// The mean ranks, the changing α's first.
    published: Option<[f64; 4]>,
    games: u64,
}

const COMPARISONS: [Comparison; 3] = [
    Comparison {
        title: "With riichi (table 5)",
        riichi: true,
        alphas: [0.0, 0.9, 1.0],
        published: Some([2.43, 2.48, 2.49, 2.61]),
        games: 3_000,
    },
    Comparison {
        title: "With riichi, against α that the paper did not try",
        riichi: true,
        alphas: [0.3, 0.5, 0.7],
        published: None,
        games: 3_000,
    },
    Comparison {
        title: "Without riichi (table 4)",
        riichi: false,
        alphas: [0.0, 0.9, 1.0],
        published: Some([2.44, 2.69, 2.31, 2.56]),
        games: 1_000,
    },
];

fn mean_rank(player: &PlayerReport) -> Estimate {
    Estimate { mean: player.mean_rank, ci95: Some(player.mean_rank_ci95) }
}

fn mean_win(player: &PlayerReport) -> Estimate {
    Estimate { mean: player.mean_win_points, ci95: player.mean_win_points_ci95 }
}

fn winning_turn(player: &PlayerReport) -> Estimate {
    Estimate { mean: player.mean_win_turn, ci95: player.mean_win_turn_ci95 }
}

fn hands_won(player: &PlayerReport) -> Cell {
    Cell::percent(Estimate { mean: player.win_rate, ci95: player.win_rate_ci95 })
}

const WIN_COLUMNS: [&str; 6] = ["α", "Win, paper", "Win", "Turn, paper", "Turn", "Hands won, %"];

fn win_row((alpha, win, turn): (f64, f64, f64), player: &PlayerReport) -> [Cell; 6] {
    [
        Cell::number(alpha, 1),
        Cell::number(win, 0),
        Cell::estimate(mean_win(player), 0),
        Cell::number(turn, 2),
        Cell::estimate(winning_turn(player), 2),
        hands_won(player),
    ]
}

/// Each player beside the first, which is the one under test or the one to beat.
fn rank_table(title: &str, names: &[String; 4], published: Option<[f64; 4]>, report: &Report) -> ResultTable {
    let columns =
        ["Player", "Rank, paper", "Rank", "Less the first row's", "Hands won, %", "Dealt in, %", "Win"];
    let mut table = ResultTable::new(format!("{title}: {} hanchan", report.games), &columns);
    for (index, player) in report.players.iter().enumerate() {
        table.row([
            Cell::text(&names[index]),
            published.map_or(Cell::Blank, |ranks| Cell::number(ranks[index], 2)),
            Cell::estimate(mean_rank(player), 3),
            if index == 0 { Cell::Blank } else { Cell::estimate(player.rank_minus(&report.players[0]), 3) },
            hands_won(player),
            Cell::percent(Estimate { mean: player.deal_in_rate, ci95: player.deal_in_rate_ci95 }),
            Cell::estimate(mean_win(player), 0),
        ]);
    }
    table
}

fn match_spec(options: &str) -> String {
    format!("adaptive:{options},simulations={MATCH_SIMULATIONS}")
}

fn match_findings() -> Findings {
    let note = format!("Every player runs {MATCH_SIMULATIONS} simulations a move; the paper's run 1,000.");
    Findings { notes: vec![note], ..Findings::default() }
}

fn points_and_turn(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let (games, simulations) = (lab.sized(24, 100), 2 * MATCH_SIMULATIONS);
    let mut findings = Findings::default();
    findings.note(format!(
        "{games} hanchan for each row against three `tsumogiri`, at {simulations} simulations."
    ));
    let mut wins = vec![Series::paper("Paper", TABLE_2.map(|(alpha, win, _)| (alpha, win)))];
    let mut turns = vec![Series::paper("Paper", TABLE_2.map(|(alpha, _, turn)| (alpha, turn)))];
    for (riichi, label) in [(false, "Without riichi"), (true, "With riichi")] {
        let mut table = ResultTable::new(label, &WIN_COLUMNS);
        let mut players = Vec::new();
        for (alpha, win, turn) in TABLE_2 {
            let spec = format!("adaptive:alpha={alpha},simulations={simulations},riichi={riichi}");
            let player = lab.play([&spec, "tsumogiri", "tsumogiri", "tsumogiri"], games)?.players.remove(0);
            table.row(win_row((alpha, win, turn), &player));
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

fn changing_against_fixed(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = match_findings();
    for Comparison { title, riichi, alphas: [low, middle, high], published, games } in COMPARISONS {
        let names = [
            "table=paper".to_owned(),
            format!("alpha={low}"),
            format!("alpha={middle}"),
            format!("alpha={high}"),
        ];
        let specs = names.each_ref().map(|name| match_spec(&format!("{name},riichi={riichi}")));
        let report = lab.play(specs.each_ref().map(String::as_str), lab.sized(120, games))?;
        findings.tables.push(rank_table(title, &names, published, &report));
    }
    Ok(findings)
}

fn learning(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let lab = Lab { seed: lab.seed ^ LEARNING_SEEDS, ..*lab };
    let alphas = TABLE_3.map(|(alpha, ..)| alpha);
    let specs = alphas.map(|alpha| match_spec(&format!("alpha={alpha}")));
    let games = Mutex::new(Vec::new());
    let report = lab.watch(specs.each_ref().map(String::as_str), lab.sized(240, 1_000), |game| {
        games.lock().expect("no game panicked").push((game.number, PlayedGame::from(game)));
    })?;
    let mut games = games.into_inner().expect("no game panicked");
    games.sort_by_key(|(number, _)| *number);
    let games: Vec<PlayedGame> = games.into_iter().map(|(_, game)| game).collect();

    let mut wins = ResultTable::new(
        format!("With riichi: {} hanchan", report.games),
        &[&WIN_COLUMNS[..], &["Rank"]].concat(),
    );
    for (published, player) in TABLE_3.into_iter().zip(&report.players) {
        wins.row(win_row(published, player).into_iter().chain([Cell::estimate(mean_rank(player), 3)]));
    }
    let learned = learn_table(&games, &specs.iter().map(String::as_str).zip(alphas).collect::<Vec<_>>());
    let mut table =
        ResultTable::new("The learned α, and the paper's in brackets", &["Hand", "1st", "2nd", "3rd", "4th"]);
    for (row, (ours, papers)) in learned.0.into_iter().zip(AlphaTable::PAPER.0).enumerate() {
        let hand = if row == AlphaTable::DEALER_ROW { Cell::text("As dealer") } else { Cell::text(row + 1) };
        let cells =
            ours.into_iter().zip(papers).map(|(ours, paper)| Cell::text(format!("{ours:.1} ({paper:.1})")));
        table.row([hand].into_iter().chain(cells));
    }
    Ok(Findings { tables: vec![wins, table], ..match_findings() })
}

fn improvements(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let names = ["table=paper", "table=learned", "table=paper,fold=true", "table=learned,fold=true"];
    let report = lab.play(names.map(match_spec).each_ref().map(String::as_str), lab.sized(240, 1_000))?;
    let table = rank_table("With riichi", &names.map(str::to_owned), None, &report);
    Ok(Findings { tables: vec![table], ..match_findings() })
}

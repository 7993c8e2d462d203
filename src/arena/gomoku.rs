//! `yomi arena --game gomoku`

use std::process::ExitCode;

use anyhow::bail;
use indicatif::ProgressBar;
use yomi_ai::gomoku::arena::{Match, Report};
use yomi_ai::gomoku::{ARENA_ONLY, PlayedGame, Spec};
use yomi_ai::models::Models;
use yomi_ai::stats::Estimate;
use yomi_protocol::records::GomokuRecord;

use super::Args;

pub fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let [first, second] = &args.players[..] else {
        bail!("gomoku takes two players, and not {}", args.players.len());
    };
    let players: [Spec; 2] = [first.parse()?, second.parse()?];
    if args.length.is_some() {
        bail!("--length is for riichi");
    }
    if args.history.is_none() && players.iter().any(|spec| spec.name() == ARENA_ONLY) {
        eprintln!("{ARENA_ONLY} has learned nothing without --history, and plays as gomoku-hard does.");
    }
    let arena = Match {
        players: players.each_ref(),
        rules: args.rules.as_deref().map(str::parse).transpose()?.unwrap_or_default(),
        games: args.games,
        history: args.history.unwrap_or(0),
        seed: args.seed,
        models: &Models::default(),
    };
    let (pool, progress) = (args.prepare()?, ProgressBar::new(args.games));
    let on_game = |number, PlayedGame { game, players, opening }: &PlayedGame| {
        progress.inc(1);
        args.log(number, "psq", || {
            GomokuRecord { game: game.clone(), names: players.clone(), opening: *opening }.write()
        })
    };
    let report = pool.install(|| arena.play(on_game))?;
    progress.finish_and_clear();
    if args.json {
        println!("{}", serde_json::to_string(&report)?);
    } else {
        print_table(&report);
    }
    Ok(ExitCode::SUCCESS)
}

fn print_table(report: &Report) {
    let width = report.players.iter().map(|player| player.spec.chars().count()).fold(6, usize::max);
    println!("{} games, {} moves, {} won by black", report.games, report.moves, report.black_wins);
    println!("{:width$}          score   wins  draws losses       ms", "player");
    for player in &report.players {
        let score = Estimate { mean: player.score, ci95: player.score_ci95 }.to_string();
        let (spec, wins, draws, losses) = (&player.spec, player.wins, player.draws, player.losses);
        println!("{spec:width$}  {score:>13} {wins:6} {draws:6} {losses:6} {:8.3}", player.ms_per_decision);
    }
}

//! `yomi arena`

mod outside;

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use indicatif::ProgressBar;
use outside::OutsideBot;
use yomi_ai::Spec;
use yomi_ai::arena::{Contestant, Finished, Match, Report};
use yomi_engine::riichi::{Length, Preset};
use yomi_protocol::mjai;

#[derive(clap::Args)]
pub struct Args {
    /// Four players: NAME[:key=value,...], or mjsonp:COMMAND for an outside bot, with {url} where its address goes
    #[arg(value_name = "SPEC", num_args = 4, required = true)]
    players: Vec<String>,
    /// A multiple of four gives every player every seat on every wall
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    games: u64,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// east or south
    #[arg(long, default_value = "south")]
    length: Length,
    /// tenhou, mahjong-soul or m-league
    #[arg(long, default_value_t)]
    rules: Preset,
    /// [default: one for each core]
    #[arg(long)]
    threads: Option<NonZeroUsize>,
    /// Write each game to this folder as an .mjson file
    #[arg(long, value_name = "DIR")]
    logs: Option<PathBuf>,
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let contestants = args.players.iter().map(|text| contestant(text)).collect::<anyhow::Result<Vec<_>>>()?;
    if let Some(folder) = &args.logs {
        fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    }
    let arena = Match {
        contestants: std::array::from_fn(|index| &*contestants[index]),
        rules: args.rules.rules().with_length(args.length),
        games: args.games,
        seed: args.seed,
    };
    let progress = ProgressBar::new(args.games);
    let on_game = |game: &Finished| {
        progress.inc(1);
        let Some(folder) = &args.logs else { return Ok(()) };
        let record = mjai::narrate(game.labels.0.to_vec(), game.rules, Some(game.seed), &game.events);
        Ok(fs::write(
            folder.join(format!("{}-{:06}.mjson", args.seed, game.number)),
            mjai::to_lines(&record),
        )?)
    };
    let threads = args.threads.map_or(0, |threads| threads.get().min(1_024));
    let report =
        rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(|| arena.play(on_game))?;
    progress.finish_and_clear();

    if args.json {
        println!("{}", serde_json::to_string(&report)?);
    } else {
        print_table(&report);
    }
    for player in report.players.iter().filter(|player| player.moves_made_for_it > 0) {
        let (spec, moves) = (&player.spec, player.moves_made_for_it);
        eprintln!("WARNING: {moves} moves were made for {spec}. THESE RESULTS DO NOT MEASURE THAT PLAYER.");
    }
    Ok(ExitCode::SUCCESS)
}

fn contestant(text: &str) -> anyhow::Result<Box<dyn Contestant>> {
    Ok(match text.strip_prefix("mjsonp:") {
        Some(command) => Box::new(OutsideBot::new(command)?),
        None => Box::new(text.parse::<Spec>()?),
    })
}

fn print_table(report: &Report) {
    let width = report.players.iter().map(|player| player.spec.chars().count()).fold(6, usize::max);
    println!("{} games, {} hands", report.games, report.hands);
    println!(
        "{:width$}      mean rank    1st    2nd    3rd    4th    win deal-in riichi   call  value  turn       ms",
        "player"
    );
    for player in &report.players {
        let percent = |share: f64| format!("{:6.1}%", share * 100.0);
        println!(
            "{:width$}  {:.3} ± {:.3}{}{} {}{}{} {:6.0} {:5.1} {:8.3}",
            player.spec,
            player.mean_rank,
            player.mean_rank_ci95,
            player.rank_shares.map(percent).concat(),
            percent(player.win_rate),
            percent(player.deal_in_rate),
            percent(player.riichi_rate),
            percent(player.call_rate),
            player.mean_win_points,
            player.mean_win_turn,
            player.ms_per_decision,
        );
    }
}

//! `yomi arena`

mod gomoku;
mod outside;

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, ensure};
use indicatif::ProgressBar;
use outside::OutsideBot;
use rayon::ThreadPool;
use yomi_ai::riichi::Spec;
use yomi_ai::riichi::arena::{ArenaError, Contestant, Finished, Match, Report};
use yomi_engine::riichi::{Length, Preset};
use yomi_protocol::api::GameKind;
use yomi_protocol::mjai;

#[derive(clap::Args)]
pub struct Args {
    /// Four players, or two for gomoku: NAME[:key=value,...], or mjsonp:COMMAND for an outside bot, with {url} where its address goes
    #[arg(value_name = "SPEC", num_args = 1.., required = true)]
    players: Vec<String>,
    /// riichi or gomoku
    #[arg(long, default_value = "riichi")]
    game: GameKind,
    /// A multiple of the number of players gives each of them every seat on every wall or opening
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    games: u64,
    /// Sets the walls or openings, and the players' random choices
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// east or south [default: south]
    #[arg(long)]
    length: Option<Length>,
    /// tenhou, mahjong-soul, m-league, ema or wrc; for gomoku, standard or freestyle [default: tenhou or standard]
    #[arg(long)]
    rules: Option<String>,
    /// For gomoku: games played beforehand, from which each player learns of the other [default: 0]
    #[arg(long, value_name = "GAMES", value_parser = clap::value_parser!(u64).range(..=1_000))]
    history: Option<u64>,
    /// How many games are played at once [default: one for each core]
    #[arg(long)]
    threads: Option<NonZeroUsize>,
    /// Write each game to this folder as an .mjson or .psq file
    #[arg(long, value_name = "DIR")]
    logs: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    /// Makes the folder for the logs, and the threads to play on.
    fn prepare(&self) -> anyhow::Result<ThreadPool> {
        if let Some(folder) = &self.logs {
            fs::create_dir_all(folder)
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        }
        let threads = self.threads.map_or(0, |threads| threads.get().min(1_024));
        Ok(rayon::ThreadPoolBuilder::new().num_threads(threads).build()?)
    }

    fn log(&self, number: u64, extension: &str, text: impl FnOnce() -> String) -> Result<(), ArenaError> {
        let Some(folder) = &self.logs else { return Ok(()) };
        Ok(fs::write(folder.join(format!("{}-{number:06}.{extension}", self.seed)), text())?)
    }
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    match args.game {
        GameKind::Riichi => run_riichi(&args),
        GameKind::Gomoku => gomoku::run(&args),
    }
}

fn run_riichi(args: &Args) -> anyhow::Result<ExitCode> {
    let count = args.players.len();
    ensure!(count == 4, "riichi takes four players, and not {count}; for two, add --game gomoku");
    ensure!(args.history.is_none(), "--history is for gomoku");
    let preset: Preset = args.rules.as_deref().map(str::parse).transpose()?.unwrap_or_default();
    let contestants = args.players.iter().map(|text| contestant(text)).collect::<anyhow::Result<Vec<_>>>()?;
    let arena = Match {
        contestants: std::array::from_fn(|index| &*contestants[index]),
        rules: preset.rules().with_length(args.length.unwrap_or_default()),
        games: args.games,
        seed: args.seed,
    };
    let (pool, progress) = (args.prepare()?, ProgressBar::new(args.games));
    let on_game = |game: &Finished| {
        progress.inc(1);
        let events = || mjai::game_log(game.labels.0.to_vec(), game.rules, Some(game.seed), &game.events);
        args.log(game.number, "mjson", || mjai::to_lines(&events()))
    };
    let report = pool.install(|| arena.play(on_game))?;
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

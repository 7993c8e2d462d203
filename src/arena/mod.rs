//! `yomi arena`

mod gomoku;
mod mahjong;
mod outside;

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use rayon::ThreadPool;
use yomi_ai::ArenaError;
use yomi_ai::riichi::Riichi;
use yomi_ai::sanma::Sanma;
use yomi_engine::mahjong::Length;
use yomi_protocol::api::GameKind;

#[derive(clap::Args)]
pub struct Args {
    /// Four players, three for sanma or two for gomoku: NAME[:key=value,...], or mjsonp:COMMAND for an outside bot, with {url} where its address goes
    #[arg(value_name = "SPEC", num_args = 1.., required = true)]
    players: Vec<String>,
    /// riichi, sanma or gomoku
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
    /// tenhou, mahjong-soul, m-league, ema or wrc; for sanma, the first two; for gomoku, standard or freestyle [default: tenhou or standard]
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
        GameKind::Riichi => mahjong::run::<Riichi, 4>(&args),
        GameKind::Sanma => mahjong::run::<Sanma, 3>(&args),
        GameKind::Gomoku => gomoku::run(&args),
    }
}

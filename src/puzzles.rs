//! `yomi puzzles`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use serde_json::json;
use yomi_server::games::riichi::puzzles::{make_set, solve_rates};

use crate::reading::{count, progress_bar};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Make the set again from the flagship's own games. Run it in the source folder, and then build again
    Make {
        /// How many hanchan to look through
        #[arg(long, default_value_t = 200, value_parser = clap::value_parser!(u64).range(1..=100_000))]
        games: u64,
        #[arg(long, default_value_t = 20)]
        seed: u64,
        #[arg(long, default_value = "server/src/games/riichi/puzzles/shipped.csv", value_name = "FILE")]
        out: PathBuf,
    },
    /// Tell how many of the puzzles that ask for a move each level of the flagship solves
    Levels {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let mut stdout = io::stdout().lock();
    match args.action {
        Action::Make { games, seed, out } => {
            let cannot_write = || format!("cannot write {}", out.display());
            // Minutes of work must not be lost to a wrong folder.
            std::fs::File::options().append(true).create(true).open(&out).with_context(cannot_write)?;
            let bar = progress_bar(games as usize, "games");
            let set = make_set(seed, games, || bar.inc(1));
            drop(bar);
            std::fs::write(&out, &set).with_context(cannot_write)?;
            writeln!(stdout, "{} in {}", count(set.lines().skip(1).count(), "puzzle"), out.display())?;
        }
        Action::Levels { json: true } => writeln!(stdout, "{}", json!({ "levels": solve_rates(1) }))?,
        Action::Levels { json: false } => {
            for rate in solve_rates(1) {
                let (solved, margin) = (rate.solved.mean * 100.0, rate.solved.ci95.unwrap_or(0.0) * 100.0);
                writeln!(stdout, "{:14} {solved:5.1}% ± {margin:.1} of {}", rate.level, rate.puzzles)?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

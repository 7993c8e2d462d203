//! `yomi selfplay`

use std::path::PathBuf;
use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressStyle};
use yomi_ai::selfplay::{Rebuild, Stage};

#[derive(clap::Args)]
pub struct Args {
    /// The folder for the weights. Run the same command again to go on after a stop
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Games that the flagship learns from
    #[arg(long, default_value_t = 60_000, value_parser = clap::value_parser!(u64).range(32..=100_000_000))]
    games: u64,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let style = ProgressStyle::with_template("{msg:24} {wide_bar} {pos}/{len} games, {eta} left")?;
    let bar = ProgressBar::new(args.games).with_style(style).with_message("first games");
    bar.tick();
    let report = |stage: Stage<'_>| match stage {
        Stage::Playing(games) => {
            bar.set_position(games);
            bar.set_message("self-play");
        }
        Stage::Training(model) => bar.set_message(format!("training {model}")),
    };
    Rebuild { folder: &args.out, games: args.games, report: &report }.run()?;
    bar.finish_and_clear();
    println!("The weights are in {}. Copy its .bin files to ai/weights and build again.", args.out.display());
    Ok(ExitCode::SUCCESS)
}

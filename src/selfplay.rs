//! `yomi selfplay`

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use indicatif::{ProgressBar, ProgressStyle};
use yomi_ai::models::Training;
use yomi_ai::selfplay::{Origin, Rebuild, RebuildError, Stage};
use yomi_ai::{gomoku, sanma};
use yomi_protocol::api::GameKind;

#[derive(clap::Args)]
pub struct Args {
    /// The folder for the weights. Run the same command again to go on after a stop
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Whose weights to rebuild: riichi, sanma or gomoku
    #[arg(long, default_value = "riichi")]
    game: GameKind,
    /// Games to learn from [default: 12288, or 3000 for gomoku]
    #[arg(long, value_parser = clap::value_parser!(u64).range(32..=100_000_000))]
    games: Option<u64>,
    /// For riichi and sanma, go on from the weights in this build rather than from scratch. Their games count
    /// toward --games
    #[arg(long)]
    from_shipped: bool,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    match args.game {
        GameKind::Riichi => rebuild_mahjong(&args, |rebuild, origin| rebuild.run_from(origin))?,
        GameKind::Sanma => rebuild_mahjong(&args, sanma::rebuild)?,
        GameKind::Gomoku => rebuild_gomoku(&args, args.games.unwrap_or(gomoku::selfplay::GAMES))?,
    }
    println!("The weights are in {}. Copy its .bin files to ai/weights and build again.", args.out.display());
    Ok(ExitCode::SUCCESS)
}

fn rebuild_gomoku(args: &Args, games: u64) -> anyhow::Result<()> {
    anyhow::ensure!(
        !args.from_shipped,
        "--from-shipped is for riichi and sanma; gomoku's weights are rebuilt whole"
    );
    fs::create_dir_all(&args.out)
        .with_context(|| format!("cannot make the folder {}", args.out.display()))?;
    eprintln!("Playing {games} games, and then learning from them.");
    let weights = gomoku::selfplay::rebuild(games, &Training::default())?;
    let file = args.out.join(format!("{}.bin", weights.kind().name));
    fs::write(&file, weights.to_bytes()).with_context(|| format!("cannot write {}", file.display()))
}

fn rebuild_mahjong(
    args: &Args,
    run: fn(&Rebuild<'_>, Origin) -> Result<(), RebuildError>,
) -> anyhow::Result<()> {
    let games = args.games.unwrap_or(12_288);
    let style = ProgressStyle::with_template("{msg:24} {wide_bar} {pos}/{len} games, {eta} left")?;
    let bar = ProgressBar::new(games).with_style(style).with_message("first games");
    bar.tick();
    let report = |stage: Stage<'_>| match stage {
        Stage::Playing(games) => {
            bar.set_position(games);
            bar.set_message("self-play");
        }
        Stage::Training(model) => bar.set_message(format!("training {model}")),
    };
    let origin = if args.from_shipped { Origin::Shipped } else { Origin::Scratch };
    run(&Rebuild { folder: &args.out, games, report: &report }, origin)?;
    bar.finish_and_clear();
    Ok(())
}

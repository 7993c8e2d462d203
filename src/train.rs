//! `yomi train`

use std::num::NonZeroUsize;
use std::process::ExitCode;

use anyhow::ensure;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;
use yomi_ai::models::ModelSpec;
use yomi_protocol::api::GameKind;
use yomi_server::learning::{Learning, Phase};
use yomi_server::store::{Store, VersionStatus};

use crate::database::Database;
use crate::{models, reading};

#[derive(clap::Args)]
pub struct Args {
    /// NAME[:key=value,...]. `opponent` brings every player's style up to date
    model: ModelSpec,
    #[command(flatten)]
    database: Database,
    /// How many threads train [default: one for each core]
    #[arg(long)]
    threads: Option<NonZeroUsize>,
    /// How far it gives way to other work on Linux, from 0 to 19
    #[arg(long, env = "YOMI_NICE", default_value_t = 19, value_name = "N", value_parser = clap::value_parser!(u8).range(..=19))]
    nice: u8,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = args.database.open().await?;
    let learning = Learning::with_niceness(store.clone(), args.threads, args.nice)?;
    let outcome = match args.model.kind.name {
        "opponent" => study(&args, &learning, &store).await,
        _ => train(&args, &learning).await,
    };
    store.close().await;
    outcome.map(|()| ExitCode::SUCCESS)
}

async fn study(args: &Args, learning: &Learning, store: &Store) -> anyhow::Result<()> {
    let mut history = 0;
    for &game in GameKind::all() {
        history += store.recorded_game_count(game).await?;
    }
    ensure!(
        history > 0,
        "the database has no finished game to learn from; play some, or add some with `yomi import`"
    );
    let bar =
        ProgressBar::new_spinner().with_style(ProgressStyle::with_template("{spinner} {pos} games studied")?);
    let studied = learning.study(|| bar.inc(1)).await?;
    bar.finish_and_clear();
    if args.json {
        println!("{}", json!({ "model": "opponent", "studied_games": studied, "history_games": history }));
    } else {
        println!(
            "The players' styles learned from {}, and are up to date.",
            reading::count(studied, "more game")
        );
    }
    Ok(())
}

async fn train(args: &Args, learning: &Learning) -> anyhow::Result<()> {
    let style = ProgressStyle::with_template("{msg:8} {wide_bar} {percent:>3}% {elapsed}")?;
    let bar = ProgressBar::new(1_000).with_style(style);
    let shown = bar.clone();
    let watch = move |phase| {
        let (doing, share) = match phase {
            Phase::Resuming => {
                return shown.suspend(|| eprintln!("Going on from where the last training stopped."));
            }
            Phase::Reading(share) => ("reading", share),
            Phase::Training(share) => ("training", share),
            _ => ("judging", 1.0),
        };
        shown.set_message(doing);
        shown.set_position((share * 1_000.0) as u64);
    };
    let version = learning.train(&args.model, watch).await;
    bar.finish_and_clear();
    let version = version?;
    if args.json {
        println!("{}", serde_json::to_string(&version)?);
        return Ok(());
    }
    println!("{}", models::describe(&version));
    if let Some(verdict) = version.verdict {
        println!("  {verdict}");
    }
    match version.status {
        VersionStatus::Live => println!("Games that start from now on use it."),
        _ => println!("The live version stays."),
    }
    Ok(())
}

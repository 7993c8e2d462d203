//! `yomi models`

use std::process::ExitCode;

use anyhow::Context;
use serde_json::json;
use yomi_ai::models::{Metrics, ModelKind};
use yomi_server::store::{ModelVersion, Store, VersionStatus};

use crate::database::Database;

#[derive(clap::Args)]
pub struct Args {
    /// Withdraw this model's live version, and put back the one that it replaced
    #[arg(long, value_name = "MODEL", value_parser = ModelKind::named)]
    roll_back: Option<&'static ModelKind>,
    #[command(flatten)]
    database: Database,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = args.database.open().await?;
    let outcome = show(&args, &store).await;
    store.close().await;
    outcome.map(|()| ExitCode::SUCCESS)
}

async fn show(args: &Args, store: &Store) -> anyhow::Result<()> {
    if let Some(kind) = args.roll_back {
        let change = store.roll_back(kind).await?;
        let (withdrawn, restored) =
            change.with_context(|| format!("{} is at its shipped weights already", kind.name))?;
        eprintln!("{} goes back from version {withdrawn} to {}.", kind.name, name(restored));
    }
    let versions = store.model_versions().await?;
    if args.json {
        println!("{}", json!({ "versions": versions }));
    } else if versions.is_empty() {
        println!("Nothing has been trained here yet, so every model has its shipped weights.");
    } else {
        versions.iter().for_each(|version| println!("{}", describe(version)));
    }
    Ok(())
}

fn name(version: Option<u32>) -> String {
    version.map_or("the shipped weights".to_owned(), |version| format!("version {version}"))
}

pub fn describe(version: &ModelVersion) -> String {
    let metric = ModelKind::named(&version.model).map_or("log_loss", |kind| kind.goal.metric());
    let value = |metrics: &Metrics| {
        metrics.values.get(metric).map_or("unknown".to_owned(), |value| format!("{value:.4}"))
    };
    let status = match version.status {
        VersionStatus::Live => "live",
        VersionStatus::Replaced => "replaced",
        VersionStatus::Rejected => "rejected",
        VersionStatus::RolledBack => "rolled back",
    };
    format!(
        "{} version {} ({status}), trained on {} games at {:.0}\n  {metric} {} on {} held-out games, against {} for {}",
        version.spec,
        version.version,
        version.training_games,
        version.created_at,
        value(&version.metrics),
        version.held_out_games,
        value(&version.rival_metrics),
        name(version.rival),
    )
}

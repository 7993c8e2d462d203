//! `yomi backup`, `yomi restore` and `yomi migrate`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use yomi_server::store::transfer::{self, Copied};

use crate::database::Database;
use crate::logging;

#[derive(clap::Args)]
pub struct BackupArgs {
    /// The backup, which is a SQLite file whichever database it is of
    file: PathBuf,
    #[command(flatten)]
    database: Database,
    /// Print the rows of each table as JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct MigrateArgs {
    /// The database to copy, which is left as it is. Stop its server first
    #[arg(long, value_name = "URL")]
    from: String,
    /// An empty database
    #[arg(long, env = "YOMI_DATABASE", value_name = "URL", hide_env_values = true)]
    to: String,
    /// Print the rows of each table as JSON
    #[arg(long)]
    json: bool,
}

#[tokio::main(flavor = "current_thread")]
pub async fn back_up(args: BackupArgs) -> anyhow::Result<ExitCode> {
    logging::start_for_warnings();
    let copied = transfer::back_up(args.database.url(), &args.file).await;
    Ok(report(copied.with_context(|| format!("cannot back up to {}", args.file.display()))?, args.json))
}

#[tokio::main(flavor = "current_thread")]
pub async fn restore(args: BackupArgs) -> anyhow::Result<ExitCode> {
    logging::start_for_warnings();
    let copied = transfer::restore(&args.file, args.database.url()).await;
    Ok(report(copied.with_context(|| format!("cannot restore {}", args.file.display()))?, args.json))
}

#[tokio::main(flavor = "current_thread")]
pub async fn migrate(args: MigrateArgs) -> anyhow::Result<ExitCode> {
    Ok(report(transfer::migrate(&args.from, &args.to).await?, args.json))
}

fn report(copied: Copied, json: bool) -> ExitCode {
    if json {
        println!("{}", serde_json::Value::from_iter(copied));
    } else {
        let rows = |name: &str| copied.iter().find(|(table, _)| table == name).map_or(0, |(_, rows)| *rows);
        let all: u64 = copied.iter().map(|(_, rows)| rows).sum();
        println!("Copied {} games and {} accounts, {all} rows in all.", rows("games"), rows("accounts"));
    }
    ExitCode::SUCCESS
}

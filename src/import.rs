//! `yomi import`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use serde_json::json;
use yomi_engine::riichi::Preset;
use yomi_server::store::{DEFAULT_URL, Store};

use crate::reading::{self, Fault, count};

/// Games to a transaction: few enough that a running server hardly waits for one.
const BATCH: usize = 32;

#[derive(clap::Args)]
pub struct Args {
    /// Files or folders of records in mjai or Tenhou's JSON, plain, gzipped or zipped
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// tenhou, mahjong-soul or m-league. Without it, each game's rules are worked out
    #[arg(long, value_name = "PRESET")]
    rules: Option<Preset>,
    /// The server's database. The server may be running
    #[arg(long, env = "YOMI_DATABASE", default_value = DEFAULT_URL, value_name = "URL", hide_env_values = true)]
    database: String,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = Store::open(&args.database).await.context("cannot open the database")?;
    let importer = store.importer().await?;
    let (mut sound, mut imported, mut refused) = (0, 0, Vec::new());
    let mut records = reading::games(&args.paths, args.rules)
        .filter_map(|game| game.map(|game| game.record).map_err(|refusal| refused.push(refusal)).ok())
        .fuse();
    while let batch @ [_, ..] = &records.by_ref().take(BATCH).collect::<Vec<_>>()[..] {
        let stopped = || format!("stopped after storing {}; run it again to go on", count(imported, "game"));
        imported += importer.add(batch).await.with_context(stopped)?;
        sound += batch.len();
    }
    drop(records);
    store.close().await;

    let (games, duplicates) = (sound + refused.len(), sound - imported);
    let mut out = io::stdout().lock();
    if args.json {
        let faults: Vec<Fault> = refused.iter().map(Fault::from).collect();
        let report =
            json!({ "games": games, "imported": imported, "duplicates": duplicates, "faults": faults });
        writeln!(out, "{report}")?;
    } else {
        refused.iter().try_for_each(|refusal| writeln!(out, "{refusal}"))?;
        let (games, refused) = (count(games, "game"), refused.len());
        writeln!(out, "Imported {imported} of {games}: {duplicates} already stored, {refused} refused")?;
    }
    Ok(if refused.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

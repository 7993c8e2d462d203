//! `yomi import`

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Context;
use serde_json::json;

use crate::database::Database;
use crate::reading::{Fault, Sources, count};

/// Games to a transaction: few enough that a running server hardly waits for one.
const BATCH: usize = 32;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    database: Database,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = args.database.open().await?;
    let importer = store.importer().await?;
    let (mut sound, mut imported, mut refused) = (0, 0, Vec::new());
    let mut records = args
        .sources
        .games()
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
        refused.iter().try_for_each(|refusal| writeln!(io::stderr(), "{refusal}"))?;
        let (games, refused) = (count(games, "game"), refused.len());
        writeln!(out, "Imported {imported} of {games}: {duplicates} already stored, {refused} refused")?;
    }
    Ok(if refused.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

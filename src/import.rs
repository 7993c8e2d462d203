//! `yomi import`

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Context;
use serde_json::json;
use yomi_server::LeagueImport;

use crate::database::Database;
use crate::reading::{Fault, PartialGames, Sources, count};

/// Games to a transaction: few enough that a running server hardly waits for one.
const BATCH: usize = 32;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    database: Database,
    /// Also put the games in the league with this name or id, which is founded if there is none
    #[arg(long, value_name = "NAME")]
    league: Option<String>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = args.database.open_or_create().await?;
    let importer = store.importer().await?;
    let mut league = match &args.league {
        Some(name) => Some(LeagueImport::new(&store, name, args.sources.rules).await?),
        None => None,
    };
    let (mut sound, mut imported, mut refused) = (0, 0, Vec::new());
    let (mut corrected, mut partial) = (0, PartialGames::default());
    let mut records = args
        .sources
        .games()
        .filter_map(|game| game.map_err(|refusal| refused.push(refusal)).ok())
        .inspect(|game| partial.note(game))
        .map(|game| game.record)
        .fuse();
    while let batch @ [_, ..] = &records.by_ref().take(BATCH).collect::<Vec<_>>()[..] {
        let stopped = || format!("stopped after storing {}; run it again to go on", count(imported, "game"));
        let counts = importer.add_or_correct(batch).await.with_context(stopped)?;
        if let Some(league) = &mut league {
            league.add(batch).await.with_context(stopped)?;
        }
        imported += counts.added;
        corrected += counts.corrected;
        sound += batch.len();
    }
    drop(records);
    let league = match league {
        Some(league) => league.finish().await?,
        None => None,
    };
    store.close().await;

    let (games, duplicates) = (sound + refused.len(), sound - imported);
    let mut out = io::stdout().lock();
    if args.json {
        let faults: Vec<Fault> = refused.iter().map(Fault::from).collect();
        let mut report =
            json!({ "games": games, "imported": imported, "duplicates": duplicates, "faults": faults });
        partial.add_to(&mut report);
        if corrected > 0 {
            report["corrected"] = json!(corrected);
        }
        if let Some((id, added)) = &league {
            report["league"] = json!({ "id": id, "added": added });
        }
        writeln!(out, "{report}")?;
    } else {
        refused.iter().try_for_each(|refusal| writeln!(io::stderr(), "{refusal}"))?;
        partial.print(&mut out)?;
        let (games, refused) = (count(games, "game"), refused.len());
        writeln!(out, "Imported {imported} of {games}: {duplicates} already stored, {refused} refused")?;
        if let Some((id, added)) = &league {
            writeln!(
                out,
                "Added {} to the league, which is at /leagues/{id}",
                count(*added as usize, "game")
            )?;
        }
        if corrected > 0 {
            writeln!(
                out,
                "Corrected {} that an earlier version had misread",
                count(corrected, "stored game")
            )?;
        }
    }
    Ok(if refused.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

//! `yomi export`

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, bail};
use serde_json::json;
use yomi_protocol::api::GameKind;
use yomi_protocol::records::{AnyFormat, AnyRecord};
use yomi_server::store::StoreError;

use crate::database::Database;
use crate::reading::{count, progress_bar};

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write into, a file for each finished game
    #[arg(default_value = "records", value_name = "DIR")]
    folder: PathBuf,
    /// mjai or tenhou for riichi, with gomoku as .psq beside it; or psq, for gomoku alone
    #[arg(long, default_value = "mjai")]
    format: AnyFormat,
    /// Only the game with this id. May be repeated
    #[arg(long = "game", value_name = "ID")]
    games: Vec<String>,
    #[command(flatten)]
    database: Database,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = args.database.open().await?;
    let mut games = store.recorded_games(GameKind::Gomoku).await?;
    if args.format != AnyFormat::Psq {
        for game in [GameKind::Riichi, GameKind::Sanma] {
            games.extend(store.recorded_games(game).await?);
            games.extend(store.partial_games(game).await?);
        }
    }
    if let Some(unknown) = args.games.iter().find(|id| games.iter().all(|game| game.as_str() != *id)) {
        let kind = if args.format == AnyFormat::Psq { " of gomoku" } else { "" };
        bail!("no finished game{kind} has the id {unknown:?}");
    }
    games.retain(|game| args.games.is_empty() || args.games.iter().any(|id| id == game.as_str()));

    let folder = &args.folder;
    fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
    let (mut exported, mut faults) = (0, Vec::new());
    for game in progress_bar(games.len(), "games").wrap_iter(games.iter()) {
        let record = match store.record(game).await {
            Err(StoreError::Unreadable(message)) => {
                faults.push(message);
                continue;
            }
            found => found?.with_context(|| format!("game {game} was removed meanwhile"))?,
        };
        // The date comes first, so that the files sort in the order of play.
        let (played_at, format) = match &record {
            AnyRecord::Riichi(record) => (record.played_at, args.format),
            AnyRecord::Sanma(record) => (record.played_at, args.format),
            AnyRecord::Gomoku(_) => (None, AnyFormat::Psq),
        };
        let date = played_at.map(|time| time.strftime("%Y%m%d-%H%M%S-").to_string()).unwrap_or_default();
        let file = folder.join(format!("{date}{game}.{}", format.extension()));
        fs::write(&file, record.write(format).expect("the format is this game's"))
            .with_context(|| format!("cannot write {}", file.display()))?;
        exported += 1;
    }
    store.close().await;

    if args.json {
        println!("{}", json!({ "games": games.len(), "exported": exported, "faults": faults }));
    } else {
        faults.iter().for_each(|fault| eprintln!("{fault}"));
        println!("Exported {} to {}", count(exported, "game"), folder.display());
    }
    Ok(if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

//! `yomi tokens`

use std::process::ExitCode;

use anyhow::Context;
use yomi_server::Bots;

use crate::database::Database;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
    #[command(flatten)]
    database: Database,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a new token for a bot, in place of any older one. A new name makes a new bot
    Issue { name: String },
    /// List every bot, and whether it has a token
    List,
    /// Revoke a bot's token, which also closes its connections
    Revoke { name: String },
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = match args.action {
        Action::Issue { .. } => args.database.open_or_create().await?,
        _ => args.database.open().await?,
    };
    let bots = Bots::of_operator(&store);
    let all = bots.list().await?;
    let named = |name: &str| all.iter().find(|bot| bot.name == name.trim()).map(|bot| bot.id);
    match args.action {
        Action::Issue { name } => {
            let credentials = match named(&name) {
                Some(id) => bots.renew(id).await?,
                None => bots.create(&name).await?,
            };
            println!("{}", credentials.token);
        }
        Action::List => {
            for bot in &all {
                println!("{}\t{}", if bot.has_token { "active" } else { "revoked" }, bot.name);
            }
        }
        Action::Revoke { name } => {
            bots.revoke(named(&name).with_context(|| format!("no bot is named {name:?}"))?).await?;
        }
    }
    store.close().await;
    Ok(ExitCode::SUCCESS)
}

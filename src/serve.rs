//! `yomi serve`

use std::process::ExitCode;

use yomi_server::store::{DEFAULT_URL, Store};

#[derive(clap::Args)]
pub struct Args {
    /// Where games and accounts are kept: sqlite://FILE
    #[arg(long, env = "YOMI_DATABASE", default_value = DEFAULT_URL, value_name = "URL")]
    database: String,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    Store::open(&args.database).await?.close().await;
    anyhow::bail!("the database is ready, but this version serves nothing yet")
}

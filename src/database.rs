//! The `--database` flag of the commands that work on a server's store.

use anyhow::Context;
use yomi_server::store::{DEFAULT_URL, Store};

#[derive(clap::Args)]
pub struct Database {
    /// The server's database. The server may be running
    #[arg(long, global = true, env = "YOMI_DATABASE", default_value = DEFAULT_URL, value_name = "URL", hide_env_values = true)]
    database: String,
}

impl Database {
    pub fn url(&self) -> &str {
        &self.database
    }

    pub async fn open(&self) -> anyhow::Result<Store> {
        Store::open(&self.database).await.context("cannot open the database")
    }
}

//! The `--database` flag of the commands that work on a server's store.

use anyhow::Context;
use yomi_server::store::{DEFAULT_URL, Store};

use crate::logging;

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

    /// Refuses a database that is not there, as the command is then most likely in the wrong folder.
    pub async fn open(&self) -> anyhow::Result<Store> {
        logging::start_for_warnings();
        Store::open_existing(&self.database).await.context("cannot open the database")
    }

    /// For a command that may come before the server's first start.
    pub async fn open_or_create(&self) -> anyhow::Result<Store> {
        logging::start_for_warnings();
        Store::open(&self.database).await.context("cannot open the database")
    }
}

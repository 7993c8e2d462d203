//! `cargo xtask`: the project's checks and packaging, the same on a laptop and in CI.

mod check;
mod notices;
mod package;
mod smoke;

use std::env;
use std::path::{self, Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use xshell::{Cmd, Shell};

/// Yomi's checks and packaging
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check the formatting, lint, type-check and test
    Check(check::Args),
    /// Make a .tar.gz and a .deb in target/dist, and play a game on each
    Package {
        /// Package this build of yomi, and make no release build
        #[arg(long)]
        binary: Option<PathBuf>,
    },
    /// Check that a build of yomi serves its page and a whole game from an empty folder
    Smoke { binary: PathBuf },
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> Result<()> {
    let sh = Shell::new()?;
    sh.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).parent().context("xtask is in no workspace")?);
    match task {
        Task::Check(args) => check::run(&sh, &args),
        Task::Package { binary } => package::run(&sh, binary.map(path::absolute).transpose()?),
        Task::Smoke { binary } => smoke::run(&path::absolute(binary)?),
    }
}

/// Cargo with these space-separated arguments.
fn cargo<'a>(sh: &'a Shell, args: &str) -> Cmd<'a> {
    // `cargo run` describes this package in the environment. Some build scripts watch those variables,
    // so passing them on would rebuild what a plain `cargo` has just built.
    env::vars_os()
        .filter_map(|(name, _)| name.into_string().ok())
        .filter(|name| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_"))
        .fold(sh.cmd("cargo").args(args.split(' ')), Cmd::env_remove)
}

/// Cargo's output folder, wherever the user has put it.
fn target_folder(sh: &Shell) -> Result<PathBuf> {
    let metadata = cargo(sh, "metadata --no-deps --format-version 1").read()?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    Ok(metadata["target_directory"].as_str().context("Cargo names no target folder")?.into())
}

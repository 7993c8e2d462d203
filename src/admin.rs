//! `yomi admin`

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use anyhow::{Context, ensure};
use console::Term;
use yomi_server::Admins;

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
    /// Make a new member who is an admin. The password is asked for, or read from standard input
    Create { name: String },
    /// Make a member an admin
    Grant { name: String },
    /// Make an admin a plain member
    Revoke { name: String },
    /// Set any member's password, as for create, and end their sessions
    ResetPassword { name: String },
    /// List the admins
    List,
}

#[tokio::main]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let store = match args.action {
        Action::Create { .. } => args.database.open_or_create().await?,
        _ => args.database.open().await?,
    };
    let admins = Admins(&store);
    match args.action {
        Action::Create { name } => {
            admins.create(&name, &read_password()?).await?;
            println!("{name} is an admin, and can sign in at /sign-in.");
        }
        Action::Grant { name } => {
            admins.appoint(&name, true).await?;
            println!("{name} is an admin.");
        }
        Action::Revoke { name } => {
            admins.appoint(&name, false).await?;
            println!("{name} is not an admin.");
        }
        Action::ResetPassword { name } => {
            admins.reset_password(&name, &read_password()?).await?;
            println!("{name} has a new password, and is signed out everywhere.");
        }
        Action::List => admins.list().await?.iter().for_each(|name| println!("{name}")),
    }
    store.close().await;
    Ok(ExitCode::SUCCESS)
}

/// Never from an argument, which the process list and the shell's history would show.
fn read_password() -> anyhow::Result<String> {
    if !io::stdin().is_terminal() {
        return Ok(io::stdin().lines().next().context("standard input holds no password")??);
    }
    let ask = |prompt| {
        let terminal = Term::stderr();
        terminal.write_str(prompt)?;
        terminal.read_secure_line()
    };
    let password = ask("Password: ")?;
    ensure!(password == ask("Again: ")?, "the two passwords differ");
    Ok(password)
}

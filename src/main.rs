//! The `yomi` command. Each subcommand has a file of its own.

mod admin;
mod arena;
mod bot;
mod database;
mod eval;
mod export;
mod import;
mod load;
mod logging;
mod manual;
mod models;
mod puzzles;
mod reading;
mod reproduce;
mod review;
mod selfplay;
mod serve;
mod tokens;
mod train;
mod transfer;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// A busy server spends most of its own time waiting for memory. This allocator asks for huge pages, which
/// takes a quarter off the cost of a move.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), " (", env!("YOMI_COMMIT"), ")");

/// A riichi mahjong server whose AI learns to read its opponents. With no command, it serves.
#[derive(Parser)]
#[command(version = VERSION, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    serve: serve::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Run the server
    Serve(Box<serve::Args>),
    /// Measure players against each other in duplicate games
    Arena(arena::Args),
    /// Train a model on the stored games, and put it live if it beats the live one
    Train(train::Args),
    /// List the trained versions of the models, or roll one back
    Models(models::Args),
    /// Judge a model on game records, after training it on others if you wish
    Eval(eval::Args),
    /// Rebuild the shipped weights from self-play
    Selfplay(selfplay::Args),
    /// Rerun the experiments of the papers behind the players
    Reproduce(reproduce::Args),
    /// Seat a built-in player or an mjai program on a server, for one game
    Bot(bot::Args),
    /// Replay game records, and report whatever breaks the rules
    Verify(verify::Args),
    /// Set the flagship's choices beside the players' in game records
    Review(review::Args),
    /// Make the shipped puzzles again, or try the AI's levels on them
    Puzzles(puzzles::Args),
    /// Add game records to the history
    Import(import::Args),
    /// Write the history out as game records
    Export(export::Args),
    /// Issue, list and revoke the tokens of bots
    Tokens(tokens::Args),
    /// Copy the database to a new file, while the server runs
    Backup(transfer::BackupArgs),
    /// Fill an empty database from a backup
    Restore(transfer::BackupArgs),
    /// Move a SQLite database into PostgreSQL, or back
    Migrate(transfer::MigrateArgs),
    /// Play many games at once against a server, and time its answers
    Load(load::Args),
    /// Make, list and unmake admins, and reset passwords
    Admin(admin::Args),
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Write the man pages
    Man(manual::ManArgs),
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome: anyhow::Result<ExitCode> = match cli.command.unwrap_or(Command::Serve(cli.serve.into())) {
        Command::Serve(args) => serve::run(*args),
        Command::Arena(args) => arena::run(args),
        Command::Train(args) => train::run(args),
        Command::Models(args) => models::run(args),
        Command::Eval(args) => eval::run(args),
        Command::Selfplay(args) => selfplay::run(args),
        Command::Reproduce(args) => reproduce::run(args),
        Command::Bot(args) => bot::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Review(args) => review::run(args),
        Command::Puzzles(args) => puzzles::run(args),
        Command::Import(args) => import::run(args),
        Command::Export(args) => export::run(args),
        Command::Tokens(args) => tokens::run(args),
        Command::Backup(args) => transfer::back_up(args),
        Command::Restore(args) => transfer::restore(args),
        Command::Migrate(args) => transfer::migrate(args),
        Command::Load(args) => load::run(args),
        Command::Admin(args) => admin::run(args),
        Command::Completions(args) => manual::completions(args, Cli::command()),
        Command::Man(args) => manual::man(args, Cli::command()),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

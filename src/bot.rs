//! `yomi bot`

use std::process::ExitCode;
use std::time::Duration;

use anyhow::bail;
use serde_json::json;
use yomi_client::bot::{self, Form, MoveSource, Outcome};
use yomi_protocol::api::GameKind;

#[derive(clap::Args)]
pub struct Args {
    /// A room's link, ws://HOST/ws/ranked or ws://HOST/ws/validate
    url: String,
    /// From `yomi tokens issue` or POST /api/bots. The variable keeps it out of the process list
    #[arg(long, env = "YOMI_TOKEN", hide_env_values = true)]
    token: String,
    /// riichi or gomoku
    #[arg(long, default_value = "riichi")]
    game: GameKind,
    /// The built-in player to seat [default: the one that fills open seats]
    #[arg(long, value_name = "SPEC", conflicts_with = "command")]
    player: Option<String>,
    /// How the program speaks
    #[arg(long, value_enum, default_value_t = Form::Array, requires = "command")]
    form: Form,
    /// How long to keep trying after a connection drops
    #[arg(long, default_value_t = 300, value_name = "SECONDS")]
    retry_for: u64,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// A program to seat instead. {seat} in an argument becomes its seat
    #[arg(last = true)]
    command: Vec<String>,
}

#[tokio::main(flavor = "current_thread")]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    crate::logging::start(crate::logging::Format::Text);
    let Args { url, token, game, player, form, retry_for, json, command } = args;
    let source = match (game, command.is_empty()) {
        (GameKind::Riichi, true) => {
            MoveSource::BuiltIn(player.as_deref().map(str::parse).transpose()?.unwrap_or_default())
        }
        (GameKind::Gomoku, true) => {
            MoveSource::Gomoku(player.as_deref().map(str::parse).transpose()?.unwrap_or_default())
        }
        (GameKind::Riichi, false) => MoveSource::Program { command, form },
        (GameKind::Gomoku, false) => {
            bail!("only mjai programs can be seated; a gomoku program speaks the websocket itself")
        }
    };
    let outcome = bot::play(&url, &token, source, Duration::from_secs(retry_for)).await?;

    let Outcome { seat, rank, score, moves_made_for_it: made_for_it, .. } = outcome;
    // The server never sees the illegal moves that were replaced here.
    let passed = outcome.validated.map(|passed| passed && made_for_it == 0);
    if json {
        let report = json!({"seat": seat, "rank": rank, "score": score, "moves_made_for_it": made_for_it, "passed": passed});
        println!("{report}");
    } else {
        println!("Finished in place {rank} with {score} points.");
        if made_for_it > 0 {
            println!("{made_for_it} moves were made for the bot.");
        }
        if let Some(passed) = passed {
            println!("Validation {}.", if passed { "passed" } else { "failed" });
        }
    }
    Ok(if passed == Some(false) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

//! `yomi bot`

use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{bail, ensure};
use serde::Serialize;
use serde_json::json;
use yomi_client::bot::{self, BotError, Form, MoveSource, Outcome};
use yomi_protocol::api::GameKind;

const RETRY_PAUSE: Duration = Duration::from_secs(3);

#[derive(clap::Args)]
pub struct Args {
    /// A room's link, ws://HOST/ws/ranked, ws://HOST/ws/validate or ws://HOST/ws/tournaments/ID
    url: String,
    /// From `yomi tokens issue` or POST /api/bots. The variable keeps it out of the process list
    #[arg(long, env = "YOMI_TOKEN", hide_env_values = true)]
    token: String,
    /// riichi, sanma or gomoku
    #[arg(long, default_value = "riichi")]
    game: GameKind,
    /// The built-in player to seat [default: the one that fills open seats]
    #[arg(long, value_name = "SPEC", conflicts_with = "command")]
    player: Option<String>,
    /// How the program speaks
    #[arg(long, value_enum, default_value_t = Form::Array, requires = "command")]
    form: Form,
    /// Play this many games in a row, anywhere but in a room
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    games: Option<u32>,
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
    let Args { url, token, game, player, form, games, retry_for, json, command } = args;
    ensure!(
        games.is_none_or(|games| games == 1) || !url.contains("/rooms/"),
        "a room has one game: use --games with /ws/ranked"
    );
    let source = match (game, command.is_empty()) {
        (GameKind::Riichi, true) => {
            MoveSource::BuiltIn(player.as_deref().map(str::parse).transpose()?.unwrap_or_default())
        }
        (GameKind::Gomoku, true) => {
            MoveSource::Gomoku(player.as_deref().map(str::parse).transpose()?.unwrap_or_default())
        }
        (GameKind::Sanma, true) => {
            MoveSource::Sanma(player.as_deref().map(str::parse).transpose()?.unwrap_or_default())
        }
        (GameKind::Sanma, false) => MoveSource::SanmaProgram { command, form },
        (GameKind::Riichi, false) => MoveSource::Program { command, form },
        (GameKind::Gomoku, false) => {
            bail!("only mjai programs can be seated; a gomoku program speaks the websocket itself")
        }
    };
    let retry_for = Duration::from_secs(retry_for);
    let mut reports: Vec<Report> = Vec::new();
    let mut last_played = Instant::now();
    while reports.len() < games.unwrap_or(1) as usize {
        match bot::play(&url, &token, source.clone(), retry_for).await {
            // The server may restart between two games.
            Err(BotError::Disconnected(cause))
                if !reports.is_empty() && last_played.elapsed() < retry_for =>
            {
                tracing::warn!(cause, "reconnecting");
                tokio::time::sleep(RETRY_PAUSE).await;
            }
            outcome => {
                let report = Report::from(outcome?);
                if !json {
                    report.print();
                }
                reports.push(report);
                last_played = Instant::now();
            }
        }
    }
    if json {
        println!("{}", if games.is_some() { json!({ "games": reports }) } else { json!(reports[0]) });
    }
    let failed = reports.iter().any(|report| report.passed == Some(false));
    Ok(if failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// One game.
#[derive(Serialize)]
struct Report {
    seat: usize,
    rank: u8,
    score: i32,
    moves_made_for_it: usize,
    passed: Option<bool>,
}

impl From<Outcome> for Report {
    fn from(Outcome { seat, rank, score, moves_made_for_it, validated, .. }: Outcome) -> Report {
        // The server never sees the illegal moves that were replaced here.
        let passed = validated.map(|passed| passed && moves_made_for_it == 0);
        Report { seat, rank, score, moves_made_for_it, passed }
    }
}

impl Report {
    fn print(&self) {
        println!("Finished in place {} with {} points.", self.rank, self.score);
        if self.moves_made_for_it > 0 {
            println!("{} moves were made for the bot.", self.moves_made_for_it);
        }
        if let Some(passed) = self.passed {
            println!("Validation {}.", if passed { "passed" } else { "failed" });
        }
    }
}

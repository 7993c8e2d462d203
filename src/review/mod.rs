//! `yomi review`

mod mistakes;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::ensure;
use cpu_time::ThreadTime;
use serde::Serialize;
use serde_json::json;
use yomi_ai::models::Models;
use yomi_engine::mahjong::{Seat, Seats};
use yomi_protocol::api::{Grade, Review};
use yomi_protocol::records::{AnyRecord, Record};
use yomi_server::games::riichi::review;

use crate::reading::{Sources, count};

const SHOWN_OF_ONE_GAME: usize = 5;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,
    /// Only this seat, from 0 for the first dealer to 3
    #[arg(long, value_parser = clap::value_parser!(u8).range(0..4))]
    seat: Option<u8>,
    /// Show each seat's N costliest mistakes [default: all with --seat, 5 for one game, none for several]
    #[arg(long, value_name = "N", conflicts_with = "json")]
    mistakes: Option<usize>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// With --json: add every decision, as the API gives it
    #[arg(long, requires = "json")]
    full: bool,
}

/// One seat of one game.
#[derive(Serialize)]
struct Summary {
    file: String,
    seat: Seat,
    name: String,
    decisions: usize,
    /// Those made as the flagship would.
    agreed: usize,
    mistakes: usize,
    /// The expected places that the mistakes gave up.
    cost: f64,
    cpu_ms: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    review: Option<Review>,
    /// The costliest mistakes in words.
    #[serde(skip)]
    details: String,
}

/// Reviews the wanted seats of one game, and describes `shown` mistakes of each.
fn summarise<const N: usize>(
    args: &Args,
    file: &str,
    record: &Record<N>,
    models: &Models,
    shown: usize,
) -> Vec<Summary> {
    let is_wanted = |seat: &Seat| args.seat.is_none_or(|wanted| usize::from(wanted) == seat.index());
    let summary = |seat: Seat| {
        let start = ThreadTime::now();
        let review = review(record, seat, models);
        Summary {
            cpu_ms: start.elapsed().as_secs_f64() * 1e3,
            file: file.to_owned(),
            seat,
            name: record.names[seat].clone(),
            decisions: review.decisions.len(),
            agreed: review.decisions.iter().filter(|decision| decision.grade == Grade::Best).count(),
            mistakes: review.mistakes.len(),
            cost: review.mistakes.iter().fold(0.0, |sum, at| sum + review.decisions[*at as usize].cost),
            details: mistakes::describe(record, &review, shown),
            review: args.full.then_some(review),
        }
    };
    Seats::<N>::ALL.into_iter().filter(is_wanted).map(summary).collect()
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let (models, mut summaries) = (Models::default(), Vec::new());
    let mut games = args.sources.games().peekable();
    while let Some(game) = games.next() {
        let is_only_game = summaries.is_empty() && games.peek().is_none();
        let usual =
            if args.seat.is_some() { usize::MAX } else { SHOWN_OF_ONE_GAME * usize::from(is_only_game) };
        let shown = if args.json { 0 } else { args.mistakes.unwrap_or(usual) };
        let Ok(game) = game.inspect_err(|refused| eprintln!("skipped {refused}")) else { continue };
        match &game.record {
            AnyRecord::Riichi(record) => {
                summaries.extend(summarise(&args, &game.file, record, &models, shown))
            }
            AnyRecord::Sanma(record) => {
                summaries.extend(summarise(&args, &game.file, record, &models, shown))
            }
            AnyRecord::Gomoku(_) => eprintln!("skipped {}: only riichi games are reviewed", game.file),
        }
    }
    ensure!(!summaries.is_empty(), "no game could be read");

    let times = summaries.iter().map(|summary| summary.cpu_ms);
    let (mean, max) = (times.clone().sum::<f64>() / summaries.len() as f64, times.fold(0.0, f64::max));
    let mut out = io::stdout().lock();
    if args.json {
        writeln!(out, "{}", json!({ "reviews": summaries, "mean_cpu_ms": mean, "max_cpu_ms": max }))?;
        return Ok(ExitCode::SUCCESS);
    }
    for Summary { file, name, decisions, agreed, mistakes, cost, details, .. } in &summaries {
        let mistakes = count(*mistakes, "mistake");
        writeln!(
            out,
            "{file}: {name}: {agreed} of {decisions} as yomi, {mistakes} costing {cost:.2} places"
        )?;
        if !details.is_empty() {
            writeln!(out, "{details}")?;
        }
    }
    if summaries.iter().any(|summary| !summary.details.is_empty()) {
        writeln!(out, "{}", mistakes::LEGEND)?;
    }
    let reviews = count(summaries.len(), "review");
    writeln!(out, "{reviews}, of {mean:.0} ms of CPU on average and {max:.0} ms at most")?;
    Ok(ExitCode::SUCCESS)
}

//! `yomi load`

use std::process::ExitCode;
use std::time::Duration;

use clap::value_parser;
use indicatif::{ProgressBar, ProgressStyle};
use yomi_ai::riichi::Spec;
use yomi_client::load::{Load, Report};

#[derive(clap::Args)]
pub struct Args {
    /// A server of your own, as http://HOST:PORT. Give it once for each node. It keeps the games and learns from them, so give it a scratch database
    #[arg(long, required = true)]
    url: Vec<String>,
    /// Games at once, each with four sockets
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=100_000))]
    tables: u32,
    /// How long to measure for, once every table is open
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=86_400))]
    seconds: u64,
    /// The mean time before an answer
    #[arg(long, default_value_t = 1_000, value_name = "MS", value_parser = value_parser!(u64).range(..=6_000))]
    think_ms: u64,
    /// Seat one socket and three of this AI at each table
    #[arg(long, value_name = "SPEC")]
    ai: Option<Spec>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

// One thread is enough, and leaves the others to a server on the same machine.
#[tokio::main(flavor = "current_thread")]
pub async fn run(args: Args) -> anyhow::Result<ExitCode> {
    let load = Load {
        urls: args.url,
        tables: args.tables as usize,
        duration: Duration::from_secs(args.seconds),
        thinking: Duration::from_millis(args.think_ms),
        ai: args.ai.map(|spec| spec.to_string()),
    };
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} tables open, {elapsed}")?;
    let bar = ProgressBar::new(args.tables.into()).with_style(style);
    bar.enable_steady_tick(Duration::from_secs(1));
    let report = load.run(|| bar.inc(1)).await?;
    bar.finish_and_clear();
    if args.json {
        println!("{}", serde_json::to_string(&report)?);
    } else {
        print(&report);
    }
    Ok(if report.errors == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn print(report: &Report) {
    let Report { tables, seconds, actions, games, errors, reconnects, longest_rejoin_ms, .. } = report;
    println!("{tables} tables made {actions} actions and finished {games} games in {seconds} seconds.");
    for (what, p50, p99) in [
        ("an action to its broadcast", report.p50_ms, report.p99_ms),
        ("an answer to the next prompt", report.round_p50_ms, report.round_p99_ms),
    ] {
        if let (Some(p50), Some(p99)) = (p50, p99) {
            println!("From {what}: {p50} ms at the median, {p99} ms at the 99th percentile.");
        }
    }
    if *reconnects > 0 {
        println!("{reconnects} sockets had to rejoin, which took up to {longest_rejoin_ms} ms.");
    }
    println!("{errors} errors.");
    report.causes.iter().for_each(|(cause, count)| println!("{count:>8}  {cause}"));
}

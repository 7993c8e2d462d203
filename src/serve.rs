//! `yomi serve`

use std::io;
use std::net::{Ipv4Addr, SocketAddr};
use std::pin::pin;
use std::process::ExitCode;
use std::time::Duration;

use yomi_server::{Config, Server};

use crate::logging::{self, Format};

#[derive(clap::Args)]
pub struct Args {
    /// How the log is written. YOMI_LOG sets its filter, such as warn or debug
    #[arg(long, env = "YOMI_LOG_FORMAT", value_enum, default_value_t = Format::Text, value_name = "FORMAT")]
    log_format: Format,
    #[command(flatten)]
    config: Config,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    logging::start(args.log_format);
    let runtime = tokio::runtime::Runtime::new()?;
    let outcome = runtime.block_on(serve(args.config));
    // An AI that is still thinking, or the look-up of a name, must not hold up the exit.
    runtime.shutdown_timeout(Duration::from_secs(1));
    match outcome {
        Err(error) if args.log_format == Format::Json => {
            tracing::error!("{error:#}");
            Ok(ExitCode::FAILURE)
        }
        outcome => outcome,
    }
}

async fn serve(config: Config) -> anyhow::Result<ExitCode> {
    let mut stop = pin!(stop_signal()?);
    let server = tokio::select! {
        server = Server::bind(config) => server?,
        () = &mut stop => return Ok(ExitCode::SUCCESS),
    };
    println!("Yomi is serving at http://{}", reachable(server.address()));
    if let Some(address) = server.mjsonp_address() {
        println!("Bots can join at mjsonp://{}", reachable(address));
    }
    if let Some(address) = server.metrics_address() {
        println!("Metrics are at http://{}/metrics", reachable(address));
    }
    // Unless it was told to stop, the server has logged why it did.
    let mut status = ExitCode::FAILURE;
    server
        .run(async {
            stop.await;
            status = ExitCode::SUCCESS;
        })
        .await;
    Ok(status)
}

/// A browser cannot open 0.0.0.0.
fn reachable(address: SocketAddr) -> SocketAddr {
    if address.ip().is_unspecified() { (Ipv4Addr::LOCALHOST, address.port()).into() } else { address }
}

#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};

    let (mut interrupt, mut terminate) = (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(windows)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move { interrupt.recv().await.unwrap_or_default() })
}

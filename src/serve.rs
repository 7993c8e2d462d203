//! `yomi serve`

use std::io::{self, IsTerminal};
use std::net::{Ipv4Addr, SocketAddr};
use std::process::ExitCode;
use std::time::Duration;

use tracing_subscriber::EnvFilter;
pub use yomi_server::Config as Args;
use yomi_server::Server;

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    start_logging();
    let runtime = tokio::runtime::Runtime::new()?;
    runtime.block_on(serve(args))?;
    // An AI that is still thinking must not hold up the exit.
    runtime.shutdown_timeout(Duration::from_secs(1));
    Ok(ExitCode::SUCCESS)
}

async fn serve(args: Args) -> anyhow::Result<()> {
    let stop = stop_signal()?;
    let server = Server::bind(args).await?;
    println!("Yomi is serving at http://{}", reachable(server.address()));
    if let Some(address) = server.mjsonp_address() {
        println!("Bots can join at mjsonp://{}", reachable(address));
    }
    server.run(stop).await;
    Ok(())
}

pub fn start_logging() {
    let filter = EnvFilter::try_from_env("YOMI_LOG").unwrap_or_else(|_| EnvFilter::new("info,sqlx=error"));
    let logger = tracing_subscriber::fmt().with_env_filter(filter).with_target(false);
    logger.with_writer(io::stderr).with_ansi(io::stderr().is_terminal()).init();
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

//! The log, which goes to standard error.

use std::io::{self, IsTerminal};

use tracing_subscriber::EnvFilter;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    /// One object a line
    Json,
}

pub fn start(format: Format) {
    start_from("info", format);
}

/// For a command that prints its own results.
pub fn start_for_warnings() {
    start_from("warn", Format::Text);
}

fn start_from(level: &str, format: Format) {
    let filter =
        EnvFilter::try_from_env("YOMI_LOG").unwrap_or_else(|_| EnvFilter::new(format!("{level},sqlx=error")));
    let logger = tracing_subscriber::fmt().with_env_filter(filter).with_target(false).with_writer(io::stderr);
    match format {
        Format::Text => logger.with_ansi(io::stderr().is_terminal()).init(),
        Format::Json => logger.json().flatten_event(true).with_span_list(false).init(),
    }
}

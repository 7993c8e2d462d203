//! Between a game's stored events and its record.

use jiff::Timestamp;
use serde::de::DeserializeOwned;
use yomi_protocol::records::{AnyFormat, AnyRecord, Format};

use crate::store::{GameId, ImportedGame};

pub(crate) const WRONG_FORMAT: &str = "tenhou is a format for riichi, and psq for gomoku";

pub(crate) trait Recorded {
    type Record;

    /// Replays a stored log of JSON lines.
    fn replay(lines: &str, played_at: Option<Timestamp>) -> Result<AnyRecord, String>;

    /// A stored log as a file for other tools.
    fn log_file(lines: String) -> Result<String, String> {
        Ok(lines)
    }

    /// `None` if the record is of another game.
    fn record(any: &AnyRecord) -> Option<&Self::Record>;

    fn import(id: GameId, record: &Self::Record) -> ImportedGame;
}

pub(super) fn parse_events<E: DeserializeOwned>(lines: &str) -> Result<Vec<E>, String> {
    lines.lines().map(|line| serde_json::from_str(line).map_err(|error| error.to_string())).collect()
}

/// Whether a download in this format is the log of events, for any game.
pub(crate) fn is_stored_format(format: AnyFormat) -> bool {
    format == AnyFormat::Riichi(Format::Mjai)
}

pub(crate) fn content_type(format: AnyFormat) -> &'static str {
    match format {
        AnyFormat::Riichi(Format::Mjai) => "application/x-ndjson; charset=utf-8",
        AnyFormat::Psq => "text/plain; charset=utf-8",
        _ => "application/json; charset=utf-8",
    }
}

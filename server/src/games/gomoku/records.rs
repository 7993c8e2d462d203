//! Stored events as a record, and back.

use jiff::Timestamp;
use yomi_protocol::api::GameKind;
use yomi_protocol::records::{AnyRecord, GomokuRecord};

use super::Gomoku;
use crate::games::play::Play;
use crate::games::records::{Recorded, parse_events};
use crate::store::{EventBatch, GameId, ImportedGame, ImportedSeat};

impl Recorded for Gomoku {
    type Record = GomokuRecord;

    fn replay(lines: &str, _: Option<Timestamp>) -> Result<AnyRecord, String> {
        let record = GomokuRecord::from_events(&parse_events(lines)?);
        record.map(AnyRecord::Gomoku).map_err(|misplay| misplay.to_string())
    }

    fn record(any: &AnyRecord) -> Option<&GomokuRecord> {
        if let AnyRecord::Gomoku(record) = any { Some(record) } else { None }
    }

    fn import(id: GameId, record: &GomokuRecord) -> ImportedGame {
        let events = record.to_events();
        let mut standings = events.last().and_then(Gomoku::standings).into_iter().flatten();
        let seat = |name: &String| ImportedSeat { name: name.clone(), standing: standings.next() };
        ImportedGame {
            kind: GameKind::Gomoku,
            rules: serde_json::to_string(&record.game.rules()).expect("rules are plain data"),
            played_at: None,
            seats: record.names.0.iter().map(seat).collect(),
            events: EventBatch::new(id.clone(), 0, &events),
            id,
        }
    }
}

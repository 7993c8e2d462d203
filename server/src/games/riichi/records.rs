//! Stored mjai events as a record, and back.

use jiff::Timestamp;
use yomi_engine::riichi::Seat;
use yomi_protocol::api::GameKind;
use yomi_protocol::mjai;
use yomi_protocol::records::{AnyRecord, Record};

use super::Riichi;
use crate::games::records::{Recorded, parse_events};
use crate::store::{EventBatch, GameId, ImportedGame, ImportedSeat, Standing};

impl Recorded for Riichi {
    type Record = Record;

    fn replay(lines: &str, played_at: Option<Timestamp>) -> Result<AnyRecord, String> {
        let record = Record::from_partial_mjai(&parse_events(lines)?).map_err(|fault| fault.to_string())?;
        Ok(AnyRecord::Riichi(Record { played_at, ..record }))
    }

    fn log_file(lines: String) -> Result<String, String> {
        Ok(mjai::to_lines(&parse_events(&lines)?))
    }

    fn record(any: &AnyRecord) -> Option<&Record> {
        if let AnyRecord::Riichi(record) = any { Some(record) } else { None }
    }

    fn import(id: GameId, record: &Record) -> ImportedGame {
        let standings = record.standings();
        let seat = |seat| ImportedSeat {
            name: record.names[seat].clone(),
            standing: standings.map(|end| Standing { score: end.scores[seat], rank: end.ranks[seat] }),
        };
        ImportedGame {
            kind: GameKind::Riichi,
            rules: serde_json::to_string(&record.rules).expect("rules are plain data"),
            played_at: record.played_at,
            seats: Seat::ALL.map(seat).into(),
            events: EventBatch::new(id.clone(), 0, record.to_mjai()),
            id,
        }
    }
}

//! Stored mjai events as a record, and back.

use jiff::Timestamp;
use yomi_engine::mahjong::Seats;
use yomi_protocol::mjai;
use yomi_protocol::records::{AnyRecord, Record};

use super::{Mahjong, Variant};
use crate::games::records::{Recorded, parse_events};
use crate::store::{EventBatch, GameId, ImportedGame, ImportedSeat, Standing};

impl<const N: usize> Recorded for Mahjong<N>
where
    Self: Variant<N>,
{
    type Record = Record<N>;

    fn replay(lines: &str, played_at: Option<Timestamp>) -> Result<AnyRecord, String> {
        let record = Record::from_partial_mjai(&parse_events(lines)?).map_err(|fault| fault.to_string())?;
        Ok(Self::into_any(Record { played_at, ..record }))
    }

    fn log_file(lines: String) -> Result<String, String> {
        Ok(mjai::generic::to_lines::<N>(&parse_events(&lines)?))
    }

    fn record(any: &AnyRecord) -> Option<&Record<N>> {
        Self::from_any(any)
    }

    fn import(id: GameId, record: &Record<N>) -> ImportedGame {
        let standings = record.standings();
        let seat = |seat| ImportedSeat {
            name: record.names[seat].clone(),
            standing: standings.map(|end| Standing { score: end.scores[seat], rank: end.ranks[seat] }),
        };
        ImportedGame {
            kind: Self::GAME,
            rules: serde_json::to_string(&record.rules).expect("rules are plain data"),
            played_at: record.played_at,
            seats: Seats::<N>::ALL.map(seat).into(),
            events: EventBatch::new(id.clone(), 0, record.to_mjai()),
            id,
        }
    }
}

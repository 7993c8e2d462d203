//! A record of any game.

use std::str::FromStr;

use serde::Deserialize;

use super::{Format, GomokuRecord, Record};

#[derive(Clone, Debug, PartialEq)]
pub enum AnyRecord {
    Riichi(Record),
    Gomoku(GomokuRecord),
    Sanma(Record<3>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub enum AnyFormat {
    Riichi(Format),
    Psq,
}

impl AnyFormat {
    pub const fn extension(self) -> &'static str {
        match self {
            AnyFormat::Riichi(format) => format.extension(),
            AnyFormat::Psq => "psq",
        }
    }
}

impl Default for AnyFormat {
    fn default() -> AnyFormat {
        AnyFormat::Riichi(Format::default())
    }
}

impl FromStr for AnyFormat {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<AnyFormat, Self::Err> {
        match name {
            "psq" => Ok(AnyFormat::Psq),
            _ => name
                .parse()
                .map(AnyFormat::Riichi)
                .map_err(|_| "the formats are mjai and tenhou, and psq for gomoku"),
        }
    }
}

impl TryFrom<String> for AnyFormat {
    type Error = &'static str;

    fn try_from(name: String) -> Result<AnyFormat, Self::Error> {
        name.parse()
    }
}

impl AnyRecord {
    pub fn riichi(self) -> Option<Record> {
        if let AnyRecord::Riichi(record) = self { Some(record) } else { None }
    }

    pub fn sanma(self) -> Option<Record<3>> {
        if let AnyRecord::Sanma(record) = self { Some(record) } else { None }
    }

    pub fn gomoku(self) -> Option<GomokuRecord> {
        if let AnyRecord::Gomoku(record) = self { Some(record) } else { None }
    }

    /// How many hands were dealt. Gomoku has none.
    pub fn hands(&self) -> usize {
        match self {
            AnyRecord::Riichi(record) => record.hands(),
            AnyRecord::Sanma(record) => record.hands(),
            AnyRecord::Gomoku(_) => 0,
        }
    }

    /// Whether it is a single hand, or a game that was not finished.
    pub fn is_partial(&self) -> bool {
        match self {
            AnyRecord::Riichi(record) => record.standings().is_none(),
            AnyRecord::Sanma(record) => record.standings().is_none(),
            AnyRecord::Gomoku(_) => false,
        }
    }

    /// The text of a file. `None` if the format is another game's.
    pub fn write(&self, format: AnyFormat) -> Option<String> {
        match (self, format) {
            (AnyRecord::Riichi(record), AnyFormat::Riichi(format)) => Some(record.write(format)),
            (AnyRecord::Sanma(record), AnyFormat::Riichi(format)) => Some(record.write(format)),
            (AnyRecord::Gomoku(record), AnyFormat::Psq) => Some(record.write()),
            _ => None,
        }
    }

    pub fn fingerprint(&self) -> String {
        match self {
            AnyRecord::Riichi(record) => record.fingerprint(),
            AnyRecord::Sanma(record) => record.fingerprint(),
            AnyRecord::Gomoku(record) => record.fingerprint(),
        }
    }
}

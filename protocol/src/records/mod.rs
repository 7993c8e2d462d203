//! Game records as files: mjai lines and Tenhou's JSON for riichi, and `.psq` for gomoku.
//!
//! A file goes from bytes to text, from text to a transcript of what it claims, and through the
//! engine to a [`Record`]. Nothing becomes a `Record` without being replayed.
//!
//! ```no_run
//! use yomi_protocol::records::Reader;
//!
//! for game in Reader::new(&["league"], None) {
//!     match game {
//!         Ok(game) => println!("{}: {} hands", game.file, game.record.hands()),
//!         Err(refused) => eprintln!("{refused}"),
//!     }
//! }
//! ```

mod any;
mod dates;
mod files;
mod jansou;
mod problem;
mod psq;
mod reader;
mod record;
mod settings;
mod tenhou;
mod text;
mod transcript;

pub use any::{AnyFormat, AnyRecord};
pub use problem::{Problem, Refused};
pub use psq::GomokuRecord;
pub use reader::{Reader, Verified, read, read_any};
pub use record::{Format, Record};
pub use settings::Departure;

//! Game records as files: mjai lines, Tenhou's JSON and Majiang's for riichi, and `.psq` for gomoku.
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
mod archive;
mod dates;
mod files;
mod jansou;
mod json;
mod links;
mod majiang;
mod misreadings;
mod problem;
mod psq;
mod reader;
mod record;
mod seats;
mod settings;
mod shift_jis;
mod tenhou;
mod text;
mod transcript;

pub use any::{AnyFormat, AnyRecord};
pub use problem::{Problem, Refused};
pub use psq::GomokuRecord;
pub use reader::{ReadOptions, Reader, Verified, read, read_any, read_with};
pub use record::{Format, Record};
pub use settings::Departure;
pub use text::{TextEncoding, UnknownEncoding};

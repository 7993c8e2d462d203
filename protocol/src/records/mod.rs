//! Game records as files: mjai lines and Tenhou's JSON.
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

mod dates;
mod files;
mod jansou;
mod problem;
mod reader;
mod record;
mod settings;
mod tenhou;
mod text;
mod transcript;

pub use problem::{Problem, Refused};
pub use reader::{Reader, Verified, read};
pub use record::{Format, Record};
pub use settings::Departure;

//! Wire messages, the mjai dialects and record formats.
//!
//! - [`api`] has the bodies of the HTTP API, and [`socket`] the frames of a room's websocket.
//! - [`mjai`] and [`gomoku`] have each game's events and moves. [`mjsonp`] is mjai over TCP.
//! - [`records`] reads, verifies and writes game records.
//!
//! Reading a record replays it through the engine, so a forged one is refused:
//!
//! ```
//! use yomi_engine::riichi::{Game, Rules, Seed};
//! use yomi_protocol::records::{self, Format};
//! use yomi_protocol::mjai;
//!
//! // Play a game in which every seat takes its first legal action, and write it as mjai lines.
//! let mut events = Vec::new();
//! let mut game = Game::start(Rules::TENHOU, Seed::numbered(1, 0), &mut events);
//! while !game.is_over() {
//!     match game.to_act().first() {
//!         Some(seat) => game.act(seat, game.legal(seat)[0], &mut events)?,
//!         None => game.next_kyoku(&mut events),
//!     }
//! }
//! let names = ["Aki", "Ben", "Chie", "Dan"].map(String::from).to_vec();
//! let text = mjai::to_lines(&mjai::game_log(names, Rules::TENHOU, None, &events));
//!
//! // A file may hold several games, each with a result of its own.
//! let record = records::read("game.mjson", text.clone().into_bytes(), None).remove(0)?.record;
//! assert_eq!(record.standings(), game.standings());
//! println!("{}", record.write(Format::Tenhou));
//!
//! let forged = text.replace(r#""pai":"9m""#, r#""pai":"1m""#);
//! assert!(records::read("game.mjson", forged.into_bytes(), None)[0].is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod api;
pub mod gomoku;
mod hints;
pub mod mjai;
pub mod mjsonp;
pub mod records;
pub mod socket;

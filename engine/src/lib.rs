//! The rules of the games that Yomi plays. Nothing here does I/O, reads a clock or draws on global
//! randomness, so the server, the arena, the importers and the AI can all share it.
//!
//! Scoring a hand:
//!
//! ```
//! use yomi_engine::riichi::{Hand, Rules, Situation, Wind, WinningHand, Yaku};
//!
//! let ready: Hand = "234m567m234p88p45s".parse()?;
//! assert_eq!(ready.shanten(), 0);
//! assert_eq!(format!("{:?}", ready.waits()), "{3s, 6s}");
//!
//! let tile = "6s".parse()?;
//! let win = WinningHand {
//!     hand: ready.with(tile),
//!     melds: &[],
//!     tile,
//!     situation: Situation { seat_wind: Wind::South, riichi: true, ..Situation::default() },
//!     dora_indicators: &["1m".parse()?],
//!     ura_indicators: &[],
//! };
//! let score = win.score(&Rules::TENHOU).ok_or("no yaku")?;
//!
//! let lines: Vec<_> = score.lines().collect();
//! assert_eq!(lines, [(Yaku::Riichi, 1), (Yaku::Pinfu, 1), (Yaku::Tanyao, 1), (Yaku::Dora, 1)]);
//! assert_eq!((score.han, score.fu), (4, 30));
//! assert_eq!(score.base.ron(win.situation.is_dealer()), 7_700);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`riichi::Game`] plays a whole game, and [`sanma`] and [`gomoku`] have the other games.

pub mod gomoku;
pub mod mahjong;
pub mod riichi;
pub mod sanma;

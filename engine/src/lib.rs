//! The rules of the games that Yomi plays. Nothing here does I/O, reads a clock or draws on global
//! randomness, so the server, the arena, the importers and the AI can all share it.

pub mod gomoku;
pub mod riichi;

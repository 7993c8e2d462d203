//! Programs that connect to a Yomi server: the bot behind `yomi bot`, and the load generator behind
//! `yomi load`. They know the server only by its protocol.

pub mod bot;
pub mod load;

//! The built-in players, one to a file or folder.

pub mod adaptive;
pub mod greedy;
pub mod random;
pub mod svm;
pub mod tsumogiri;
pub mod uct;
pub mod yomi;

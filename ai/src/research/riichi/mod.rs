//! The experiments of the four mahjong papers, and those on the flagship.

pub(super) mod adaptive;
pub(super) mod flagship;
pub(super) mod habits;
pub(super) mod people;
pub(super) mod reading;
pub(super) mod score;
pub(super) mod svm;
pub(super) mod uct;

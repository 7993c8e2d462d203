//! One crate for all of these, since each would build the generic players again.

mod arena;
mod flagship;
mod models;
mod people;

//! The Yomi server: HTTP and websockets, rooms, accounts and the store.
#![allow(dead_code, unused_imports)]

pub mod store;

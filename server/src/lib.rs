//! HTTP, websockets, rooms, accounts and the store.

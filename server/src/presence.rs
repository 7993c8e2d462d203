//! Who is connected to this node.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use dashmap::DashMap;

use crate::store::AccountId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Visitor {
    Account(AccountId),
    /// Two sockets of somebody with no name cannot be told from two people.
    Anonymous(u64),
}

/// Each visitor's number of connections.
#[derive(Clone, Default)]
pub(crate) struct Presence(Arc<DashMap<Visitor, usize>>);

/// To be held for as long as a connection is open.
pub(crate) struct Visit(Presence, Visitor);

impl Presence {
    pub fn enter(&self, account: Option<AccountId>) -> Visit {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let anonymous = || Visitor::Anonymous(NEXT.fetch_add(1, Ordering::Relaxed));
        let visitor = account.map_or_else(anonymous, Visitor::Account);
        *self.0.entry(visitor).or_default() += 1;
        Visit(self.clone(), visitor)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        let Visit(Presence(visitors), visitor) = self;
        visitors.remove_if_mut(visitor, |_, connections| {
            *connections -= 1;
            *connections == 0
        });
    }
}

//! Who is connected to this node.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use dashmap::DashMap;
use yomi_protocol::api::ErrorCode;

use crate::Refusal;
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
    /// Refuses an account that has `most` connections already.
    pub fn enter(&self, account: Option<AccountId>, most: usize) -> Result<Visit, Refusal> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let anonymous = || Visitor::Anonymous(NEXT.fetch_add(1, Ordering::Relaxed));
        let visitor = account.map_or_else(anonymous, Visitor::Account);
        let connections = *self.0.entry(visitor).and_modify(|connections| *connections += 1).or_insert(1);
        let refusal =
            || Refusal::new(ErrorCode::RateLimited, format!("an account may have {most} connections"));
        Some(Visit(self.clone(), visitor)).filter(|_| connections <= most).ok_or_else(refusal)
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

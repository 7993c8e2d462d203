//! Limits on how often something may be asked, and on how much one address may hold at once.

mod connections;
mod holdings;
mod rates;
mod sockets;

pub(crate) use connections::{Connections, OpenConnection};
pub(crate) use holdings::{Holding, Holdings};
pub(crate) use rates::{Guesser, Rate, Throttle};
pub(crate) use sockets::SocketLimits;

/// Whether an address that holds so much of something may take one more of what is free. It cannot take the
/// last 32nd of what the others have left, which a load test never needs and a new visitor does.
pub(crate) fn is_within_share(held: usize, free: usize) -> bool {
    held < free.max(1).saturating_mul(31)
}

//! The one error that clients are shown.

use serde::{Deserialize, Serialize};
use yomi_protocol::api::ErrorCode;
use yomi_protocol::socket::Notice;

use crate::store::StoreError;

/// Messages may quote the client's input, which can be long.
const LONGEST_MESSAGE: usize = 400;

/// Why a request or a message changed nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Refusal {
    pub(crate) code: ErrorCode,
    pub(crate) message: String,
}

impl Refusal {
    pub(crate) fn new(code: ErrorCode, message: impl ToString) -> Refusal {
        Refusal { code, message: message.to_string().chars().take(LONGEST_MESSAGE).collect() }
    }

    pub(crate) fn malformed(message: impl ToString) -> Refusal {
        Refusal::new(ErrorCode::Malformed, message)
    }

    pub(crate) fn conflict(message: impl ToString) -> Refusal {
        Refusal::new(ErrorCode::Conflict, message)
    }

    pub(crate) fn forbidden(message: impl ToString) -> Refusal {
        Refusal::new(ErrorCode::Forbidden, message)
    }

    pub(crate) fn not_found(what: &str) -> Refusal {
        Refusal::new(ErrorCode::NotFound, format!("there is no such {what}"))
    }

    pub(crate) fn unavailable(message: impl ToString) -> Refusal {
        Refusal::new(ErrorCode::Unavailable, message)
    }

    /// As an `error` frame.
    pub(crate) fn notice(&self, request_id: Option<u32>) -> Notice {
        Notice::Error { code: self.code, message: self.message.clone(), request_id }
    }
}

impl From<StoreError> for Refusal {
    fn from(error: StoreError) -> Refusal {
        tracing::error!(%error, "the store failed");
        metrics::counter!("yomi_store_failures_total").increment(1);
        match error {
            StoreError::Unreadable(_) => {
                Refusal::new(ErrorCode::Internal, "stored data cannot be read; the server's log says why")
            }
            StoreError::DiskFull => Refusal::unavailable("the server's disk is full; try again later"),
            _ => Refusal::unavailable("the database is not available; try again"),
        }
    }
}

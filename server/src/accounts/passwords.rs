//! Hashing and checking passwords, a few at a time and off the async threads.

use std::ops::RangeInclusive;
use std::time::Duration;

use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use tokio::sync::Semaphore;
use unicode_normalization::UnicodeNormalization;
use yomi_protocol::api::ErrorCode;

use super::names;
use crate::Refusal;

const LENGTH: RangeInclusive<usize> = 8..=128;
const LONGEST_WAIT: Duration = Duration::from_secs(10);

/// Each hash takes a core and 19 MiB, which play needs too.
static HASHERS: Semaphore = Semaphore::const_new(2);

/// Checks that a new password will do for `name`, and gives its Argon2id hash as a PHC string.
pub(super) async fn hash(password: &str, name: &str) -> Result<String, Refusal> {
    if !LENGTH.contains(&password.chars().count()) || names::key(password) == names::key(name) {
        let (least, most) = LENGTH.into_inner();
        let rule = format!("a password has from {least} to {most} characters, and is not the account's name");
        return Err(Refusal::new(ErrorCode::InvalidPassword, rule));
    }
    let hash = work_on(password, |bytes| Argon2::default().hash_password(bytes)).await?;
    hash.map(|hash| hash.to_string()).map_err(|error| Refusal::new(ErrorCode::Internal, error))
}

/// With no hash it does the same work, so that the time taken does not tell whether there is an account.
pub(super) async fn matches(password: &str, hash: Option<&str>) -> Result<bool, Refusal> {
    let hash = hash.and_then(|hash| PasswordHash::new(hash).ok());
    work_on(password, move |bytes| match hash {
        Some(hash) => Argon2::default().verify_password(bytes, &hash).is_ok(),
        None => {
            let _ = std::hint::black_box(Argon2::default().hash_password(bytes));
            false
        }
    })
    .await
}

async fn work_on<T: Send + 'static>(
    password: &str,
    work: impl FnOnce(&[u8]) -> T + Send + 'static,
) -> Result<T, Refusal> {
    // Keyboards differ in how they compose a letter, and a Japanese one may type it full-width.
    let password: String = password.nfkc().collect();
    let Ok(Ok(permit)) = tokio::time::timeout(LONGEST_WAIT, HASHERS.acquire()).await else {
        return Err(Refusal::unavailable("too many passwords are being checked; try again"));
    };
    // The permit goes with the work, which runs on even if the client hangs up.
    let done = tokio::task::spawn_blocking(move || {
        let _permit = permit;
        work(password.as_bytes())
    });
    done.await.map_err(|_| Refusal::new(ErrorCode::Internal, "the password could not be checked"))
}

//! The browsers and addresses from which a member has signed in. A stranger's guesses are not counted against them.

use super::sessions::{hash, new_token};
use crate::store::Address;

/// Where a password comes from.
pub(crate) struct Client {
    pub(super) address: Address,
    /// The id in its cookie, or else a new one.
    pub browser: String,
}

impl Client {
    pub fn new(address: Address, cookie: Option<&str>) -> Client {
        let is_ours = |id: &&str| id.len() == 64 && id.bytes().all(|byte| byte.is_ascii_hexdigit());
        Client { address, browser: cookie.filter(is_ours).map_or_else(new_token, str::to_owned) }
    }

    /// Of the browser and of the address. The name goes in, so that two members' rows never match.
    pub(super) fn hashes(&self, name_key: &str) -> [String; 2] {
        [format!("{name_key} {}", self.browser), format!("{name_key} {}", self.address)]
            .map(|text| hash(&text))
    }
}

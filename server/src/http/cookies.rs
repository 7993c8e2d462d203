//! Reading and setting the browser's cookies.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderName, header};

use super::extract::header_text;
use crate::state::AppState;

/// Browsers keep a cookie for 400 days at most. The store says when a session ends.
const LIFETIME_SECONDS: u32 = 365 * 24 * 3600;

#[derive(Clone, Copy)]
pub(super) enum Cookie {
    /// The session's token.
    Token,
    /// A random id that outlasts sessions, by which a member's own browser is told from a guesser's.
    Browser,
}

impl Cookie {
    pub fn name(self) -> &'static str {
        match self {
            Cookie::Token => "yomi_token",
            Cookie::Browser => "yomi_browser",
        }
    }

    pub fn read(self, headers: &HeaderMap) -> Option<&str> {
        // By bytes, because the cookies of other programs on this host may hold anything.
        let lines = headers.get_all(header::COOKIE).into_iter();
        lines
            .flat_map(|line| line.as_bytes().split(|&byte| byte == b';'))
            .filter_map(|cookie| str::from_utf8(cookie).ok())
            .find_map(|cookie| cookie.trim().strip_prefix(self.name())?.strip_prefix('='))
    }
}

/// Makes the `Set-Cookie` headers of one response.
pub(super) struct CookieWriter {
    is_https: bool,
}

impl CookieWriter {
    pub fn set(&self, cookie: Cookie, value: &str) -> (HeaderName, String) {
        self.header(cookie, value, LIFETIME_SECONDS)
    }

    pub fn remove(&self, cookie: Cookie) -> (HeaderName, String) {
        self.header(cookie, "", 0)
    }

    fn header(&self, cookie: Cookie, value: &str, seconds: u32) -> (HeaderName, String) {
        let (name, secure) = (cookie.name(), if self.is_https { "; Secure" } else { "" });
        (
            header::SET_COOKIE,
            format!("{name}={value}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Lax{secure}"),
        )
    }
}

impl FromRequestParts<AppState> for CookieWriter {
    type Rejection = std::convert::Infallible;

    async fn from_request_parts(
        parts: &mut Parts,
        state: &AppState,
    ) -> Result<CookieWriter, Self::Rejection> {
        // A GET names no origin, and renewing a cookie must not take its `Secure` away.
        let page = [header::ORIGIN, header::REFERER].map(|name| header_text(&parts.headers, name));
        let page = page.into_iter().find(|url| !url.is_empty()).or(state.config.public_url.as_deref());
        let forwarded = header_text(&parts.headers, HeaderName::from_static("x-forwarded-proto"));
        Ok(CookieWriter { is_https: page.map_or(forwarded == "https", |url| url.starts_with("https://")) })
    }
}

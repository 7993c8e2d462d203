//! What is checked before any handler runs, and what is added to every response.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, header};
use axum::middleware::Next;
use axum::response::Response;

use super::extract::{RateLimits, bearer_token, header_text};
use crate::throttle::Rate;
use crate::{Config, Refusal};

const CONTENT_POLICY: &str = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; \
                              form-action 'self'; frame-ancestors 'none'";

pub(super) async fn admit(
    State(config): State<Arc<Config>>,
    limits: RateLimits,
    request: Request,
    next: Next,
) -> Result<Response, Refusal> {
    limits.check(Rate::Requests).await?;
    // PostgreSQL refuses text with a NUL, which would pass for a failure of the database.
    if request.uri().path_and_query().is_some_and(|target| target.as_str().contains("%00")) {
        return Err(Refusal::malformed("the URL holds a NUL character"));
    }
    let acts = !request.method().is_safe() || request.uri().path().starts_with("/ws/");
    // Another site's page can make a browser send our cookie, but not a bearer token.
    if acts && bearer_token(request.headers()).is_none() && is_foreign(request.headers(), &config) {
        return Err(Refusal::forbidden("the request's Origin is not this server"));
    }
    Ok(next.run(request).await)
}

/// Browsers name the origin of every write and websocket, so a request with none is not from a page.
fn is_foreign(headers: &HeaderMap, config: &Config) -> bool {
    if !headers.contains_key(header::ORIGIN) {
        return false;
    }
    let origin = header_text(headers, header::ORIGIN);
    let same_host =
        origin.split_once("://").is_some_and(|(_, host)| host == header_text(headers, header::HOST));
    !same_host && config.public_url.as_deref() != Some(origin)
}

pub(super) async fn add_security_headers(mut response: Response) -> Response {
    let headers = response.headers_mut();
    headers.insert(header::CONTENT_SECURITY_POLICY, HeaderValue::from_static(CONTENT_POLICY));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.insert(header::REFERRER_POLICY, HeaderValue::from_static("same-origin"));
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    response
}

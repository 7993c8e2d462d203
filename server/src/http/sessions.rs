//! `/api/guests`, `/api/members` and `/api/sessions`: the ways in and out.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use utoipa_axum::routes;
use yomi_protocol::api::{Credentials, NameAndPassword, NewGuest, PasswordChange};

use super::Routes;
use super::extract::{Body, COOKIE, RateLimits, header_text};
use crate::Refusal;
use crate::accounts::{Caller, Members};
use crate::throttle::Rate;

/// The store says when a session ends, so the cookie only has to outlast it.
const COOKIE_SECONDS: u32 = 365 * 24 * 3600;

type Answer = Result<Response, Refusal>;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(create_guest))
        .routes(routes!(sign_up))
        .routes(routes!(sign_in, sign_out_everywhere))
        .routes(routes!(sign_out))
        .routes(routes!(change_password))
}

/// Makes a guest, and signs it in.
#[utoipa::path(post, path = "/api/guests", security(()), request_body = NewGuest, responses((status = OK, body = Credentials)))]
async fn create_guest(
    State(members): State<Arc<Members>>,
    limits: RateLimits,
    headers: HeaderMap,
    Body(guest): Body<NewGuest>,
) -> Answer {
    limits.check(Rate::Accounts).await?;
    Ok(signed_in(&headers, members.admit_guest(&guest.name).await?))
}

/// Makes a member, and signs it in. A guest who calls this keeps their account.
#[utoipa::path(post, path = "/api/members", security(()), request_body = NameAndPassword, responses((status = OK, body = Credentials)))]
async fn sign_up(
    State(members): State<Arc<Members>>,
    limits: RateLimits,
    headers: HeaderMap,
    caller: Option<Caller>,
    Body(form): Body<NameAndPassword>,
) -> Answer {
    limits.check(Rate::Accounts).await?;
    limits.check(Rate::Passwords).await?;
    let account = caller.map(|caller| caller.account);
    Ok(signed_in(&headers, members.sign_up(account.as_ref(), &form).await?))
}

/// Signs a member in.
#[utoipa::path(post, path = "/api/sessions", security(()), request_body = NameAndPassword, responses((status = OK, body = Credentials)))]
async fn sign_in(
    State(members): State<Arc<Members>>,
    limits: RateLimits,
    headers: HeaderMap,
    Body(form): Body<NameAndPassword>,
) -> Answer {
    limits.check(Rate::Passwords).await?;
    Ok(signed_in(&headers, members.sign_in(&form).await?))
}

/// Revokes the token that the caller used, and closes its sockets.
#[utoipa::path(delete, path = "/api/sessions/current", responses((status = NO_CONTENT)))]
async fn sign_out(State(members): State<Arc<Members>>, headers: HeaderMap, caller: Caller) -> Answer {
    members.sign_out(&caller).await?;
    Ok(signed_out(&headers))
}

/// Revokes all the caller's tokens, and closes their sockets. Their bots keep theirs.
#[utoipa::path(delete, path = "/api/sessions", responses((status = NO_CONTENT)))]
async fn sign_out_everywhere(
    State(members): State<Arc<Members>>,
    headers: HeaderMap,
    caller: Caller,
) -> Answer {
    members.sign_out_everywhere(&caller.account).await?;
    Ok(signed_out(&headers))
}

/// Changes a member's password, ends all their sessions and opens a new one.
#[utoipa::path(put, path = "/api/me/password", request_body = PasswordChange, responses((status = OK, body = Credentials)))]
async fn change_password(
    State(members): State<Arc<Members>>,
    limits: RateLimits,
    headers: HeaderMap,
    caller: Caller,
    Body(change): Body<PasswordChange>,
) -> Answer {
    limits.check(Rate::Passwords).await?;
    Ok(signed_in(&headers, members.change_password(&caller.account, &change).await?))
}

fn signed_in(request: &HeaderMap, credentials: Credentials) -> Response {
    ([(header::SET_COOKIE, cookie(request, &credentials.token, COOKIE_SECONDS))], Json(credentials))
        .into_response()
}

pub(super) fn signed_out(request: &HeaderMap) -> Response {
    (StatusCode::NO_CONTENT, [(header::SET_COOKIE, cookie(request, "", 0))]).into_response()
}

fn cookie(request: &HeaderMap, token: &str, seconds: u32) -> String {
    let secure = if header_text(request, header::ORIGIN).starts_with("https://") { "; Secure" } else { "" };
    format!("{COOKIE}={token}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Lax{secure}")
}

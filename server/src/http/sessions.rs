//! `/api/guests`, `/api/members` and `/api/sessions`: the ways in and out.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::{AppendHeaders, IntoResponse, Response};
use utoipa_axum::routes;
use yomi_protocol::api::{Credentials, NameAndPassword, NewGuest, PasswordChange};

use super::Routes;
use super::cookies::{Cookie, CookieWriter};
use super::extract::{Body, RateLimits};
use crate::Refusal;
use crate::accounts::{Caller, Client, Members};
use crate::throttle::Rate;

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
    cookies: CookieWriter,
    Body(guest): Body<NewGuest>,
) -> Answer {
    limits.check(Rate::Accounts).await?;
    Ok(signed_in(&cookies, members.admit_guest(&guest.name).await?))
}

/// Makes a member, and signs it in. A guest who calls this keeps their account.
#[utoipa::path(post, path = "/api/members", security(()), request_body = NameAndPassword, responses((status = OK, body = Credentials)))]
async fn sign_up(
    State(members): State<Arc<Members>>,
    limits: RateLimits,
    cookies: CookieWriter,
    client: Client,
    caller: Option<Caller>,
    Body(form): Body<NameAndPassword>,
) -> Answer {
    limits.check(Rate::Accounts).await?;
    limits.check(Rate::Passwords).await?;
    let account = caller.map(|caller| caller.account);
    Ok(known_and_signed_in(&cookies, &client, members.sign_up(account.as_ref(), &form, &client).await?))
}

/// Signs a member in.
#[utoipa::path(post, path = "/api/sessions", security(()), request_body = NameAndPassword, responses((status = OK, body = Credentials)))]
async fn sign_in(
    State(members): State<Arc<Members>>,
    cookies: CookieWriter,
    client: Client,
    Body(form): Body<NameAndPassword>,
) -> Answer {
    Ok(known_and_signed_in(&cookies, &client, members.sign_in(&form, &client).await?))
}

/// Revokes the token that the caller used, and closes its sockets.
#[utoipa::path(delete, path = "/api/sessions/current", responses((status = NO_CONTENT)))]
async fn sign_out(State(members): State<Arc<Members>>, cookies: CookieWriter, caller: Caller) -> Answer {
    members.sign_out(&caller).await?;
    Ok(signed_out(&cookies))
}

/// Revokes all the caller's tokens, and closes their sockets. Their bots keep theirs.
#[utoipa::path(delete, path = "/api/sessions", responses((status = NO_CONTENT)))]
async fn sign_out_everywhere(
    State(members): State<Arc<Members>>,
    cookies: CookieWriter,
    caller: Caller,
) -> Answer {
    members.sign_out_everywhere(&caller.account).await?;
    Ok(signed_out(&cookies))
}

/// Changes a member's password, ends all their sessions and opens a new one.
#[utoipa::path(put, path = "/api/me/password", request_body = PasswordChange, responses((status = OK, body = Credentials)))]
async fn change_password(
    State(members): State<Arc<Members>>,
    limits: RateLimits,
    cookies: CookieWriter,
    caller: Caller,
    Body(change): Body<PasswordChange>,
) -> Answer {
    limits.check(Rate::Passwords).await?;
    Ok(signed_in(&cookies, members.change_password(&caller.account, &change).await?))
}

fn signed_in(cookies: &CookieWriter, credentials: Credentials) -> Response {
    ([cookies.set(Cookie::Token, &credentials.token)], Json(credentials)).into_response()
}

fn known_and_signed_in(cookies: &CookieWriter, client: &Client, credentials: Credentials) -> Response {
    (AppendHeaders([cookies.set(Cookie::Browser, &client.browser)]), signed_in(cookies, credentials))
        .into_response()
}

pub(super) fn signed_out(cookies: &CookieWriter) -> Response {
    (StatusCode::NO_CONTENT, [cookies.remove(Cookie::Token)]).into_response()
}

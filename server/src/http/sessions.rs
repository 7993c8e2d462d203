//! `/api/guests`, `/api/members` and `/api/sessions`: the ways in and out.

use std::sync::Arc;

use axum::Json;
use axum::extract::{FromRequestParts, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{AppendHeaders, IntoResponse, Response};
use utoipa_axum::routes;
use yomi_protocol::api::{Credentials, ErrorCode, NameAndPassword, NewGuest, PasswordChange, SignUp};

use super::Routes;
use super::cookies::{Cookie, CookieWriter};
use super::extract::{Body, RateLimits, token};
use crate::accounts::{Caller, Client, Members};
use crate::state::AppState;
use crate::store::Account;
use crate::throttle::Rate;
use crate::{Config, Refusal};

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
    State(config): State<Arc<Config>>,
    limits: RateLimits,
    cookies: CookieWriter,
    Body(guest): Body<NewGuest>,
) -> Answer {
    if config.access.bars_guests() {
        return Err(Refusal::forbidden("this server has no guests; sign in or sign up"));
    }
    limits.check(Rate::Accounts).await?;
    Ok(signed_in(&cookies, members.admit_guest(&guest.name).await?))
}

/// Makes a member, and signs it in. A guest who calls this keeps their account.
#[utoipa::path(post, path = "/api/members", security(()), request_body = SignUp, responses((status = OK, body = Credentials)))]
async fn sign_up(
    State(members): State<Arc<Members>>,
    State(config): State<Arc<Config>>,
    limits: RateLimits,
    cookies: CookieWriter,
    client: Client,
    Applicant(account): Applicant,
    Body(form): Body<SignUp>,
) -> Answer {
    limits.check(Rate::Accounts).await?;
    limits.check(Rate::Passwords).await?;
    let invitation = match form.invitation.as_deref() {
        _ if !config.access.is_invite_only() => None,
        Some(code) if !code.contains('\0') => Some(code),
        _ => return Err(Refusal::forbidden("signing up here needs an invitation from an admin")),
    };
    let credentials = members.sign_up(account.as_ref(), &form.member, invitation, &client).await?;
    Ok(known_and_signed_in(&cookies, &client, credentials))
}

/// The account of somebody who signs up, if they have one. A guest counts even where guests are now barred.
struct Applicant(Option<Account>);

impl FromRequestParts<AppState> for Applicant {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Applicant, Refusal> {
        let Some(token) = token(&parts.headers) else { return Ok(Applicant(None)) };
        match Caller::sign_in(&state.store, token).await {
            Err(refusal) if refusal.code == ErrorCode::Unauthorized => Ok(Applicant(None)),
            caller => Ok(Applicant(Some(caller?.account))),
        }
    }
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

//! `/api/guests`, `/api/me` and `/api/bots`

use std::net::SocketAddr;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::IntoResponse;
use utoipa_axum::routes;
use yomi_protocol::api::{BotCredentials, BotInfo, Credentials, Me, NewBot, NewGuest};

use super::extract::{Body, COOKIE, Id, header_text};
use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::{self, Bots, Caller};
use crate::throttle::Rate;

const COOKIE_SECONDS: u32 = 365 * 24 * 3600;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(create_guest))
        .routes(routes!(me))
        .routes(routes!(list_bots, create_bot))
        .routes(routes!(renew_token, revoke_token))
}

/// Makes a guest, and signs it in.
#[utoipa::path(post, path = "/api/guests", request_body = NewGuest, responses((status = OK, body = Credentials)))]
async fn create_guest(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    headers: HeaderMap,
    Body(guest): Body<NewGuest>,
) -> Result<impl IntoResponse, Refusal> {
    app.throttle.check(Rate::Accounts, peer.ip())?;
    let credentials = accounts::create_guest(&app.store, &guest.name).await?;
    let secure = if header_text(&headers, header::ORIGIN).starts_with("https://") { "; Secure" } else { "" };
    let cookie = format!(
        "{COOKIE}={}; Path=/; Max-Age={COOKIE_SECONDS}; HttpOnly; SameSite=Lax{secure}",
        credentials.token
    );
    Ok(([(header::SET_COOKIE, cookie)], Json(credentials)))
}

/// Describes the caller.
#[utoipa::path(get, path = "/api/me", responses((status = OK, body = Me)))]
async fn me(State(app): Shared, caller: Caller) -> Result<Json<Me>, Refusal> {
    let rooms = app.store.rooms_seating(caller.account.id).await?;
    Ok(Json(Me { name: caller.account.name, rooms: rooms.iter().map(|(id, _)| id.to_string()).collect() }))
}

/// Lists the caller's bots.
#[utoipa::path(get, path = "/api/bots", responses((status = OK, body = Vec<BotInfo>)))]
async fn list_bots(State(app): Shared, caller: Caller) -> Result<Json<Vec<BotInfo>>, Refusal> {
    Bots::of(&app.store, &caller.account)?.list().await.map(Json)
}

/// Makes a bot.
#[utoipa::path(post, path = "/api/bots", request_body = NewBot, responses((status = OK, body = BotCredentials)))]
async fn create_bot(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    caller: Caller,
    Body(bot): Body<NewBot>,
) -> Result<Json<BotCredentials>, Refusal> {
    app.throttle.check(Rate::Accounts, peer.ip())?;
    Bots::of(&app.store, &caller.account)?.create(&bot.name).await.map(Json)
}

/// Gives a bot a new token, which revokes the old one.
#[utoipa::path(post, path = "/api/bots/{id}/token", params(("id" = i64, Path)), responses((status = OK, body = BotCredentials)))]
async fn renew_token(
    State(app): Shared,
    caller: Caller,
    Id(bot): Id<i64>,
) -> Result<Json<BotCredentials>, Refusal> {
    Bots::of(&app.store, &caller.account)?.renew(bot).await.map(Json)
}

/// Revokes a bot's token.
#[utoipa::path(delete, path = "/api/bots/{id}/token", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn revoke_token(State(app): Shared, caller: Caller, Id(bot): Id<i64>) -> Result<StatusCode, Refusal> {
    Bots::of(&app.store, &caller.account)?.revoke(bot).await?;
    Ok(StatusCode::NO_CONTENT)
}

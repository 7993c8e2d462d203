//! `/api/guests`, `/api/me` and `/api/bots`

use std::net::SocketAddr;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::IntoResponse;
use yomi_protocol::api::{BotCredentials, BotInfo, Me, NewBot, NewGuest};

use super::Shared;
use super::extract::{Body, COOKIE, Id, header_text};
use crate::Refusal;
use crate::accounts::{self, Bots, Caller};
use crate::throttle::Rate;

const COOKIE_SECONDS: u32 = 365 * 24 * 3600;

pub(super) async fn create_guest(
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

pub(super) async fn me(State(app): Shared, caller: Caller) -> Result<Json<Me>, Refusal> {
    let rooms = app.store.rooms_seating(caller.account.id).await?;
    Ok(Json(Me { name: caller.account.name, rooms: rooms.iter().map(|(id, _)| id.to_string()).collect() }))
}

pub(super) async fn list_bots(State(app): Shared, caller: Caller) -> Result<Json<Vec<BotInfo>>, Refusal> {
    Bots::of(&app.store, &caller.account)?.list().await.map(Json)
}

pub(super) async fn create_bot(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    caller: Caller,
    Body(bot): Body<NewBot>,
) -> Result<Json<BotCredentials>, Refusal> {
    app.throttle.check(Rate::Accounts, peer.ip())?;
    Bots::of(&app.store, &caller.account)?.create(&bot.name).await.map(Json)
}

pub(super) async fn renew_token(
    State(app): Shared,
    caller: Caller,
    Id(bot): Id<i64>,
) -> Result<Json<BotCredentials>, Refusal> {
    Bots::of(&app.store, &caller.account)?.renew(bot).await.map(Json)
}

pub(super) async fn revoke_token(
    State(app): Shared,
    caller: Caller,
    Id(bot): Id<i64>,
) -> Result<StatusCode, Refusal> {
    Bots::of(&app.store, &caller.account)?.revoke(bot).await?;
    Ok(StatusCode::NO_CONTENT)
}

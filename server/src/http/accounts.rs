//! `/api/me` and `/api/bots`

use std::net::SocketAddr;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use axum::http::StatusCode;
use utoipa_axum::routes;
use yomi_protocol::api::{BotCredentials, BotInfo, Me, NewBot};

use super::extract::{Body, Id};
use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::{Bots, Caller};
use crate::news::News;
use crate::store::{Account, AccountId};
use crate::throttle::Rate;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(me))
        .routes(routes!(list_bots, create_bot))
        .routes(routes!(renew_token, revoke_token))
}

/// Describes the caller.
#[utoipa::path(get, path = "/api/me", responses((status = OK, body = Me)))]
async fn me(State(app): Shared, caller: Caller) -> Result<Json<Me>, Refusal> {
    let rooms = app.store.rooms_seating(caller.account.id).await?;
    let (Account { id, kind, name }, rooms) =
        (caller.account, rooms.iter().map(|(id, _)| id.to_string()).collect());
    Ok(Json(Me { id: id.0, kind, admin: app.store.is_admin(id).await?, name, rooms }))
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
    app.throttle.check(Rate::Accounts, peer.ip()).await?;
    Bots::of(&app.store, &caller.account)?.create(&bot.name).await.map(Json)
}

/// Gives a bot a new token, which revokes the old one.
#[utoipa::path(post, path = "/api/bots/{id}/token", params(("id" = i64, Path)), responses((status = OK, body = BotCredentials)))]
async fn renew_token(
    State(app): Shared,
    caller: Caller,
    Id(bot): Id<i64>,
) -> Result<Json<BotCredentials>, Refusal> {
    let credentials = Bots::of(&app.store, &caller.account)?.renew(bot).await?;
    app.news.publish(News::SignedOut(AccountId(bot)));
    Ok(Json(credentials))
}

/// Revokes a bot's token.
#[utoipa::path(delete, path = "/api/bots/{id}/token", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn revoke_token(State(app): Shared, caller: Caller, Id(bot): Id<i64>) -> Result<StatusCode, Refusal> {
    Bots::of(&app.store, &caller.account)?.revoke(bot).await?;
    app.news.publish(News::SignedOut(AccountId(bot)));
    Ok(StatusCode::NO_CONTENT)
}

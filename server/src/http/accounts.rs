//! `/api/me` and `/api/bots`

use axum::Json;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::response::IntoResponse;
use utoipa_axum::routes;
use yomi_protocol::api::{BotCredentials, BotInfo, Me, NewBot};

use super::Routes;
use super::cookies::{Cookie, CookieWriter};
use super::extract::{Body, Id, RateLimits, bearer_token};
use crate::Refusal;
use crate::accounts::{Bots, Caller};
use crate::event_bus::EventBus;
use crate::event_bus::ServerEvent;
use crate::store::{Account, AccountId, Store};
use crate::throttle::Rate;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(me))
        .routes(routes!(list_bots, create_bot))
        .routes(routes!(renew_token, revoke_token))
}

/// Describes the caller, and renews their cookie. Every page asks this as it loads.
#[utoipa::path(get, path = "/api/me", responses((status = OK, body = Me)))]
async fn me(
    State(store): State<Store>,
    cookies: CookieWriter,
    headers: HeaderMap,
    caller: Caller,
) -> Result<impl IntoResponse, Refusal> {
    let token = Cookie::Token.read(&headers).filter(|_| bearer_token(&headers).is_none());
    let renewal = token.map(|token| [cookies.set(Cookie::Token, token)]);
    let rooms = store.rooms_seating(caller.account.id).await?;
    let (Account { id, kind, name }, rooms) =
        (caller.account, rooms.iter().map(|room| room.id.to_string()).collect());
    Ok((renewal, Json(Me { id: id.0, kind, admin: store.is_admin(id).await?, name, rooms })))
}

/// Lists the caller's bots.
#[utoipa::path(get, path = "/api/bots", responses((status = OK, body = Vec<BotInfo>)))]
async fn list_bots(State(store): State<Store>, caller: Caller) -> Result<Json<Vec<BotInfo>>, Refusal> {
    Bots::of(&store, &caller.account)?.list().await.map(Json)
}

/// Makes a bot.
#[utoipa::path(post, path = "/api/bots", request_body = NewBot, responses((status = OK, body = BotCredentials)))]
async fn create_bot(
    State(store): State<Store>,
    limits: RateLimits,
    caller: Caller,
    Body(bot): Body<NewBot>,
) -> Result<Json<BotCredentials>, Refusal> {
    limits.check(Rate::Accounts).await?;
    Bots::of(&store, &caller.account)?.create(&bot.name).await.map(Json)
}

/// Gives a bot a new token, which revokes the old one.
#[utoipa::path(post, path = "/api/bots/{id}/token", params(("id" = i64, Path)), responses((status = OK, body = BotCredentials)))]
async fn renew_token(
    State(store): State<Store>,
    State(events): State<EventBus>,
    caller: Caller,
    Id(bot): Id<i64>,
) -> Result<Json<BotCredentials>, Refusal> {
    let credentials = Bots::of(&store, &caller.account)?.renew(bot).await?;
    events.publish(ServerEvent::SignedOut(AccountId(bot)));
    Ok(Json(credentials))
}

/// Revokes a bot's token.
#[utoipa::path(delete, path = "/api/bots/{id}/token", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn revoke_token(
    State(store): State<Store>,
    State(events): State<EventBus>,
    caller: Caller,
    Id(bot): Id<i64>,
) -> Result<StatusCode, Refusal> {
    Bots::of(&store, &caller.account)?.revoke(bot).await?;
    events.publish(ServerEvent::SignedOut(AccountId(bot)));
    Ok(StatusCode::NO_CONTENT)
}

//! `/api/me/export`, and the deletion of accounts

use std::net::SocketAddr;

use axum::extract::{ConnectInfo, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::IntoResponse;
use utoipa_axum::routes;
use yomi_protocol::api::Confirmation;

use super::extract::{Body, Id};
use super::sessions::signed_out;
use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::{Bots, Caller, own_data};
use crate::store::AccountId;
use crate::throttle::Rate;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(export)).routes(routes!(delete_account)).routes(routes!(delete_bot))
}

/// Downloads all that is stored about the caller and their bots.
#[utoipa::path(get, path = "/api/me/export", responses((status = OK, body = Object)))]
async fn export(State(app): Shared, caller: Caller) -> Result<impl IntoResponse, Refusal> {
    app.throttle.check_export(caller.account.id).await?;
    // By id, because a name may hold anything.
    let disposition = format!("attachment; filename=\"yomi-account-{}.json\"", caller.account.id.0);
    let headers =
        [(header::CONTENT_TYPE, "application/json".into()), (header::CONTENT_DISPOSITION, disposition)];
    Ok((headers, own_data::export(&app.store, &caller.account).await?))
}

/// Deletes the caller's account and bots, and takes their names out of every game.
#[utoipa::path(delete, path = "/api/me", request_body = Confirmation, responses((status = NO_CONTENT)))]
async fn delete_account(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    headers: HeaderMap,
    caller: Caller,
    Body(confirmation): Body<Confirmation>,
) -> Result<impl IntoResponse, Refusal> {
    app.throttle.check(Rate::Passwords, peer.ip()).await?;
    own_data::delete(&app, &caller.account, &confirmation.password).await?;
    Ok(signed_out(&headers))
}

/// Deletes one of the caller's bots, and takes its name out of every game.
#[utoipa::path(delete, path = "/api/bots/{id}", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn delete_bot(
    State(app): Shared,
    caller: Caller,
    Id(bot): Id<AccountId>,
) -> Result<StatusCode, Refusal> {
    Bots::of(&app.store, &caller.account)?.find(bot.0).await?;
    own_data::erase(&app, vec![bot]).await?;
    Ok(StatusCode::NO_CONTENT)
}

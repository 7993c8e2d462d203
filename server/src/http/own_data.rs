//! `/api/me/export`, and the deletion of accounts

use std::sync::Arc;

use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use utoipa_axum::routes;
use yomi_protocol::api::Confirmation;

use super::Routes;
use super::cookies::CookieWriter;
use super::extract::{Body, Id, RateLimits};
use super::sessions::signed_out;
use crate::Refusal;
use crate::accounts::{self, Bots, Caller, Eraser, Members};
use crate::store::{AccountId, Store};
use crate::throttle::{Rate, Throttle};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(export)).routes(routes!(delete_account)).routes(routes!(delete_bot))
}

/// Downloads all that is stored about the caller and their bots.
#[utoipa::path(get, path = "/api/me/export", responses((status = OK, body = Object)))]
async fn export(
    State(store): State<Store>,
    State(throttle): State<Arc<Throttle>>,
    caller: Caller,
) -> Result<impl IntoResponse, Refusal> {
    throttle.check_export(caller.account.id).await?;
    // By id, because a name may hold anything.
    let disposition = format!("attachment; filename=\"yomi-account-{}.json\"", caller.account.id.0);
    let headers =
        [(header::CONTENT_TYPE, "application/json".into()), (header::CONTENT_DISPOSITION, disposition)];
    Ok((headers, accounts::export(&store, &caller.account).await?))
}

/// Deletes the caller's account and bots, and takes their names out of every game.
#[utoipa::path(delete, path = "/api/me", request_body = Confirmation, responses((status = NO_CONTENT)))]
async fn delete_account(
    State(members): State<Arc<Members>>,
    State(eraser): State<Arc<Eraser>>,
    limits: RateLimits,
    cookies: CookieWriter,
    caller: Caller,
    Body(confirmation): Body<Confirmation>,
) -> Result<impl IntoResponse, Refusal> {
    limits.check(Rate::Passwords).await?;
    members.confirm_deletion(&caller.account, &confirmation.password).await?;
    eraser.erase(caller.account.id).await?;
    Ok(signed_out(&cookies))
}

/// Deletes one of the caller's bots, and takes its name out of every game.
#[utoipa::path(delete, path = "/api/bots/{id}", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn delete_bot(
    State(store): State<Store>,
    State(eraser): State<Arc<Eraser>>,
    caller: Caller,
    Id(bot): Id<AccountId>,
) -> Result<StatusCode, Refusal> {
    Bots::of(&store, &caller.account)?.find(bot.0).await?;
    eraser.erase(bot).await?;
    Ok(StatusCode::NO_CONTENT)
}

//! `/api/games`

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{GameKind, History};

use super::extract::{Params, player_named};
use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::Caller;
use crate::store::Cursor;

const USUAL_PAGE: usize = 20;
const LARGEST_PAGE: usize = 100;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Wanted {
    /// An account's id, `ai:SPEC`, or `name:NAME` for a name in imported games. The caller, if left out.
    player: Option<String>,
    game: Option<GameKind>,
    /// The `next` of the page before.
    before: Option<String>,
    limit: Option<usize>,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(history))
}

/// Lists a player's finished games, newest first.
#[utoipa::path(get, path = "/api/games", security(()), params(Wanted), responses((status = OK, body = History)))]
async fn history(
    State(app): Shared,
    caller: Option<Caller>,
    Params(wanted): Params<Wanted>,
) -> Result<Json<History>, Refusal> {
    let player = player_named(wanted.player.as_deref().unwrap_or("me"), caller.as_ref())?;
    let before = wanted.before.as_deref().map_or(Some(Cursor::NEWEST), Cursor::parse);
    let before = before.ok_or_else(|| Refusal::malformed("before must be the next of an earlier page"))?;
    let limit = wanted.limit.unwrap_or(USUAL_PAGE);
    if !(1..=LARGEST_PAGE).contains(&limit) {
        return Err(Refusal::malformed(format!("limit is from 1 to {LARGEST_PAGE}")));
    }
    Ok(Json(app.store.history(&player, wanted.game, &before, limit).await?))
}

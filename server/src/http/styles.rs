//! `/api/me/style`

use axum::Json;
use axum::extract::State;
use serde::Serialize;
use utoipa_axum::routes;
use yomi_ai::models::opponent::{Foresight, Leaning};

use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::Caller;
use crate::store::{GameId, Player};

const RECENT_GAMES: u32 = 100;

/// How the AI reads the caller. Nobody else is shown it.
#[derive(Serialize)]
struct OwnStyle {
    games: u32,
    habits: Vec<Leaning>,
    /// Oldest first.
    predictions: Vec<Prediction>,
}

#[derive(Serialize)]
struct Prediction {
    game: GameId,
    #[serde(flatten)]
    foresight: Foresight,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(own))
}

/// Tells how the AI reads the caller.
#[utoipa::path(get, path = "/api/me/style", responses((status = OK, body = Object)))]
async fn own(State(app): Shared, caller: Caller) -> Result<Json<OwnStyle>, Refusal> {
    let player = Player::Account(caller.account.id);
    let style = app.store.style(&player).await?.unwrap_or_default();
    let foresights = app.store.foresights(&player, RECENT_GAMES).await?;
    let predictions =
        foresights.into_iter().map(|(game, foresight)| Prediction { game, foresight }).collect();
    Ok(Json(OwnStyle { games: style.games(), habits: style.leanings(), predictions }))
}

//! `/api/leaderboard`, and the ratings of a player or a game.

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{GameKind, GameRatingReport, Leaderboard, PlayerKind, RatingHistory, RoomStatus};

use super::Routes;
use super::extract::{Id, Params, player_named};
use crate::Refusal;
use crate::accounts::Caller;
use crate::ratings;
use crate::store::{GameId, Store};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Ladder {
    game: Option<GameKind>,
    /// Only players of this kind.
    kind: Option<PlayerKind>,
    /// From 0.
    page: Option<u16>,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(leaderboard)).routes(routes!(player_ratings)).routes(routes!(game_ratings))
}

/// A page of a game's ladder.
#[utoipa::path(get, path = "/api/leaderboard", security(()), params(Ladder), responses((status = OK, body = Leaderboard)))]
async fn leaderboard(
    State(store): State<Store>,
    Params(ladder): Params<Ladder>,
) -> Result<Json<Leaderboard>, Refusal> {
    let Ladder { game, kind, page } = ladder;
    Ok(Json(ratings::leaderboard(&store, game.unwrap_or_default(), kind, page.unwrap_or_default()).await?))
}

/// A player's rating in each game, with its history.
#[utoipa::path(get, path = "/api/players/{player}/ratings", security(()), params(("player" = String, Path)), responses((status = OK, body = Vec<RatingHistory>)))]
async fn player_ratings(
    State(store): State<Store>,
    caller: Option<Caller>,
    Id(player): Id<String>,
) -> Result<Json<Vec<RatingHistory>>, Refusal> {
    Ok(Json(ratings::histories(&store, &player_named(&player, caller.as_ref())?).await?))
}

/// What a finished game did to its players' ratings.
#[utoipa::path(get, path = "/api/games/{id}/ratings", security(()), params(("id" = String, Path)), responses((status = OK, body = GameRatingReport)))]
async fn game_ratings(
    State(store): State<Store>,
    Id(game): Id<GameId>,
) -> Result<Json<GameRatingReport>, Refusal> {
    match store.game(&game).await?.map(|game| game.status) {
        Some(RoomStatus::Finished) => Ok(Json(ratings::game_ratings(&store, &game).await?)),
        Some(_) => Err(Refusal::conflict("only a finished game moves ratings")),
        None => Err(Refusal::not_found("game")),
    }
}

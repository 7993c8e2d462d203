//! `/api/games`

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{GameKind, History, PastGame, PastSeat};

use super::Routes;
use super::extract::{Params, player_named};
use crate::Refusal;
use crate::accounts::Caller;
use crate::games::{Setup, with_game};
use crate::ratings;
use crate::store::{Cursor, GameId, Player, SeatRow, Store, StoreError};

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

/// Lists a player's finished games, newest first. One that is unlisted and unrated is only for its players
/// and admins.
#[utoipa::path(get, path = "/api/games", security(()), params(Wanted), responses((status = OK, body = History)))]
async fn history(
    State(store): State<Store>,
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
    let viewer = store.viewer(caller.map(|caller| caller.account.id)).await?;
    let mut found = store.games_before(&player, viewer, wanted.game, &before, limit + 1).await?;
    let next = (found.len() > limit).then(|| found[limit - 1].to_string());
    found.truncate(limit);
    let mut games = Vec::new();
    for game in found {
        games.extend(past_game(&store, &player, game).await?);
    }
    Ok(Json(History { games, next }))
}

async fn past_game(
    store: &Store,
    player: &Player,
    Cursor { at, game }: Cursor,
) -> Result<Option<PastGame>, StoreError> {
    let Some(summary) = store.game_summary(&game).await? else { return Ok(None) };
    let (settings, seats) = (summary.settings()?, past_seats(store, &game).await?);
    let rated = settings.as_ref().is_some_and(|settings| settings.rated);
    let is_theirs = |seat: &PastSeat| match player {
        Player::Imported(name) => seat.name == *name,
        _ => seat.player == Some(player.to_string()),
    };
    Ok(Some(PastGame {
        id: game.to_string(),
        game: summary.kind,
        length: with_game!(summary.kind, G => G::length(&summary.rules)),
        at,
        imported: summary.is_imported(),
        rated,
        practice: settings.is_some_and(|settings| settings.practice),
        seat: seats.iter().position(is_theirs).unwrap_or_default() as u8,
        seats,
        rating: ratings::change_in_game(store, &game, player).await?,
    }))
}

pub(super) async fn past_seats(store: &Store, game: &GameId) -> Result<Vec<PastSeat>, StoreError> {
    let describe = |SeatRow { name, player, score, rank, .. }| PastSeat {
        name,
        kind: player.kind(),
        player: player.player().map(|player| player.to_string()),
        score: score.map(|score| score as i32),
        rank: rank.map(|rank| rank as u8),
    };
    Ok(store.seats(game).await?.into_iter().map(describe).collect())
}

//! `/api/puzzles`, and the caller's leaks and progress with puzzles

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{ErrorCode, Guess, Leaks, Puzzle, PuzzleKind, PuzzleProgress, PuzzleResult};

use super::Routes;
use super::extract::{Body, Id, Params, RateLimits};
use crate::Refusal;
use crate::accounts::Caller;
use crate::coaching::{self, Coach};
use crate::store::{AccountId, Address, GameId};
use crate::throttle::Rate;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Wanted {
    /// If left out, any kind but `scoring`, and now and then one of the caller's mistakes that is due.
    kind: Option<PuzzleKind>,
    /// Only the caller's own mistakes. It is 404 when none is due.
    #[serde(default)]
    own: bool,
    /// With `own`: only those of this game or upload.
    game: Option<String>,
}

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(leaks))
        .routes(routes!(progress))
        .routes(routes!(next_puzzle))
        .routes(routes!(daily_puzzle))
        .routes(routes!(puzzle))
        .routes(routes!(answer))
}

fn account_of(caller: Option<Caller>) -> Option<AccountId> {
    caller.map(|caller| caller.account.id)
}

/// Adds up what the caller's mistakes have cost, over their latest 200 riichi games and their uploads.
#[utoipa::path(get, path = "/api/me/leaks", responses((status = OK, body = Leaks)))]
async fn leaks(
    State(coach): State<Arc<Coach>>,
    caller: Caller,
    address: Address,
) -> Result<Json<Leaks>, Refusal> {
    coach.leaks(caller.account.id, address).await.map(Json)
}

/// Gives the caller's puzzle rating, and how many of their mistakes are due.
#[utoipa::path(get, path = "/api/me/puzzles", responses((status = OK, body = PuzzleProgress)))]
async fn progress(State(coach): State<Arc<Coach>>, caller: Caller) -> Result<Json<PuzzleProgress>, Refusal> {
    coach.progress(caller.account.id).await.map(Json)
}

/// Picks a puzzle that the caller has not tried, near their puzzle rating.
#[utoipa::path(get, path = "/api/puzzles/next", security(()), params(Wanted), responses((status = OK, body = Puzzle)))]
async fn next_puzzle(
    State(coach): State<Arc<Coach>>,
    caller: Option<Caller>,
    limits: RateLimits,
    address: Address,
    Params(Wanted { kind, own, game }): Params<Wanted>,
) -> Result<Json<Puzzle>, Refusal> {
    let puzzle = match account_of(caller) {
        Some(account) if own => {
            limits.check(Rate::Puzzles).await?;
            coach.next_own_puzzle(account, address, game.map(GameId)).await?
        }
        None if own => return Err(Refusal::new(ErrorCode::Unauthorized, "sign in first, to have mistakes")),
        account => coach.next_puzzle(account, address, kind).await?,
    };
    Ok(Json(puzzle))
}

/// Gives the puzzle of the day, which is the same for all and changes at midnight UTC.
#[utoipa::path(get, path = "/api/puzzles/daily", security(()), responses((status = OK, body = Puzzle)))]
async fn daily_puzzle() -> Json<Puzzle> {
    Json(coaching::daily_puzzle())
}

/// Gives one puzzle. A player's own mistakes are for them alone.
#[utoipa::path(get, path = "/api/puzzles/{id}", security(()), params(("id" = String, Path)), responses((status = OK, body = Puzzle)))]
async fn puzzle(
    State(coach): State<Arc<Coach>>,
    caller: Option<Caller>,
    limits: RateLimits,
    Id(id): Id<String>,
) -> Result<Json<Puzzle>, Refusal> {
    limits.check(Rate::Puzzles).await?;
    coach.puzzle(account_of(caller), &id).await.map(Json)
}

/// Judges a guess, and explains the answer.
#[utoipa::path(post, path = "/api/puzzles/{id}/answer", security(()), params(("id" = String, Path)), request_body = Guess, responses((status = OK, body = PuzzleResult)))]
async fn answer(
    State(coach): State<Arc<Coach>>,
    caller: Option<Caller>,
    limits: RateLimits,
    Id(id): Id<String>,
    Body(guess): Body<Guess>,
) -> Result<Json<PuzzleResult>, Refusal> {
    limits.check(Rate::Puzzles).await?;
    coach.answer(account_of(caller), &id, guess).await.map(Json)
}

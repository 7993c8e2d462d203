//! The one guard that keeps a private server from strangers, and a members-only league's games from outsiders.
//! It stands before every route of the API and every websocket, so a new one is closed with no further work.

use axum::extract::{FromRequestParts, MatchedPath, Request, State};
use axum::http::Method;
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::Response;
use serde::Deserialize;
use yomi_protocol::api::ErrorCode;

use super::extract::Id;
use crate::Refusal;
use crate::accounts::Caller;
use crate::state::AppState;
use crate::store::GameId;

/// All that a stranger may ask of a server that requires signing in.
const WAYS_IN: [(Method, &str); 3] =
    [(Method::GET, "/api/site"), (Method::POST, "/api/sessions"), (Method::POST, "/api/members")];

/// In a route that starts with one of these, `{id}` is a game's.
const ABOUT_A_GAME: [&str; 4] = ["/api/games/{id}", "/api/rooms/{id}", "/ws/rooms/{id}", "/ws/watch/{id}"];

#[derive(Deserialize)]
struct WhichGame {
    id: GameId,
}

pub(super) async fn guard(
    State(state): State<AppState>,
    route: MatchedPath,
    request: Request,
    next: Next,
) -> Result<Response, Refusal> {
    let ((mut parts, body), route) = (request.into_parts(), route.as_str());
    if state.config.access.requires_sign_in() && !WAYS_IN.contains(&(parts.method.clone(), route)) {
        Caller::from_request_parts(&mut parts, &state).await?;
    }
    if ABOUT_A_GAME.iter().any(|start| route.starts_with(start)) {
        check_game(&mut parts, &state).await?;
    }
    Ok(next.run(Request::from_parts(parts, body)).await)
}

async fn check_game(parts: &mut Parts, state: &AppState) -> Result<(), Refusal> {
    let Id(WhichGame { id }) = Id::from_request_parts(parts, state).await?;
    if !state.store.is_for_members_only(&id).await? {
        return Ok(());
    }
    let account = Option::<Caller>::from_request_parts(parts, state).await?.map(|caller| caller.account.id);
    if state.store.games_kept_from(state.store.viewer(account).await?, &[id.as_str()]).await?.is_empty() {
        return Ok(());
    }
    let code = if account.is_some() { ErrorCode::Forbidden } else { ErrorCode::Unauthorized };
    Err(Refusal::new(code, "this game is for the members of its league"))
}

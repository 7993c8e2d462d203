//! `/api/games/{id}/expectations`

use std::net::SocketAddr;

use axum::Json;
use axum::extract::{ConnectInfo, State};
use utoipa_axum::routes;
use yomi_ai::gomoku::{PlayedGame, Style};
use yomi_protocol::api::{Expectations, GameKind};

use super::extract::Id;
use super::records::require_finished;
use super::{Routes, Shared};
use crate::Refusal;
use crate::accounts::Caller;
use crate::learning::Subject;
use crate::store::{GameId, Player, StoreError};
use crate::throttle::Rate;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(expectations))
}

/// Tells where the AI expected each stone of a finished gomoku game to go. Only a player is shown
/// what their own style added.
#[utoipa::path(get, path = "/api/games/{id}/expectations", security(()), params(("id" = String, Path)), responses((status = OK, body = Expectations)))]
async fn expectations(
    State(app): Shared,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    caller: Option<Caller>,
    Id(id): Id<GameId>,
) -> Result<Json<Expectations>, Refusal> {
    require_finished(&app, &id).await?;
    if app.store.kind_of(&id).await? != Some(GameKind::Gomoku) {
        return Err(Refusal::conflict("only a gomoku game has expectations"));
    }
    app.throttle.check(Rate::Reviews, peer.ip()).await?;
    let place = app.reviewers.queue()?;
    let (lines, players) = (app.store.event_lines(&id).await?, app.store.players(&id).await?);
    let viewer = caller.map(|caller| Player::Account(caller.account.id));
    let own = players.iter().position(|player| Some(player) == viewer.as_ref());

    // Once the game is studied the style knows its moves, so what was expected before that is kept.
    let (mut style, mut kept) = (Style::default(), None);
    if let Some(seat) = own {
        let current: Option<Style> = app.store.style(&players[seat]).await?;
        kept = app.store.kept_expectations(&id, &players[seat]).await?;
        if !app.store.is_studied(&id).await? {
            style = current.unwrap_or_default();
        }
    }
    let personal = own.filter(|_| kept.is_some() || style.games() > 0).map(|seat| seat as u8);
    let models = app.learning.live_models().await?;
    let moves = place.run(move || {
        let game = PlayedGame::replay(&lines, &players)?;
        let mut side = |seat| match own == Some(seat) {
            true => kept.take().or_else(|| game.expected(&style, &models, seat)),
            false => game.expected(&Style::default(), &models, seat),
        };
        let mut sides = [side(0)?.into_iter(), side(1)?.into_iter()];
        Some((0..).map_while(|number| sides[number % 2].next()).collect())
    });
    let moves =
        moves.await?.ok_or_else(|| StoreError::Unreadable(format!("game {id} cannot be replayed")))?;
    Ok(Json(Expectations { personal, moves }))
}

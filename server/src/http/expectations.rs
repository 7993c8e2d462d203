//! `/api/games/{id}/expectations`

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use utoipa_axum::routes;
use yomi_ai::models::Models;
use yomi_protocol::api::{Expectations, ExpectedMove};

use super::Routes;
use super::extract::{Id, RateLimits};
use super::records::require_finished;
use crate::Refusal;
use crate::accounts::Caller;
use crate::games::{ExpectFn, Game, Reviewable, with_game};
use crate::learning::Learning;
use crate::records::StoredLog;
use crate::review_pool::{ReviewPool, ReviewSlot};
use crate::store::{GameId, Marker, Player, Store, StoreError, StoredStyle};
use crate::throttle::Rate;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(expectations))
}

/// Tells where the AI expected each stone of a finished gomoku game to go. Only a player is shown
/// what their own style added.
#[utoipa::path(get, path = "/api/games/{id}/expectations", security(()), params(("id" = String, Path)), responses((status = OK, body = Expectations)))]
async fn expectations(
    State(store): State<Store>,
    State(review_pool): State<Arc<ReviewPool>>,
    State(learning): State<Arc<Learning>>,
    limits: RateLimits,
    caller: Option<Caller>,
    Id(id): Id<GameId>,
) -> Result<Json<Expectations>, Refusal> {
    let viewer = caller.map(|caller| Player::Account(caller.account.id));
    with_game!(require_finished(&store, &id).await?, G => {
        let expect = G::EXPECT.map_err(Refusal::conflict)?;
        limits.check(Rate::Reviews).await?;
        let slot = review_pool.queue()?;
        expected::<G>(&store, &id, viewer, expect, learning.live_models().await?, slot).await.map(Json)
    })
}

async fn expected<G: Game>(
    store: &Store,
    id: &GameId,
    viewer: Option<Player>,
    expect: ExpectFn<G>,
    models: Models,
    slot: ReviewSlot<'_>,
) -> Result<Expectations, Refusal> {
    let log = StoredLog::read(store, id).await?.ok_or_else(|| Refusal::not_found("game"))?;
    let mut players = store.players(id).await?;
    // An upload's players are all strangers.
    players.resize(G::SEATS, Player::Imported(String::new()));
    let own = players.iter().position(|player| Some(player) == viewer.as_ref());

    // Once the game is studied the style knows its moves, so what was expected before that is kept.
    let (mut style, mut kept) = (G::Style::default(), None::<Vec<ExpectedMove>>);
    if let Some(seat) = own {
        let current = store.style(&players[seat]).await?;
        let stored = store.kept_expectations::<G::Style>(id, &players[seat]).await?;
        kept = stored.as_deref().map(serde_json::from_str).transpose().map_err(StoreError::from)?;
        if store.is_pending(Marker::Studied, id).await? {
            style = current.unwrap_or_default();
        }
    }
    let personal = own.filter(|_| kept.is_some() || style.games() > 0).map(|seat| seat as u8);
    let moves = slot.run(move || {
        let game = log.with_record::<G, _>(|record| G::played(record, &players))?;
        let side = |seat| match own == Some(seat) {
            true => kept.take().unwrap_or_else(|| expect(&game, seat, &style, &models)),
            false => expect(&game, seat, &G::Style::default(), &models),
        };
        let mut sides = Vec::from_iter((0..G::SEATS).map(side).map(Vec::into_iter));
        Ok::<_, StoreError>((0..).map_while(|number| sides[number % G::SEATS].next()).collect())
    });
    Ok(Expectations { personal, moves: moves.await?? })
}

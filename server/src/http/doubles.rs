//! `/api/doubles` and `/api/me/double`

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use utoipa_axum::routes;
use yomi_protocol::api::{DoubleInfo, DoubleSharing, Doubles, GameKind};

use super::Routes;
use super::extract::{Body, Params, WhichGame};
use crate::Refusal;
use crate::accounts::Caller;
use crate::games::{Setup, with_game};
use crate::store::{AccountKind, DOUBLE_SPEC, Store};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(doubles)).routes(routes!(share_double))
}

/// Lists the doubles that the caller may seat: their own, and those that members share.
#[utoipa::path(get, path = "/api/doubles", params(("game" = Option<GameKind>, Query)), responses((status = OK, body = Doubles)))]
async fn doubles(
    State(store): State<Store>,
    caller: Caller,
    Params(WhichGame { game }): Params<WhichGame>,
) -> Result<Json<Doubles>, Refusal> {
    let me = caller.account.id;
    let rows = match with_game!(game, G => G::DOUBLES) {
        Ok(()) => store.doubles(me, game, None).await?,
        Err(_) => Vec::new(),
    };
    let doubles = rows.into_iter().map(|row| DoubleInfo {
        spec: format!("{DOUBLE_SPEC}:{}", row.account.0),
        name: row.name,
        games: row.games as u32,
        own: row.account == me,
    });
    Ok(Json(Doubles { shared: store.shares_double(me).await?, doubles: doubles.collect() }))
}

/// Allows others to seat the caller's double, or stops that. Only a member may.
#[utoipa::path(put, path = "/api/me/double", request_body = DoubleSharing, responses((status = NO_CONTENT)))]
async fn share_double(
    State(store): State<Store>,
    caller: Caller,
    Body(DoubleSharing { shared }): Body<DoubleSharing>,
) -> Result<StatusCode, Refusal> {
    if caller.account.kind != AccountKind::Member {
        return Err(Refusal::forbidden("only a member can share their double"));
    }
    store.share_double(caller.account.id, shared).await?;
    Ok(StatusCode::NO_CONTENT)
}

//! `/api/games/{id}/record`

use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;
use serde::Deserialize;
use utoipa_axum::routes;
use yomi_protocol::api::{GameKind, RoomStatus};
use yomi_protocol::records::AnyFormat;

use super::Routes;
use super::extract::{Id, Params};
use crate::Refusal;
use crate::games;
use crate::records::StoredLog;
use crate::store::{GameId, Store};

#[derive(Deserialize)]
struct Wanted {
    #[serde(default)]
    format: AnyFormat,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(record))
}

/// Nothing that shows hidden tiles may be read before this has passed.
pub(super) async fn require_finished(store: &Store, id: &GameId) -> Result<GameKind, Refusal> {
    let Some(game) = store.game(id).await? else {
        return store.upload(id).await?.map(|upload| upload.kind).ok_or_else(|| Refusal::not_found("game"));
    };
    match game.status {
        RoomStatus::Finished => Ok(game.kind),
        RoomStatus::Abandoned => Err(Refusal::conflict("the game was abandoned, and has no record")),
        _ => Err(Refusal::conflict("the record is kept back until the game is over")),
    }
}

/// Downloads a finished game's record, with nothing masked.
#[utoipa::path(get, path = "/api/games/{id}/record", security(()), params(("id" = String, Path), ("format" = Option<String>, Query, example = "mjai")), responses((status = OK, body = String)))]
async fn record(
    State(store): State<Store>,
    Id(game): Id<GameId>,
    Params(wanted): Params<Wanted>,
) -> Result<impl IntoResponse, Refusal> {
    require_finished(&store, &game).await?;
    let text = if games::is_stored_format(wanted.format) {
        StoredLog::read(&store, &game).await?.ok_or_else(|| Refusal::not_found("game"))?.into_file()?
    } else {
        let text = store.record(&game).await?.and_then(|record| record.write(wanted.format));
        text.ok_or_else(|| Refusal::conflict(games::WRONG_FORMAT))?
    };
    let content_type = games::content_type(wanted.format);
    let disposition = format!("attachment; filename=\"{game}.{}\"", wanted.format.extension());
    Ok(([(header::CONTENT_TYPE, content_type.to_owned()), (header::CONTENT_DISPOSITION, disposition)], text))
}

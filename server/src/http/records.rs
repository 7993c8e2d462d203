//! `/api/games/{id}/record`

use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;
use serde::Deserialize;
use utoipa_axum::routes;
use yomi_protocol::api::RoomStatus;
use yomi_protocol::records::Format;

use super::extract::{Id, Params};
use super::{Routes, Shared};
use crate::Refusal;
use crate::store::GameId;

#[derive(Deserialize)]
struct Wanted {
    #[serde(default)]
    format: Format,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(record))
}

/// Downloads a finished game's record, with nothing masked.
#[utoipa::path(get, path = "/api/games/{id}/record", params(("id" = String, Path), ("format" = Option<String>, Query, example = "mjai")), responses((status = OK, body = String)))]
async fn record(
    State(app): Shared,
    Id(game): Id<GameId>,
    Params(wanted): Params<Wanted>,
) -> Result<impl IntoResponse, Refusal> {
    match app.store.game_status(&game).await? {
        Some(RoomStatus::Finished) => {}
        Some(RoomStatus::Abandoned) => {
            return Err(Refusal::conflict("the game was abandoned, and has no record"));
        }
        Some(_) => return Err(Refusal::conflict("the record is kept back until the game is over")),
        None => return Err(Refusal::not_found("game")),
    }
    let (content_type, text) = match wanted.format {
        Format::Mjai => ("application/x-ndjson; charset=utf-8", app.store.event_lines(&game).await?),
        Format::Tenhou => {
            let record = app.store.record(&game).await?.ok_or_else(|| Refusal::not_found("riichi game"))?;
            ("application/json; charset=utf-8", record.write(Format::Tenhou))
        }
    };
    let disposition = format!("attachment; filename=\"{game}.{}\"", wanted.format.extension());
    Ok(([(header::CONTENT_TYPE, content_type.to_owned()), (header::CONTENT_DISPOSITION, disposition)], text))
}

//! `/api/games/{id}/record`

use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;
use serde::Deserialize;
use utoipa_axum::routes;
use yomi_protocol::api::RoomStatus;
use yomi_protocol::records::{AnyFormat, Format};

use super::extract::{Id, Params};
use super::{Routes, Shared};
use crate::Refusal;
use crate::app::App;
use crate::store::GameId;

#[derive(Deserialize)]
struct Wanted {
    #[serde(default)]
    format: AnyFormat,
}

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(record))
}

/// Nothing that shows hidden tiles may be read before this has passed.
pub(super) async fn require_finished(app: &App, game: &GameId) -> Result<(), Refusal> {
    match app.store.game_status(game).await? {
        Some(RoomStatus::Finished) => Ok(()),
        Some(RoomStatus::Abandoned) => Err(Refusal::conflict("the game was abandoned, and has no record")),
        Some(_) => Err(Refusal::conflict("the record is kept back until the game is over")),
        None => Err(Refusal::not_found("game")),
    }
}

/// Downloads a finished game's record, with nothing masked.
#[utoipa::path(get, path = "/api/games/{id}/record", security(()), params(("id" = String, Path), ("format" = Option<String>, Query, example = "mjai")), responses((status = OK, body = String)))]
async fn record(
    State(app): Shared,
    Id(game): Id<GameId>,
    Params(wanted): Params<Wanted>,
) -> Result<impl IntoResponse, Refusal> {
    require_finished(&app, &game).await?;
    let (content_type, text) = match wanted.format {
        AnyFormat::Riichi(Format::Mjai) => {
            ("application/x-ndjson; charset=utf-8", app.store.event_lines(&game).await?)
        }
        format => {
            let text = app.store.record(&game).await?.and_then(|record| record.write(format));
            let text =
                text.ok_or_else(|| Refusal::conflict("tenhou is a format for riichi, and psq for gomoku"))?;
            (
                if format == AnyFormat::Psq {
                    "text/plain; charset=utf-8"
                } else {
                    "application/json; charset=utf-8"
                },
                text,
            )
        }
    };
    let disposition = format!("attachment; filename=\"{game}.{}\"", wanted.format.extension());
    Ok(([(header::CONTENT_TYPE, content_type.to_owned()), (header::CONTENT_DISPOSITION, disposition)], text))
}

//! The HTTP API, the websockets and the web client's files.

mod accounts;
mod assets;
mod extract;
mod guards;
mod records;
mod rooms;
mod sockets;

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{any, get, post};
use axum::{Json, Router, middleware};
use yomi_protocol::api::{ErrorCode, Problem};

use crate::Refusal;
use crate::accounts::Caller;
use crate::app::App;

type Shared = State<Arc<App>>;

pub(crate) fn router(app: Arc<App>) -> Router {
    Router::new()
        .route("/api/guests", post(accounts::create_guest))
        .route("/api/me", get(accounts::me))
        .route("/api/bots", get(accounts::list_bots).post(accounts::create_bot))
        .route("/api/bots/{id}/token", post(accounts::renew_token).delete(accounts::revoke_token))
        .route("/api/players", get(rooms::players))
        .route("/api/rooms", post(rooms::create))
        .route("/api/rooms/{id}", get(rooms::describe))
        .route("/api/rooms/{id}/start", post(rooms::start))
        .route("/api/rooms/{id}/rematch", post(rooms::rematch))
        .route("/api/games/{id}/record", get(records::record))
        .route("/api/admin/", any(admin))
        .route("/api/admin/{*rest}", any(admin))
        .route("/ws/rooms/{id}", get(sockets::room))
        .route("/ws/ranked", get(sockets::ranked))
        .route("/ws/validate", get(sockets::validate))
        .route_layer(middleware::from_fn_with_state(app.clone(), guards::admit))
        .route("/healthz", get(health))
        .route("/", get(assets::page))
        .route("/rooms/{id}", get(assets::page))
        .fallback(assets::file)
        .method_not_allowed_fallback(wrong_method)
        .layer(DefaultBodyLimit::max(extract::LARGEST_BODY))
        .layer(middleware::map_response(guards::harden))
        .with_state(app)
}

async fn health(State(app): Shared) -> Result<&'static str, Refusal> {
    app.store.ping().await?;
    Ok("ok\n")
}

async fn admin(_signed_in: Caller) -> Refusal {
    Refusal::forbidden("this is for admins")
}

async fn wrong_method() -> impl IntoResponse {
    (StatusCode::METHOD_NOT_ALLOWED, Refusal::malformed("this route does not take that method"))
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        use ErrorCode::*;
        let status = match self.code {
            Malformed | InvalidName | Illegal => StatusCode::BAD_REQUEST,
            Unauthorized => StatusCode::UNAUTHORIZED,
            Forbidden => StatusCode::FORBIDDEN,
            NotFound => StatusCode::NOT_FOUND,
            Conflict | RoomFull | Stale | Replaced => StatusCode::CONFLICT,
            TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Unavailable => StatusCode::SERVICE_UNAVAILABLE,
            Internal => StatusCode::INTERNAL_SERVER_ERROR,
        };
        let mut response = (status, Json(Problem { code: self.code, message: self.message })).into_response();
        if self.code == Unauthorized {
            response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        }
        response
    }
}

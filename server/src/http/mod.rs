//! The HTTP API, the websockets and the web client's files.

mod accounts;
mod assets;
mod extract;
mod guards;
mod records;
mod rooms;
mod sockets;
mod styles;

use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{ConnectInfo, DefaultBodyLimit, Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{any, get, post};
use axum::{Json, Router, middleware};
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpStream;
use tokio_util::sync::CancellationToken;
use yomi_protocol::api::{ErrorCode, Problem};

use crate::Refusal;
use crate::accounts::Caller;
use crate::app::App;

const LARGEST_HEADER: usize = 64 * 1024;
/// Also how long an idle connection is kept.
const HEADER_TIMEOUT: Duration = Duration::from_secs(60);

type Shared = State<Arc<App>>;

pub(crate) fn router(app: Arc<App>) -> Router {
    Router::new()
        .route("/api/guests", post(accounts::create_guest))
        .route("/api/me", get(accounts::me))
        .route("/api/me/style", get(styles::own))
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

/// Serves one connection. `axum::serve` would wait for ever on a client that never finishes its headers.
pub(crate) async fn serve(router: Router, shutdown: CancellationToken, stream: TcpStream, peer: SocketAddr) {
    let router = TowerToHyperService::new(router);
    let service = service_fn(|mut request: Request<_>| {
        request.extensions_mut().insert(ConnectInfo(peer));
        router.call(request)
    });
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(HEADER_TIMEOUT).max_buf_size(LARGEST_HEADER);
    let mut connection = pin!(http.serve_connection(TokioIo::new(stream), service).with_upgrades());
    if shutdown.run_until_cancelled(&mut connection).await.is_none() {
        connection.as_mut().graceful_shutdown();
        let _ = connection.await;
    }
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

//! The HTTP API, the websockets and the web client's files.

mod accounts;
mod assets;
mod bot_files;
mod coaching;
mod connection;
mod cookies;
mod csv;
mod dashboard;
mod doubles;
mod expectations;
mod extract;
mod forwarded;
mod guards;
mod history;
mod leagues;
mod lobby;
mod moderation;
mod openapi;
mod own_data;
mod privacy;
mod profiles;
mod ratings;
mod records;
mod replays;
mod rooms;
mod sessions;
mod site;
mod sockets;
mod tournaments;
mod uploads;
mod wake_filter;

use axum::extract::{DefaultBodyLimit, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{any, get};
use axum::{Json, Router, middleware};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;
use yomi_protocol::api::{ErrorCode, Problem};

use crate::Refusal;
use crate::cluster::Cluster;
use crate::state::AppState;
use crate::store::Store;
pub(crate) use connection::start;
use extract::Admin;

type Routes = OpenApiRouter<AppState>;

/// The web client's pages. It reads the rest of the path itself.
const PAGES: &[&str] = &[
    "/",
    "/rooms/{id}",
    "/watch/{id}",
    "/leaderboard",
    "/leagues",
    "/leagues/{id}",
    "/tournaments/{id}",
    "/history",
    "/games/{id}",
    "/review",
    "/leaks",
    "/puzzles",
    "/puzzles/{id}",
    "/lesson",
    "/reference",
    "/players/{player}",
    "/account",
    "/sign-in",
    "/sign-up",
    "/bots",
    "/admin/{section}",
];

/// Every route of the API. Each is described where it is added, so the description is complete.
fn api() -> Routes {
    Routes::new()
        .merge(accounts::routes())
        .merge(sessions::routes())
        .merge(profiles::routes())
        .merge(doubles::routes())
        .merge(dashboard::routes())
        .merge(own_data::routes())
        .merge(moderation::routes())
        .merge(openapi::routes())
        .merge(rooms::routes())
        .merge(lobby::routes())
        .merge(ratings::routes())
        .merge(expectations::routes())
        .merge(history::routes())
        .merge(records::routes())
        .merge(replays::routes())
        .merge(site::routes())
        .merge(leagues::routes())
        .merge(tournaments::routes())
        .merge(uploads::routes())
        .merge(coaching::routes())
        .merge(sockets::routes())
}

/// For supervisors, which no rate limit may turn away.
fn probes() -> Routes {
    Routes::new().routes(routes!(health))
}

pub(crate) fn router(state: AppState) -> Router {
    let pages = PAGES.iter().fold(Router::new(), |pages, path| pages.route(path, get(assets::page)));
    Router::from(api())
        .route("/api/admin/", any(no_such_admin_route))
        .route("/api/admin/{*rest}", any(no_such_admin_route))
        .route_layer(middleware::from_fn_with_state(state.clone(), privacy::guard))
        .route_layer(middleware::from_fn_with_state(state.clone(), guards::admit))
        .merge(probes())
        .merge(pages)
        .merge(bot_files::routes())
        .fallback(assets::file)
        .method_not_allowed_fallback(wrong_method)
        .layer(DefaultBodyLimit::max(extract::LARGEST_BODY))
        .layer(middleware::map_response(guards::add_security_headers))
        .with_state(state)
}

/// Answers when the database does.
#[utoipa::path(get, path = "/healthz", security(()), responses((status = OK, body = String)))]
async fn health(State(store): State<Store>, State(cluster): State<Cluster>) -> Result<&'static str, Refusal> {
    cluster.membership()?;
    store.ping().await?;
    Ok("ok\n")
}

async fn no_such_admin_route(_: Admin) -> Refusal {
    Refusal::not_found("route")
}

async fn wrong_method() -> impl IntoResponse {
    (StatusCode::METHOD_NOT_ALLOWED, Refusal::malformed("this route does not take that method"))
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        use ErrorCode::*;
        let status = match self.code {
            Malformed | InvalidName | InvalidPassword | Illegal => StatusCode::BAD_REQUEST,
            Unauthorized => StatusCode::UNAUTHORIZED,
            Forbidden | WrongPassword | Banned => StatusCode::FORBIDDEN,
            NotFound => StatusCode::NOT_FOUND,
            Conflict | NameTaken | RoomFull | Stale | Replaced => StatusCode::CONFLICT,
            TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Unavailable => StatusCode::SERVICE_UNAVAILABLE,
            Internal => StatusCode::INTERNAL_SERVER_ERROR,
        };
        let mut response = (status, Json(Problem { code: self.code, message: self.message })).into_response();
        if self.code == RateLimited {
            metrics::counter!("yomi_limited_requests_total").increment(1);
        }
        if self.code == Unauthorized {
            response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        }
        response
    }
}

//! The example bots and the protocol's manual, which the bots page links to.

use axum::Router;
use axum::http::header;
use axum::routing::get;

use crate::state::AppState;

/// Each file of the repository, with the same path on the server.
macro_rules! files {
    ($($path:literal),* $(,)?) => {
        [$(($path, include_str!(concat!("../../..", $path)))),*]
    };
}

const FILES: [(&str, &str); 6] = files![
    "/docs/api.md",
    "/docs/bots.md",
    "/examples/bot.py",
    "/examples/riichienv_bot.py",
    "/examples/stdio_bot.py",
    "/examples/tcp_bot.py",
];

pub(super) fn routes() -> Router<AppState> {
    let headers = [(header::CONTENT_TYPE, "text/plain; charset=utf-8"), (header::CACHE_CONTROL, "no-cache")];
    FILES
        .into_iter()
        .fold(Router::new(), |routes, (path, text)| routes.route(path, get((headers.clone(), text))))
}

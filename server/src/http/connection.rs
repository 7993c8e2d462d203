//! One HTTP connection, from its first byte until it closes or becomes a websocket.

use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::Request;
use axum::response::IntoResponse;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpStream;
use tokio_util::sync::CancellationToken;
use yomi_protocol::api::ErrorCode;

use super::forwarded;
use crate::Refusal;
use crate::config::Config;
use crate::listen::Listener;
use crate::state::AppState;
use crate::store::Address;
use crate::throttle::{Connections, OpenConnection};

const LARGEST_HEADER: usize = 64 * 1024;
/// Also how long an idle connection is kept.
const HEADER_TIMEOUT: Duration = Duration::from_secs(60);

struct HttpServer {
    router: TowerToHyperService<Router>,
    config: Arc<Config>,
    connections: Arc<Connections>,
    shutdown: CancellationToken,
}

pub(crate) fn start(name: &'static str, router: Router, state: &AppState, listener: Listener) {
    let server = Arc::new(HttpServer {
        router: TowerToHyperService::new(router),
        config: state.config.clone(),
        connections: state.connections.clone(),
        shutdown: state.tasks.shutdown.clone(),
    });
    listener.start(name, &state.tasks, move |stream, peer| server.clone().admit(stream, peer));
}

impl HttpServer {
    async fn admit(self: Arc<Self>, stream: TcpStream, peer: SocketAddr) {
        if forwarded::is_trusted(peer.ip(), &self.config.trusted_proxy) {
            self.serve(stream, peer, None).await;
        } else if let Some(open) = self.connections.admit(peer.ip().into()) {
            tokio::select! {
                () = self.serve(stream, peer, Some(&open)) => {}
                () = open.evicted() => {}
            }
        }
    }

    /// `axum::serve` would wait for ever on a client that never finishes its headers.
    ///
    /// A proxy's connection is nobody's, so each request on it counts as a connection of its client.
    async fn serve(&self, stream: TcpStream, peer: SocketAddr, open: Option<&Arc<OpenConnection>>) {
        let service = service_fn(|mut request: Request<_>| {
            let client =
                Address::from(forwarded::client(peer.ip(), request.headers(), &self.config.trusted_proxy));
            request.extensions_mut().insert(client);
            let busy = open.cloned().or_else(|| self.connections.admit(client)).map(OpenConnection::busy);
            let answer = busy.map(|busy| (busy, self.router.call(request)));
            async move {
                match answer {
                    Some((_busy, response)) => response.await,
                    None => {
                        let message = "too many requests from this address are under way";
                        Ok(Refusal::new(ErrorCode::RateLimited, message).into_response())
                    }
                }
            }
        });
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(HEADER_TIMEOUT);
        // The buffer's size alone is no limit, since one read can overshoot it.
        http.max_header_size(LARGEST_HEADER).max_buf_size(2 * LARGEST_HEADER);
        let mut connection = pin!(http.serve_connection(TokioIo::new(stream), service).with_upgrades());
        if self.shutdown.run_until_cancelled(&mut connection).await.is_none() {
            connection.as_mut().graceful_shutdown();
            let _ = connection.await;
        }
    }
}

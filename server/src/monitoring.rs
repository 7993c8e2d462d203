//! Prometheus metrics, on an address of their own so that a public proxy never shows them.

use std::net::SocketAddr;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use axum::Router;
use axum::extract::State;
use axum::routing::get;
use metrics::gauge;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};
use tokio::net::TcpListener;

use crate::app::App;
use crate::{http, listen};

const SECONDS: [f64; 11] = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 5.0];
/// Samples pile up until they are sorted into buckets, whether or not anybody scrapes.
const UPKEEP: Duration = Duration::from_secs(5);

static RECORDER: LazyLock<PrometheusHandle> = LazyLock::new(|| {
    let recorder =
        PrometheusBuilder::new().set_buckets(&SECONDS).expect("there are buckets").build_recorder();
    let handle = recorder.handle();
    if metrics::set_global_recorder(recorder).is_err() {
        tracing::warn!("this program records its metrics elsewhere");
    }
    handle
});

/// Until the server shuts down.
pub(crate) fn serve(app: Arc<App>, listener: TcpListener) -> impl Future<Output = ()> {
    let recorder = &*RECORDER;
    let router = Router::new().route("/metrics", get(render)).with_state(app.clone());
    let shared = app.clone();
    let serve = move |stream, peer: SocketAddr| http::serve(router.clone(), shared.clone(), stream, peer);
    async move {
        let upkeep = async {
            loop {
                tokio::time::sleep(UPKEEP).await;
                recorder.run_upkeep();
            }
        };
        tokio::select! {
            () = listen::accept(app, listener, serve) => {}
            _ = upkeep => {}
        }
    }
}

async fn render(State(app): State<Arc<App>>) -> String {
    let census = app.own_census();
    gauge!("yomi_rooms").set(app.rooms.running() as f64);
    gauge!("yomi_sockets").set(census.sockets as f64);
    gauge!("yomi_visitors").set(census.visitors as f64);
    gauge!("yomi_redis_away").set(u8::from(app.cluster.is_cut_off()));
    gauge!("yomi_leader").set(u8::from(app.cluster.leads()));
    RECORDER.render()
}

//! Prometheus metrics, on an address of their own so that a public proxy never shows them.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use axum::Router;
use axum::extract::State;
use axum::routing::get;
use metrics::gauge;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};

use crate::cluster::Cluster;
use crate::http;
use crate::listen::Listener;
use crate::presence::Presence;
use crate::rooms::Rooms;
use crate::state::AppState;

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

pub(crate) fn start(state: &AppState, listener: Listener) {
    state.tasks.supervise("metrics upkeep", &*RECORDER, async |recorder| {
        loop {
            tokio::time::sleep(UPKEEP).await;
            recorder.run_upkeep();
        }
    });
    http::start(
        "metrics",
        Router::new().route("/metrics", get(render)).with_state(state.clone()),
        state,
        listener,
    );
}

async fn render(
    State(rooms): State<Arc<Rooms>>,
    State(presence): State<Arc<Presence>>,
    State(cluster): State<Cluster>,
) -> String {
    let counts = presence.own_counts();
    gauge!("yomi_rooms").set(rooms.running() as f64);
    gauge!("yomi_sockets").set(counts.sockets as f64);
    gauge!("yomi_visitors").set(counts.visitors as f64);
    gauge!("yomi_redis_away").set(u8::from(cluster.is_cut_off()));
    gauge!("yomi_leader").set(u8::from(cluster.leads()));
    RECORDER.render()
}

//! Runs `yomi load` against a new server, watches what that costs, and fails if a target is missed.
//!
//! `cargo bench --bench load -- --help` lists the choices. It needs Linux, and an idle machine.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../../tests/server/harness/mod.rs"]
mod harness;
#[path = "../size/in_use.rs"]
mod size;
mod usage;

use std::convert::Infallible;
use std::process::{ExitCode, Stdio};
use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};
use harness::{Server, Service, eventually, succeed, yomi};
use serde_json::{Value, json};

const MOST_P99_MS: f64 = 50.0;
const MOST_MEGABYTES: f64 = 600.0;
/// The harness's own settings suit tests. These are the server's defaults.
const DEFAULTS: [&str; 2] = ["--nice=19", "--heartbeat=10"];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Setup {
    Sqlite,
    Postgres,
    /// Two nodes on PostgreSQL and Redis, so half of the sockets are relayed
    Cluster,
}

#[derive(Parser)]
struct Args {
    #[arg(value_enum, default_value_t = Setup::Sqlite)]
    setup: Setup,
    #[arg(long, default_value_t = 2_000)]
    tables: u32,
    #[arg(long, default_value_t = 60)]
    seconds: u64,
    /// Seconds between the lines that show what is being used
    #[arg(long, default_value_t = 20)]
    every: u64,
    #[arg(long, default_value_t = 1_000)]
    think_ms: u64,
    /// Seat one socket and three `yomi` at each table
    #[arg(long)]
    ai: bool,
    /// Keep a retraining of `policy` running throughout
    #[arg(long)]
    retraining: bool,
    /// Keep the server from retraining by itself as games finish
    #[arg(long)]
    no_retraining: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let args = Args::parse();
    let postgres = (args.setup != Setup::Sqlite).then(Service::postgres);
    let redis = (args.setup == Setup::Cluster).then(Service::redis);
    let database = postgres.as_ref().map_or("sqlite://yomi.db".into(), |postgres| postgres.database("yomi"));
    let redis_url = redis.as_ref().map(|redis| redis.redis_url(0));
    let mut flags = [&["--database", &database][..], &DEFAULTS].concat();
    flags.extend(redis_url.iter().flat_map(|url| ["--redis", url]));
    flags.extend(args.no_retraining.then_some("--retrain-after=0"));
    let mut nodes = vec![Server::start(&flags).await];
    if redis.is_some() {
        nodes.push(Server::start(&flags).await);
    }
    let retraining = if args.retraining { Some(Retraining::start(&nodes[0], &database).await) } else { None };

    let (report, samples) = run(&args, &nodes).await;
    let peak = nodes.iter().map(|node| usage::megabytes(node.process_id(), "VmHWM")).fold(0.0, f64::max);
    let lapses = total(&nodes, "yomi_ai_lapses_total").await;
    println!("{report}\nThe most memory was {peak:.0} MB, and {lapses} moves were made for a late AI.");
    summarise(&report, &samples);
    let bytes = size::bytes_in_use(&nodes[0], &database).await;
    let games = total(&nodes, "yomi_games_finished_total").await;
    println!("The database has {:.0} MB, with {games} finished games.", bytes as f64 / 1e6);
    if let Some(retraining) = retraining {
        retraining.assert_went_on(&nodes[0]).await;
    }
    let is_quick = report["p99_ms"].as_f64().is_some_and(|p99| p99 < MOST_P99_MS);
    let is_met = report["errors"] == 0 && is_quick && peak < MOST_MEGABYTES && lapses == 0.0;
    if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Returns the generator's report, and a sample for each second. The generator ends by itself.
async fn run(args: &Args, nodes: &[Server]) -> (Value, Vec<Sample>) {
    let Args { tables, seconds, think_ms, .. } = args;
    let mut load = yomi(&nodes[0].folder);
    load.args(format!("load --json --tables={tables} --seconds={seconds} --think-ms={think_ms}").split(' '));
    load.args(nodes.iter().map(|node| format!("--url=http://{}", node.address)));
    load.args(args.ai.then_some("--ai=yomi"));
    let generator = load.stdout(Stdio::piped()).spawn().unwrap();
    let (generator_id, mut samples) = (generator.id().unwrap(), Vec::new());
    let report = tokio::select! {
        output = generator.wait_with_output() => serde_json::from_slice(&output.unwrap().stdout).unwrap(),
        never = watch(nodes, generator_id, args.every as usize, &mut samples) => match never {},
    };
    (report, samples)
}

const USERS: [&str; 5] = ["yomi", "postgres", "redis", "generator", "stolen"];

/// What had been used by one moment.
struct Sample {
    at: Instant,
    /// For each of [`USERS`].
    cpu_seconds: [f64; 5],
    megabytes: f64,
}

impl Sample {
    fn take(nodes: &[Server], generator: u32) -> Sample {
        let of_nodes = |used: fn(u32) -> f64| nodes.iter().map(|node| used(node.process_id())).sum::<f64>();
        let [postgres, redis] = ["postgres", "redis-server"].map(usage::cpu_seconds_of);
        let (generator, stolen) = (usage::cpu_seconds(generator), usage::stolen_seconds());
        Sample {
            at: Instant::now(),
            cpu_seconds: [of_nodes(usage::cpu_seconds), postgres, redis, generator, stolen],
            megabytes: of_nodes(|node| usage::megabytes(node, "VmRSS")),
        }
    }

    fn cores_since(&self, before: &Sample) -> [f64; 5] {
        let seconds = (self.at - before.at).as_secs_f64();
        std::array::from_fn(|user| (self.cpu_seconds[user] - before.cpu_seconds[user]) / seconds)
    }
}

async fn watch(nodes: &[Server], generator: u32, every: usize, samples: &mut Vec<Sample>) -> Infallible {
    println!("seconds  games      MB   cores:{}", USERS.map(|user| format!("{user:>10}")).concat());
    let mut seconds = tokio::time::interval(Duration::from_secs(1));
    loop {
        seconds.tick().await;
        samples.push(Sample::take(nodes, generator));
        let second = samples.len() - 1;
        if second > 0 && second.is_multiple_of(every) {
            let (now, games) = (&samples[second], total(nodes, "yomi_games_finished_total").await);
            let cores = now.cores_since(&samples[second - every]).map(|cores| format!("{cores:10.3}"));
            println!("{second:7} {games:6} {:7.0}         {}", now.megabytes, cores.concat());
        }
    }
}

/// Over the time that the generator measured, less its last seconds, in which it closes its sockets.
fn summarise(report: &Value, samples: &[Sample]) {
    let seconds = report["seconds"].as_f64().unwrap();
    let measured = &samples[samples.len().saturating_sub(seconds as usize)..samples.len().saturating_sub(2)];
    let [first, .., last] = measured else { return };
    let (rate, cores) = (report["actions"].as_f64().unwrap() / seconds, last.cores_since(first));
    let costs =
        USERS.iter().zip(cores).take(4).map(|(user, cores)| format!("{user} {:.0}", cores * 1e6 / rate));
    println!("{rate:.0} moves a second. Microseconds of CPU for each: {}.", Vec::from_iter(costs).join(", "));
    let worst = measured.windows(2).map(|pair| pair[1].cores_since(&pair[0])[4]).fold(0.0, f64::max);
    println!("{:.3} cores were stolen on average, and {worst:.2} in the worst second.", cores[4]);
    let fifths = measured.chunks(measured.len().div_ceil(5));
    let peaks =
        fifths.map(|fifth| format!("{:.0}", fifth.iter().map(|sample| sample.megabytes).fold(0.0, f64::max)));
    println!("The most MB in each fifth of the run: {}.", Vec::from_iter(peaks).join(", "));
}

async fn total(nodes: &[Server], metric: &str) -> f64 {
    let mut total = 0.0;
    for node in nodes {
        total += node.metric(metric).await.unwrap_or(0.0);
    }
    total
}

/// An admin's job that would take hours.
struct Retraining {
    admin: String,
    path: String,
    progress: f64,
}

impl Retraining {
    async fn start(server: &Server, database: &str) -> Retraining {
        let arena = "arena greedy greedy greedy greedy --games 80 --logs logs";
        succeed(yomi(&server.folder).args(arena.split(' '))).await;
        succeed(yomi(&server.folder).args(["import", "logs", "--database", database])).await;
        let admin = server.admin("Root").await;
        let (_, job) =
            server.post("/api/admin/jobs/retrain", &admin, json!({"spec": "policy:epochs=1000"})).await;
        let mut retraining =
            Retraining { admin, path: format!("/api/admin/jobs/{}", job["id"]), progress: 0.0 };
        eventually(async || retraining.progress_now(server).await > Some(0.0)).await;
        retraining.progress = retraining.progress_now(server).await.unwrap();
        retraining
    }

    /// Nothing, unless it is running.
    async fn progress_now(&self, server: &Server) -> Option<f64> {
        let job = server.get(&self.path, &self.admin).await.1;
        job["progress"].as_f64().filter(|_| job["status"] == "running")
    }

    async fn assert_went_on(&self, server: &Server) {
        assert!(
            self.progress_now(server).await > Some(self.progress),
            "the retraining stood still, or ended"
        );
    }
}

//! Two nodes on real PostgreSQL and Redis.

mod connecting;
mod drill;
mod failover;
mod https;
mod limits;
mod sharing;
mod silence;
mod tournament;

use sqlx::{AnyConnection, Connection};

use crate::harness::{Relay, Server, Service, eventually};

struct TestCluster {
    nodes: [Server; 2],
    postgres: Service,
    redis: Service,
    url: String,
    relays: Option<Relays>,
}

struct Relays {
    postgres: Relay,
    redis: Relay,
}

impl TestCluster {
    async fn start(flags: &[&str]) -> TestCluster {
        let (postgres, redis) = (Service::postgres(), Service::redis());
        let (url, redis_url) = (postgres.database("yomi"), redis.redis_url(0));
        let flags = [&["--database", &url, "--redis", &redis_url], flags].concat();
        // Together, as they must not both make the tables.
        let nodes = tokio::join!(Server::start(&flags), Server::start(&flags)).into();
        TestCluster { nodes, postgres, redis, url, relays: None }
    }

    /// The nodes reach both services through relays, and keep their logs.
    async fn start_behind_relays(flags: &[&str]) -> TestCluster {
        let (postgres, redis) = (Service::postgres(), Service::redis());
        let relays = Relays { postgres: Relay::to(postgres.port), redis: Relay::to(redis.port) };
        let url = postgres.database("yomi");
        let database = format!("--database=postgres://yomi@127.0.0.1:{}/yomi", relays.postgres.port);
        let redis_url = format!("--redis=redis://127.0.0.1:{}", relays.redis.port);
        let flags = [&[&*database, &redis_url], flags].concat();
        let nodes = tokio::join!(Server::start_logged(&flags), Server::start_logged(&flags)).into();
        TestCluster { nodes, postgres, redis, url, relays: Some(relays) }
    }

    fn relays(&self) -> &Relays {
        self.relays.as_ref().unwrap()
    }

    async fn count(&self, query: &'static str) -> i64 {
        sqlx::any::install_default_drivers();
        let mut database = AnyConnection::connect(&self.url).await.unwrap();
        sqlx::query_scalar(query).fetch_one(&mut database).await.unwrap()
    }

    async fn until_ready(&self) {
        for node in &self.nodes {
            eventually(async || node.get("/healthz", "").await.0 == 200).await;
        }
    }
}

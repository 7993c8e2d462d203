//! Two nodes on real PostgreSQL and Redis.

mod drill;
mod failover;
mod sharing;

use sqlx::{AnyConnection, Connection};

use crate::harness::{Server, Service, eventually};

struct TestCluster {
    nodes: [Server; 2],
    postgres: Service,
    redis: Service,
    url: String,
}

impl TestCluster {
    async fn start(flags: &[&str]) -> TestCluster {
        let (postgres, redis) = (Service::postgres(), Service::redis());
        let (url, redis_url) = (postgres.database("yomi"), redis.redis_url(0));
        let flags = [&["--database", &url, "--redis", &redis_url], flags].concat();
        // Together, as they must not both make the tables.
        let nodes = tokio::join!(Server::start(&flags), Server::start(&flags)).into();
        TestCluster { nodes, postgres, redis, url }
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

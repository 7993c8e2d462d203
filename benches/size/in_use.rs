//! How much of its disk a database needs.

use sqlx::{AnyConnection, Connection};

use crate::harness::Server;

/// With indexes and the slack in their pages. SQLite's free pages are left out, since it uses them again.
pub async fn bytes_in_use(server: &Server, url: &str) -> i64 {
    let (url, sql) = match url.strip_prefix("sqlite://") {
        Some(file) => (
            format!("sqlite://{}", server.folder.path().join(file).display()),
            "SELECT (page_count - freelist_count) * page_size
             FROM pragma_page_count, pragma_freelist_count, pragma_page_size",
        ),
        None => (url.to_owned(), "SELECT pg_database_size(current_database())"),
    };
    vacuum(&url).await;
    sqlx::query_scalar(sql).fetch_one(&mut connect(&url).await).await.unwrap()
}

/// As PostgreSQL's autovacuum does in time. It moves no row, and lets the room of deleted ones be used again.
pub async fn vacuum(url: &str) {
    if !url.starts_with("sqlite:") {
        sqlx::raw_sql("VACUUM").execute(&mut connect(url).await).await.unwrap();
    }
}

pub async fn connect(url: &str) -> AnyConnection {
    sqlx::any::install_default_drivers();
    AnyConnection::connect(url).await.unwrap()
}

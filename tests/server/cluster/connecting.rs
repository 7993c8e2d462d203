//! What the operator asks of a connection to PostgreSQL or Redis is what they get.

use std::process::Output;

use serde_json::json;
use sqlx::{Connection, Executor, PgConnection};
use tempfile::TempDir;

use crate::harness::{Certificates, Server, Service, eventually, fail, output, yomi};

/// Whether a command could use the database, and what it said.
async fn try_url(url: &str, variables: &[(&str, &str)]) -> (bool, String) {
    let folder = TempDir::new().unwrap();
    let mut command = yomi(&folder);
    command.args(["tokens", "issue", "Kite", "--database", url]).env("HOME", folder.path());
    let Output { status, stderr, .. } = output(command.envs(variables.iter().copied())).await;
    (status.success(), String::from_utf8(stderr).unwrap())
}

/// Each case is a URL's options, with `@` for the certificates' folder, and the refusal if there must be one.
async fn assert_cases(postgres: &Service, host: &str, files: &Certificates, cases: &[(&str, Option<&str>)]) {
    for (options, refusal) in cases {
        let url = format!(
            "postgres://yomi@{host}:{}/postgres?{}",
            postgres.port,
            options.replace('@', &files.path(""))
        );
        // The system trusts the CA, which must count for nothing once another is named.
        let (connected, said) = try_url(&url, &[("SSL_CERT_FILE", &files.path("ca.crt"))]).await;
        assert!(connected == refusal.is_none() && said.contains(refusal.unwrap_or("")), "{options}: {said}");
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL and OpenSSL"]
async fn tls_to_postgres_checks_what_psql_would() {
    const UNSIGNED: Option<&str> = Some("no trusted root signed");
    let (files, mut postgres) = (Certificates::make(), Service::postgres());
    let plain = [
        ("", None),
        ("host=/tmp&sslmode=require", None),
        ("sslmode=require", Some("offers no TLS")),
        ("target_session_attrs=read-write", None),
        ("target_session_attrs=standby", Some("it is a primary")),
        ("target_session_attrs=read-only", Some("it is writable")),
        ("channel_binding=require", Some("channel_binding is not supported")),
        ("ssl_mode=verify-full", Some("did you mean sslmode")),
    ];
    assert_cases(&postgres, "localhost", &files, &plain).await;

    postgres.restart_with_tls(&files, "server", "trust");
    let signed = [
        ("", None),
        ("sslmode=allow", None),
        ("sslmode=disable", Some("no encryption")),
        ("sslmode=verify-full", None),
        ("sslmode=verify-full&sslrootcert=@ca.crt&ssl_min_protocol_version=TLSv1.3", None),
        ("sslmode=require&sslrootcert=@other-ca.crt", UNSIGNED),
        ("sslmode=verify-ca&sslrootcert=@other-ca.crt", UNSIGNED),
        ("sslmode=verify-full&sslrootcert=@other-ca.crt", UNSIGNED),
        ("sslmode=require&sslrootcert=@mistyped.crt", Some("mistyped.crt")),
    ];
    assert_cases(&postgres, "localhost", &files, &signed).await;
    let by_address = [
        ("sslmode=verify-ca&sslrootcert=@ca.crt", None),
        ("sslmode=verify-full&sslrootcert=@ca.crt", Some("not valid for name")),
    ];
    assert_cases(&postgres, "127.0.0.1", &files, &by_address).await;
    let url = format!("postgres://yomi@localhost:{}/postgres", postgres.port);
    let (connected, said) =
        try_url(&url, &[("PGSSLMODE", "require"), ("PGSSLROOTCERT", &files.path("other-ca.crt"))]).await;
    assert!(!connected && said.contains("no trusted root"), "{said}");
    let (connected, said) = try_url(&format!("{url}?keepalives_idle=5"), &[]).await;
    assert!(connected && said.contains("keepalives_idle"), "{said}");

    postgres.restart_with_tls(&files, "v1", "cert");
    let of_the_manual = [
        ("sslcert=@client.crt&sslkey=@client.key", None),
        ("sslmode=require&sslcert=@client.crt&sslkey=@client.key", None),
        ("sslmode=require", Some("requires a valid client certificate")),
        ("sslmode=verify-full&sslrootcert=@ca.crt", Some("subjectAltName")),
    ];
    assert_cases(&postgres, "localhost", &files, &of_the_manual).await;

    postgres.restart_with_tls(&files, "self", "trust");
    let self_signed = [
        ("sslmode=verify-full&sslrootcert=@self.crt", None),
        ("sslmode=require&sslrootcert=@ca.crt", UNSIGNED),
    ];
    assert_cases(&postgres, "localhost", &files, &self_signed).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL and PgBouncer"]
async fn a_default_pgbouncer_with_a_password_carries_a_game_and_commits_stay_synchronous() {
    // It refuses every event whose commit would not wait for the disk.
    const GUARD: &str = "ALTER TABLE events ADD CHECK (current_setting('synchronous_commit') = 'on')";
    let postgres = Service::postgres();
    let mut admin = PgConnection::connect(&postgres.database("yomi")).await.unwrap();
    admin.execute("ALTER DATABASE yomi SET synchronous_commit = off").await.unwrap();
    let bouncer = Service::pgbouncer(&postgres, "p@ss word");
    let url = |password: &str| format!("postgres://yomi:{password}@127.0.0.1:{}/yomi", bouncer.port);
    let (connected, said) = try_url(&url("wrong"), &[]).await;
    assert!(!connected && said.contains("authentication failed"), "{said}");

    let node = Server::start_logged(&["--database", &url("p%40ss%20word")]).await;
    admin.execute(GUARD).await.unwrap();
    let (token, room) = node.solo(json!({})).await;
    node.join(&room, &token).await.play(3).await;
    assert!(node.log().contains("synchronous_commit off"), "{}", node.log());
}

/// The line of the manual that gives Redis's ACL.
fn documented_acl() -> &'static str {
    include_str!("../../../docs/operating.md").lines().find(|line| line.starts_with("ACL SETUSER")).unwrap()
}

#[tokio::test]
#[ignore = "needs PostgreSQL, Redis and OpenSSL"]
async fn nodes_work_with_a_private_ca_a_client_certificate_and_the_documented_acl() {
    let (files, postgres, folder) = (Certificates::make(), Service::postgres(), TempDir::new().unwrap());
    let (redis, tls_port) = Service::redis_with_tls(&files);
    redis.redis_commands(documented_acl());
    let places = [
        format!("--database={}", postgres.database("yomi")),
        format!("--redis=rediss://yomi:PASSWORD@localhost:{tls_port}/1"),
    ];
    let [ca, other_ca, cert, key] =
        [("ca", "ca.crt"), ("ca", "other-ca.crt"), ("cert", "client.crt"), ("key", "client.key")]
            .map(|(flag, file)| format!("--redis-{flag}={}", files.path(file)));
    for (flags, remedy) in [(vec![&other_ca, &cert, &key], "--redis-ca"), (vec![&ca], "--redis-cert")] {
        let refusal = fail(yomi(&folder).arg("--listen=127.0.0.1:0").args(&places).args(flags)).await;
        assert!(refusal.contains(remedy), "{refusal}");
    }
    for (url, flag) in [(redis.redis_url(0), &*ca), (redis.redis_url(0) + "?ssl=true", "--nice=0")] {
        let refusal = fail(yomi(&folder).args(["--listen=127.0.0.1:0", "--redis", &url, flag])).await;
        assert!(refusal.contains("rediss://"), "{refusal}");
    }

    // Leases, relaying, rate limits and a queue, and then a node's burial.
    let flags = [&*places[0], &places[1], &ca, &cert, &key, "--queue-wait=0.1"];
    let (mut home, away) = tokio::join!(Server::start(&flags), Server::start(&flags));
    let (token, room) = home.solo(json!({})).await;
    away.join(&room, &token).await.play(2).await;
    away.connect("/ws/ranked", &away.bot("Kite").await).await.unwrap().until("start_game").await;
    home.kill().await;
    eventually(async || away.connect(&format!("/ws/rooms/{room}"), &token).await.is_ok()).await;
    assert_eq!(redis.redis_commands("ACL LOG").trim(), "");
}

//! `deploy/haproxy.cfg` with a certificate, as `deploy/compose.https.yml` runs it.

use std::process::Output;

use futures_util::StreamExt;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use serde_json::{Value, json};
use tokio::process::Command;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::{Connector, connect_async_tls_with_config};

use crate::bot_command::{bot, report};
use crate::harness::{Certificates, Server, Service, eventually, free_port, output, soon};

struct Site {
    node: Server,
    files: Certificates,
    origin: String,
    health: String,
    _proxy: Service,
}

impl Site {
    async fn start(flags: &[&str]) -> Site {
        let (node, files, health) = (Server::start(flags).await, Certificates::make(), free_port());
        let proxy = Service::proxy_with(&format!(
            "NODE1={} CERTIFICATE={} HEALTH=127.0.0.1:{health}",
            node.address,
            files.path("server.pem")
        ));
        let (origin, health) =
            (format!("https://localhost:{}", proxy.port), format!("http://127.0.0.1:{health}/healthz"));
        Site { node, files, origin, health, _proxy: proxy }
    }

    /// The whole response, headers first.
    async fn curl(&self, url: &str, args: &[&str]) -> String {
        let mut curl = Command::new("curl");
        curl.args([
            "-4",
            "--silent",
            "--include",
            "--noproxy",
            "*",
            "--cacert",
            &self.files.path("ca.crt"),
            url,
        ]);
        let Output { stdout, .. } = output(curl.args(args)).await;
        String::from_utf8(stdout).unwrap()
    }

    /// As a page would ask, from an address on loopback.
    async fn new_guest(&self, from: &str, header: &str) -> String {
        let origin = format!("Origin: {}", self.origin);
        let args = ["--interface", from, "-H", &origin, "-H", header, "--json", r#"{"name": "Aki"}"#];
        self.curl(&format!("{}/api/guests", self.origin), &args).await
    }
}

#[tokio::test]
#[ignore = "needs HAProxy, OpenSSL and curl"]
async fn a_browser_and_a_bot_play_over_https_and_the_health_check_works() {
    let mut site = Site::start(&["--trusted-proxy=127.0.0.1"]).await;
    eventually(async || site.curl(&site.health, &[]).await.starts_with("HTTP/1.1 200")).await;
    let response = site.new_guest("127.0.0.2", "Accept: */*").await;
    let cookie = response.lines().find_map(|line| line.strip_prefix("set-cookie: ")).unwrap();
    assert!(cookie.contains("; Secure"), "{response}");
    let guest: Value = serde_json::from_str(response.lines().last().unwrap()).unwrap();
    let room = site
        .node
        .room(guest["token"].as_str().unwrap(), ["me", "greedy", "greedy", "greedy"], json!({}))
        .await;

    let sockets = site.origin.replace("https", "wss");
    let mut request = format!("{sockets}/ws/rooms/{room}?client=web").into_client_request().unwrap();
    request.headers_mut().insert("cookie", cookie.split(';').next().unwrap().parse().unwrap());
    request.headers_mut().insert("origin", site.origin.parse().unwrap());
    let mut roots = rustls::RootCertStore::empty();
    roots.add(CertificateDer::from_pem_file(site.files.path("ca.crt")).unwrap()).unwrap();
    #[allow(deprecated, reason = "ring is the one provider that is built in")]
    let tls = rustls::ClientConfig::builder().with_root_certificates(roots).with_no_client_auth();
    let (mut page, _) =
        connect_async_tls_with_config(request, None, true, Some(Connector::Rustls(tls.into())))
            .await
            .unwrap();
    while !soon(page.next()).await.unwrap().unwrap().to_string().contains("request_action") {}

    let mut validation = bot(&site.node, &format!("{sockets}/ws/validate"), &site.node.bot("Kite").await);
    validation.args(["--player", "greedy"]).env("SSL_CERT_FILE", site.files.path("ca.crt"));
    assert_eq!(report(&mut validation).await["passed"], true);

    site.node.kill().await;
    eventually(async || site.curl(&site.health, &[]).await.starts_with("HTTP/1.1 503")).await;
}

#[tokio::test]
#[ignore = "needs HAProxy, OpenSSL and curl"]
async fn each_visitor_has_their_own_limits_also_behind_a_further_proxy() {
    let site = Site::start(&["--trusted-proxy=127.0.0.1,127.0.0.9", "--accounts-per-minute=1"]).await;
    for (from, claimed, status) in [
        ("127.0.0.2", "192.0.2.1", "200"),
        ("127.0.0.2", "192.0.2.2", "429"),
        ("127.0.0.3", "192.0.2.1", "200"),
        ("127.0.0.9", "192.0.2.1", "200"),
        ("127.0.0.9", "192.0.2.2", "200"),
        ("127.0.0.9", "192.0.2.2", "429"),
    ] {
        let response = site.new_guest(from, &format!("X-Forwarded-For: {claimed}")).await;
        assert_eq!(response.split(' ').nth(1), Some(status), "{from} for {claimed}: {response}");
    }
}

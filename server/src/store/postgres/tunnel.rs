//! The loopback port that sqlx connects to, and the carrying of each session to and from PostgreSQL.

use std::io;
use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::{Instant, sleep, timeout};
use tokio_util::task::AbortOnDropHandle;
use url::Url;

use super::handshake::{self, Failure, Session};
use super::settings::{Environment, Settings, SslMode};
use super::tls;
use super::watchdog::{self, SessionId, Unanswered};
use super::wire::{self, Framing, Message};
use crate::store::StoreError;

const BUFFER: usize = 32 * 1024;
/// How long a local client gets to show the key.
const KEY_TIMEOUT: Duration = Duration::from_secs(5);
const AFTER_FAILED_ACCEPT: Duration = Duration::from_millis(200);

/// The error with which PostgreSQL refuses a write in a read-only session, as it is on the wire.
const READ_ONLY: &[u8] = b"\0C25006\0";

/// Takes no more connections once it is dropped.
pub struct Tunnel {
    shared: Arc<Shared>,
    _accepting: AbortOnDropHandle<()>,
}

struct Shared {
    settings: Settings,
    /// Other users of this machine can reach the port, and must not borrow our certificate or address.
    /// sqlx sends this as the database's name.
    key: String,
    url: String,
    /// When a session last turned out dead or read-only.
    failed_at: Mutex<Option<Instant>>,
}

impl Tunnel {
    /// The codes of the errors that the tunnel gives sqlx. A pool tries again after the first.
    pub const UNREACHABLE: &str = "57P03";
    pub const UNFIT: &str = "08001";

    pub async fn open(url: &str) -> Result<Tunnel, StoreError> {
        let settings = Settings::parse(url, Environment::of_process()).map_err(StoreError::BadOption)?;
        if settings.tls.mode != SslMode::Disable {
            // Or `prefer` would take a mistyped file for a reason to go without TLS.
            tls::connector(&settings.tls).map_err(StoreError::BadOption)?;
        }
        for option in &settings.ignored {
            tracing::warn!(option, "this option of the database's URL has no effect");
        }
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.map_err(sqlx::Error::Io)?;
        let address = listener.local_addr().map_err(sqlx::Error::Io)?;
        let key = hex::encode(rand::random::<[u8; 16]>());
        let mut url = Url::parse(&format!("postgres://{address}/{key}?hostaddr=127.0.0.1&sslmode=disable"))
            .expect("an address is a valid host");
        url.query_pairs_mut()
            .append_pair("user", settings.server.get_username())
            .append_pair("password", &settings.password())
            .extend_pairs(settings.statement_cache.iter().map(|size| ("statement-cache-capacity", size)));
        let shared = Arc::new(Shared { settings, key, url: url.into(), failed_at: Mutex::default() });
        let accepting = tokio::spawn(accept(listener, shared.clone()));
        Ok(Tunnel { shared, _accepting: AbortOnDropHandle::new(accepting) })
    }

    /// What sqlx is to connect to.
    pub fn url(&self) -> &str {
        &self.shared.url
    }

    /// Whether a connection of this age was open when another failed. After a failover they all lead
    /// to the old server, and finding that out one by one would be slow.
    pub fn is_suspect(&self, age: Duration) -> bool {
        let failed_at = *self.shared.failed_at.lock().unwrap_or_else(PoisonError::into_inner);
        failed_at.is_some_and(|failed_at| failed_at.elapsed() < age)
    }
}

async fn accept(listener: TcpListener, shared: Arc<Shared>) {
    loop {
        match listener.accept().await {
            Ok((driver, _)) => drop(tokio::spawn(shared.clone().serve(driver))),
            Err(_) => sleep(AFTER_FAILED_ACCEPT).await,
        }
    }
}

impl Shared {
    /// sqlx learns of any error here by its connection's end.
    async fn serve(self: Arc<Self>, mut driver: TcpStream) -> io::Result<()> {
        driver.set_nodelay(true)?;
        let startup = timeout(KEY_TIMEOUT, wire::read_body(&mut driver)).await??;
        if !wire::contains(&startup, self.key.as_bytes()) {
            return Ok(());
        }
        let limit = self.settings.connect_timeout;
        let (code, cause) = match timeout(limit, handshake::open(&self.settings, &mut driver)).await {
            Ok(Ok(session)) => return self.carry(driver, session).await,
            Ok(Err(Failure::Refused(error))) => return error.write(&mut driver).await,
            Ok(Err(Failure::Unfit(cause))) => (Tunnel::UNFIT, cause),
            Ok(Err(Failure::Unreachable(error))) => (Tunnel::UNREACHABLE, error.to_string()),
            Err(_) => (Tunnel::UNREACHABLE, format!("no answer in {} seconds", limit.as_secs())),
        };
        let text = format!("PostgreSQL at {}: {cause}", self.settings.place());
        Message::fatal_error(code, &text).write(&mut driver).await
    }

    async fn carry(&self, mut driver: TcpStream, Session { stream, id }: Session) -> io::Result<()> {
        let ((from_driver, to_driver), (from_server, to_server)) = (driver.split(), tokio::io::split(stream));
        let unanswered = Unanswered::default();
        tokio::select! {
            ended = carry_requests(from_driver, to_server, &unanswered) => ended,
            ended = self.carry_answers(from_server, to_driver, &unanswered, &id) => ended,
        }
    }

    async fn carry_answers(
        &self,
        mut server: impl AsyncRead + Unpin,
        mut driver: impl AsyncWrite + Unpin,
        unanswered: &Unanswered,
        session: &SessionId,
    ) -> io::Result<()> {
        let (mut framing, mut buffer) = (Framing::default(), vec![0; BUFFER]);
        loop {
            let length = tokio::select! {
                biased;
                length = server.read(&mut buffer) => length?,
                () = watchdog::until_dead(session, unanswered, &self.url) => {
                    tracing::warn!("a connection to PostgreSQL has gone silent, and is closed");
                    self.note_failure();
                    0
                }
            };
            let piece = &buffer[..length];
            if piece.is_empty() {
                return Ok(());
            }
            framing.scan(piece, |tag| match tag {
                wire::READY => unanswered.answered(),
                wire::ERROR if wire::contains(piece, READ_ONLY) => self.note_failure(),
                _ => {}
            });
            wire::send(&mut driver, piece).await?;
        }
    }

    fn note_failure(&self) {
        *self.failed_at.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
    }
}

async fn carry_requests(
    mut driver: impl AsyncRead + Unpin,
    mut server: impl AsyncWrite + Unpin,
    unanswered: &Unanswered,
) -> io::Result<()> {
    let (mut framing, mut buffer) = (Framing::default(), vec![0; BUFFER]);
    loop {
        let length = driver.read(&mut buffer).await?;
        if length == 0 {
            return Ok(());
        }
        unanswered.sending(&mut framing, &buffer[..length]);
        wire::send(&mut server, &buffer[..length]).await?;
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn only_a_client_with_the_key_is_put_through() {
        let server = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("postgres://yomi@{}/club?sslmode=disable", server.local_addr().unwrap());
        let tunnel = Tunnel::open(&url).await.unwrap();
        let knock = async |database: &str| {
            let port = Url::parse(tunnel.url()).unwrap().port().unwrap();
            let mut client = TcpStream::connect((Ipv4Addr::LOCALHOST, port)).await.unwrap();
            wire::send(&mut client, &wire::startup([("user", "yomi"), ("database", database)]))
                .await
                .unwrap();
            client
        };
        assert!(knock("club").await.read_u8().await.is_err());
        assert!(server.accept().now_or_never().is_none());

        let _driver = knock(&tunnel.shared.key).await;
        let startup = wire::read_body(&mut server.accept().await.unwrap().0).await.unwrap();
        assert!(
            wire::contains(&startup, b"database\0club\0")
                && !wire::contains(&startup, tunnel.shared.key.as_bytes())
        );
    }
}

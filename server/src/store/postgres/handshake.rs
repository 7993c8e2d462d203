//! Opening one session: the socket, TLS, sqlx's sign-in, and the check of what kind of server answered.

use std::io;
use std::time::Duration;

use rustls::pki_types::ServerName;
use socket2::{SockRef, TcpKeepalive};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite};
use tokio::net::TcpStream;

use super::settings::{SessionKind, Settings, SslMode};
use super::tls;
use super::watchdog::{SESSION_ID, SessionId};
use super::wire::{self, Message};

/// Keeps a NAT from forgetting an idle connection.
const KEEPALIVE: Duration = Duration::from_secs(30);

pub trait Stream: AsyncRead + AsyncWrite + Send + Unpin {}

impl<S: AsyncRead + AsyncWrite + Send + Unpin> Stream for S {}

/// A session that is ready for its first query.
pub struct Session {
    pub stream: Box<dyn Stream>,
    pub id: SessionId,
}

pub enum Failure {
    /// PostgreSQL's own error.
    Refused(Message),
    /// It may well work in a moment.
    Unreachable(io::Error),
    /// The server is not as the settings ask.
    Unfit(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Unreachable(error)
    }
}

/// `driver` is sqlx, which has sent its first message and waits for the answer.
pub async fn open(settings: &Settings, driver: &mut TcpStream) -> Result<Session, Failure> {
    let (mut stream, mut message) = greet_by_mode(settings).await?;
    while message.tag != wire::READY {
        if message.tag == wire::ERROR {
            return Err(Failure::Refused(message));
        }
        message.write(driver).await?;
        if message.is_challenge() {
            Message::read(driver).await?.write(&mut stream).await?;
        }
        message = Message::read(&mut stream).await?;
    }
    let id = identify(&mut stream, settings.session_kind).await?;
    message.write(driver).await?;
    Ok(Session { stream, id })
}

/// A connection, and the server's first message on it.
type Greeted = (Box<dyn Stream>, Message);

async fn greet_by_mode(settings: &Settings) -> Result<Greeted, Failure> {
    let mode = if settings.unix_socket().is_some() { SslMode::Disable } else { settings.tls.mode };
    let with_tls = mode >= SslMode::Prefer;
    match greet(settings, with_tls).await {
        Err(first @ (Failure::Refused(_) | Failure::Unfit(_)))
            if matches!(mode, SslMode::Allow | SslMode::Prefer) =>
        {
            let second = greet(settings, !with_tls).await;
            if let (Failure::Unfit(cause), Ok(_)) = (&first, &second) {
                tracing::warn!(cause, "connected to PostgreSQL without TLS, as sslmode=prefer permits");
            }
            second.map_err(|_| first)
        }
        outcome => outcome,
    }
}

async fn greet(settings: &Settings, with_tls: bool) -> Result<Greeted, Failure> {
    let server = &settings.server;
    // Only what PgBouncer takes by default.
    let parameters = [
        ("user", Some(server.get_username())),
        ("database", server.get_database()),
        ("application_name", server.get_application_name().or(Some("yomi"))),
        ("options", server.get_options()),
        ("client_encoding", Some("UTF8")),
    ];
    let startup = wire::startup(parameters.into_iter().filter_map(|(name, value)| Some((name, value?))));
    let mut stream = dial(settings).await?;
    if with_tls {
        stream = start_tls(stream, settings).await?;
    }
    wire::send(&mut stream, &startup).await?;
    match Message::read(&mut stream).await? {
        refusal @ Message { tag: wire::ERROR, .. } => Err(Failure::Refused(refusal)),
        message => Ok((stream, message)),
    }
}

async fn dial(settings: &Settings) -> io::Result<Box<dyn Stream>> {
    #[cfg(unix)]
    if let Some(path) = settings.unix_socket() {
        return Ok(Box::new(tokio::net::UnixStream::connect(path).await?));
    }
    let stream = match settings.host_address {
        Some(address) => TcpStream::connect((address, settings.server.get_port())).await?,
        None => TcpStream::connect((settings.host(), settings.server.get_port())).await?,
    };
    stream.set_nodelay(true)?;
    SockRef::from(&stream).set_tcp_keepalive(&TcpKeepalive::new().with_time(KEEPALIVE))?;
    Ok(Box::new(stream))
}

async fn start_tls(mut stream: Box<dyn Stream>, settings: &Settings) -> Result<Box<dyn Stream>, Failure> {
    wire::send(&mut stream, &wire::TLS_REQUEST).await?;
    // One byte and no more: whatever follows it in the clear must not pass for part of the session.
    match stream.read_u8().await? {
        b'S' => {}
        b'N' if settings.tls.mode < SslMode::Require => return Ok(stream),
        b'N' => return Err(Failure::Unfit("it offers no TLS, which sslmode requires".into())),
        _ => return Err(wire::not_postgres().into()),
    }
    let name = match settings.host_address.filter(|_| settings.host().starts_with('/')) {
        Some(address) => address.into(),
        None => ServerName::try_from(settings.host().to_owned())
            .map_err(|_| Failure::Unfit("its name is not one that TLS can use".into()))?,
    };
    match tls::connector(&settings.tls).map_err(Failure::Unfit)?.connect(name, stream).await {
        Ok(stream) => Ok(Box::new(stream)),
        Err(error) if error.kind() == io::ErrorKind::InvalidData => Err(Failure::Unfit(tls::explain(&error))),
        Err(error) => Err(error.into()),
    }
}

async fn identify(stream: &mut Box<dyn Stream>, wanted: SessionKind) -> Result<SessionId, Failure> {
    let sql = format!(
        "SELECT concat_ws(' ', pg_is_in_recovery(), current_setting('transaction_read_only'), {SESSION_ID})
         FROM pg_stat_get_activity(pg_backend_pid())"
    );
    Message::query(&sql).write(stream).await?;
    let mut row = String::new();
    loop {
        let message = Message::read(stream).await?;
        match message.tag {
            wire::READY => break,
            wire::ERROR => return Err(Failure::Refused(message)),
            _ => row.extend(message.only_column()),
        }
    }
    let [in_recovery, read_only, id] = Vec::from_iter(row.split(' '))[..] else {
        return Err(wire::not_postgres().into());
    };
    for (wanted, is, words) in [
        (wanted.is_standby, in_recovery == "t", ["a primary", "a standby"]),
        (wanted.is_read_only, read_only == "on", ["writable", "read-only"]),
    ] {
        if wanted.is_some_and(|wanted| wanted != is) {
            let what = words[usize::from(is)];
            return Err(Failure::Unfit(format!("it is {what}, which target_session_attrs rules out")));
        }
    }
    Ok(SessionId(id.to_owned()))
}

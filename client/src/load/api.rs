//! Requests to the server under load, retried through rate limits and while a node is down.

use std::time::Duration;

use rand::seq::IndexedRandom;
use serde_json::{Value, json};
use tokio::net::TcpStream;
use tokio::time::{Instant, sleep, timeout};
use tokio_tungstenite::tungstenite::Error;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::http::{StatusCode, Uri, header};
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream, connect_async_with_config};

use super::LoadError;

const ATTEMPT: Duration = Duration::from_secs(10);
const BETWEEN_ATTEMPTS: Duration = Duration::from_millis(100);
const TIMEOUT: Duration = Duration::from_secs(30);
/// It is cleared before each read. A move's events and the next prompt fit into it.
const BUFFER: usize = 1536;

pub(super) type Socket = WebSocketStream<MaybeTlsStream<TcpStream>>;

pub(super) struct ApiClient {
    hosts: Vec<String>,
    client: reqwest::Client,
}

impl ApiClient {
    pub fn new(urls: &[String]) -> Result<ApiClient, LoadError> {
        let host = |url: &String| {
            let uri = url.parse::<Uri>().ok().filter(|uri| matches!(uri.scheme_str(), Some("http" | "ws")));
            uri.and_then(|uri| Some(uri.authority()?.to_string()))
                .ok_or_else(|| LoadError::BadUrl(url.clone()))
        };
        let client = reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none());
        Ok(ApiClient {
            hosts: urls.iter().map(host).collect::<Result<_, _>>()?,
            client: client.build().map_err(unreachable)?,
        })
    }

    /// A new guest's token.
    pub async fn guest(&self, name: &str) -> Result<String, LoadError> {
        self.post("/api/guests", "", json!({"name": name}), "token").await
    }

    /// A new room's id.
    pub async fn room(&self, token: &str, others: &str) -> Result<String, LoadError> {
        let room = json!({"length": "east", "pace": "instant", "seats": ["me", others, others, others]});
        self.post("/api/rooms", token, room, "id").await
    }

    pub async fn socket(&self, room: &str, token: &str) -> Result<Socket, LoadError> {
        self.retry(|host| async move {
            let mut request =
                format!("ws://{host}/ws/rooms/{room}").into_client_request().map_err(unreachable)?;
            request
                .headers_mut()
                .insert(header::AUTHORIZATION, format!("Bearer {token}").parse().map_err(unreachable)?);
            let config = WebSocketConfig::default().read_buffer_size(BUFFER).write_buffer_size(BUFFER);
            match connect_async_with_config(request, Some(config), true).await {
                Ok((socket, _)) => Ok(socket),
                Err(Error::Http(response)) => {
                    Err(refusal(response.status(), response.body().as_deref().unwrap_or_default()))
                }
                Err(error) => Err(unreachable(error)),
            }
        })
        .await
    }

    async fn post(&self, path: &str, token: &str, body: Value, field: &str) -> Result<String, LoadError> {
        let body = &body;
        self.retry(|host| async move {
            let request = self.client.post(format!("http://{host}{path}")).bearer_auth(token).json(body);
            let response = request.send().await.map_err(unreachable)?;
            let (status, bytes) = (response.status(), response.bytes().await.map_err(unreachable)?);
            let answer: Value = serde_json::from_slice(&bytes).unwrap_or_default();
            answer[field].as_str().map(str::to_owned).ok_or_else(|| refusal(status, &bytes))
        })
        .await
    }

    async fn retry<'a, T, F>(&'a self, attempt: impl Fn(&'a str) -> F) -> Result<T, LoadError>
    where
        F: Future<Output = Result<T, LoadError>>,
    {
        let limit = Instant::now() + TIMEOUT;
        loop {
            let host = self.hosts.choose(&mut rand::rng()).ok_or(LoadError::BadUrl(String::new()))?;
            match timeout(ATTEMPT, attempt(host)).await.map_err(unreachable).flatten() {
                Err(LoadError::Unreachable(_)) if Instant::now() < limit => sleep(BETWEEN_ATTEMPTS).await,
                outcome => return outcome,
            }
        }
    }
}

fn unreachable(cause: impl ToString) -> LoadError {
    LoadError::Unreachable(cause.to_string())
}

fn refusal(status: StatusCode, body: &[u8]) -> LoadError {
    let problem: Value = serde_json::from_slice(body).unwrap_or_default();
    let cause = problem["message"].as_str().map_or_else(|| status.to_string(), str::to_owned);
    if status.is_server_error() || status == StatusCode::TOO_MANY_REQUESTS {
        LoadError::Unreachable(cause)
    } else {
        LoadError::Refused(cause)
    }
}

//! The bot's websocket.

use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use serde::Serialize;
use serde::de::DeserializeOwned;
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::http::{HeaderValue, StatusCode, Uri, header};
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::tungstenite::{Error, Message};
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream, connect_async_with_config};
use yomi_protocol::api::Problem;
use yomi_protocol::socket::{Answer, Frame, LARGEST_MESSAGE};

use super::BotError;

/// After this much silence the server is pinged, and after as much again it is given up on.
const IDLE_TIMEOUT: Duration = Duration::from_secs(15);

pub(super) struct Address {
    uri: Uri,
    authorization: HeaderValue,
}

impl Address {
    /// Takes a websocket's URL, or the link to a room that a browser shows.
    pub fn new(url: &str, token: &str, query: &str) -> Result<Address, BotError> {
        let uri: Uri = url.parse().map_err(|_| BotError::BadUrl)?;
        let scheme = match uri.scheme_str() {
            Some("ws" | "http") => "ws",
            Some("wss" | "https") => "wss",
            _ => return Err(BotError::BadUrl),
        };
        let path = match uri.path() {
            path if path.starts_with("/ws/") => path.to_owned(),
            path if path.starts_with("/rooms/") => format!("/ws{path}"),
            _ => return Err(BotError::BadUrl),
        };
        let host = uri.authority().ok_or(BotError::BadUrl)?;
        Ok(Address {
            uri: format!("{scheme}://{host}{path}{query}").parse().map_err(|_| BotError::BadUrl)?,
            authorization: format!("Bearer {}", token.trim()).try_into().map_err(|_| BotError::BadToken)?,
        })
    }

    pub fn validates(&self) -> bool {
        self.uri.path() == "/ws/validate"
    }

    pub async fn connect(&self) -> Result<Link, BotError> {
        let mut request = (&self.uri).into_client_request().map_err(|_| BotError::BadUrl)?;
        request.headers_mut().insert(header::AUTHORIZATION, self.authorization.clone());
        let config = WebSocketConfig::default().max_message_size(Some(LARGEST_MESSAGE));
        match timeout(IDLE_TIMEOUT, connect_async_with_config(request, Some(config), true))
            .await
            .map_err(disconnected)?
        {
            Ok((stream, _)) => Ok(Link(stream)),
            Err(Error::Http(response)) if is_final(response.status()) => {
                let problem =
                    serde_json::from_slice::<Problem>(response.body().as_deref().unwrap_or_default());
                Err(BotError::Refused(
                    problem.map_or_else(|_| response.status().to_string(), |problem| problem.message),
                ))
            }
            Err(error) => Err(disconnected(error)),
        }
    }
}

fn is_final(status: StatusCode) -> bool {
    !status.is_server_error() && status != StatusCode::TOO_MANY_REQUESTS
}

fn disconnected(cause: impl ToString) -> BotError {
    BotError::Disconnected(cause.to_string())
}

pub(super) struct Link(WebSocketStream<MaybeTlsStream<TcpStream>>);

impl Link {
    /// Frames of kinds that this version does not know are passed over, but a start or a prompt
    /// that cannot be read is of another game.
    pub async fn receive<E: DeserializeOwned, M: DeserializeOwned>(
        &mut self,
    ) -> Result<Frame<E, M>, BotError> {
        loop {
            let message = match timeout(IDLE_TIMEOUT, self.0.next()).await {
                Ok(message) => message,
                Err(_) => {
                    self.0.send(Message::Ping(Default::default())).await.map_err(disconnected)?;
                    timeout(IDLE_TIMEOUT, self.0.next())
                        .await
                        .map_err(|_| disconnected("it has gone silent"))?
                }
            };
            let message =
                message.ok_or_else(|| disconnected("it closed the socket"))?.map_err(disconnected)?;
            let Message::Text(text) = message else { continue };
            if let Ok(frame) = serde_json::from_str(&text) {
                return Ok(frame);
            }
            let frame: serde_json::Value = serde_json::from_str(&text).unwrap_or_default();
            if matches!(frame["type"].as_str(), Some("start_game" | "request_action")) {
                return Err(BotError::OtherGame);
            }
        }
    }

    pub async fn send(&mut self, answer: &Answer<impl Serialize>) -> Result<(), BotError> {
        let text = serde_json::to_string(answer).expect("moves are plain data");
        self.0.send(Message::text(text)).await.map_err(disconnected)
    }
}

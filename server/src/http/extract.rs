//! The parts of a request, read so that every failure is a [`Refusal`].

use std::sync::Arc;
use std::time::Duration;

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, OptionalFromRequestParts, Path, Query, Request};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderName, StatusCode, header};
use serde::de::DeserializeOwned;
use yomi_protocol::api::{ErrorCode, GameKind};

use super::cookies::Cookie;
use crate::Refusal;
use crate::accounts::{Caller, Client, Moderator};
use crate::state::AppState;
use crate::store::{Account, Address, Player};
use crate::throttle::{Rate, Throttle};

pub(super) const LARGEST_BODY: usize = 16 * 1024;
const BODY_TIMEOUT: Duration = Duration::from_secs(10);

/// Empty if the header is missing or is not ASCII.
pub(super) fn header_text(headers: &HeaderMap, name: HeaderName) -> &str {
    headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

pub(super) fn bearer_token(headers: &HeaderMap) -> Option<&str> {
    let (scheme, token) = header_text(headers, header::AUTHORIZATION).split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
}

pub(super) fn token(headers: &HeaderMap) -> Option<&str> {
    bearer_token(headers).or_else(|| Cookie::Token.read(headers))
}

impl FromRequestParts<AppState> for Caller {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Caller, Refusal> {
        match token(&parts.headers) {
            Some(token) => Caller::admit(&state.store, &state.config.access, token).await,
            None if state.config.access.bars_guests() => {
                Err(Refusal::new(ErrorCode::Unauthorized, "sign in first"))
            }
            None => {
                Err(Refusal::new(ErrorCode::Unauthorized, "sign in first; POST /api/guests gives a token"))
            }
        }
    }
}

impl OptionalFromRequestParts<AppState> for Caller {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Option<Caller>, Refusal> {
        match <Caller as FromRequestParts<_>>::from_request_parts(parts, state).await {
            Err(refusal) if refusal.code == ErrorCode::Unauthorized => Ok(None),
            caller => caller.map(Some),
        }
    }
}

/// A caller who is an admin.
pub(super) struct Admin(pub Account);

impl FromRequestParts<AppState> for Admin {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Admin, Refusal> {
        let Caller { account, .. } =
            <Caller as FromRequestParts<_>>::from_request_parts(parts, state).await?;
        if state.store.is_admin(account.id).await? {
            Ok(Admin(account))
        } else {
            Err(Refusal::forbidden("this is for admins"))
        }
    }
}

impl FromRequestParts<AppState> for Moderator {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Moderator, Refusal> {
        let Admin(admin) = Admin::from_request_parts(parts, state).await?;
        Ok(Moderator::new(state.store.clone(), state.events.clone(), admin))
    }
}

impl<S: Send + Sync> FromRequestParts<S> for Address {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Address, Refusal> {
        parts
            .extensions
            .get()
            .copied()
            .ok_or_else(|| Refusal::new(ErrorCode::Internal, "the request has no address"))
    }
}

impl FromRequestParts<AppState> for Client {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Client, Refusal> {
        Ok(Client::new(
            Address::from_request_parts(parts, state).await?,
            Cookie::Browser.read(&parts.headers),
        ))
    }
}

/// The rate limits of the address that a request came from.
pub(super) struct RateLimits {
    throttle: Arc<Throttle>,
    address: Address,
}

impl RateLimits {
    pub async fn check(&self, rate: Rate) -> Result<(), Refusal> {
        self.throttle.check(rate, self.address).await
    }
}

impl FromRequestParts<AppState> for RateLimits {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<RateLimits, Refusal> {
        Ok(RateLimits {
            throttle: state.throttle.clone(),
            address: Address::from_request_parts(parts, state).await?,
        })
    }
}

/// The `{id}` of the path.
pub(super) struct Id<T>(pub T);

impl<T: DeserializeOwned + Send, S: Send + Sync> FromRequestParts<S> for Id<T> {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Id<T>, Refusal> {
        let path = <Path<T> as FromRequestParts<S>>::from_request_parts(parts, state).await;
        path.map(|Path(id)| Id(id)).map_err(|_| Refusal::not_found("id"))
    }
}

/// The part of the path that names something within its `{id}`.
pub(super) struct Item<T>(pub T);

impl<T: DeserializeOwned + Send, S: Send + Sync> FromRequestParts<S> for Item<T> {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Item<T>, Refusal> {
        Id::<(String, T)>::from_request_parts(parts, state).await.map(|Id((_, item))| Item(item))
    }
}

/// The player whom a path or a query names. `me` is the caller.
pub(super) fn player_named(name: &str, caller: Option<&Caller>) -> Result<Player, Refusal> {
    match (name, caller) {
        ("me", Some(caller)) => Ok(Player::Account(caller.account.id)),
        ("me", None) => Err(Refusal::new(ErrorCode::Unauthorized, "sign in first, or name a player")),
        _ => Player::parse(name).ok_or_else(|| Refusal::not_found("player")),
    }
}

/// The query string.
pub(super) struct Params<T>(pub T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequestParts<S> for Params<T> {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Params<T>, Refusal> {
        Query::try_from_uri(&parts.uri).map(|Query(params)| Params(params)).map_err(Refusal::malformed)
    }
}

/// A JSON body, whatever its content type says.
pub(super) struct Body<T>(pub T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Body<T> {
    type Rejection = Refusal;

    async fn from_request(request: Request, state: &S) -> Result<Body<T>, Refusal> {
        match tokio::time::timeout(BODY_TIMEOUT, Bytes::from_request(request, state)).await {
            Ok(Ok(bytes)) => parse_naming_fields(&bytes)
                .map(Body)
                .map_err(|error| Refusal::malformed(format!("the body is not the JSON expected: {error}"))),
            Ok(Err(rejection)) if rejection.status() == StatusCode::PAYLOAD_TOO_LARGE => {
                Err(Refusal::new(ErrorCode::TooLarge, format!("a body may have {LARGEST_BODY} bytes")))
            }
            _ => Err(Refusal::malformed("the body did not arrive")),
        }
    }
}

fn parse_naming_fields<T: DeserializeOwned>(json: &[u8]) -> Result<T, String> {
    let mut reader = serde_json::Deserializer::from_slice(json);
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|error| error.to_string())?;
    reader.end().map(|()| value).map_err(|error| error.to_string())
}

/// `?game=`, on the routes that serve any game.
#[derive(serde::Deserialize)]
pub(super) struct WhichGame {
    #[serde(default)]
    pub game: GameKind,
}

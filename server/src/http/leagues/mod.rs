//! `/api/leagues`: leagues, their members and their tables.

mod results;
mod standings;

use std::sync::Arc;

use axum::Json;
use axum::extract::{FromRequestParts, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use futures_util::future::try_join_all;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{
    Joining, League, LeagueAction, LeagueLog, LeagueSettings, Leagues, PlayerLink, RoleChange, RoomInfo,
};

use super::Routes;
use super::extract::{Body, Id, Item, Params, RateLimits};
use crate::Refusal;
use crate::accounts::Caller;
use crate::leagues::{self, LeagueAccess, Organiser};
use crate::rooms::Rooms;
use crate::state::AppState;
use crate::store::{Address, LeagueId, PlayerId, Store};
use crate::throttle::Rate;

/// The most tables that a league's description has.
const TABLES_SHOWN: usize = 30;

pub(super) type Done = Result<StatusCode, Refusal>;

pub(super) fn done(outcome: Result<(), Refusal>) -> Done {
    outcome.map(|()| StatusCode::NO_CONTENT)
}

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list, found))
        .routes(routes!(describe, change_settings, delete))
        .routes(routes!(renew_invitation))
        .routes(routes!(join))
        .routes(routes!(set_role, remove_member))
        .routes(routes!(link))
        .routes(routes!(open_table))
        .routes(routes!(log))
        .merge(results::routes())
        .merge(standings::routes())
}

#[derive(Deserialize)]
struct WhichLeague {
    id: LeagueId,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Invited {
    /// Shows a members-only league to somebody who has yet to join it.
    invitation: Option<String>,
}

#[derive(Default, Deserialize, IntoParams)]
#[serde(default)]
#[into_params(parameter_in = Query)]
struct Paging {
    /// From 0. A page has 25 rows.
    page: u32,
}

/// The league that the path's `{id}` names, if the caller may see it. A write needs a token, and is counted.
impl FromRequestParts<AppState> for LeagueAccess {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<LeagueAccess, Refusal> {
        let caller = if parts.method.is_safe() {
            Option::<Caller>::from_request_parts(parts, state).await?
        } else {
            RateLimits::from_request_parts(parts, state).await?.check(Rate::Rooms).await?;
            Some(Caller::from_request_parts(parts, state).await?)
        };
        let Id(WhichLeague { id }) = Id::from_request_parts(parts, state).await?;
        let Params(Invited { invitation }) = Params::from_request_parts(parts, state).await?;
        let invitation = invitation.filter(|_| parts.method.is_safe());
        LeagueAccess::open(&state.store, &id, caller.map(|caller| caller.account.id), invitation.as_deref())
            .await
    }
}

impl FromRequestParts<AppState> for Organiser {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &AppState) -> Result<Organiser, Refusal> {
        LeagueAccess::from_request_parts(parts, state).await?.organiser()
    }
}

/// Lists the leagues that the caller may see. Tournaments have a list of their own.
#[utoipa::path(get, path = "/api/leagues", security(()), responses((status = OK, body = Leagues)))]
async fn list(State(store): State<Store>, caller: Option<Caller>) -> Result<Json<Leagues>, Refusal> {
    let found = leagues::list(&store, caller.map(|caller| caller.account.id), false).await?;
    Ok(Json(Leagues { items: found.iter().map(leagues::summarise).collect() }))
}

/// Founds a league, with the caller as its organiser.
#[utoipa::path(post, path = "/api/leagues", request_body = LeagueSettings, responses((status = OK, body = League)))]
async fn found(
    State(store): State<Store>,
    limits: RateLimits,
    caller: Caller,
    Body(settings): Body<LeagueSettings>,
) -> Result<Json<League>, Refusal> {
    limits.check(Rate::Accounts).await?;
    let (id, change) = leagues::found(&store, Some(&caller.account), settings).await?;
    change.log_and_commit(LeagueAction::Founded).await?;
    LeagueAccess::open(&store, &id, Some(caller.account.id), None).await?.describe(Vec::new()).await.map(Json)
}

/// Describes a league, with its players and its open tables.
#[utoipa::path(get, path = "/api/leagues/{id}", security(()), params(("id" = String, Path), Invited), responses((status = OK, body = League)))]
async fn describe(
    State(store): State<Store>,
    State(rooms): State<Arc<Rooms>>,
    access: LeagueAccess,
) -> Result<Json<League>, Refusal> {
    let open = match access.league.tournament_status() {
        None => store.unfinished_league_rooms(access.id()).await?,
        Some(_) => Vec::new(),
    };
    let tables =
        try_join_all(open.iter().take(TABLES_SHOWN).map(|room| rooms.info(room, access.account))).await?;
    access.describe(tables).await.map(Json)
}

/// Changes a league's settings. Its results keep the rules that they were played by.
#[utoipa::path(put, path = "/api/leagues/{id}", params(("id" = String, Path)), request_body = LeagueSettings, responses((status = NO_CONTENT)))]
async fn change_settings(organiser: Organiser, Body(settings): Body<LeagueSettings>) -> Done {
    done(organiser.change_settings(settings).await)
}

/// Deletes a league or a tournament, with its results. The games that were played in it stay.
#[utoipa::path(delete, path = "/api/leagues/{id}", params(("id" = String, Path)), responses((status = NO_CONTENT)))]
async fn delete(organiser: Organiser) -> Done {
    done(organiser.delete().await)
}

/// Replaces a league's invitation with a new one.
#[utoipa::path(post, path = "/api/leagues/{id}/invitation", params(("id" = String, Path)), responses((status = NO_CONTENT)))]
async fn renew_invitation(organiser: Organiser) -> Done {
    done(organiser.renew_invitation().await)
}

/// Joins a league by its invitation.
#[utoipa::path(post, path = "/api/leagues/{id}/members", params(("id" = String, Path)), request_body = Joining, responses((status = NO_CONTENT)))]
async fn join(
    State(store): State<Store>,
    limits: RateLimits,
    caller: Caller,
    Id(league): Id<LeagueId>,
    Body(Joining { invitation, .. }): Body<Joining>,
) -> Done {
    limits.check(Rate::Rooms).await?;
    let access = LeagueAccess::open(&store, &league, Some(caller.account.id), Some(&invitation)).await?;
    done(access.join(caller.account.id, &invitation).await)
}

/// Makes a member an organiser, or an organiser a plain member.
#[utoipa::path(put, path = "/api/leagues/{id}/members/{player}", params(("id" = String, Path), ("player" = i64, Path)), request_body = RoleChange, responses((status = NO_CONTENT)))]
async fn set_role(
    organiser: Organiser,
    Item(player): Item<PlayerId>,
    Body(change): Body<RoleChange>,
) -> Done {
    done(organiser.set_role(player, Some(change.role)).await)
}

/// Leaves a league, or removes a member from it. Their results stay.
#[utoipa::path(delete, path = "/api/leagues/{id}/members/{player}", params(("id" = String, Path), ("player" = i64, Path)), responses((status = NO_CONTENT)))]
async fn remove_member(access: LeagueAccess, Item(player): Item<PlayerId>) -> Done {
    done(access.set_role(player, None).await)
}

/// Gives the results under a name to a member, or back to the name.
#[utoipa::path(put, path = "/api/leagues/{id}/players/{player}/link", params(("id" = String, Path), ("player" = i64, Path)), request_body = PlayerLink, responses((status = NO_CONTENT)))]
async fn link(organiser: Organiser, Item(player): Item<PlayerId>, Body(link): Body<PlayerLink>) -> Done {
    done(organiser.link(player, link.to.map(PlayerId)).await)
}

/// Opens a table with the league's rules, at which only its members can sit.
#[utoipa::path(post, path = "/api/leagues/{id}/tables", params(("id" = String, Path)), responses((status = OK, body = RoomInfo)))]
async fn open_table(
    State(rooms): State<Arc<Rooms>>,
    address: Address,
    caller: Caller,
    access: LeagueAccess,
) -> Result<Json<RoomInfo>, Refusal> {
    access.check_may_play()?;
    rooms.create_in_league(&caller.account, address, &access.league).await.map(Json)
}

/// Lists who did what in a league, newest first.
#[utoipa::path(get, path = "/api/leagues/{id}/log", security(()), params(("id" = String, Path), Paging), responses((status = OK, body = LeagueLog)))]
async fn log(access: LeagueAccess, Params(paging): Params<Paging>) -> Result<Json<LeagueLog>, Refusal> {
    access.log(paging.page).await.map(Json)
}

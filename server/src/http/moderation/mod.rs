//! `/api/admin/people`, `/api/admin/rooms`, `/api/admin/activity` and `/api/admin/log`

mod rows;

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, TryStreamExt, stream};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;
use yomi_protocol::api::{Activity, AdminList, LiveRoom, LoggedAction, NewPassword, Person};

use super::Routes;
use super::csv::Csv;
use super::extract::{Admin, Id, Params};
use crate::Refusal;
use crate::accounts::Moderator;
use crate::presence::Presence;
use crate::rooms::Rooms;
use crate::store::{AccountId, AdminActionRow, GameId, Group, OpenedRoom, Store, Window};
use rows::{LogRow, PersonRow, RoomRow};

const PAGE: i64 = 50;
const CSV_PAGE: i64 = 10_000;
const LONGEST_SEARCH: usize = 100;
const ROOMS_ASKED_AT_ONCE: usize = 64;

type Done = Result<StatusCode, Refusal>;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(people))
        .routes(routes!(ban, unban))
        .routes(routes!(revoke_tokens))
        .routes(routes!(reset_password))
        .routes(routes!(list_rooms))
        .routes(routes!(close_room))
        .routes(routes!(activity))
        .routes(routes!(log))
}

#[derive(Clone, Copy, Default, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
enum Format {
    #[default]
    Json,
    Csv,
}

#[derive(Default, Deserialize, IntoParams)]
#[serde(default)]
#[into_params(parameter_in = Query)]
struct Paging {
    /// From 0. A page has 50 rows, or 10,000 as CSV.
    page: u32,
    #[param(inline)]
    format: Format,
}

impl Paging {
    /// With a row to spare, which tells whether there are more.
    fn window(&self) -> Window {
        match self.format {
            Format::Json => Window { skip: i64::from(self.page) * PAGE, take: PAGE + 1 },
            Format::Csv => Window { skip: i64::from(self.page) * CSV_PAGE, take: CSV_PAGE },
        }
    }

    fn answer<T: Serialize, Row: From<T> + Serialize + Default>(
        &self,
        name: &'static str,
        mut items: Vec<T>,
    ) -> Response {
        match self.format {
            Format::Json => {
                let more = items.len() > PAGE as usize;
                items.truncate(PAGE as usize);
                Json(AdminList { items, more }).into_response()
            }
            Format::Csv => Csv(name, items.into_iter().map(Row::from).collect()).into_response(),
        }
    }
}

#[derive(Default, Deserialize, IntoParams)]
#[serde(default)]
#[into_params(parameter_in = Query)]
struct Search {
    /// Any part of a name, in any case or width.
    name: String,
    #[param(inline)]
    group: Group,
}

/// Searches guests, members and bots.
#[utoipa::path(get, path = "/api/admin/people", params(Search, Paging), responses((status = OK, content((AdminList<Person> = "application/json"), (String = "text/csv")))))]
async fn people(
    moderator: Moderator,
    Params(search): Params<Search>,
    Params(paging): Params<Paging>,
) -> Result<Response, Refusal> {
    if search.name.chars().count() > LONGEST_SEARCH {
        return Err(Refusal::malformed(format!("a search may have {LONGEST_SEARCH} characters")));
    }
    let people = moderator.search(&search.name, search.group, paging.window()).await?;
    Ok(paging.answer::<_, PersonRow>("people", people))
}

/// Bans an account and its bots, and closes their sockets and rooms.
#[utoipa::path(put, path = "/api/admin/people/{id}/ban", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn ban(State(rooms): State<Arc<Rooms>>, moderator: Moderator, Id(account): Id<AccountId>) -> Done {
    moderator.set_banned(account, true).await?;
    rooms.close_those_of_banned(account).await.map(|()| StatusCode::NO_CONTENT)
}

/// Lifts a ban.
#[utoipa::path(delete, path = "/api/admin/people/{id}/ban", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn unban(moderator: Moderator, Id(account): Id<AccountId>) -> Done {
    moderator.set_banned(account, false).await.map(|()| StatusCode::NO_CONTENT)
}

/// Revokes an account's tokens, and closes its sockets.
#[utoipa::path(delete, path = "/api/admin/people/{id}/tokens", params(("id" = i64, Path)), responses((status = NO_CONTENT)))]
async fn revoke_tokens(moderator: Moderator, Id(account): Id<AccountId>) -> Done {
    moderator.revoke_tokens(account).await.map(|()| StatusCode::NO_CONTENT)
}

/// Gives a member a random password, and ends their sessions.
#[utoipa::path(post, path = "/api/admin/people/{id}/password", params(("id" = i64, Path)), responses((status = OK, body = NewPassword)))]
async fn reset_password(
    moderator: Moderator,
    Id(account): Id<AccountId>,
) -> Result<Json<NewPassword>, Refusal> {
    moderator.reset_password(account).await.map(Json)
}

/// Lists the unfinished rooms, with who is connected.
#[utoipa::path(get, path = "/api/admin/rooms", params(Paging), responses((status = OK, content((AdminList<LiveRoom> = "application/json"), (String = "text/csv")))))]
async fn list_rooms(
    State(store): State<Store>,
    State(rooms): State<Arc<Rooms>>,
    _: Admin,
    Params(paging): Params<Paging>,
) -> Result<Response, Refusal> {
    let open = store.newest_unfinished_rooms(paging.window()).await?;
    let described = stream::iter(open).map(|OpenedRoom { id, opened_at }| {
        let rooms = rooms.clone();
        async move { rooms.inspect(&id).await.map(|room| LiveRoom { room, opened_at }) }
    });
    Ok(paging.answer::<_, RoomRow>("rooms", described.buffered(ROOMS_ASKED_AT_ONCE).try_collect().await?))
}

/// Abandons a room's game, with no result.
#[utoipa::path(delete, path = "/api/admin/rooms/{id}", params(("id" = String, Path)), responses((status = NO_CONTENT)))]
async fn close_room(
    State(store): State<Store>,
    State(rooms): State<Arc<Rooms>>,
    Admin(admin): Admin,
    Id(room): Id<GameId>,
) -> Done {
    rooms.close(&room).await?;
    store.log_admin_action(&admin, "close_room", room.as_str()).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Counts rooms and connections.
#[utoipa::path(get, path = "/api/admin/activity", responses((status = OK, body = Activity)))]
async fn activity(
    State(store): State<Store>,
    State(presence): State<Arc<Presence>>,
    _: Admin,
) -> Result<Json<Activity>, Refusal> {
    let counts = store.room_counts().await?;
    let connections = presence.counts().sockets as u32;
    Ok(Json(Activity { waiting_rooms: counts.waiting, playing_rooms: counts.playing, connections }))
}

/// Lists what admins have done.
#[utoipa::path(get, path = "/api/admin/log", params(Paging), responses((status = OK, content((AdminList<LoggedAction> = "application/json"), (String = "text/csv")))))]
async fn log(
    State(store): State<Store>,
    _: Admin,
    Params(paging): Params<Paging>,
) -> Result<Response, Refusal> {
    let describe = |AdminActionRow { done_at, admin, action, subject, subject_name }| LoggedAction {
        done_at,
        admin,
        action,
        subject,
        subject_name,
    };
    let actions = store.admin_actions(paging.window()).await?;
    Ok(paging.answer::<_, LogRow>("admin-log", actions.into_iter().map(describe).collect()))
}

//! `/api/tournaments`. A tournament's standings, results, members and log are under `/api/leagues`.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use utoipa_axum::routes;
use yomi_protocol::api::{
    self, EntryChange, NewTournament, Replacement, StatusChange, TableCall, Tournament, TournamentFormat,
    TournamentSummary,
};

use super::Routes;
use super::extract::{Body, Item, RateLimits, player_named};
use super::leagues::{Done, done};
use crate::Refusal;
use crate::accounts::Caller;
use crate::leagues::{self, LeagueAccess, Organiser};
use crate::store::{AccountId, LeagueRow, Store};
use crate::throttle::Rate;
use crate::tournaments::Tournaments;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list, found))
        .routes(routes!(describe))
        .routes(routes!(set_format))
        .routes(routes!(set_status))
        .routes(routes!(skip_break))
        .routes(routes!(enter, withdraw))
        .routes(routes!(replace))
        .routes(routes!(call))
}

/// Lists the tournaments that the caller may see.
#[utoipa::path(get, path = "/api/tournaments", security(()), responses((status = OK, body = api::Tournaments)))]
async fn list(State(store): State<Store>, caller: Option<Caller>) -> Result<Json<api::Tournaments>, Refusal> {
    let found = leagues::list(&store, caller.map(|caller| caller.account.id), true).await?;
    let summarise = |row: &LeagueRow| {
        Some(TournamentSummary { league: leagues::summarise(row), status: row.tournament_status()? })
    };
    Ok(Json(api::Tournaments { items: found.iter().filter_map(summarise).collect() }))
}

/// Announces a tournament, with the caller as its organiser.
#[utoipa::path(post, path = "/api/tournaments", request_body = NewTournament, responses((status = OK, body = Tournament)))]
async fn found(
    State(store): State<Store>,
    State(tournaments): State<Arc<Tournaments>>,
    limits: RateLimits,
    caller: Caller,
    Body(request): Body<NewTournament>,
) -> Result<Json<Tournament>, Refusal> {
    limits.check(Rate::Accounts).await?;
    let id = tournaments.found(&caller.account, request).await?;
    tournaments
        .describe(&LeagueAccess::open(&store, &id, Some(caller.account.id), None).await?)
        .await
        .map(Json)
}

/// Describes a tournament, with its entries and this round's tables.
#[utoipa::path(get, path = "/api/tournaments/{id}", security(()), params(("id" = String, Path)), responses((status = OK, body = Tournament)))]
async fn describe(
    State(tournaments): State<Arc<Tournaments>>,
    access: LeagueAccess,
) -> Result<Json<Tournament>, Refusal> {
    tournaments.describe(&access).await.map(Json)
}

/// Changes a tournament's rounds, seating or times.
#[utoipa::path(put, path = "/api/tournaments/{id}/format", params(("id" = String, Path)), request_body = TournamentFormat, responses((status = NO_CONTENT)))]
async fn set_format(
    State(tournaments): State<Arc<Tournaments>>,
    organiser: Organiser,
    Body(format): Body<TournamentFormat>,
) -> Done {
    done(tournaments.set_format(&organiser, format).await)
}

/// Opens check-in, or starts, pauses, resumes or ends a tournament.
#[utoipa::path(put, path = "/api/tournaments/{id}/status", params(("id" = String, Path)), request_body = StatusChange, responses((status = NO_CONTENT)))]
async fn set_status(
    State(tournaments): State<Arc<Tournaments>>,
    organiser: Organiser,
    Body(change): Body<StatusChange>,
) -> Done {
    done(tournaments.set_status(&organiser, change.status).await)
}

/// Starts the next round without waiting for the break to end.
#[utoipa::path(delete, path = "/api/tournaments/{id}/break", params(("id" = String, Path)), responses((status = NO_CONTENT)))]
async fn skip_break(State(tournaments): State<Arc<Tournaments>>, organiser: Organiser) -> Done {
    done(tournaments.skip_break(&organiser).await)
}

fn account_named(name: &str, caller: &Caller) -> Result<AccountId, Refusal> {
    player_named(name, Some(caller))?.account().ok_or_else(|| Refusal::not_found("account"))
}

/// Enters `me`, one of the caller's bots or, for an organiser, any member; or checks them in.
#[utoipa::path(put, path = "/api/tournaments/{id}/entries/{account}", params(("id" = String, Path), ("account" = String, Path, example = "me")), request_body = EntryChange, responses((status = NO_CONTENT)))]
async fn enter(
    State(tournaments): State<Arc<Tournaments>>,
    caller: Caller,
    access: LeagueAccess,
    Item(account): Item<String>,
    Body(entry): Body<EntryChange>,
) -> Done {
    done(tournaments.enter(&access, account_named(&account, &caller)?, entry.checked_in).await)
}

/// Withdraws an entrant from the rounds to come.
#[utoipa::path(delete, path = "/api/tournaments/{id}/entries/{account}", params(("id" = String, Path), ("account" = String, Path, example = "me")), responses((status = NO_CONTENT)))]
async fn withdraw(
    State(tournaments): State<Arc<Tournaments>>,
    caller: Caller,
    access: LeagueAccess,
    Item(account): Item<String>,
) -> Done {
    done(tournaments.withdraw(&access, account_named(&account, &caller)?).await)
}

/// Gives the seat of a player who has not come to another entrant, or to an AI.
#[utoipa::path(post, path = "/api/tournaments/{id}/replacements", params(("id" = String, Path)), request_body = Replacement, responses((status = NO_CONTENT)))]
async fn replace(
    State(tournaments): State<Arc<Tournaments>>,
    organiser: Organiser,
    Body(replacement): Body<Replacement>,
) -> Done {
    done(tournaments.replace(&organiser, &replacement).await)
}

/// Says at which table the caller is to play now.
#[utoipa::path(get, path = "/api/tournaments/{id}/call", params(("id" = String, Path)), responses((status = OK, body = TableCall)))]
async fn call(
    State(tournaments): State<Arc<Tournaments>>,
    caller: Caller,
    access: LeagueAccess,
) -> Result<Json<TableCall>, Refusal> {
    tournaments.call(&access, caller.account.id).await.map(Json)
}

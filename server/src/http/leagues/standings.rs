//! Reading a league's standings and results, also as CSV.

use axum::Json;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use utoipa::IntoParams;
use utoipa_axum::routes;
use yomi_protocol::api::{
    LeagueResult, LeagueResults, LeagueStandings, PlayerSeason, Progress, ResultSeat, ResultSource,
    StandingRow,
};

use super::Paging;
use crate::Refusal;
use crate::http::Routes;
use crate::http::csv::Csv;
use crate::http::extract::{Item, Params};
use crate::leagues::LeagueAccess;
use crate::store::PlayerId;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(standings))
        .routes(routes!(standings_csv))
        .routes(routes!(progress))
        .routes(routes!(player))
        .routes(routes!(results))
        .routes(routes!(results_csv))
}

/// Gives a league's standings.
#[utoipa::path(get, path = "/api/leagues/{id}/standings", security(()), params(("id" = String, Path)), responses((status = OK, body = LeagueStandings)))]
async fn standings(access: LeagueAccess) -> Result<Json<LeagueStandings>, Refusal> {
    Ok(Json(access.season().await?.standings()))
}

#[derive(Default, Serialize)]
struct StandingLine {
    place: Option<u32>,
    name: String,
    points: f64,
    total: f64,
    penalty: f64,
    games: u32,
    mean_rank: Option<f64>,
    first: Option<u32>,
    second: Option<u32>,
    third: Option<u32>,
    fourth: Option<u32>,
}

impl From<StandingRow> for StandingLine {
    fn from(row: StandingRow) -> StandingLine {
        let StandingRow { place, name, points, total, penalty, games, mean_rank, placings, .. } = row;
        let [first, second, third, fourth] = std::array::from_fn(|rank| placings.get(rank).copied());
        let rounded = |value: f64| (value * 1_000.0).round() / 1_000.0;
        let (points, mean_rank) = (rounded(points), mean_rank.map(rounded));
        StandingLine { place, name, points, total, penalty, games, mean_rank, first, second, third, fourth }
    }
}

/// Downloads a league's standings.
#[utoipa::path(get, path = "/api/leagues/{id}/standings/csv", security(()), params(("id" = String, Path)), responses((status = OK, body = String, content_type = "text/csv")))]
async fn standings_csv(access: LeagueAccess) -> Result<Csv<StandingLine>, Refusal> {
    Ok(Csv(
        "standings",
        access.season().await?.standings().rows.into_iter().map(StandingLine::from).collect(),
    ))
}

/// Gives the running totals of a league's eight leaders.
#[utoipa::path(get, path = "/api/leagues/{id}/progress", security(()), params(("id" = String, Path)), responses((status = OK, body = Vec<Progress>)))]
async fn progress(access: LeagueAccess) -> Result<Json<Vec<Progress>>, Refusal> {
    Ok(Json(access.season().await?.progress_of_leaders()))
}

/// Gives one player's figures in a league, and their record against each other player.
#[utoipa::path(get, path = "/api/leagues/{id}/players/{player}", security(()), params(("id" = String, Path), ("player" = i64, Path)), responses((status = OK, body = PlayerSeason)))]
async fn player(access: LeagueAccess, Item(player): Item<PlayerId>) -> Result<Json<PlayerSeason>, Refusal> {
    access.season().await?.player(player).map(Json).ok_or_else(|| Refusal::not_found("player"))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Whose {
    /// Only this player's.
    player: Option<i64>,
}

/// Lists a league's results, newest first.
#[utoipa::path(get, path = "/api/leagues/{id}/results", security(()), params(("id" = String, Path), Whose, Paging), responses((status = OK, body = LeagueResults)))]
async fn results(
    access: LeagueAccess,
    Params(whose): Params<Whose>,
    Params(paging): Params<Paging>,
) -> Result<Json<LeagueResults>, Refusal> {
    Ok(Json(access.season().await?.page_of_results(whose.player.map(PlayerId), paging.page)))
}

#[derive(Default, Serialize)]
struct ResultLine {
    number: u32,
    played_at: Option<Timestamp>,
    source: Option<ResultSource>,
    round: Option<u32>,
    seat: u32,
    name: String,
    score: i32,
    rank: u8,
    points: f64,
    void: Option<String>,
}

fn lines(result: LeagueResult) -> impl Iterator<Item = ResultLine> {
    let LeagueResult { number, played_at, source, round, void, seats, .. } = result;
    let (played_at, source) = (Timestamp::from_second(played_at / 1_000).ok(), Some(source));
    (1..).zip(seats).map(move |(seat, ResultSeat { name, score, rank, points, .. })| ResultLine {
        number,
        played_at,
        source,
        round,
        seat,
        name,
        score,
        rank,
        points,
        void: void.clone(),
    })
}

/// Downloads a league's results, with a row for each seat.
#[utoipa::path(get, path = "/api/leagues/{id}/results/csv", security(()), params(("id" = String, Path)), responses((status = OK, body = String, content_type = "text/csv")))]
async fn results_csv(access: LeagueAccess) -> Result<Csv<ResultLine>, Refusal> {
    Ok(Csv("results", access.season().await?.results(None).flat_map(lines).collect()))
}

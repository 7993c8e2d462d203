//! `/api/admin/stats`

use axum::Json;
use axum::extract::State;
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;
use yomi_protocol::api::{AiFigures, AiStats, Mean, RiichiFigures};

use super::Filter;
use crate::games::{Finish, Tallied, with_game};
use crate::http::Routes;
use crate::http::csv::Csv;
use crate::http::extract::{Admin, Params};
use crate::store::Store;
use crate::{Refusal, figures};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(ai_stats)).routes(routes!(ai_stats_csv))
}

/// Gives each AI's figures over the games that pass the filter.
#[utoipa::path(get, path = "/api/admin/stats", params(Filter), responses((status = OK, body = AiStats)))]
async fn ai_stats(
    State(store): State<Store>,
    _: Admin,
    Params(filter): Params<Filter>,
) -> Result<Json<AiStats>, Refusal> {
    Ok(Json(figures::ai_stats(&store, &filter.scope()?).await?))
}

#[derive(Default, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
enum CsvTable {
    #[default]
    Players,
    Versus,
    Alpha,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Wanted {
    #[serde(default)]
    #[param(inline)]
    table: CsvTable,
}

/// Downloads one table of the AI's figures.
#[utoipa::path(get, path = "/api/admin/stats/csv", params(Filter, Wanted), responses((status = OK, body = String, content_type = "text/csv")))]
async fn ai_stats_csv(
    State(store): State<Store>,
    _: Admin,
    Params(filter): Params<Filter>,
    Params(wanted): Params<Wanted>,
) -> Result<Response, Refusal> {
    let stats = figures::ai_stats(&store, &filter.scope()?).await?;
    let (players, ways) = (stats.players.iter(), with_game!(stats.game, G => G::FINISHES));
    Ok(match wanted.table {
        CsvTable::Players => {
            Csv("ai", players.map(|player| player_row(player, ways)).collect()).into_response()
        }
        CsvTable::Versus => Csv("ai-versus", players.flat_map(versus_rows).collect()).into_response(),
        CsvTable::Alpha => Csv("ai-alpha", players.flat_map(alpha_rows).collect()).into_response(),
    })
}

#[derive(Default, Serialize)]
struct PlayerRow<'a> {
    ai: &'a str,
    games: u32,
    seats: u32,
    mean_rank: f64,
    mean_rank_ci95: Option<f64>,
    first: u32,
    second: u32,
    third: Option<u32>,
    fourth: Option<u32>,
    draws: Option<u32>,
    hands: Option<u32>,
    win_rate: Option<f64>,
    win_rate_ci95: Option<f64>,
    deal_in_rate: Option<f64>,
    deal_in_rate_ci95: Option<f64>,
    riichi_rate: Option<f64>,
    call_rate: Option<f64>,
    mean_win_points: Option<f64>,
    ms_per_decision: Option<f64>,
}

fn player_row<'a>(AiFigures { spec, figures, .. }: &'a AiFigures, ways: &[Finish]) -> PlayerRow<'a> {
    let riichi = figures.riichi.as_ref();
    let mean = |of: fn(&RiichiFigures) -> Mean| riichi.map(|riichi| of(riichi).mean);
    let finished = |way| Some(figures.finishes[ways.iter().position(|known| *known == way)?]);
    PlayerRow {
        ai: spec,
        games: figures.games,
        seats: figures.seats,
        mean_rank: figures.rank.mean,
        mean_rank_ci95: figures.rank.ci95,
        first: finished(Finish::Place(1)).unwrap_or(0),
        second: finished(Finish::Place(2)).unwrap_or(0),
        third: finished(Finish::Place(3)),
        fourth: finished(Finish::Place(4)),
        draws: finished(Finish::Draw),
        hands: riichi.map(|riichi| riichi.hands),
        win_rate: mean(|riichi| riichi.win_rate),
        win_rate_ci95: riichi.and_then(|riichi| riichi.win_rate.ci95),
        deal_in_rate: mean(|riichi| riichi.deal_in_rate),
        deal_in_rate_ci95: riichi.and_then(|riichi| riichi.deal_in_rate.ci95),
        riichi_rate: mean(|riichi| riichi.riichi_rate),
        call_rate: mean(|riichi| riichi.call_rate),
        mean_win_points: riichi.and_then(|riichi| Some(riichi.win_points?.mean)),
        ms_per_decision: figures.thinking_ms.map(|time| time.mean),
    }
}

#[derive(Default, Serialize)]
struct VersusRow<'a> {
    ai: &'a str,
    opponent: &'a str,
    games: u32,
    ahead: f64,
    ahead_ci95: Option<f64>,
}

fn versus_rows(player: &AiFigures) -> impl Iterator<Item = VersusRow<'_>> {
    player.versus.iter().map(|versus| VersusRow {
        ai: &player.spec,
        opponent: &versus.opponent,
        games: versus.games,
        ahead: versus.ahead.mean,
        ahead_ci95: versus.ahead.ci95,
    })
}

#[derive(Default, Serialize)]
struct AlphaRow<'a> {
    ai: &'a str,
    dealer: bool,
    hand: Option<u8>,
    place: u8,
    hands: u32,
    alpha: f64,
}

fn alpha_rows(player: &AiFigures) -> impl Iterator<Item = AlphaRow<'_>> {
    player.alpha.iter().map(|cell| AlphaRow {
        ai: &player.spec,
        dealer: cell.hand.is_none(),
        hand: cell.hand,
        place: cell.place,
        hands: cell.hands,
        alpha: cell.alpha,
    })
}

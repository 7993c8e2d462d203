//! From tallies to what the pages show.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use yomi_ai::players::adaptive::AlphaTable;
use yomi_ai::stats::Moments;
use yomi_protocol::api::{
    AiFigures, AiStats, AlphaUse, Career, Figures, GameKind, RiichiFigures, StyleStats, TrendPoint, Versus,
};

use crate::store::{Day, Measure, Player, STYLES_SUBJECT, Scope, Store, StoreError, Tallies, mean_of};

const RECENT_GAMES: usize = 200;
/// Anybody can make up specs, by their options.
const MOST_AI: usize = 100;

fn facets(tallies: &Tallies, measure: Measure) -> impl Iterator<Item = (&str, &Moments)> {
    let of_measure = tallies.iter().filter(move |((its, _), _)| *its == measure);
    of_measure.map(|((_, facet), moments)| (facet.as_str(), moments))
}

/// `None` if no game is counted.
fn figures(game: GameKind, tallies: &Tallies) -> Option<Figures> {
    let moments = |measure| tallies.get(&(measure, String::new()));
    let of = |measure| moments(measure).map(mean_of);
    let riichi = || {
        Some(RiichiFigures {
            hands: moments(Measure::Win)?.count as u32,
            win_rate: of(Measure::Win)?,
            deal_in_rate: of(Measure::DealIn)?,
            riichi_rate: of(Measure::Riichi)?,
            call_rate: of(Measure::Call)?,
            score: of(Measure::Score)?,
            win_points: of(Measure::WinPoints),
            win_turn: of(Measure::WinTurn),
            deal_in_points: of(Measure::DealInPoints),
        })
    };
    let finished =
        |way: usize| tallies.get(&(Measure::Finish, way.to_string())).map_or(0, |seats| seats.count as u32);
    let rank = moments(Measure::Rank)?;
    Some(Figures {
        games: rank.clusters as u32,
        seats: rank.count as u32,
        finishes: (0..if game == GameKind::Riichi { 4 } else { 3 }).map(finished).collect(),
        rank: mean_of(rank),
        riichi: riichi(),
        thinking_ms: of(Measure::Thinking),
    })
}

/// Of all the players as one, which is how an account takes in its imported names.
pub(crate) async fn careers(store: &Store, players: &[Player]) -> Result<Vec<Career>, StoreError> {
    let mut careers = Vec::new();
    for (game, tallies) in store.player_tallies(players).await? {
        if let Some(figures) = figures(game, &tallies) {
            careers.push(Career {
                game,
                figures,
                recent: store.recent_figures(players, game, RECENT_GAMES).await?,
            });
        }
    }
    careers.sort_by_key(|career| Reverse(career.figures.games));
    Ok(careers)
}

fn trend_points(points: Option<&BTreeMap<Day, Moments>>) -> Vec<TrendPoint> {
    let point = |(day, moments): (&Day, &Moments)| TrendPoint {
        from: day.first_millisecond(),
        games: moments.clusters as u32,
        value: mean_of(moments),
    };
    points.into_iter().flatten().map(point).collect()
}

fn alpha_use((cell, moments): (&str, &Moments)) -> Option<AlphaUse> {
    let (row, place) = cell.split_once(':')?;
    let row: u8 = row.parse().ok()?;
    Some(AlphaUse {
        hand: (usize::from(row) != AlphaTable::DEALER_ROW).then_some(row + 1),
        place: place.parse::<u8>().ok()? + 1,
        hands: moments.count as u32,
        alpha: moments.estimate().mean,
    })
}

pub(crate) async fn ai_stats(store: &Store, scope: &Scope) -> Result<AiStats, StoreError> {
    use Measure::*;
    let measures = [
        Rank,
        Finish,
        Score,
        Win,
        DealIn,
        Riichi,
        Call,
        WinPoints,
        WinTurn,
        DealInPoints,
        Thinking,
        Versus,
        Alpha,
    ];
    let (tallies, trend, games_played, waiting) = tokio::try_join!(
        store.period_tallies(scope, &measures),
        store.trend(scope, Rank),
        store.games_of_ai(),
        store.uncounted_game_count(),
    )?;
    let player = |(spec, tallies): (String, Tallies)| {
        Some(AiFigures {
            figures: figures(scope.game, &tallies)?,
            versus: facets(&tallies, Versus).map(versus).collect(),
            alpha: facets(&tallies, Alpha).filter_map(alpha_use).collect(),
            trend: trend_points(trend.points.get(&spec)),
            spec,
        })
    };
    let mut players: Vec<_> = tallies.into_iter().filter_map(player).collect();
    players.sort_by_key(|player| Reverse(player.figures.games));
    players.truncate(MOST_AI);
    Ok(AiStats { game: scope.game, games_played, waiting, trend_days: trend.span, players })
}

fn versus((opponent, moments): (&str, &Moments)) -> Versus {
    Versus { opponent: opponent.to_owned(), games: moments.clusters as u32, ahead: mean_of(moments) }
}

pub(crate) async fn style_stats(
    store: &Store,
    scope: &Scope,
    most_players: u32,
) -> Result<StyleStats, StoreError> {
    let (with, without, gains, players) = tokio::try_join!(
        store.trend(scope, Measure::LogLoss),
        store.trend(scope, Measure::BaselineLogLoss),
        store.period_tallies(scope, &[Measure::Gain]),
        store.style_gains(scope, most_players),
    )?;
    let gain = gains.get(STYLES_SUBJECT).and_then(|tallies| tallies.values().next());
    Ok(StyleStats {
        trend_days: with.span,
        log_loss: trend_points(with.points.get(STYLES_SUBJECT)),
        baseline_log_loss: trend_points(without.points.get(STYLES_SUBJECT)),
        gain: gain.map(mean_of),
        players,
    })
}

//! From tallies to what the pages show.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use yomi_ai::stats::Moments;
use yomi_protocol::api::{
    AiFigures, AiStats, Career, Figures, GameFigures, GameKind, StyleGain, StyleStats, TrendPoint, Versus,
};

use super::measures::{BASELINE_LOG_LOSS, FINISH, LOG_LOSS, RANK, THINKING, VERSUS};
use super::predictions::STYLES_SUBJECT;
use crate::games::{Tallied, mean_of, with_game};
use crate::store::{Day, GameFiguresRow, Measure, Player, Scope, Store, StoreError, Tallies, Viewer};

const RECENT_GAMES: usize = 200;
/// Anybody can make up specs, by their options.
const MOST_AI: usize = 100;

/// `None` if no game is counted.
fn figures<G: Tallied>(tallies: &Tallies) -> Option<Figures> {
    let finished = |way: usize| tallies.facet(FINISH, &way.to_string()).map_or(0, |seats| seats.count as u32);
    let rank = tallies.get(RANK)?;
    let mut figures = Figures {
        games: rank.clusters as u32,
        seats: rank.count as u32,
        finishes: (0..G::FINISHES.len()).map(finished).collect(),
        rank: mean_of(rank),
        riichi: None,
        thinking_ms: tallies.get(THINKING).map(mean_of),
    };
    G::report(tallies, &mut figures);
    Some(figures)
}

/// The latest games of all the players together, oldest first. A private one has only its figures and its day.
async fn recent_games(
    store: &Store,
    players: &[Player],
    game: GameKind,
    viewer: Viewer,
) -> Result<Vec<GameFigures>, StoreError> {
    let mut rows = Vec::new();
    for player in players {
        rows.extend(store.recent_figures(player, game, RECENT_GAMES).await?);
    }
    rows.sort_by(|a, b| (a.played_at, &a.game).cmp(&(b.played_at, &b.game)));
    let describe = |GameFiguresRow { game, played_at, seats, places, counts }| GameFigures {
        id: game,
        played_at,
        seats: seats as u32,
        places,
        hands: counts.hands as u32,
        wins: counts.wins as u32,
        deal_ins: counts.deal_ins as u32,
        riichis: counts.riichis as u32,
        calls: counts.calls as u32,
    };
    let mut games = Vec::from_iter(rows.drain(rows.len().saturating_sub(RECENT_GAMES)..).map(describe));
    let private = store.games_kept_from(viewer, &Vec::from_iter(games.iter().map(|game| &*game.id))).await?;
    for game in games.iter_mut().filter(|game| private.contains(&game.id)) {
        // Equal times on two profiles would tell who played with whom.
        (game.id, game.played_at) = (String::new(), Day::at(game.played_at).first_millisecond());
    }
    Ok(games)
}

/// Of all the players as one, which is how an account includes its imported names.
pub(crate) async fn careers(
    store: &Store,
    players: &[Player],
    viewer: Viewer,
) -> Result<Vec<Career>, StoreError> {
    let mut careers = Vec::new();
    for (game, tallies) in store.player_tallies(players).await? {
        if let Some(figures) = with_game!(game, G => figures::<G>(&tallies)) {
            careers.push(Career { game, figures, recent: recent_games(store, players, game, viewer).await? });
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

pub(crate) async fn ai_stats(store: &Store, scope: &Scope) -> Result<AiStats, StoreError> {
    let measures =
        [[RANK, FINISH, THINKING, VERSUS].as_slice(), with_game!(scope.game, G => G::MEASURES)].concat();
    let (tallies, trend, games_played, waiting) = tokio::try_join!(
        store.period_tallies(scope, &measures),
        store.trend(scope, RANK),
        store.games_of_ai(),
        store.uncounted_game_count(),
    )?;
    let player = |(spec, tallies): (String, Tallies)| {
        Some(AiFigures {
            figures: with_game!(scope.game, G => figures::<G>(&tallies))?,
            versus: tallies.facets(VERSUS).map(versus).collect(),
            alpha: with_game!(scope.game, G => G::alpha_use(&tallies)),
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
    relearning: bool,
) -> Result<StyleStats, StoreError> {
    let (with, without, gains, players) = tokio::try_join!(
        store.trend(scope, LOG_LOSS),
        store.trend(scope, BASELINE_LOG_LOSS),
        store.period_tallies(scope, &[Measure::GAIN]),
        style_gains(store, scope, most_players),
    )?;
    let gain = gains.get(STYLES_SUBJECT).and_then(|tallies| tallies.get(Measure::GAIN));
    Ok(StyleStats {
        trend_days: with.span,
        log_loss: trend_points(with.points.get(STYLES_SUBJECT)),
        baseline_log_loss: trend_points(without.points.get(STYLES_SUBJECT)),
        gain: gain.map(mean_of),
        players,
        relearning,
    })
}

/// Those with the most games first.
pub(crate) async fn style_gains(
    store: &Store,
    scope: &Scope,
    most: u32,
) -> Result<Vec<StyleGain>, StoreError> {
    let gains = store.style_gains(scope, most).await?.into_iter().map(|row| {
        let without = |prefix| row.player.strip_prefix(prefix).unwrap_or(&row.player).to_owned();
        StyleGain {
            name: row.account_name.unwrap_or_else(|| without("name:")),
            player: without("account:"),
            games: row.gain.clusters as u32,
            gain: mean_of(&row.gain),
        }
    });
    Ok(gains.collect())
}

//! A duplicate match between built-in players.

use std::io::{self, ErrorKind};
use std::sync::atomic::{AtomicU32, Ordering};

use tokio_util::sync::CancellationToken;
use yomi_ai::mahjong::arena::{Contestant, CustomContestant, Match, PlayerReport, Report, Seating};
use yomi_ai::mahjong::{Decision, Player};
use yomi_ai::models::Models;
use yomi_ai::{Knowledge, Roster, SpecOf, riichi, sanma};
use yomi_engine::mahjong::{Action, Rules};
use yomi_protocol::api::{MatchPlayer, MatchReport, Mean, NewMatch};

const MOST_GAMES: u32 = 2_000;

/// Plays out its game with idle moves once the match is stopped, since a game can take an hour.
struct Stoppable<const N: usize>(Box<dyn Player<N>>, CancellationToken);

impl<const N: usize> Player<N> for Stoppable<N> {
    fn act(&mut self, decision: &Decision<'_, N>) -> Action {
        if self.1.is_cancelled() { decision.idle() } else { self.0.act(decision) }
    }
}

/// A match whose settings have been checked. A spec can name no command.
pub(crate) struct ArenaMatch {
    players: Players,
    wanted: NewMatch,
}

/// Their number tells the game.
enum Players {
    Four([riichi::Spec; 4]),
    Three([sanma::Spec; 3]),
}

fn parse<R: Roster, const N: usize>(specs: &[String]) -> Result<[SpecOf<R>; N], String> {
    let specs = specs.iter().map(|spec| spec.parse::<SpecOf<R>>().map_err(|error| error.to_string()));
    specs.collect::<Result<Vec<_>, _>>()?.try_into().map_err(|_| "a match has four players, or three".into())
}

impl ArenaMatch {
    pub fn new(wanted: &NewMatch) -> Result<ArenaMatch, String> {
        let seats = wanted.players.len() as u32;
        let players = if seats == 3 {
            Players::Three(parse(&wanted.players)?)
        } else {
            Players::Four(parse(&wanted.players)?)
        };
        // At least two sets, or there would be no interval.
        if !(2 * seats..=MOST_GAMES).contains(&wanted.games) || !wanted.games.is_multiple_of(seats) {
            return Err(format!("games must be a multiple of {seats}, from {} to {MOST_GAMES}", 2 * seats));
        }
        Ok(ArenaMatch { players, wanted: wanted.clone() })
    }

    /// Blocks. `progress` is told the share of the games that has been played.
    pub fn play(
        self,
        models: Models,
        stop: &CancellationToken,
        progress: impl Fn(f64) + Sync,
    ) -> Result<MatchReport, String> {
        match self.players {
            Players::Four(specs) => play(specs, &self.wanted, models, stop, progress),
            Players::Three(specs) => play(specs, &self.wanted, models, stop, progress),
        }
    }
}

fn play<R: Roster<Player = dyn Player<N>> + Sync, const N: usize>(
    specs: [SpecOf<R>; N],
    wanted: &NewMatch,
    models: Models,
    stop: &CancellationToken,
    progress: impl Fn(f64) + Sync,
) -> Result<MatchReport, String> {
    let (knowledge, played) = (&Knowledge { models, ..Knowledge::default() }, AtomicU32::new(0));
    let contestants = specs.map(|spec| {
        CustomContestant(spec.to_string(), move |seating: &Seating<'_, N>| -> Box<dyn Player<N>> {
            Box::new(Stoppable(spec.build_with(knowledge, seating.seed), stop.clone()))
        })
    });
    let arena = Match {
        contestants: contestants.each_ref().map(|contestant| contestant as &dyn Contestant<N>),
        rules: Rules::default().with_length(wanted.length),
        games: wanted.games.into(),
        seed: wanted.seed.into(),
    };
    let report = arena.play(|_| {
        progress(f64::from(played.fetch_add(1, Ordering::Relaxed) + 1) / f64::from(wanted.games));
        if stop.is_cancelled() { Err(io::Error::from(ErrorKind::Interrupted).into()) } else { Ok(()) }
    });
    report.map(match_report).map_err(|error| error.to_string())
}

fn match_report(report: Report) -> MatchReport {
    let seats = report.players.len();
    let player = |player: PlayerReport| MatchPlayer {
        spec: player.spec,
        rank: Mean { mean: player.mean_rank, ci95: Some(player.mean_rank_ci95) },
        rank_shares: player.rank_shares[..seats].into(),
        win_rate: player.win_rate,
        deal_in_rate: player.deal_in_rate,
        riichi_rate: player.riichi_rate,
        call_rate: player.call_rate,
        win_points: player.mean_win_points,
        thinking_ms: player.ms_per_decision,
    };
    let players = report.players.into_iter().map(player).collect();
    MatchReport { games: report.games as u32, hands: report.hands as u32, players }
}

//! A duplicate match between built-in players.

use std::io::{self, ErrorKind};
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU32, Ordering};

use tokio_util::sync::CancellationToken;
use yomi_ai::Knowledge;
use yomi_ai::models::Models;
use yomi_ai::riichi::arena::{Contestant, CustomContestant, Match, PlayerReport, Report, Seating};
use yomi_ai::riichi::{Decision, Player, Spec};
use yomi_engine::riichi::{Action, Rules};
use yomi_protocol::api::{MatchPlayer, MatchReport, Mean, NewMatch};

/// At least two sets, or there would be no interval.
const GAMES: RangeInclusive<u32> = 8..=2_000;

/// Plays out its game with idle moves once the match is stopped, since a game can take an hour.
struct Stoppable(Box<dyn Player>, CancellationToken);

impl Player for Stoppable {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        if self.1.is_cancelled() { decision.idle() } else { self.0.act(decision) }
    }
}

/// A match whose settings have been checked. A [`Spec`] can name no command.
pub(crate) struct ArenaMatch {
    specs: [Spec; 4],
    wanted: NewMatch,
}

impl ArenaMatch {
    pub fn new(wanted: &NewMatch) -> Result<ArenaMatch, String> {
        if !GAMES.contains(&wanted.games) || !wanted.games.is_multiple_of(4) {
            return Err(format!("games must be a multiple of 4, from {} to {}", GAMES.start(), GAMES.end()));
        }
        let specs = wanted.players.iter().map(|spec| spec.parse::<Spec>().map_err(|error| error.to_string()));
        let specs =
            specs.collect::<Result<Vec<_>, _>>()?.try_into().map_err(|_| "a match has four players")?;
        Ok(ArenaMatch { specs, wanted: wanted.clone() })
    }

    /// Blocks. `progress` is told the share of the games that has been played.
    pub fn play(
        self,
        models: Models,
        stop: &CancellationToken,
        progress: impl Fn(f64) + Sync,
    ) -> Result<MatchReport, String> {
        let ArenaMatch { specs, wanted } = self;
        let (knowledge, played) = (&Knowledge { models, ..Knowledge::default() }, AtomicU32::new(0));
        let contestants = specs.map(|spec| {
            CustomContestant(spec.to_string(), move |seating: &Seating<'_>| -> Box<dyn Player> {
                Box::new(Stoppable(spec.build_with(knowledge, seating.seed), stop.clone()))
            })
        });
        let arena = Match {
            contestants: contestants.each_ref().map(|contestant| contestant as &dyn Contestant),
            rules: Rules::TENHOU.with_length(wanted.length),
            games: wanted.games.into(),
            seed: wanted.seed.into(),
        };
        let report = arena.play(|_| {
            progress(f64::from(played.fetch_add(1, Ordering::Relaxed) + 1) / f64::from(wanted.games));
            if stop.is_cancelled() { Err(io::Error::from(ErrorKind::Interrupted).into()) } else { Ok(()) }
        });
        report.map(match_report).map_err(|error| error.to_string())
    }
}

fn match_report(report: Report) -> MatchReport {
    let player = |player: PlayerReport| MatchPlayer {
        spec: player.spec,
        rank: Mean { mean: player.mean_rank, ci95: Some(player.mean_rank_ci95) },
        rank_shares: player.rank_shares.into(),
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

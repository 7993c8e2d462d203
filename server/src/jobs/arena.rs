//! A duplicate match between built-in players.

use std::io::{self, ErrorKind};
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use tokio_util::sync::CancellationToken;
use yomi_ai::arena::{Contestant, Guest, Match, PlayerReport, Report, Seating};
use yomi_ai::{Decision, Knowledge, Player, Spec};
use yomi_engine::riichi::{Action, Rules};
use yomi_protocol::api::{JobOutcome, MatchPlayer, MatchReport, Mean, NewMatch};

use super::{Gauge, Jobs};
use crate::learning::{LearningError, run_on};

/// At least two sets, or there would be no interval.
const GAMES: RangeInclusive<u32> = 8..=2_000;
const MOST_HOURS: u64 = 2;

/// The four players, or what is wrong with the match. A [`Spec`] can name no command.
pub(crate) fn check_match(wanted: &NewMatch) -> Result<[Spec; 4], String> {
    if !GAMES.contains(&wanted.games) || !wanted.games.is_multiple_of(4) {
        return Err(format!("games must be a multiple of 4, from {} to {}", GAMES.start(), GAMES.end()));
    }
    let specs = wanted.players.iter().map(|spec| spec.parse::<Spec>().map_err(|error| error.to_string()));
    specs.collect::<Result<Vec<_>, _>>()?.try_into().map_err(|_| "a match has four players".to_owned())
}

/// Plays out its game without thought once the match is stopped, since a game can take an hour.
struct Stoppable(Box<dyn Player>, CancellationToken);

impl Player for Stoppable {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        if self.1.is_cancelled() { decision.idle() } else { self.0.act(decision) }
    }
}

impl Jobs {
    pub(super) async fn play_match(
        &self,
        wanted: &NewMatch,
        gauge: Gauge,
    ) -> Result<JobOutcome, LearningError> {
        let specs = match check_match(wanted) {
            Ok(specs) => specs,
            Err(message) => return Ok(JobOutcome::Failed { message }),
        };
        let knowledge = Knowledge { models: self.learning.live_models().await?, ..Knowledge::default() };
        let (stop, wanted) = (CancellationToken::new(), wanted.clone());
        let _stop_when_dropped = stop.clone().drop_guard();
        let playing = run_on(&self.thread, move || {
            let (knowledge, stop, played) = (&knowledge, &stop, AtomicU32::new(0));
            let guests = specs.map(|spec| {
                Guest(spec.to_string(), move |seating: &Seating<'_>| -> Box<dyn Player> {
                    Box::new(Stoppable(spec.build_with(knowledge, seating.seed), stop.clone()))
                })
            });
            let arena = Match {
                contestants: guests.each_ref().map(|guest| guest as &dyn Contestant),
                rules: Rules::TENHOU.with_length(wanted.length),
                games: wanted.games.into(),
                seed: wanted.seed.into(),
            };
            arena.play(|_| {
                gauge.show(f64::from(played.fetch_add(1, Ordering::Relaxed) + 1) / f64::from(wanted.games));
                if stop.is_cancelled() { Err(io::Error::from(ErrorKind::Interrupted).into()) } else { Ok(()) }
            })
        });
        let report = match tokio::time::timeout(Duration::from_hours(MOST_HOURS), playing).await {
            Ok(report) => report?.map_err(|error| error.to_string()),
            Err(_) => Err(format!("the match took more than {MOST_HOURS} hours; ask for fewer games")),
        };
        Ok(report
            .map_or_else(|message| JobOutcome::Failed { message }, |report| JobOutcome::Played(tell(report))))
    }
}

fn tell(report: Report) -> MatchReport {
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

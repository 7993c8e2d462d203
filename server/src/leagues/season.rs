//! A league's results folded into standings, running totals and head-to-head records.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use yomi_protocol::api::{
    HandRates, HeadToHead, LeagueResult, LeagueResults, LeagueSettings, LeagueStandings, Penalty, PlayerKind,
    PlayerSeason, Progress, ProgressStep, Ranking, ResultSeat, StandingRow,
};

use super::PAGE;
use crate::games::{Setup, with_game};
use crate::store::{
    AccountId, HandCounts, LeaguePlayerRow, LeagueRow, PenaltyRow, PlayerId, ResultRow, ScoredSeat, Store,
    StoreError,
};

/// How many leaders a chart of the season has, and the most steps of one line.
const CHARTED: usize = 8;
const MOST_STEPS: usize = 200;

pub(super) fn thousands(points: i64) -> f64 {
    points as f64 / 1_000.0
}

/// All that a league's figures come from. A linked name's results and penalties are its member's here.
pub(crate) struct Season {
    settings: LeagueSettings,
    players: HashMap<PlayerId, LeaguePlayerRow>,
    /// Oldest first.
    results: Vec<ResultRow>,
    penalties: Vec<PenaltyRow>,
}

/// One player's seat in a game that counts.
#[derive(Clone, Copy)]
struct Appearance<'a> {
    /// How many games counted up to this one.
    games: u32,
    result: &'a ResultRow,
    seat: &'a ScoredSeat,
}

impl Appearance<'_> {
    fn points(&self) -> i64 {
        self.seat.outcome.points.into()
    }
}

impl Season {
    pub async fn read(store: &Store, league: &LeagueRow) -> Result<Season, StoreError> {
        // The players are read last, so that they include whomever the others name.
        let (mut results, mut penalties) =
            (store.league_results(&league.id).await?, store.penalties(&league.id).await?);
        let players = store.league_players(&league.id).await?;
        let players: HashMap<_, _> = players.into_iter().map(|player| (player.id, player)).collect();

        let seats = results.iter_mut().flat_map(|result| &mut result.seats).map(|seat| &mut seat.player);
        for player in seats.chain(penalties.iter_mut().map(|penalty| &mut penalty.player)) {
            *player = players.get(player).and_then(|known| known.linked_to).unwrap_or(*player);
        }
        results.sort_by_key(|result| (result.played_at, result.number));
        Ok(Season { settings: league.settings.clone(), players, results, penalties })
    }

    fn name(&self, player: PlayerId) -> String {
        self.players.get(&player).map(|player| player.name.clone()).unwrap_or_default()
    }

    fn is_ranked(&self, player: PlayerId) -> bool {
        self.players.get(&player).is_some_and(|player| player.kind != PlayerKind::Ai)
    }

    /// A tournament's round counts whenever it was played.
    fn counted(&self) -> impl Iterator<Item = &ResultRow> {
        self.results.iter().filter(|result| {
            result.void_reason.is_none()
                && (result.round.is_some() || self.settings.is_in_season(result.played_at))
        })
    }

    /// For everybody in the standings, oldest first.
    fn appearances(&self) -> BTreeMap<PlayerId, Vec<Appearance<'_>>> {
        let mut all = BTreeMap::from_iter(self.penalties.iter().map(|penalty| (penalty.player, Vec::new())));
        for (games, result) in (1..).zip(self.counted()) {
            for seat in result.seats.iter().filter(|seat| self.is_ranked(seat.player)) {
                all.entry(seat.player).or_default().push(Appearance { games, result, seat });
            }
        }
        all
    }

    /// `place` is 1 for whoever qualifies for one.
    fn row(&self, player: PlayerId, games: &[Appearance<'_>]) -> StandingRow {
        let sum = |games: &[Appearance<'_>]| games.iter().map(Appearance::points).sum::<i64>();
        let penalty =
            self.penalties.iter().filter(|given| given.player == player).map(|given| given.points).sum();
        let (count, total) = (games.len() as u32, sum(games));
        let (points, needed) = match self.settings.ranking {
            Ranking::Total => (thousands(total - penalty), 1),
            Ranking::Average => (thousands(total - penalty) / f64::from(count.max(1)), 1),
            Ranking::BestRun { games: run } => {
                let best = games.windows(run.max(1) as usize).map(sum).max();
                (thousands(best.unwrap_or(total) - penalty), run)
            }
        };
        let in_rank =
            |rank| games.iter().filter(|game| usize::from(game.seat.outcome.rank) == rank).count() as u32;
        StandingRow {
            player: player.0,
            name: self.name(player),
            place: (count >= needed.max(self.settings.least_games)).then_some(1),
            points,
            total: thousands(total),
            penalty: thousands(penalty),
            games: count,
            placings: (1..=with_game!(self.settings.table.game, G => G::SEATS)).map(in_rank).collect(),
            mean_rank: mean(games.iter().map(|game| game.seat.outcome.rank.into())),
            finalist: games.iter().any(|game| game.result.is_final == 1),
        }
    }

    fn rows(&self) -> Vec<StandingRow> {
        let mut rows =
            Vec::from_iter(self.appearances().iter().map(|(player, games)| self.row(*player, games)));
        let group = |row: &StandingRow| (!row.finalist, row.place.is_none());
        rows.sort_by(|a, b| group(a).cmp(&group(b)).then(b.points.total_cmp(&a.points)));
        let mut ahead = 0;
        for tied in rows.chunk_by_mut(|a, b| (group(a), a.points) == (group(b), b.points)) {
            tied.iter_mut().for_each(|row| row.place = row.place.map(|_| ahead + 1));
            ahead += tied.len() as u32;
        }
        rows
    }

    pub fn standings(&self) -> LeagueStandings {
        let penalty = |given: &PenaltyRow| Penalty {
            id: given.id,
            player: given.player.0,
            points: thousands(given.points),
            reason: given.reason.clone(),
            given_at: given.given_at,
        };
        LeagueStandings {
            rows: self.rows(),
            games: self.counted().count() as u32,
            penalties: self.penalties.iter().map(penalty).collect(),
        }
    }

    /// The accounts in the standings, best first.
    pub fn accounts_in_order(&self) -> Vec<AccountId> {
        self.rows().iter().filter_map(|row| self.players.get(&PlayerId(row.player))?.account).collect()
    }

    /// Newest first, whether they count or not.
    pub fn results(&self, of: Option<PlayerId>) -> impl Iterator<Item = LeagueResult> {
        let seat = |seat: &ScoredSeat| ResultSeat {
            player: seat.player.0,
            name: self.name(seat.player),
            score: seat.outcome.score,
            rank: seat.outcome.rank,
            points: thousands(seat.outcome.points.into()),
        };
        let is_wanted =
            move |result: &&ResultRow| of.is_none_or(|of| result.seats.iter().any(|seat| seat.player == of));
        self.results.iter().rev().filter(is_wanted).map(move |result| LeagueResult {
            number: result.number,
            played_at: result.played_at,
            source: result.source,
            game: result.game.as_ref().map(ToString::to_string),
            round: result.round.map(|round| round as u32),
            total_score: result.total_score.map(|total| total as i32),
            corrected: result.is_corrected == 1,
            void: result.void_reason.clone(),
            seats: result.seats.iter().map(seat).collect(),
        })
    }

    pub fn page_of_results(&self, of: Option<PlayerId>, page: u32) -> LeagueResults {
        let mut rest = self.results(of).skip((page as usize).saturating_mul(PAGE));
        LeagueResults { items: rest.by_ref().take(PAGE).collect(), more: rest.next().is_some() }
    }

    pub fn progress_of_leaders(&self) -> Vec<Progress> {
        let all = self.appearances();
        let leaders = self.rows().into_iter().take(CHARTED).map(|row| PlayerId(row.player));
        leaders.map(|player| self.progress(player, &all[&player])).collect()
    }

    fn progress(&self, player: PlayerId, games: &[Appearance<'_>]) -> Progress {
        let (mut total, mut steps) = (0, Vec::new());
        for stretch in games.chunks(games.len().div_ceil(MOST_STEPS).max(1)) {
            total += stretch.iter().map(Appearance::points).sum::<i64>();
            let step = |last: &Appearance<'_>| ProgressStep {
                games: last.games,
                at: last.result.played_at,
                total: thousands(total),
            };
            steps.extend(stretch.last().map(step));
        }
        Progress { player: player.0, name: self.name(player), steps }
    }

    /// `None` for somebody who is not in the standings.
    pub fn player(&self, player: PlayerId) -> Option<PlayerSeason> {
        let standing = self.rows().into_iter().find(|row| row.player == player.0)?;
        let games = self.appearances().remove(&player)?;
        let scores = games.iter().map(|game| game.seat.outcome.score);
        Some(PlayerSeason {
            standing,
            mean_score: mean(scores.clone().map(f64::from)),
            best_score: scores.max(),
            hands: hand_rates(&games),
            progress: self.progress(player, &games),
            head_to_head: self.head_to_head(&games),
        })
    }

    fn head_to_head(&self, games: &[Appearance<'_>]) -> Vec<HeadToHead> {
        let mut meetings = BTreeMap::<_, Vec<_>>::new();
        for Appearance { result, seat: own, .. } in games {
            for other in
                result.seats.iter().filter(|seat| seat.player != own.player && self.is_ranked(seat.player))
            {
                meetings.entry(other.player).or_default().push((own.outcome, other.outcome));
            }
        }
        let mut records = Vec::from_iter(meetings.into_iter().map(|(other, met)| HeadToHead {
            player: other.0,
            name: self.name(other),
            games: met.len() as u32,
            above: met.iter().filter(|(own, other)| own.rank < other.rank).count() as u32,
            below: met.iter().filter(|(own, other)| own.rank > other.rank).count() as u32,
            difference: thousands(met.iter().map(|(own, other)| i64::from(own.points - other.points)).sum()),
        }));
        records.sort_by_key(|record| Reverse(record.games));
        records
    }
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> Option<f64> {
    let count = values.len();
    (count > 0).then(|| values.sum::<f64>() / count as f64)
}

fn hand_rates(games: &[Appearance<'_>]) -> Option<HandRates> {
    let sum = |count: fn(&HandCounts) -> i64| games.iter().map(|game| count(&game.seat.counts)).sum::<i64>();
    let hands = sum(|counts| counts.hands);
    let rate = |count| sum(count) as f64 / hands as f64;
    (hands > 0).then(|| HandRates {
        hands: hands as u32,
        win_rate: rate(|counts| counts.wins),
        deal_in_rate: rate(|counts| counts.deal_ins),
        riichi_rate: rate(|counts| counts.riichis),
        call_rate: rate(|counts| counts.calls),
    })
}

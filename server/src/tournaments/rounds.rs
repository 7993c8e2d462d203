//! Moving tournaments on from round to round.
//!
//! Nothing is kept in memory. A step is worked out from the store, and written only if the tournament still
//! stands as it was read. A round's rooms are stored with the round, so it starts whole and once, whatever is
//! killed and however many nodes run.

use std::collections::{HashMap, HashSet};
use std::time::{Duration, Instant};

use jiff::Timestamp;
use tokio::time::{sleep, timeout};
use yomi_protocol::api::{LeagueAction, Seating, TournamentStatus};

use super::{LEAST_PLAYERS, Tournaments, seating};
use crate::Refusal;
use crate::cluster::Cluster;
use crate::event_bus::{self, ServerEvent};
use crate::games::{Setup, with_game};
use crate::leagues::Season;
use crate::records::off_thread;
use crate::rooms::tournament_table;
use crate::store::{
    AccountId, EntryRow, LeagueId, LeagueRow, RoomRecord, RoundProgress, SeatingPlan, Stage, TableRow,
    TournamentRow,
};

const POLL: Duration = Duration::from_secs(1);
/// On a busy server the tables change all the time.
const LEAST_INTERVAL: Duration = Duration::from_millis(200);

fn next_stage(TournamentRow { format, progress, .. }: &TournamentRow) -> Option<Stage> {
    let is_final = progress.round >= format.rounds;
    (!progress.is_final && (!is_final || format.has_final))
        .then_some(Stage { round: progress.round + 1, is_final })
}

impl Tournaments {
    /// Never returns.
    pub async fn keep_running(&self, cluster: &Cluster) {
        loop {
            let mut events = self.events.subscribe();
            if cluster.leads() {
                for league in self.store.running_tournaments().await.unwrap_or_default() {
                    if let Err(cause) = self.advance(&league).await {
                        tracing::error!(%league, %cause, "a tournament is held up");
                    }
                }
            }
            sleep(LEAST_INTERVAL).await;
            let _ = timeout(POLL, event_bus::tables_changed(&mut events)).await;
        }
    }

    async fn advance(&self, league: &LeagueId) -> Result<(), Refusal> {
        let tournament = self.store.tournament(league).await?;
        let Some(before) = tournament.filter(|it| it.status == TournamentStatus::Running) else {
            return Ok(());
        };
        let mut after = before.clone();
        let is_in_play = before.progress.round > 0 && before.progress.ended_at.is_none();
        if is_in_play
            && !self.store.round_tables(league, before.progress.round).await?.iter().all(TableRow::is_settled)
        {
            return Ok(());
        }
        let mut rooms = Vec::new();
        match next_stage(&before) {
            None => after.status = TournamentStatus::Finished,
            Some(_) if is_in_play => after.progress.ended_at = Some(Timestamp::now().as_millisecond()),
            Some(_) if before.break_left_ms().is_some_and(|left| left > 0) => return Ok(()),
            Some(stage) => rooms = self.seat_round(league, stage, &mut after).await?,
        }

        let mut change = self.store.change_league(league, None).await?;
        if change.tournament().await?.as_ref() != Some(&before) {
            return Ok(());
        }
        change.save_tournament(&after).await?;
        change.add_tables(after.progress.round, &rooms).await?;
        match after.status {
            TournamentStatus::Running => change.commit().await?,
            status => change.log_and_commit(LeagueAction::SetStatus { status }).await?,
        }
        self.events.publish(ServerEvent::TablesChanged);
        for room in &rooms {
            // This starts its task. Failing that, its first player or the sweep for unowned rooms will.
            self.rooms.info(&room.id, None).await?;
        }
        Ok(())
    }

    /// Moves the tournament on to the stage, and returns its rooms. With too few players it is paused instead.
    async fn seat_round(
        &self,
        league: &LeagueId,
        stage: Stage,
        tournament: &mut TournamentRow,
    ) -> Result<Vec<RoomRecord>, Refusal> {
        let league =
            self.store.league(league, None).await?.ok_or_else(|| Refusal::not_found("tournament"))?;
        let mut entries = self.store.entries(&league.id).await?;
        entries.retain(EntryRow::is_checked_in);
        let now = Timestamp::now().as_millisecond();
        if entries.len() < LEAST_PLAYERS {
            (tournament.status, tournament.progress.paused_at) = (TournamentStatus::Paused, Some(now));
            return Ok(Vec::new());
        }

        let players = entries.iter().map(|entry| entry.account.id).collect();
        let began = Instant::now();
        let mut plan = self.plan(&league, stage, tournament, players).await?;
        tracing::info!(tournament = %league.id, stage.round, players = entries.len(), took = ?began.elapsed(), "seated");
        let accounts: HashMap<_, _> =
            entries.into_iter().map(|entry| (entry.account.id, entry.account)).collect();
        let seats = Vec::from_iter(plan.remove(0).into_iter().map(|seat| accounts.get(&seat?).cloned()));
        let tables = seats.chunks(with_game!(league.settings.table.game, G => G::SEATS));
        let rooms = tables.map(|table| tournament_table(&league, stage, table)).collect();
        let Stage { round, is_final } = stage;
        tournament.progress =
            RoundProgress { round, is_final, started_at: now, ended_at: None, paused_at: None, plan };
        rooms
    }

    /// The seating of this stage, and of the later ones where that can be told.
    async fn plan(
        &self,
        league: &LeagueRow,
        stage: Stage,
        TournamentRow { format, progress, .. }: &TournamentRow,
        mut players: Vec<AccountId>,
    ) -> Result<SeatingPlan, Refusal> {
        let seats = with_game!(league.settings.table.game, G => G::SEATS);
        let (past, seed) = (self.store.past_seating(&league.id).await?, rand::random());
        if stage.is_final || (format.seating == Seating::ByStanding && stage.round > 1) {
            let order = Season::read(&self.store, league).await?.accounts_in_order();
            players.sort_by_key(|player| {
                order.iter().position(|ranked| ranked == player).unwrap_or(order.len())
            });
            players.truncate(if stage.is_final { seats } else { players.len() });
            return Ok(off_thread(move || seating::in_order(&players, seats, &past, seed)).await?);
        }
        let rounds =
            if format.seating == Seating::Mixed { (format.rounds - progress.round) as usize } else { 1 };
        let planned: HashSet<_> = progress.plan.iter().flatten().flatten().collect();
        if progress.plan.len() == rounds && planned == players.iter().collect() {
            return Ok(progress.plan.clone());
        }
        Ok(off_thread(move || seating::mixed(&players, seats, &past, rounds, seed)).await?)
    }
}

//! Results from games that have a record: those played at a league's tables, and those imported into it.

use jiff::Timestamp;
use yomi_protocol::api::{GameKind, LeagueAction, LeagueSettings, ResultSource};
use yomi_protocol::records::AnyRecord;

use super::results::check_space;
use super::settings::{checked_name, found};
use crate::Refusal;
use crate::games::{Game, GameTally, Recorded, RulePreset, Scored, with_game};
use crate::records::FinishedGame;
use crate::store::{
    AccountId, GameId, HandCounts, ImportedGame, LeagueChange, LeagueId, Marker, NewResult, NewSeat, Outcome,
    Player, Store, StoreError,
};

/// A game with a record, ready to be added to a league.
pub(super) struct RecordedResult {
    result: NewResult,
    seats: Vec<(Player, Outcome, HandCounts)>,
}

impl RecordedResult {
    /// `None` unless the record is of a whole game of this kind.
    pub async fn read(
        store: &Store,
        kind: GameKind,
        game: &GameId,
        record: &AnyRecord,
        source: ResultSource,
    ) -> Result<Option<RecordedResult>, StoreError> {
        let Some(summary) = store.game_summary(game).await? else { return Ok(None) };
        let players = store.players(game).await?;
        let result = NewResult {
            source,
            game: Some(game.clone()),
            fingerprint: Some(record.fingerprint()),
            stage: summary.settings()?.and_then(|settings| settings.league?.stage),
            played_at: summary.played_at.unwrap_or_else(|| Timestamp::now().as_millisecond()),
            total_score: with_game!(kind, G => G::total_score(&summary.rules)),
            rules: summary.rules,
        };
        Ok(with_game!(kind, G => seats::<G>(record, players)).map(|seats| RecordedResult { result, seats }))
    }

    /// As [`RecordedResult::read`], for a game that has yet to be stored.
    pub fn of_upload(kind: GameKind, game: &ImportedGame, record: &AnyRecord) -> Option<RecordedResult> {
        let players = game.seats.iter().map(|seat| Player::Imported(seat.name.clone())).collect();
        let result = NewResult {
            source: ResultSource::Imported,
            game: Some(game.id.clone()),
            fingerprint: Some(record.fingerprint()),
            stage: None,
            played_at: game.played_at.unwrap_or_else(Timestamp::now).as_millisecond(),
            total_score: with_game!(kind, G => G::total_score(&game.rules)),
            rules: game.rules.clone(),
        };
        Some(RecordedResult { result, seats: with_game!(kind, G => seats::<G>(record, players))? })
    }

    /// Returns whether it was new to the league.
    pub async fn add_to(&self, change: &mut LeagueChange) -> Result<bool, StoreError> {
        let mut seats = Vec::new();
        for (player, outcome, counts) in &self.seats {
            seats.push(NewSeat { player: change.player(player).await?, outcome: *outcome, counts: *counts });
        }
        Ok(change.add_result(&self.result, &seats).await?.is_some())
    }
}

fn seats<G: Game>(record: &AnyRecord, players: Vec<Player>) -> Option<Vec<(Player, Outcome, HandCounts)>> {
    let record = G::record(record)?;
    let seat = |(seat, (player, outcome))| {
        let counts = G::tally(record, seat, &player, &mut GameTally::default());
        (player, outcome, counts)
    };
    Some(players.into_iter().zip(G::outcomes(record)?).enumerate().map(seat).collect())
}

/// The pipeline's step: gives a league the result of one of its tables.
pub(crate) async fn score(store: &Store, game: &FinishedGame) -> Result<(), StoreError> {
    let unreadable = || StoreError::Unreadable(format!("game {} has no result for its league", game.id));
    let room = store.room(&game.id).await?.ok_or_else(unreadable)?;
    let league = room.settings.league.ok_or_else(unreadable)?.id;
    let record = game.record(store).await?.ok_or_else(unreadable)?;
    let read = RecordedResult::read(store, game.kind, &game.id, &record, ResultSource::Played).await?;
    let mut read = read.ok_or_else(unreadable)?;
    // Two games at a board can have the very same moves, and the marker already counts this one once.
    read.result.fingerprint.take_if(|_| read.result.total_score.is_none());

    let Some(step) = store.claim(Marker::Scored, &game.id).await? else { return Ok(()) };
    let mut change = step.on_league(&league);
    if change.last_number().await?.is_some() {
        read.add_to(&mut change).await?;
    }
    change.commit().await
}

/// Adds stored games to a league in one transaction, and returns how many were new to it.
async fn add_all(store: &Store, league: &LeagueId, games: &[RecordedResult]) -> Result<u32, Refusal> {
    let (mut change, mut added) = (store.change_league(league, None).await?, 0);
    for game in games {
        check_space(&mut change).await?;
        added += u32::from(game.add_to(&mut change).await?);
        if let Some(id) = &game.result.game {
            change.adopt(id).await?;
        }
    }
    change.commit().await?;
    Ok(added)
}

pub(super) async fn log_import(
    store: &Store,
    league: &LeagueId,
    by: Option<AccountId>,
    games: u32,
) -> Result<(), Refusal> {
    if games > 0 {
        store.change_league(league, by).await?.log_and_commit(LeagueAction::Imported { games }).await?;
    }
    Ok(())
}

/// Puts imported games in a league, as the operator. The league is founded with the first, if it is missing.
pub struct LeagueImport<'a> {
    store: &'a Store,
    name: String,
    rules: Option<RulePreset>,
    league: Option<(LeagueId, GameKind)>,
    added: u32,
}

impl<'a> LeagueImport<'a> {
    /// `name` may also be a league's id. `rules` are for a league that has to be founded.
    pub async fn new(
        store: &'a Store,
        name: &str,
        rules: Option<RulePreset>,
    ) -> Result<LeagueImport<'a>, Refusal> {
        let name = checked_name(name)?;
        let league = match &store.leagues_called(&name).await?[..] {
            [] => None,
            [league] => Some((league.id.clone(), league.settings.table.game)),
            several => {
                let ids = Vec::from_iter(several.iter().map(|league| league.id.to_string())).join(", ");
                return Err(Refusal::conflict(format!(
                    "several leagues are called {name}; give an id: {ids}"
                )));
            }
        };
        Ok(LeagueImport { store, name, rules, league, added: 0 })
    }

    /// The records must have been imported. Parts of games, and games of another kind, are passed over.
    pub async fn add(&mut self, records: &[AnyRecord]) -> Result<(), Refusal> {
        let (league, kind) = match (&self.league, records.first()) {
            (Some(league), _) => league.clone(),
            (None, Some(first)) => self.league.insert(self.found(first).await?).clone(),
            (None, None) => return Ok(()),
        };
        let mut games = Vec::new();
        for record in records {
            let Some(game) = self.store.game_with_fingerprint(&record.fingerprint()).await? else { continue };
            games
                .extend(RecordedResult::read(self.store, kind, &game, record, ResultSource::Imported).await?);
        }
        self.added += add_all(self.store, &league, &games).await?;
        Ok(())
    }

    /// Returns the league's id and how many games it gained, unless there was no league and no game to found it with.
    pub async fn finish(self) -> Result<Option<(String, u32)>, Refusal> {
        let Some((league, _)) = self.league else { return Ok(None) };
        log_import(self.store, &league, None, self.added).await?;
        Ok(Some((league.0, self.added)))
    }

    async fn found(&self, like: &AnyRecord) -> Result<(LeagueId, GameKind), Refusal> {
        let mut settings = LeagueSettings::default();
        settings.name.clone_from(&self.name);
        for &kind in GameKind::all() {
            with_game!(kind, G => if let Some(record) = G::record(like) {
                settings.table.game = kind;
                G::imitate(record, &mut settings.table);
            });
        }
        if let Some(rules) = self.rules {
            (settings.table.rules, settings.table.house_rules) = (rules, Default::default());
        }
        let kind = settings.table.game;
        let (league, change) = found(self.store, None, settings).await?;
        change.log_and_commit(LeagueAction::Founded).await?;
        Ok((league, kind))
    }
}

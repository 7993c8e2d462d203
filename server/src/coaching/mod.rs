//! Helping one player to improve: their leaks, their mistakes as puzzles, and their puzzle rating.
//!
//! A game is reviewed for this when its player first asks, and not when it ends, so a server pays nothing
//! for those who never do.

mod leaks;
mod own_puzzles;
mod puzzles;

use std::sync::Arc;

pub(crate) use puzzles::daily_puzzle;
use yomi_ai::models::Models;
use yomi_protocol::records::AnyRecord;

use crate::Refusal;
use crate::games::{COACHED_GAME, find_mistakes};
use crate::learning::Learning;
use crate::records::StoredLog;
use crate::review_pool::ReviewPool;
use crate::store::{AccountId, Address, Findings, GameId, OwnGame, Store};
use crate::throttle::{Rate, Throttle};

/// Older games are forgotten, with their mistakes. Uploads are not counted in this.
const LATEST_GAMES: usize = 200;
/// How many games one request reviews.
const BATCH: usize = 3;

pub(crate) struct Coach {
    store: Store,
    review_pool: Arc<ReviewPool>,
    learning: Arc<Learning>,
    throttle: Arc<Throttle>,
}

impl Coach {
    pub fn new(
        store: Store,
        review_pool: Arc<ReviewPool>,
        learning: Arc<Learning>,
        throttle: Arc<Throttle>,
    ) -> Coach {
        Coach { store, review_pool, learning, throttle }
    }

    /// The account's games, newest first. Reviews of any that are no longer among them are forgotten.
    async fn games(&self, account: AccountId) -> Result<Vec<CoachedGame>, Refusal> {
        let games = self.store.own_games(account, COACHED_GAME, LATEST_GAMES).await?;
        let reviewed = self.store.reviewed_games(account).await?;
        for gone in reviewed.iter().filter(|row| !games.contains(&row.own)) {
            self.store.forget_review(account, &gone.own.game).await?;
        }
        let hands = |own: &OwnGame| reviewed.iter().find(|row| row.own == *own).map(|row| row.hands as u32);
        Ok(games.into_iter().map(|own| CoachedGame { hands: hands(&own), own }).collect())
    }

    /// Reviews the first few of the games that have not been.
    async fn review_some(
        &self,
        account: AccountId,
        address: Address,
        games: &mut [CoachedGame],
    ) -> Result<(), Refusal> {
        for game in games.iter_mut().filter(|game| game.hands.is_none()).take(BATCH) {
            self.throttle.check(Rate::Reviews, address).await?;
            let seat = game.own.seat as usize;
            let review = move |record: &AnyRecord, models: &Models| find_mistakes(record, seat, models);
            // A game that cannot be replayed has no findings, and so holds up no other.
            let findings: Findings = self.with_record(&game.own.game, review).await?.unwrap_or_default();
            self.store.save_findings(account, &game.own, &findings).await?;
            game.hands = Some(findings.hands as u32);
        }
        Ok(())
    }

    /// Runs `work` on the threads for reviews. `None` if the game is gone or unreadable, or `work` makes nothing of it.
    async fn with_record<T: Send + 'static>(
        &self,
        game: &GameId,
        work: impl FnOnce(&AnyRecord, &Models) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>, Refusal> {
        let slot = self.review_pool.queue()?;
        let (log, models) = (StoredLog::read(&self.store, game).await?, self.learning.live_models().await?);
        slot.run(move || work(&log?.replay().ok()?, &models)).await
    }
}

struct CoachedGame {
    own: OwnGame,
    /// `None` until it has been reviewed.
    hands: Option<u32>,
}

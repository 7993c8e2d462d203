//! Bringing the players' styles up to date.

use super::{Learning, LearningError};
use crate::figures;
use crate::games::{Game, with_game};
use crate::records::FinishedGame;
use crate::store::{GameId, Marker, Player, StoreError, StoredStyle, StyleUpdate};
use crate::threads::run_on;

const BATCH: usize = 64;

impl Learning {
    /// Learns from every finished game not yet studied, oldest first, and returns how many those were.
    pub async fn study(&self, on_game: impl Fn()) -> Result<usize, LearningError> {
        let mut studied = 0;
        loop {
            let games = self.store.pending_games(Marker::Studied, BATCH).await?;
            if games.is_empty() {
                return Ok(studied);
            }
            for game in games {
                self.study_game(&FinishedGame::new(game)).await?;
                studied += 1;
                on_game();
            }
        }
    }

    /// Updates the styles of the game's players, unless that has been done.
    pub(crate) async fn study_game(&self, game: &FinishedGame) -> Result<(), StoreError> {
        // Another node may have got there first, and then the work can be spared.
        while self.store.is_pending(Marker::Studied, &game.id).await? {
            match with_game!(game.kind, G => self.try_study::<G>(game).await) {
                // Another process changed one of the styles meanwhile.
                Err(StoreError::Duplicate) => {}
                outcome => return outcome.inspect(|()| self.history_grew.notify_one()),
            }
        }
        Ok(())
    }

    async fn try_study<G: Game>(&self, game: &FinishedGame) -> Result<(), StoreError> {
        let updates = match self.style_updates::<G>(game).await {
            Ok(updates) => updates,
            Err(LearningError::Store(error)) if !matches!(error, StoreError::Unreadable(_)) => {
                return Err(error);
            }
            // Trying again would fail in the same way.
            Err(error) => {
                tracing::error!(game = %game.id, %error, "no style learns from this game");
                Vec::new()
            }
        };
        self.save_updates(&game.id, &updates).await
    }

    async fn save_updates<S: StoredStyle>(
        &self,
        game: &GameId,
        updates: &[StyleUpdate<S>],
    ) -> Result<(), StoreError> {
        let tallies = figures::prediction_tallies(&self.store, game, updates).await?;
        let Some(mut step) = self.store.claim(Marker::Studied, game).await? else { return Ok(()) };
        for update in updates {
            step.save_style(update).await?;
        }
        step.add_to_tallies(&tallies).await?;
        step.commit().await
    }

    async fn style_updates<G: Game>(
        &self,
        game: &FinishedGame,
    ) -> Result<Vec<StyleUpdate<G::Style>>, LearningError> {
        let (record, players) = (game.record(&self.store).await?, self.store.players(&game.id).await?);
        let played = record.as_deref().and_then(G::record).and_then(|record| G::played(record, &players));
        let Some(played) = played else { return Ok(Vec::new()) };
        let mut styles = Vec::new();
        for (seat, player) in players.iter().enumerate() {
            // A name in two seats, such as a file's "anonymous", is nobody in particular.
            if !matches!(player, Player::Ai(_))
                && !player.is_deleted()
                && players.iter().filter(|other| *other == player).count() == 1
            {
                styles.push((seat, player.clone(), self.store.style(player).await?.unwrap_or_default()));
            }
        }
        let models = self.live_models().await?;
        let update = move |(seat, player, mut style): (usize, Player, G::Style)| {
            let expect = G::EXPECT.ok().filter(|_| player.account().is_some() && style.games() > 0);
            let expected = expect.map(|expect| expect(&played, seat, &style, &models));
            let expected = expected.map(|moves| serde_json::to_string(&moves).expect("moves are plain data"));
            let metrics = G::learn(&mut style, &models, &played, seat);
            StyleUpdate { player, style, metrics, expected }
        };
        Ok(run_on(&self.style_thread, move || styles.into_iter().map(update).collect()).await?)
    }
}

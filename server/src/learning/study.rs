//! Bringing the players' styles up to date.

use yomi_ai::models::Models;

use super::seats::{GameToLearn, PlayingSeat};
use super::{Learning, LearningError};
use crate::figures;
use crate::games::{Game, with_game};
use crate::records::FinishedGame;
use crate::store::{Additions, Day, Marker, StoreError, StoredPopulation, StoredStyle, StyleUpdate};
use crate::threads::run_on;

const BATCH: usize = 64;

impl Learning {
    /// Learns from every finished game not yet studied, oldest first, and returns how many those were.
    /// If the models have changed, it then learns all styles again.
    pub async fn study(&self, on_game: impl Fn()) -> Result<usize, LearningError> {
        let mut studied = 0;
        loop {
            let games = self.store.pending_games(Marker::Studied, BATCH).await?;
            if games.is_empty() {
                self.relearn_outdated().await?;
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
                // The population, a style or an account changed meanwhile.
                Err(StoreError::Duplicate) => {}
                outcome => return outcome.inspect(|()| self.history_grew.notify_one()),
            }
        }
        Ok(())
    }

    async fn try_study<G: Game>(&self, game: &FinishedGame) -> Result<(), StoreError> {
        let live = self.live().await?;
        // Read before the styles, so that its revision stands for them too.
        let mut row = self.store.open_population(G::KIND, live.digest::<G>()).await?;
        let updates = match self.style_updates::<G>(game, live.models.clone(), row.read()).await {
            Ok((updates, population)) => {
                row.population = population.to_bytes();
                updates
            }
            Err(LearningError::Store(error)) if !matches!(error, StoreError::Unreadable(_)) => {
                return Err(error);
            }
            // Trying again would fail in the same way.
            Err(error) => {
                tracing::error!(game = %game.id, %error, "no style learns from this game");
                Vec::new()
            }
        };
        let mut tallies = Additions::default();
        if row.models == live.digest::<G>() {
            tallies = figures::prediction_tallies(Day::at(self.store.game_time(&game.id).await?), &updates);
        } else {
            // Its gains are on another scale than those tallied. They count once all styles are learned again.
            row.models.clear();
        }

        let Some(mut step) = self.store.claim(Marker::Studied, &game.id).await? else { return Ok(()) };
        if !updates.is_empty() {
            step.save_population(G::KIND, &row).await?;
        }
        for update in &updates {
            step.save_style(update).await?;
        }
        step.add_to_tallies(&tallies).await?;
        step.commit().await
    }

    async fn style_updates<G: Game>(
        &self,
        game: &FinishedGame,
        models: Models,
        mut population: G::Population,
    ) -> Result<(Vec<StyleUpdate<G::Style>>, G::Population), LearningError> {
        let (id, record, seats) =
            (game.id.clone(), game.record(&self.store).await?, self.store.seats(&game.id).await?);
        let prepare = move || GameToLearn::<G>::new(id, G::record(record.as_deref()?)?, &seats);
        let Some(game) = run_on(&self.style_thread, prepare).await? else {
            return Ok((Vec::new(), population));
        };
        let mut styles: Vec<G::Style> = Vec::new();
        for player in Vec::from_iter(game.styled_seats().map(|seat| &seat.player)) {
            styles.push(self.store.style(player).await?.unwrap_or_default());
        }
        let learn = move || {
            let expect = |(seat, style): (&PlayingSeat, &G::Style)| {
                let expect =
                    G::EXPECT.ok().filter(|_| seat.player.account().is_some() && style.games() > 0)?;
                let moves = expect(&game.played, seat.index, style, &models);
                Some(serde_json::to_string(&moves).expect("moves are plain data"))
            };
            let expected = Vec::from_iter(game.styled_seats().zip(&styles).map(expect));
            let updates = game.teach(&mut population, &models, styles).into_iter().zip(expected);
            (updates.map(|(update, expected)| StyleUpdate { expected, ..update }).collect(), population)
        };
        Ok(run_on(&self.style_thread, learn).await?)
    }
}

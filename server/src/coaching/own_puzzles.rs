//! A player's own mistakes as puzzles, which return at growing intervals until they are learned.

use jiff::{SignedDuration, Timestamp};
use yomi_protocol::api::{ErrorCode, Guess, Puzzle, PuzzleResult};

use super::Coach;
use crate::Refusal;
use crate::games::OwnMistake;
use crate::store::{AccountId, Address, GameId, MistakeRow};

/// How soon a mistake returns, by how many times running it has been solved. After the last it is learned.
const INTERVALS: [SignedDuration; 4] = [
    SignedDuration::from_mins(10),
    SignedDuration::from_hours(20),
    SignedDuration::from_hours(3 * 24),
    SignedDuration::from_hours(7 * 24),
];

impl Coach {
    /// Reviews a few more games first, or the one that is asked for.
    pub async fn next_own_puzzle(
        &self,
        account: AccountId,
        address: Address,
        only: Option<GameId>,
    ) -> Result<Puzzle, Refusal> {
        let mut games = self.games(account).await?;
        games.retain(|game| only.as_ref().is_none_or(|only| game.own.game == *only));
        if self.store.due_mistake(account, only.as_ref()).await?.is_none() {
            self.review_some(account, address, &mut games).await?;
        }
        let puzzle = self.due_puzzle(account, only.as_ref()).await?;
        puzzle.ok_or_else(|| Refusal::new(ErrorCode::NotFound, "none of your mistakes is due"))
    }

    pub(super) async fn due_puzzle(
        &self,
        account: AccountId,
        only: Option<&GameId>,
    ) -> Result<Option<Puzzle>, Refusal> {
        while let Some(row) = self.store.due_mistake(account, only).await? {
            match self.pose(&row).await? {
                Some(mistake) => return Ok(Some(mistake.puzzle(id_of(&row)))),
                // Newer models no longer find it a clear mistake.
                None => self.store.reschedule(account, &row, row.streak, None).await?,
            }
        }
        Ok(None)
    }

    pub(super) async fn own_puzzle(&self, account: AccountId, id: &str) -> Result<Puzzle, Refusal> {
        Ok(self.find(account, id).await?.1.puzzle(id.to_owned()))
    }

    pub(super) async fn answer_own(
        &self,
        account: AccountId,
        id: &str,
        guess: Guess,
    ) -> Result<PuzzleResult, Refusal> {
        let (row, mistake) = self.find(account, id).await?;
        let (result, now) = (mistake.judge(guess).map_err(Refusal::malformed)?, Timestamp::now());
        // Solving it again before it is due proves nothing.
        if result.solved && row.due_at.is_none_or(|due| due > now.as_millisecond()) {
            return Ok(PuzzleResult { returns_at: row.due_at, ..result });
        }
        let streak = if result.solved { row.streak + 1 } else { 0 };
        let returns_at = INTERVALS.get(streak as usize).map(|interval| (now + *interval).as_millisecond());
        self.store.reschedule(account, &row, streak, returns_at).await?;
        Ok(PuzzleResult { returns_at, ..result })
    }

    async fn find(&self, account: AccountId, id: &str) -> Result<(MistakeRow, OwnMistake), Refusal> {
        let missing = || Refusal::not_found("puzzle");
        let (game, at) = parse_id(id).ok_or_else(missing)?;
        let row = self.store.mistake(account, &game, at).await?.ok_or_else(missing)?;
        let mistake = self.pose(&row).await?.ok_or_else(missing)?;
        Ok((row, mistake))
    }

    async fn pose(&self, row: &MistakeRow) -> Result<Option<OwnMistake>, Refusal> {
        let (seat, at) = (row.own.seat as usize, row.seq as u32);
        self.with_record(&row.own.game, move |record, models| OwnMistake::at(record, seat, at, models)).await
    }
}

fn id_of(row: &MistakeRow) -> String {
    format!("{}-{}", row.own.game, row.seq)
}

fn parse_id(id: &str) -> Option<(GameId, u32)> {
    let (game, at) = id.rsplit_once('-')?;
    Some((GameId(game.into()), at.parse().ok()?))
}

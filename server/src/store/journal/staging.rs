//! A cheap first place for moves, for a server that is alone on SQLite.
//!
//! A row in `events` changes a page of the index that belongs to its game, so SQLite would write 4 kB and
//! more for each move. Instead all the moves of one commit are appended to `staged_moves` as one row, and
//! kept in memory too. Some seconds later a game's moves are filed in `events` together, and the staged
//! rows go. What a crash leaves behind is filed at the next start.
//!
//! A log is read only once its game is over, or by a task that has just acquired its room. Both file the
//! game's moves first, so no reader needs to know of this.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::fmt::Write;
use std::time::Duration;

use sqlx::AssertSqlSafe;
use tokio::time::Instant;

use crate::store::backend::{self, ROWS_AT_ONCE};
use crate::store::games::EVENT_FORMAT;
use crate::store::{Connection, EventBatch, FencingToken, GameId, StoreError, Writer};

/// How long moves stay staged. Longer means fewer writes, and more memory.
pub(super) const STAY: Duration = Duration::from_secs(15);
/// Moves wait while so many games are filed.
const GAMES_AT_ONCE: usize = 128;

pub(super) type Move<'a> = (&'a FencingToken, &'a EventBatch);

/// It changes only after a commit has succeeded, so a commit that fails can be made again.
#[derive(Default)]
pub(super) struct Staging {
    tails: HashMap<GameId, Tail>,
    /// The tails that have moves, oldest first.
    waiting: VecDeque<Waiting>,
    last_row: i64,
}

/// The end of one game's log.
struct Tail {
    /// No other process runs rooms, so this is the holder in the room's row.
    holder: i64,
    /// What is not yet in `events`.
    seq: usize,
    count: usize,
    lines: String,
    /// The last row that a move was checked for.
    row: i64,
}

struct Waiting {
    game: GameId,
    first_row: i64,
    since: Instant,
}

impl Staging {
    pub fn follows(&self, game: &GameId) -> bool {
        self.tails.contains_key(game)
    }

    /// The game's moves can be staged from now on. `batch` has just been stored in `events`.
    pub fn follow(&mut self, (token, batch): Move<'_>) {
        let tail = Tail {
            holder: token.holder,
            seq: batch.seq + batch.count,
            count: 0,
            lines: String::new(),
            row: 0,
        };
        self.tails.insert(batch.game.clone(), tail);
    }

    /// After [`Staging::file`] has been committed.
    pub fn forget(&mut self, game: &GameId) {
        self.tails.remove(game);
    }

    /// Fails unless each move is the next of a game that is followed, and its token still holds.
    pub async fn stage(&mut self, db: &mut Connection, moves: &[Move<'_>]) -> Result<(), StoreError> {
        if moves.is_empty() {
            return Ok(());
        }
        // Also for a commit that fails, since its row may be there all the same.
        self.last_row += 1;
        let mut batches = String::with_capacity(moves.iter().map(|(_, batch)| batch.lines.len() + 32).sum());
        for (token, EventBatch { game, seq, count, lines }) in moves {
            let tail = self.tails.get_mut(game).ok_or(StoreError::Fenced)?;
            if tail.holder != token.holder || tail.seq + tail.count != *seq || tail.row == self.last_row {
                return Err(StoreError::Fenced);
            }
            tail.row = self.last_row;
            write!(batches, "{game} {seq} {count}\n{lines}").expect("a string takes every write");
        }
        let insert = sqlx::query("INSERT INTO staged_moves (id, format, batches) VALUES ($1, $2, $3)");
        insert.bind(self.last_row).bind(EVENT_FORMAT).bind(batches).execute(db).await?;
        Ok(())
    }

    /// After [`Staging::stage`] has been committed.
    pub fn keep(&mut self, moves: &[Move<'_>]) {
        let since = Instant::now();
        for (_, batch) in moves {
            let Some(tail) = self.tails.get_mut(&batch.game) else { continue };
            if tail.count == 0 {
                self.waiting.push_back(Waiting { game: batch.game.clone(), first_row: self.last_row, since });
            }
            tail.count += batch.count;
            tail.lines += &batch.lines;
        }
    }

    /// Writes what these games have staged to `events`.
    pub async fn file(&self, db: &mut Connection, games: &[&GameId]) -> Result<(), StoreError> {
        let tails = games.iter().filter_map(|game| Some((*game, self.tails.get(game)?)));
        let rows =
            tails.filter(|(_, tail)| tail.count > 0).map(|(game, tail)| (game, tail.seq, &*tail.lines));
        insert(db, &Vec::from_iter(rows)).await
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Files some of the moves that are due by `now`, and deletes the staged rows that no game needs any more.
    pub async fn file_oldest(&mut self, writer: &Writer, now: Instant) -> Result<(), StoreError> {
        // The rows of a game that is over need not stay, and quick games would pile up many.
        let is_due = |waiting: &&Waiting| waiting.since + STAY <= now || !self.follows(&waiting.game);
        let due = self.waiting.iter().take(GAMES_AT_ONCE).take_while(is_due);
        let games = Vec::from_iter(due.map(|waiting| &waiting.game));
        let filed = games.len();
        if filed == 0 {
            return Ok(());
        }
        let first_needed = self.waiting.get(filed).map_or(i64::MAX, |waiting| waiting.first_row);
        let mut db = writer.begin().await?;
        self.file(&mut db, &games).await?;
        sqlx::query("DELETE FROM staged_moves WHERE id < $1").bind(first_needed).execute(&mut *db).await?;
        db.commit().await?;
        for Waiting { game, .. } in self.waiting.drain(..filed) {
            if let Some(tail) = self.tails.get_mut(&game) {
                (tail.seq, tail.count, tail.lines) = (tail.seq + tail.count, 0, String::new());
            }
        }
        Ok(())
    }
}

/// A row that is there already is from a commit that seemed to fail, and has the same events or fewer.
async fn insert(db: &mut Connection, rows: &[(&GameId, usize, &str)]) -> Result<(), StoreError> {
    for rows in rows.chunks(ROWS_AT_ONCE) {
        let mut query = sqlx::query(AssertSqlSafe(format!(
            "INSERT INTO events (game, seq, format, lines)
             SELECT column1, column2, {EVENT_FORMAT}, column3 FROM (VALUES {}) AS tails
             WHERE EXISTS (SELECT 1 FROM games WHERE id = column1)
             ON CONFLICT (game, seq) DO UPDATE SET lines = excluded.lines",
            backend::placeholders(rows.len(), 3)
        )));
        for &(game, seq, lines) in rows {
            query = query.bind(game).bind(seq as i64).bind(lines);
        }
        query.execute(&mut *db).await?;
    }
    Ok(())
}

/// Files what an earlier server left staged. That can be on PostgreSQL too, after a restore.
pub(in crate::store) async fn recover(writer: &Writer) -> Result<(), StoreError> {
    const ALL: &str = "SELECT format, batches FROM staged_moves ORDER BY id";
    const LAST_FILED: &str = "SELECT seq, lines FROM events JOIN games ON id = game
                              WHERE game = $1 AND status = 'playing' ORDER BY seq DESC LIMIT 1";
    let mut db = writer.begin_long().await?;
    let rows: Vec<(i64, String)> = sqlx::query_as(ALL).fetch_all(&mut *db).await?;
    if rows.is_empty() {
        return Ok(db.rollback().await?);
    }
    let mut games = HashMap::new();
    for (format, batches) in &rows {
        if *format != EVENT_FORMAT || read_batches(batches, &mut games).is_none() {
            return Err(StoreError::Unreadable("a row of staged_moves is damaged".into()));
        }
    }
    for (game, events) in games {
        let last: Option<(i64, String)> =
            sqlx::query_as(LAST_FILED).bind(game).fetch_optional(&mut *db).await?;
        let Some(end) = last.map(|(seq, lines)| seq as usize + lines.lines().count()) else { continue };
        let lines: String = (end..).map_while(|seq| events.get(&seq).copied()).collect();
        if !lines.is_empty() {
            insert(&mut db, &[(&GameId(game.into()), end, &lines)]).await?;
        }
    }
    sqlx::query("DELETE FROM staged_moves").execute(&mut *db).await?;
    Ok(db.commit().await?)
}

/// Adds one row's events to those of each game, by their numbers.
fn read_batches<'a>(batches: &'a str, games: &mut HashMap<&'a str, BTreeMap<usize, &'a str>>) -> Option<()> {
    let mut lines = batches.split_inclusive('\n');
    while let Some(header) = lines.next() {
        let mut fields = header.split_whitespace();
        let events = games.entry(fields.next()?).or_default();
        let (seq, count): (usize, usize) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
        // Whatever was in this place is from a commit that seemed to fail, so nobody saw it.
        events.split_off(&seq);
        for number in seq..seq + count {
            events.insert(number, lines.next()?);
        }
    }
    Some(())
}

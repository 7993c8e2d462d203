//! All that a room needs, beside its events, to go on after a restart.

use serde::{Deserialize, Serialize};
use sqlx::Row;
use sqlx::any::AnyRow;
use yomi_protocol::api::{Clock, GameKind, Pace, RoomStatus};

use super::{
    Account, AccountId, Address, Connection, DELETED_NAME, DOUBLE_SPEC, EnumColumn, FencingToken, GameId,
    LeagueId, Stage, Standing, Store, StoreError, from_column, now_ms, to_column,
};

/// The settings that only the room's game can read.
pub(crate) type GameOptions = serde_json::Map<String, serde_json::Value>;

/// Stored as JSON, so a field added later needs a `#[serde(default)]`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Settings {
    pub game: GameKind,
    pub seats: usize,
    #[serde(flatten)]
    pub options: GameOptions,
    pub pace: Pace,
    pub clock: Option<Clock>,
    pub shuffle_seats: bool,
    #[serde(default)]
    pub listed: bool,
    #[serde(default)]
    pub rated: bool,
    #[serde(default)]
    pub practice: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub league: Option<LeagueTie>,
}

/// Ties a room to the league in which its game counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LeagueTie {
    pub id: LeagueId,
    /// The spec of the AI that may fill its seats.
    pub ai: Option<String>,
    pub stage: Option<Stage>,
}

/// How a room came to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Purpose {
    Custom,
    Rematch,
    /// From the people's queue.
    Quick,
    /// From the bots' queue.
    Ranked,
    Validation,
    Tournament,
}

impl TryFrom<EnumColumn> for Purpose {
    type Error = serde_json::Error;

    fn try_from(column: EnumColumn) -> serde_json::Result<Purpose> {
        column.parse()
    }
}

impl Purpose {
    pub fn is_queued(self) -> bool {
        matches!(self, Purpose::Quick | Purpose::Ranked)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Occupant {
    Open,
    /// A person or a bot, who plays over a connection.
    Account(Account),
    Ai {
        spec: String,
    },
    /// An AI that imitates a person. Once their account is deleted it is of nobody, and plays as the usual AI.
    Double {
        of: Option<AccountId>,
        name: String,
    },
}

impl Occupant {
    pub fn account(&self) -> Option<&Account> {
        match self {
            Occupant::Account(account) => Some(account),
            _ => None,
        }
    }

    pub fn is_ai(&self) -> bool {
        matches!(self, Occupant::Ai { .. } | Occupant::Double { .. })
    }

    /// The account whose style tells how the seat is played.
    pub fn plays_like(&self) -> Option<AccountId> {
        match self {
            Occupant::Double { of, .. } => *of,
            other => other.account().map(|account| account.id),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Occupant::Open => "",
            Occupant::Account(account) => &account.name,
            Occupant::Ai { spec } => spec,
            Occupant::Double { name, .. } => name,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RoomRecord {
    pub id: GameId,
    pub status: RoomStatus,
    pub purpose: Purpose,
    pub host: Option<AccountId>,
    /// Where it was asked for. It is stored only until the room ends, and the first release kept none.
    pub address: Option<Address>,
    pub settings: Settings,
    /// The game's rules in full, as JSON.
    pub rules: String,
    pub seed: [u8; 32],
    pub occupants: Vec<Occupant>,
    /// By seat. Empty until the game is over.
    pub standings: Vec<Standing>,
    /// The seats whose players have given the game up.
    pub resigned: Vec<usize>,
    pub rematch: Option<GameId>,
    /// An AI at this rated table did not get its time, so the game will not be rated.
    pub is_ai_starved: bool,
}

pub(crate) struct UnfinishedRoom {
    pub record: RoomRecord,
    /// It is listed and a player is connected, so the lobby shows it to all.
    pub is_attended: bool,
}

#[derive(sqlx::FromRow)]
pub(crate) struct JoinedRoom {
    pub id: GameId,
    #[sqlx(try_from = "EnumColumn")]
    pub purpose: Purpose,
}

impl RoomRecord {
    pub fn is_unfinished(&self) -> bool {
        matches!(self.status, RoomStatus::Waiting | RoomStatus::Playing)
    }

    pub(super) async fn save(&self, db: &mut Connection) -> Result<(), StoreError> {
        let now = now_ms();
        sqlx::query(
            "INSERT INTO games (id, kind, source, status, rules, played_at, stored_at, is_public, league)
             VALUES ($1, $2, 'live', $3, $4, $5, $6, $7, $8)
             ON CONFLICT (id) DO UPDATE
             SET status = excluded.status, played_at = coalesce(games.played_at, excluded.played_at)",
        )
        .bind(&self.id)
        .bind(to_column(self.settings.game))
        .bind(to_column(self.status))
        .bind(&self.rules)
        .bind((self.status == RoomStatus::Playing).then_some(now))
        .bind(now)
        .bind(i64::from(self.settings.listed || self.settings.rated))
        .bind(self.settings.league.as_ref().map(|league| &league.id))
        .execute(&mut *db)
        .await?;

        sqlx::query(
            "INSERT INTO rooms (game, host, purpose, settings, seed, rematch, to_rate, address, starved, to_score)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)
             ON CONFLICT (game) DO UPDATE
             SET rematch = excluded.rematch, address = excluded.address, starved = excluded.starved,
                 to_rate = CASE excluded.to_rate WHEN 0 THEN 0 ELSE rooms.to_rate END,
                 to_score = CASE excluded.to_score WHEN 0 THEN 0 ELSE rooms.to_score END",
        )
        .bind(&self.id)
        .bind(self.host)
        .bind(to_column(self.purpose))
        .bind(serde_json::to_string(&self.settings)?)
        .bind(hex::encode(self.seed))
        .bind(&self.rematch)
        .bind(i64::from(self.settings.rated && self.status != RoomStatus::Abandoned && !self.is_ai_starved))
        .bind(self.address.filter(|_| self.is_unfinished()).map(|address| address.to_string()))
        .bind(i64::from(self.is_ai_starved))
        .bind(i64::from(self.settings.league.is_some() && self.status != RoomStatus::Abandoned))
        .execute(&mut *db)
        .await?;

        for (seat, occupant) in self.occupants.iter().enumerate() {
            let (account, ai, double_of) = match occupant {
                Occupant::Open if self.status == RoomStatus::Waiting => {
                    let vacate = sqlx::query("DELETE FROM seats WHERE game = $1 AND seat = $2");
                    vacate.bind(&self.id).bind(seat as i64).execute(&mut *db).await?;
                    continue;
                }
                Occupant::Open if self.standings.is_empty() => continue,
                // Its player's account was deleted in mid-game.
                Occupant::Open => (None, None, None),
                Occupant::Account(account) => (Some(account.id), None, None),
                Occupant::Ai { spec } => (None, Some(spec.as_str()), None),
                Occupant::Double { of, .. } => (None, Some(DOUBLE_SPEC), *of),
            };
            let standing = self.standings.get(seat);
            // The account is looked up because it may have been deleted since the room last heard.
            sqlx::query(
                "INSERT INTO seats (game, seat, name, account, ai, score, rank, double_of, has_resigned)
                 VALUES ($1, $2, coalesce((SELECT $3 FROM accounts WHERE id IN ($4, $9)), $8),
                         (SELECT id FROM accounts WHERE id = $4), $5, $6, $7, (SELECT id FROM accounts WHERE id = $9), $10)
                 ON CONFLICT (game, seat) DO UPDATE
                 SET name = excluded.name, account = excluded.account, ai = excluded.ai,
                     score = excluded.score, rank = excluded.rank, double_of = excluded.double_of,
                     has_resigned = excluded.has_resigned",
            )
            .bind(&self.id)
            .bind(seat as i64)
            .bind(occupant.name())
            .bind(account)
            .bind(ai)
            .bind(standing.map(|standing| i64::from(standing.score)))
            .bind(standing.map(|standing| i64::from(standing.rank)))
            .bind(ai.filter(|ai| *ai != DOUBLE_SPEC).unwrap_or(DELETED_NAME))
            .bind(double_of)
            .bind(i64::from(self.resigned.contains(&seat)))
            .execute(&mut *db)
            .await?;
        }
        Ok(())
    }

    pub(super) async fn mark_absent(&self, db: &mut Connection, seat: usize) -> Result<(), StoreError> {
        let update = sqlx::query("UPDATE seats SET was_absent = 1 WHERE game = $1 AND seat = $2");
        update.bind(&self.id).bind(seat as i64).execute(db).await?;
        Ok(())
    }

    /// From the room's rows of `rooms_where!`, of which there is at least one.
    fn read(rows: &[AnyRow]) -> Result<RoomRecord, StoreError> {
        let first = &rows[0];
        let id: GameId = first.try_get("game")?;
        let settings: Settings = serde_json::from_str(&first.try_get::<String, _>("settings")?)?;
        let mut room = RoomRecord {
            id: id.clone(),
            status: from_column(&first.try_get::<String, _>("status")?)?,
            purpose: from_column(&first.try_get::<String, _>("purpose")?)?,
            host: first.try_get("host")?,
            address: first.try_get::<Option<String>, _>("address")?.as_deref().and_then(Address::parse),
            rules: first.try_get("rules")?,
            seed: hex::FromHex::from_hex(first.try_get::<String, _>("seed")?)
                .map_err(|error| StoreError::Unreadable(format!("the seed of room {id}: {error}")))?,
            occupants: vec![Occupant::Open; settings.seats],
            settings,
            standings: Vec::new(),
            resigned: Vec::new(),
            rematch: first.try_get("rematch")?,
            is_ai_starved: first.try_get::<i64, _>("starved")? != 0,
        };
        for row in rows {
            let seat: Option<i64> = row.try_get("seat")?;
            let Some(occupant) = seat.and_then(|seat| room.occupants.get_mut(seat as usize)) else {
                continue;
            };
            if let Some(id) = row.try_get("account")? {
                let kind = from_column(&row.try_get::<String, _>("kind")?)?;
                *occupant = Occupant::Account(Account { id, kind, name: row.try_get("name")? });
            } else if let Some::<String>(spec) = row.try_get("ai")? {
                *occupant = match spec.as_str() {
                    DOUBLE_SPEC => {
                        Occupant::Double { of: row.try_get("double_of")?, name: row.try_get("name")? }
                    }
                    _ => Occupant::Ai { spec },
                };
            }
            if row.try_get::<i64, _>("has_resigned")? == 1 {
                room.resigned.extend(seat.map(|seat| seat as usize));
            }
            if let (Some::<i64>(score), Some::<i64>(rank)) = (row.try_get("score")?, row.try_get("rank")?) {
                room.standings.push(Standing { score: score as i32, rank: rank as u8 });
            }
        }
        Ok(room)
    }
}

/// A query with a row for each taken seat of some rooms.
macro_rules! rooms_where {
    ($rest:literal) => {
        sqlx::query(concat!(
            "SELECT rooms.game, status, rules, host, purpose, settings, seed, rematch, attended, address, starved,
                    seat, seats.name, account, accounts.kind, ai, double_of, score, rank, has_resigned
             FROM rooms
             JOIN games ON games.id = rooms.game
             LEFT JOIN seats ON seats.game = rooms.game
             LEFT JOIN accounts ON accounts.id = seats.account
             WHERE ",
            $rest
        ))
    };
}

impl Store {
    pub(crate) async fn room(&self, id: &GameId) -> Result<Option<RoomRecord>, StoreError> {
        let rows = rooms_where!("rooms.game = $1 ORDER BY seat").bind(id).fetch_all(&self.readers).await?;
        (!rows.is_empty()).then(|| RoomRecord::read(&rows)).transpose()
    }

    pub(crate) async fn has_room(&self, id: &GameId) -> Result<bool, StoreError> {
        let query = sqlx::query("SELECT 1 FROM rooms WHERE game = $1").bind(id);
        Ok(query.fetch_optional(&self.readers).await?.is_some())
    }

    /// Every unfinished room that can be read, newest first.
    pub(crate) async fn unfinished_records(&self) -> Result<Vec<UnfinishedRoom>, StoreError> {
        let query =
            rooms_where!("status IN ('waiting', 'playing') ORDER BY stored_at DESC, rooms.game, seat");
        let rows = query.fetch_all(&self.readers).await?;
        let game = |row: &AnyRow| row.try_get::<String, _>("game").ok();
        let read = |rows: &[AnyRow]| {
            let is_attended = rows[0].try_get::<i64, _>("attended").ok()? == 1;
            Some(UnfinishedRoom { record: RoomRecord::read(rows).ok()?, is_attended })
        };
        Ok(rows.chunk_by(|a, b| game(a) == game(b)).filter_map(read).collect())
    }

    pub(crate) async fn mark_attended(&self, token: &FencingToken, attended: bool) -> Result<(), StoreError> {
        let query =
            sqlx::query("UPDATE rooms SET attended = $1 WHERE game = $2 AND holder = $3 AND attended <> $1");
        query
            .bind(i64::from(attended))
            .bind(&token.game)
            .bind(token.holder)
            .execute(&self.writer.pool)
            .await?;
        Ok(())
    }

    pub(crate) async fn unfinished_rooms(&self) -> Result<Vec<GameId>, StoreError> {
        let query = sqlx::query_scalar("SELECT id FROM games WHERE status IN ('waiting', 'playing')");
        Ok(query.fetch_all(&self.readers).await?)
    }

    /// The unfinished rooms in which the account has a seat, newest first.
    pub(crate) async fn rooms_seating(&self, account: AccountId) -> Result<Vec<JoinedRoom>, StoreError> {
        // Starting from the unfinished games, as there are never many, and an account may have any number.
        let query = sqlx::query_as(
            "SELECT games.id, purpose FROM games CROSS JOIN seats CROSS JOIN rooms
             WHERE status IN ('waiting', 'playing') AND seats.game = games.id AND account = $1
             AND has_resigned = 0 AND rooms.game = games.id ORDER BY stored_at DESC",
        );
        Ok(query.bind(account).fetch_all(&self.readers).await?)
    }

    /// How many of the rooms that the account made are unfinished.
    pub(crate) async fn rooms_hosted(&self, account: AccountId) -> Result<usize, StoreError> {
        let count: i64 = sqlx::query_scalar(
            "SELECT count(*) FROM rooms JOIN games ON games.id = rooms.game
             WHERE host = $1 AND status IN ('waiting', 'playing')",
        )
        .bind(account)
        .fetch_one(&self.readers)
        .await?;
        Ok(count as usize)
    }
}

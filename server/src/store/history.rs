//! Who played stored games, and a player's finished games a page at a time.

use std::fmt;

use sqlx::any::AnyArguments;
use sqlx::{Arguments, AssertSqlSafe, FromRow};
use yomi_protocol::api::GameKind;

use super::{EnumColumn, GameId, Player, PlayerColumns, Settings, Store, StoreError, Viewer, to_column};

/// Up to this many seats, a player's games are gathered and sorted. Beyond it, it is quicker to walk
/// back through all games until a page of theirs is found.
const FEW_SEATS: i64 = 5000;
/// A game's place in time, spelled as its index has it.
const AT: &str = "coalesce(played_at, stored_at)";

/// Where a page ends. Unlike a page's number, it stays put as games are added.
#[derive(Clone, Debug, PartialEq, FromRow)]
pub(crate) struct Cursor {
    pub at: i64,
    pub game: GameId,
}

impl Cursor {
    pub const NEWEST: Cursor = Cursor { at: i64::MAX, game: GameId(String::new()) };

    pub fn parse(text: &str) -> Option<Cursor> {
        let (at, game) = text.split_once('_')?;
        Some(Cursor { at: at.parse().ok()?, game: GameId(game.into()) })
    }
}

impl fmt::Display for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}", self.at, self.game)
    }
}

/// The ways in which a row of `seats` can be the player's, who is `$1`. The second part of each is
/// what `games` must then hold: a deleted account leaves its name in its seats, too.
fn seat_conditions(player: &Player) -> &'static [(&'static str, &'static str)] {
    const IMPORTED: &str = "AND source = 'import'";
    match player {
        Player::Account(_) => &[
            ("account = $1", ""),
            (
                "account IS NULL AND ai IS NULL AND name IN (SELECT name FROM imported_names WHERE account = $1)",
                IMPORTED,
            ),
        ],
        Player::Imported(_) => &[("account IS NULL AND ai IS NULL AND name = $1", IMPORTED)],
        Player::Ai(_) => &[("ai = $1", "")],
    }
}

fn first_argument(player: &Player) -> Result<AnyArguments, StoreError> {
    let mut arguments = AnyArguments::default();
    let added = match player {
        Player::Account(account) => arguments.add(*account),
        Player::Imported(text) | Player::Ai(text) => arguments.add(text.clone()),
    };
    added.map_err(sqlx::Error::Encode)?;
    Ok(arguments)
}

#[derive(FromRow)]
pub(crate) struct GameSummary {
    #[sqlx(try_from = "EnumColumn")]
    pub kind: GameKind,
    source: String,
    /// As JSON.
    pub rules: String,
    pub played_at: Option<i64>,
    settings: Option<String>,
}

impl GameSummary {
    pub fn is_imported(&self) -> bool {
        self.source != "live"
    }

    /// Those of its room, if it was played here.
    pub fn settings(&self) -> Result<Option<Settings>, StoreError> {
        Ok(self.settings.as_deref().map(serde_json::from_str).transpose()?)
    }
}

/// An imported name that is linked to an account counts as that account.
#[derive(FromRow)]
pub(crate) struct SeatRow {
    pub name: String,
    #[sqlx(flatten)]
    pub player: PlayerColumns,
    pub score: Option<i64>,
    pub rank: Option<i64>,
    was_absent: i64,
}

impl SeatRow {
    pub fn who(&self) -> Player {
        self.player.player().unwrap_or_else(|| Player::Imported(self.name.clone()))
    }

    /// Whether the clock or an AI made many of its moves.
    pub fn was_absent(&self) -> bool {
        self.was_absent != 0
    }
}

impl Store {
    /// The player's finished games that the viewer may be told of, newest first.
    pub(crate) async fn games_before(
        &self,
        player: &Player,
        viewer: Viewer,
        game: Option<GameKind>,
        before: &Cursor,
        most: usize,
    ) -> Result<Vec<Cursor>, StoreError> {
        let query = sqlx::query_as_with(self.page_query(player, viewer).await?, first_argument(player)?);
        let query = query.bind(game.map(to_column).unwrap_or_default()).bind(before.at).bind(&before.game);
        Ok(query.bind(most as i64).bind(viewer.account()).fetch_all(&self.readers).await?)
    }

    /// Made only of fixed text. It takes the player, a kind of game or `''`, a cursor, a limit and the viewer.
    async fn page_query(&self, player: &Player, viewer: Viewer) -> Result<AssertSqlSafe<String>, StoreError> {
        let join = |joint, part: fn(&str, &str) -> String| {
            seat_conditions(player)
                .iter()
                .map(|(seat, game)| part(seat, game))
                .collect::<Vec<_>>()
                .join(joint)
        };
        let seats = join(" UNION ALL ", |seat, _| format!("SELECT game FROM seats WHERE {seat}"));
        let count = AssertSqlSafe(format!("SELECT count(*) FROM ({seats} LIMIT {FEW_SEATS}) some_seats"));
        let count: i64 =
            sqlx::query_scalar_with(count, first_argument(player)?).fetch_one(&self.readers).await?;

        let theirs = join(" OR ", |seat, game| {
            format!("(EXISTS (SELECT 1 FROM seats WHERE game = games.id AND {seat}) {game})")
        });
        // SQLite takes CROSS JOIN as an order.
        let from = match count {
            ..FEW_SEATS => format!(
                "(SELECT DISTINCT game FROM ({seats}) all_seats) own CROSS JOIN games WHERE id = own.game AND"
            ),
            _ => "games WHERE".into(),
        };
        let known = viewer.may_know(6);
        Ok(AssertSqlSafe(format!(
            "SELECT {AT} AS at, id AS game FROM {from} status = 'finished' AND $2 IN (kind, '')
             AND {AT} <= $3 AND ({AT} < $3 OR id < $4) AND {known} AND ({theirs})
             ORDER BY {AT} DESC, id DESC LIMIT $5"
        )))
    }

    pub(crate) async fn game_summary(&self, game: &GameId) -> Result<Option<GameSummary>, StoreError> {
        let query = sqlx::query_as(
            "SELECT kind, source, rules, played_at, settings FROM games LEFT JOIN rooms ON rooms.game = games.id
             WHERE games.id = $1",
        );
        Ok(query.bind(game).fetch_optional(&self.readers).await?)
    }

    pub(crate) async fn seats(&self, game: &GameId) -> Result<Vec<SeatRow>, StoreError> {
        let query = sqlx::query_as(
            "SELECT seats.name, accounts.id AS account, accounts.kind AS account_kind, ai, score, rank, was_absent
             FROM games JOIN seats ON seats.game = games.id
             LEFT JOIN imported_names ON source = 'import' AND imported_names.name = seats.name
             LEFT JOIN accounts ON accounts.id = coalesce(seats.account, imported_names.account)
             WHERE games.id = $1 ORDER BY seat",
        );
        Ok(query.bind(game).fetch_all(&self.readers).await?)
    }

    /// By seat.
    pub(crate) async fn players(&self, game: &GameId) -> Result<Vec<Player>, StoreError> {
        Ok(self.seats(game).await?.iter().map(SeatRow::who).collect())
    }
}

//! A player's finished games, a page at a time.

use std::fmt;

use serde::Deserialize;
use sqlx::any::{AnyArguments, AnyRow};
use sqlx::{Arguments, AssertSqlSafe, Row};
use yomi_engine::riichi::Length;
use yomi_protocol::api::{GameKind, History, PastGame, PastSeat, PlayerKind};

use super::ratings::rating_change;
use super::{Player, Settings, Store, StoreError, from_word, word};

/// Up to this many seats, a player's games are gathered and sorted. Beyond it, it is quicker to walk
/// back through all games until a page of theirs is found.
const FEW_SEATS: i64 = 5000;
/// A game's place in time, spelled as its index has it.
const AT: &str = "coalesce(played_at, stored_at)";

/// Where a page ends. Unlike a page's number, it stays put as games are added.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cursor {
    at: i64,
    game: String,
}

impl Cursor {
    pub const NEWEST: Cursor = Cursor { at: i64::MAX, game: String::new() };

    pub fn parse(text: &str) -> Option<Cursor> {
        let (at, game) = text.split_once('_')?;
        Some(Cursor { at: at.parse().ok()?, game: game.into() })
    }
}

impl fmt::Display for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}", self.at, self.game)
    }
}

/// The ways in which a row of `seats` can be the player's, who is `$1`. The second part of each is
/// what `games` must then hold: a deleted account leaves its name in its seats, too.
fn claims(player: &Player) -> &'static [(&'static str, &'static str)] {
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

impl Store {
    pub(crate) async fn history(
        &self,
        player: &Player,
        game: Option<GameKind>,
        before: &Cursor,
        limit: usize,
    ) -> Result<History, StoreError> {
        let query = sqlx::query_as_with::<_, (i64, String), _>(
            self.page_query(player).await?,
            first_argument(player)?,
        );
        let query = query.bind(game.map(word).unwrap_or_default()).bind(before.at).bind(before.game.clone());
        let found = query.bind(limit as i64 + 1).fetch_all(&self.readers).await?;

        let more = found.len() > limit;
        let (mut games, mut last) = (Vec::new(), None);
        for (at, game) in found.into_iter().take(limit) {
            games.extend(self.past_game(player, last.insert(Cursor { at, game })).await?);
        }
        Ok(History { games, next: last.filter(|_| more).map(|last| last.to_string()) })
    }

    /// Made only of fixed text. It takes the player, a kind of game or `''`, a cursor and a limit.
    async fn page_query(&self, player: &Player) -> Result<AssertSqlSafe<String>, StoreError> {
        let join = |joint, part: fn(&str, &str) -> String| {
            claims(player).iter().map(|(seat, game)| part(seat, game)).collect::<Vec<_>>().join(joint)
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
        Ok(AssertSqlSafe(format!(
            "SELECT {AT}, id FROM {from} status = 'finished' AND $2 IN (kind, '')
             AND {AT} <= $3 AND ({AT} < $3 OR id < $4) AND ({theirs})
             ORDER BY {AT} DESC, id DESC LIMIT $5"
        )))
    }

    async fn past_game(&self, player: &Player, found: &Cursor) -> Result<Option<PastGame>, StoreError> {
        let rows = sqlx::query(
            "SELECT games.kind, source, rules, settings, rating_before, rating, rating_changes.games,
                    seats.name, accounts.id AS account, accounts.kind AS account_kind, ai, score, rank
             FROM games JOIN seats ON seats.game = games.id
             LEFT JOIN rooms ON rooms.game = games.id
             LEFT JOIN rating_changes ON rating_changes.game = games.id AND player = $2
             LEFT JOIN imported_names ON source = 'import' AND imported_names.name = seats.name
             LEFT JOIN accounts ON accounts.id = coalesce(seats.account, imported_names.account)
             WHERE games.id = $1 ORDER BY seat",
        );
        let rows = rows.bind(&found.game).bind(player.key()).fetch_all(&self.readers).await?;
        let Some(first) = rows.first() else { return Ok(None) };

        let seats = rows.iter().map(past_seat).collect::<Result<Vec<_>, _>>()?;
        let is_theirs = |seat: &PastSeat| match player {
            Player::Imported(name) => seat.name == *name,
            _ => seat.player == Some(player.to_string()),
        };
        let settings: Option<String> = first.try_get("settings")?;
        let settings = settings.map(|settings| serde_json::from_str::<Settings>(&settings)).transpose()?;
        let rules = serde_json::from_str::<Rules>(&first.try_get::<String, _>("rules")?);
        let rating = match first.try_get("rating_before")? {
            Some(before) => Some(rating_change((before, first.try_get("rating")?, first.try_get("games")?))),
            None => None,
        };
        Ok(Some(PastGame {
            id: found.game.clone(),
            game: from_word(&first.try_get::<String, _>("kind")?)?,
            length: rules.ok().map(|rules| rules.length),
            at: found.at,
            imported: first.try_get::<String, _>("source")? == "import",
            rated: settings.is_some_and(|settings| settings.rated),
            practice: settings.is_some_and(|settings| settings.practice),
            seat: seats.iter().position(is_theirs).unwrap_or_default() as u8,
            seats,
            rating,
        }))
    }
}

/// What the list shows of a game's rules, if they have it.
#[derive(Deserialize)]
struct Rules {
    length: Length,
}

pub(super) fn past_seat(row: &AnyRow) -> Result<PastSeat, StoreError> {
    let player = Player::seated(row.try_get("account")?, row.try_get("ai")?);
    let account_kind: Option<String> = row.try_get("account_kind")?;
    Ok(PastSeat {
        name: row.try_get("name")?,
        kind: player.as_ref().map_or(Ok(PlayerKind::Human), |player| player.kind(account_kind.as_deref()))?,
        player: player.map(|player| player.to_string()),
        score: row.try_get::<Option<i64>, _>("score")?.map(|score| score as i32),
        rank: row.try_get::<Option<i64>, _>("rank")?.map(|rank| rank as u8),
    })
}

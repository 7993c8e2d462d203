//! Running sums, by player and by period, so that no page has to read the games themselves.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use sqlx::any::{AnyArguments, AnyRow};
use sqlx::query::Query;
use sqlx::{Any, AssertSqlSafe, Row};
use yomi_ai::stats::{Cluster, Moments};
use yomi_protocol::api::{Company, GameKind};

use super::periods::{SPANS, cover};
use super::{AccountId, Connection, Day, Player, Store, StoreError, from_column, to_column};

const ROWS_PER_INSERT: usize = 32;
const SUMS: &str = "CAST(sum(games) AS BIGINT) AS games, CAST(sum(n) AS BIGINT) AS n, \
                               sum(x) AS x, sum(nn) AS nn, sum(nx) AS nx, sum(xx) AS xx";
/// A trend takes the shortest periods that give it no more points than this.
const MOST_TREND_POINTS: i64 = 60;

/// What is summed, by its name in the tables. Whoever tallies something names its measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Measure(pub &'static str);

impl Measure {
    /// What a player's style gains in predicting their moves. It is replaced with the style.
    pub const GAIN: Measure = Measure("gain");
}

/// A measure and its facet, which is empty for most.
pub(crate) type Aspect = (Measure, String);

/// Sums, by the measure's name and then by facet.
#[derive(Default)]
pub(crate) struct Tallies(BTreeMap<String, BTreeMap<String, Moments>>);

impl Tallies {
    /// For a measure that has no facets.
    pub fn get(&self, measure: Measure) -> Option<&Moments> {
        self.facet(measure, "")
    }

    pub fn facet(&self, measure: Measure, facet: &str) -> Option<&Moments> {
        self.0.get(measure.0)?.get(facet)
    }

    pub fn facets(&self, measure: Measure) -> impl Iterator<Item = (&str, &Moments)> {
        self.0.get(measure.0).into_iter().flatten().map(|(facet, moments)| (facet.as_str(), moments))
    }

    fn add(&mut self, row: &AnyRow) -> Result<(), StoreError> {
        let facets = self.0.entry(row.try_get("measure")?).or_default();
        *facets.entry(row.try_get("facet")?).or_default() += moments(row)?;
        Ok(())
    }
}

/// One player's tally of [`Measure::GAIN`].
pub(crate) struct GainRow {
    /// As [`Player::key`] spells it.
    pub player: String,
    pub account_name: Option<String>,
    pub gain: Moments,
}

/// What a dashboard is about.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub game: GameKind,
    pub days: Range<Day>,
    pub company: Option<Company>,
}

/// One measure over time.
pub(crate) struct Trend {
    pub span: u32,
    /// By subject, and then by the period's first day.
    pub points: BTreeMap<String, BTreeMap<Day, Moments>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Period {
    span: i64,
    day: Day,
    company: Company,
    subject: String,
}

/// What some games add to the tallies. Each call is one game's.
#[derive(Default)]
pub(crate) struct Additions {
    players: BTreeMap<(String, String, Aspect), (Option<AccountId>, Moments)>,
    periods: BTreeMap<(String, Aspect, Period), Moments>,
}

impl Additions {
    pub fn for_player(&mut self, player: &Player, game: GameKind, aspect: &Aspect, seen: Cluster) {
        if seen.count == 0 {
            return;
        }
        let key = (player.key(), to_column(game), aspect.clone());
        self.players.entry(key).or_insert((player.account(), Moments::default())).1 += Moments::from(seen);
    }

    pub fn for_day(
        &mut self,
        subject: &str,
        (game, day, company): (GameKind, Day, Company),
        aspect: &Aspect,
        seen: Cluster,
    ) {
        for span in SPANS.into_iter().filter(|_| seen.count > 0) {
            let period = Period { span, day: day.floor(span), company, subject: subject.to_owned() };
            *self.periods.entry((to_column(game), aspect.clone(), period)).or_default() +=
                Moments::from(seen);
        }
    }

    pub(super) async fn save(&self, db: &mut Connection) -> Result<(), StoreError> {
        for rows in Vec::from_iter(&self.players).chunks(ROWS_PER_INSERT) {
            let mut query = upsert("player_tallies", "player, kind, measure, facet", ", account", rows.len());
            for ((player, kind, (measure, facet)), (account, moments)) in rows {
                query = query.bind(player).bind(kind).bind(measure.0).bind(facet).bind(*account);
                query = bind_moments(query, moments);
            }
            query.execute(&mut *db).await?;
        }
        for rows in Vec::from_iter(&self.periods).chunks(ROWS_PER_INSERT) {
            let key = "kind, measure, span, day, company, subject, facet";
            let mut query = upsert("period_tallies", key, "", rows.len());
            for ((kind, (measure, facet), Period { span, day, company, subject }), moments) in rows {
                query = query.bind(kind).bind(measure.0).bind(*span).bind(day.0).bind(to_column(company));
                query = bind_moments(query.bind(subject).bind(facet), moments);
            }
            query.execute(&mut *db).await?;
        }
        Ok(())
    }
}

type Statement<'q> = Query<'q, Any, AnyArguments>;

/// Adds `rows` tallies to `table`. Each binds its key, the other columns and then its moments.
fn upsert<'q>(table: &'static str, key: &'static str, others: &'static str, rows: usize) -> Statement<'q> {
    const MOMENTS: [&str; 6] = ["games", "n", "x", "nn", "nx", "xx"];
    let columns = format!("{key}{others}, {}", MOMENTS.join(", "));
    let width = columns.split(',').count();
    let row = |row: usize| Vec::from_iter((1..=width).map(|at| format!("${}", row * width + at))).join(", ");
    let values = Vec::from_iter((0..rows).map(row)).join("), (");
    let sums = MOMENTS.map(|sum| format!("{sum} = {table}.{sum} + excluded.{sum}")).join(", ");
    sqlx::query(AssertSqlSafe(format!(
        "INSERT INTO {table} ({columns}) VALUES ({values}) ON CONFLICT ({key}) DO UPDATE SET {sums}"
    )))
}

fn bind_moments<'q>(query: Statement<'q>, moments: &Moments) -> Statement<'q> {
    let counted = query.bind(moments.clusters as i64).bind(moments.count as i64);
    counted.bind(moments.sum).bind(moments.count_squares).bind(moments.products).bind(moments.sum_squares)
}

fn moments(row: &AnyRow) -> Result<Moments, StoreError> {
    Ok(Moments {
        clusters: row.try_get::<i64, _>("games")? as u64,
        count: row.try_get::<i64, _>("n")? as u64,
        sum: row.try_get("x")?,
        count_squares: row.try_get("nn")?,
        products: row.try_get("nx")?,
        sum_squares: row.try_get("xx")?,
    })
}

impl Scope {
    /// A subquery for the scope's tallies, in periods of at most `longest` days. Only numbers and
    /// names from the source go into it.
    fn rows(&self, measures: &[Measure], longest: i64) -> String {
        let measures = Vec::from_iter(measures.iter().map(|measure| measure.0)).join("', '");
        let mut select = format!(
            "SELECT * FROM period_tallies WHERE kind = '{}' AND measure IN ('{measures}')",
            to_column(self.game)
        );
        if let Some(company) = self.company {
            let _ = write!(select, " AND company = '{}'", to_column(company));
        }
        let run = |(span, days): (i64, Range<Day>)| {
            format!("{select} AND span = {span} AND day >= {} AND day < {}", days.start.0, days.end.0)
        };
        let runs = Vec::from_iter(cover(self.days.clone(), longest).into_iter().map(run));
        format!(
            "({}) AS scope",
            if runs.is_empty() { select + " AND 1 = 0" } else { runs.join(" UNION ALL ") }
        )
    }
}

impl Store {
    /// The sum of the players' tallies, for each kind of game.
    pub(crate) async fn player_tallies(
        &self,
        players: &[Player],
    ) -> Result<Vec<(GameKind, Tallies)>, StoreError> {
        let mut kinds = BTreeMap::<String, Tallies>::new();
        for player in players {
            let query = sqlx::query("SELECT * FROM player_tallies WHERE player = $1").bind(player.key());
            for row in query.fetch_all(&self.readers).await? {
                kinds.entry(row.try_get("kind")?).or_default().add(&row)?;
            }
        }
        kinds.into_iter().map(|(kind, tallies)| Ok((from_column(&kind)?, tallies))).collect()
    }

    /// By subject.
    pub(crate) async fn period_tallies(
        &self,
        scope: &Scope,
        measures: &[Measure],
    ) -> Result<BTreeMap<String, Tallies>, StoreError> {
        let rows = scope.rows(measures, i64::MAX);
        let sql =
            format!("SELECT subject, measure, facet, {SUMS} FROM {rows} GROUP BY subject, measure, facet");
        let mut subjects = BTreeMap::<String, Tallies>::new();
        for row in sqlx::query(AssertSqlSafe(sql)).persistent(false).fetch_all(&self.readers).await? {
            subjects.entry(row.try_get("subject")?).or_default().add(&row)?;
        }
        Ok(subjects)
    }

    pub(crate) async fn trend(&self, scope: &Scope, measure: Measure) -> Result<Trend, StoreError> {
        let weeks = sqlx::query_scalar::<_, i64>(
            "SELECT count(DISTINCT day) FROM period_tallies
             WHERE kind = $1 AND measure = $2 AND span = 7 AND day >= $3 AND day < $4",
        );
        let weeks = weeks.bind(to_column(scope.game)).bind(measure.0).bind(scope.days.start.floor(7).0);
        let days = 7 * weeks.bind(scope.days.end.0).fetch_one(&self.readers).await?;
        let span = SPANS.into_iter().find(|span| days / span <= MOST_TREND_POINTS).unwrap_or(SPANS[2]);

        let sql = format!(
            "SELECT subject, day, {SUMS} FROM {} GROUP BY subject, day",
            scope.rows(&[measure], span)
        );
        let mut trend = Trend { span: span as u32, points: BTreeMap::new() };
        for row in sqlx::query(AssertSqlSafe(sql)).persistent(false).fetch_all(&self.readers).await? {
            let period = Day(row.try_get("day")?).floor(span).max(scope.days.start);
            *trend.points.entry(row.try_get("subject")?).or_default().entry(period).or_default() +=
                moments(&row)?;
        }
        Ok(trend)
    }

    /// Those with the most games first. Of the scope, the days do not count.
    pub(crate) async fn style_gains(&self, scope: &Scope, most: u32) -> Result<Vec<GainRow>, StoreError> {
        let query = sqlx::query(
            "SELECT player_tallies.*, accounts.name FROM player_tallies LEFT JOIN accounts ON accounts.id = account
             WHERE measure = 'gain' AND player_tallies.kind = $1
                 AND $2 IN ('', CASE WHEN accounts.kind = 'bot' THEN 'bots' ELSE 'people' END)
             ORDER BY games DESC LIMIT $3",
        );
        let query = query.bind(to_column(scope.game)).bind(scope.company.map(to_column).unwrap_or_default());
        let read = |row: &AnyRow| {
            Ok(GainRow {
                player: row.try_get("player")?,
                account_name: row.try_get("name")?,
                gain: moments(row)?,
            })
        };
        query.bind(i64::from(most)).fetch_all(&self.readers).await?.iter().map(read).collect()
    }

    /// The kinds of game that AI has played.
    pub(crate) async fn games_of_ai(&self) -> Result<Vec<GameKind>, StoreError> {
        let query = sqlx::query_scalar::<_, String>(
            "WITH RECURSIVE kinds (kind) AS (
                 SELECT min(kind) FROM period_tallies
                 UNION ALL
                 SELECT (SELECT min(kind) FROM period_tallies WHERE kind > kinds.kind) FROM kinds WHERE kind IS NOT NULL
             )
             SELECT kind FROM kinds
             WHERE EXISTS (SELECT 1 FROM period_tallies WHERE kind = kinds.kind AND measure = 'rank')",
        );
        query.fetch_all(&self.readers).await?.iter().map(|kind| from_column(kind)).collect()
    }
}

//! Figures of players: profiles, and the dashboard of the AI.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{GameKind, StyleComparison};

/// A mean over games.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Mean {
    pub mean: f64,
    /// The half-width of its 95% interval, if there is enough to judge by.
    pub ci95: Option<f64>,
}

/// How a player has done at one kind of game.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Figures {
    pub games: u32,
    /// Seats played. An AI can have several in one game.
    pub seats: u32,
    /// How many seats ended in each rank. With two seats to a game: wins, draws and losses.
    pub finishes: Vec<u32>,
    pub rank: Mean,
    pub riichi: Option<RiichiFigures>,
    /// An AI's time for a decision that offered a choice.
    pub thinking_ms: Option<Mean>,
}

/// Rates are per hand. Points are without counters and deposits.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct RiichiFigures {
    pub hands: u32,
    pub win_rate: Mean,
    pub deal_in_rate: Mean,
    pub riichi_rate: Mean,
    pub call_rate: Mean,
    /// At the game's end.
    pub score: Mean,
    pub win_points: Option<Mean>,
    pub win_turn: Option<Mean>,
    pub deal_in_points: Option<Mean>,
}

/// Whose profile it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ProfileKind {
    Guest,
    Member,
    Bot,
    Ai,
    /// A name in imported games.
    Imported,
}

/// `GET /api/players/{player}`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Profile {
    /// As in the path: an account's id, `ai:SPEC` or `name:NAME`.
    pub player: String,
    pub name: String,
    pub kind: ProfileKind,
    /// The imported names that are linked to the account.
    pub aliases: Vec<String>,
    /// One for each kind of game that it has played, the most played first.
    pub careers: Vec<Career>,
    /// Whether the caller is this player.
    pub own: bool,
    /// Whether the caller may ask for its style.
    pub style_visible: bool,
}

/// A player's results at one kind of game.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Career {
    pub game: GameKind,
    pub figures: Figures,
    /// The latest games, oldest first.
    pub recent: Vec<GameFigures>,
}

/// One game, summed over the seats that the player had in it.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS, ToSchema)]
pub struct GameFigures {
    /// Empty if the game is private to others, and then `played_at` is only its day.
    pub id: String,
    /// In milliseconds since the Unix epoch.
    #[ts(type = "number")]
    pub played_at: i64,
    pub seats: u32,
    pub places: f64,
    pub hands: u32,
    pub wins: u32,
    pub deal_ins: u32,
    pub riichis: u32,
    pub calls: u32,
}

/// `GET /api/players/{player}/style`: how the AI reads a player.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct LearnedStyle {
    pub games: u32,
    /// Measured from the other people if there are enough, and else from the AI's model of people.
    pub habits: Vec<LearnedHabit>,
    #[serde(default)]
    pub comparison: StyleComparison,
    /// Oldest first.
    pub predictions: Vec<GamePrediction>,
}

/// One habit of a style. A shift above zero means that the player has more of it than the population.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct LearnedHabit {
    pub habit: String,
    /// In log odds, or for the `_value` habits in log points.
    pub shift: f32,
    pub uncertainty: f32,
    /// The standard deviation expected among players.
    pub usual_spread: f32,
}

/// How well one game's moves were predicted, before that game was learned from.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct GamePrediction {
    /// Empty if the game is private to others.
    pub game: String,
    pub positions: u32,
    pub top1: f32,
    pub log_loss: f32,
    /// Without the player's style.
    pub baseline_log_loss: f32,
}

/// Whom an AI played against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = Company)]
pub enum OpponentKind {
    /// At least one person.
    People,
    /// Bots, and no person.
    Bots,
}

/// `GET /api/admin/stats`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct AiStats {
    pub game: GameKind,
    /// The kinds of game that AI has played at any time.
    pub games_played: Vec<GameKind>,
    /// Finished games that are not counted yet.
    pub waiting: u32,
    /// How many days each point of a trend covers.
    pub trend_days: u32,
    /// The most played first.
    pub players: Vec<AiFigures>,
}

/// The results of one AI spec.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct AiFigures {
    pub spec: String,
    pub figures: Figures,
    pub versus: Vec<Versus>,
    /// Empty for an AI that has no α.
    pub alpha: Vec<AlphaUse>,
    /// Of its mean rank.
    pub trend: Vec<TrendPoint>,
}

/// An AI's results against one opponent or group.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct Versus {
    /// `people`, `bots` or `ai:SPEC`.
    pub opponent: String,
    pub games: u32,
    /// How often it finished above that opponent, a tie being half.
    pub ahead: Mean,
}

/// The mean α that `adaptive` played with in one situation.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct AlphaUse {
    /// A non-dealer's hand, from 1 to 8, or `null` for the dealer.
    pub hand: Option<u8>,
    /// When the hand began, from 1.
    pub place: u8,
    pub hands: u32,
    pub alpha: f64,
}

/// A mean over one period.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct TrendPoint {
    /// When its period begins, in milliseconds since the Unix epoch.
    #[ts(type = "number")]
    pub from: i64,
    pub games: u32,
    pub value: Mean,
}

/// An entry of `GET /api/admin/names`.
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct ImportedName {
    pub name: String,
    pub games: u32,
    #[ts(type = "number | null")]
    pub account: Option<i64>,
    pub account_name: Option<String>,
}

/// `GET /api/admin/names`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct ImportedNames {
    pub names: Vec<ImportedName>,
    /// The `after` of the next page, if there is one.
    pub next: Option<String>,
}

/// `POST /api/admin/names`
#[derive(Clone, Debug, Serialize, Deserialize, TS, ToSchema)]
pub struct NameLink {
    pub name: String,
    /// `null` unlinks the name.
    #[ts(type = "number | null")]
    pub account: Option<i64>,
}

//! The bodies of the HTTP API.

mod accounts;
mod expectations;
mod figures;
mod history;
mod jobs;
mod leagues;
mod leaks;
mod lobby;
mod models;
mod moderation;
mod problem;
mod puzzles;
mod ratings;
mod reasons;
mod replays;
mod reviews;
mod rooms;
mod site;
mod standings;
mod styles;
mod tournaments;
mod uploads;

pub use accounts::{
    AccountKind, BotCredentials, BotInfo, Confirmation, Credentials, Me, NameAndPassword, NewBot, NewGuest,
    PasswordChange,
};
pub use expectations::{Expectations, ExpectedMove, ExpectedPoint};
pub use figures::{
    AiFigures, AiStats, AlphaUse, Career, Figures, GameFigures, GamePrediction, ImportedName, ImportedNames,
    LearnedHabit, LearnedStyle, Mean, NameLink, OpponentKind, Profile, ProfileKind, RiichiFigures,
    TrendPoint, Versus,
};
pub use history::{History, PastGame, PastSeat, PlayerKind};
pub use jobs::{
    ImportFault, ImportReport, Job, JobOutcome, JobStatus, JobTask, MatchPlayer, MatchReport, NewMatch,
    NewTraining,
};
pub use leagues::{
    Joining, League, LeagueAction, LeagueLog, LeagueLogEntry, LeaguePlayer, LeagueRole, LeagueSettings,
    LeagueSummary, LeagueTable, Leagues, PlayerLink, Ranking, RoleChange,
};
pub use leaks::{Leak, LeakExample, LeakKind, LeakTrend, Leaks, MoveComparison, PlannedMove, ReviewedGame};
pub use lobby::{Lobby, LobbyNotice, QuickMatch};
pub use models::{
    CalibrationPoint, ModelInfo, Promotion, StyleGain, StyleStats, VerdictReason, VersionInfo, VersionStatus,
    VersionVerdict,
};
pub use moderation::{Activity, AdminList, LiveRoom, LoggedAction, NewPassword, Person};
pub use problem::{ErrorCode, Problem};
pub use puzzles::{
    Explanation, Guess, Payment, Puzzle, PuzzleKind, PuzzleProgress, PuzzleResult, Question, ValueClue,
    WaitClue, WaitSafety,
};
pub use ratings::{
    GameRatingReport, GameRatings, LadderRow, Leaderboard, Rating, RatingChange, RatingHistory, RatingPoint,
};
pub use reasons::{Reason, Safety};
pub use replays::ReplayInfo;
pub use reviews::{
    ActualHand, Advice, Candidate, DealIn, Grade, HandRead, LikelyWait, RankOutlook, Review, ReviewedDecision,
};
pub use rooms::{AiPlayer, Clock, GameKind, NewRoom, Pace, RoomInfo, RoomLeague, RoomStatus, SeatInfo};
pub use site::{Invitation, NewInvitation, SignUp, Site};
pub use standings::{
    HandRates, HeadToHead, LeagueResult, LeagueResults, LeagueStandings, LeagueUpload, NewPenalty, Penalty,
    PlayerSeason, Progress, ProgressStep, ResultSeat, ResultSource, ScoreSheet, SeatScore, SheetSeat,
    StandingRow, Voiding,
};
pub use styles::{DoubleInfo, DoubleSharing, Doubles, GameMoment, StyleComparison, StyleFinding};
pub use tournaments::{
    Entrants, Entry, EntryChange, NewTournament, Replacement, Seating, StatusChange, TableCall, Tournament,
    TournamentFormat, TournamentSeat, TournamentStatus, TournamentSummary, TournamentTable, Tournaments,
};
pub use uploads::{OwnSeat, Upload, Uploads};
pub use yomi_engine::riichi::HouseRules;

// Released names.
#[doc(hidden)]
pub use figures::OpponentKind as Company;

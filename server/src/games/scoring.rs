//! What a finished game is worth in a league.

use yomi_protocol::api::LeagueTable;

use super::records::Recorded;
use crate::store::Outcome;

pub(crate) trait Scored: Recorded {
    /// By seat. `None` if the record stops short of the game's end.
    fn outcomes(record: &Self::Record) -> Option<Vec<Outcome>>;

    /// Scores a game that has no record, or says why it cannot have ended so. There is a score for each seat.
    fn settle(rules: &str, scores: &[i32], deposits: u8) -> Result<Vec<Outcome>, String>;

    /// What the final scores add up to under these rules, if they must.
    fn total_score(_rules: &str) -> Option<i32> {
        None
    }

    /// Sets a table up as nearly like the record's as it can.
    fn imitate(record: &Self::Record, table: &mut LeagueTable);
}

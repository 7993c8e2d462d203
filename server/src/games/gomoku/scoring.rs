//! A point for a win, and half a point for a draw.

use std::cmp::Ordering;

use yomi_protocol::api::LeagueTable;
use yomi_protocol::records::GomokuRecord;

use super::Gomoku;
use crate::games::play::Play;
use crate::games::scoring::Scored;
use crate::store::Outcome;

fn outcome(score: i32, other: i32) -> Outcome {
    let (rank, points) = match score.cmp(&other) {
        Ordering::Greater => (1, 1_000),
        Ordering::Equal => (1, 500),
        Ordering::Less => (2, 0),
    };
    Outcome { score, rank, points }
}

impl Scored for Gomoku {
    fn outcomes(record: &GomokuRecord) -> Option<Vec<Outcome>> {
        let standings = record.to_events().last().and_then(Gomoku::standings)?;
        Gomoku::settle("", &Vec::from_iter(standings.iter().map(|standing| standing.score)), 0).ok()
    }

    fn settle(_: &str, scores: &[i32], _: u8) -> Result<Vec<Outcome>, String> {
        match *scores {
            [black @ 0, white @ (0 | 1)] | [black @ 1, white @ 0] => {
                Ok(vec![outcome(black, white), outcome(white, black)])
            }
            _ => Err("the winner scores 1 and the loser 0, and in a draw both score 0".into()),
        }
    }

    fn imitate(record: &GomokuRecord, table: &mut LeagueTable) {
        table.variant = record.game.rules();
    }
}

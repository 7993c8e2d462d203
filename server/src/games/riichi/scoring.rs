//! Results with uma and oka.

use yomi_engine::riichi::{BySeat, HouseRules, Points, Preset, Rules, Seat, Standings};
use yomi_protocol::api::LeagueTable;
use yomi_protocol::records::Record;

use super::Riichi;
use crate::games::scoring::Scored;
use crate::store::Outcome;

const DEPOSIT: Points = 1_000;
const SMALLEST_STICK: Points = 100;
const MOST_POINTS: Points = 1_000_000;

fn by_seat(Standings { scores, ranks, results }: Standings) -> Vec<Outcome> {
    Seat::ALL.map(|seat| Outcome { score: scores[seat], rank: ranks[seat], points: results[seat] }).into()
}

fn points_in_play(rules: &Rules) -> Points {
    rules.starting_points * Seat::ALL.len() as Points
}

impl Scored for Riichi {
    fn outcomes(record: &Record) -> Option<Vec<Outcome>> {
        record.standings().map(by_seat)
    }

    fn settle(rules: &str, scores: &[Points], deposits: u8) -> Result<Vec<Outcome>, String> {
        let rules: Rules = serde_json::from_str(rules).map_err(|error| error.to_string())?;
        let is_possible =
            |score: Points| score % SMALLEST_STICK == 0 && (-MOST_POINTS..=MOST_POINTS).contains(&score);
        if let Some(score) = scores.iter().find(|score| !is_possible(**score)) {
            return Err(format!("{score} is no score: a score is in hundreds, and within {MOST_POINTS}"));
        }
        let (sum, due) =
            (scores.iter().sum::<Points>() + DEPOSIT * Points::from(deposits), points_in_play(&rules));
        if sum != due {
            return Err(format!("the scores add up to {sum}, and should to {due}"));
        }
        Ok(by_seat(Standings::new(&rules, BySeat::from_fn(|seat| scores[seat.index()]), deposits)))
    }

    fn total_score(rules: &str) -> Option<Points> {
        serde_json::from_str(rules).ok().as_ref().map(points_in_play)
    }

    fn imitate(Record { rules, .. }: &Record, table: &mut LeagueTable) {
        let points = |rules: &Rules| (rules.starting_points, rules.return_points, rules.uma);
        let alike = Preset::ALL.into_iter().find(|preset| points(&preset.rules()) == points(rules));
        (table.rules, table.length) = (alike.unwrap_or_default(), rules.length);
        let preset = table.rules.rules().with_length(rules.length);
        let house_rules = HouseRules::between(&preset, rules);
        // A record may have rules that no table is allowed.
        table.house_rules = house_rules.apply(preset).map(|_| house_rules).unwrap_or_default();
    }
}

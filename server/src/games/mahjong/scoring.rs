//! Results with uma and oka.

use yomi_engine::mahjong::{BySeat, HouseRules, Points, Preset, Rules, Seats, Standings};
use yomi_protocol::api::LeagueTable;
use yomi_protocol::records::Record;

use super::{Mahjong, Variant};
use crate::games::scoring::Scored;
use crate::store::Outcome;

const DEPOSIT: Points = 1_000;
const SMALLEST_STICK: Points = 100;
const MOST_POINTS: Points = 1_000_000;

fn by_seat<const N: usize>(Standings { scores, ranks, results }: Standings<N>) -> Vec<Outcome> {
    Seats::<N>::ALL
        .map(|seat| Outcome { score: scores[seat], rank: ranks[seat], points: results[seat] })
        .into()
}

fn points_in_play<const N: usize>(rules: &Rules<N>) -> Points {
    rules.starting_points * N as Points
}

impl<const N: usize> Scored for Mahjong<N>
where
    Self: Variant<N>,
{
    fn outcomes(record: &Record<N>) -> Option<Vec<Outcome>> {
        record.standings().map(by_seat)
    }

    fn settle(rules: &str, scores: &[Points], deposits: u8) -> Result<Vec<Outcome>, String> {
        let rules: Rules<N> = serde_json::from_str(rules).map_err(|error| error.to_string())?;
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
        serde_json::from_str(rules).ok().as_ref().map(points_in_play::<N>)
    }

    fn imitate(Record { rules, .. }: &Record<N>, table: &mut LeagueTable) {
        let points = |rules: &Rules<N>| (rules.starting_points, rules.return_points, rules.uma);
        let of = |preset| Some((preset, Rules::<N>::of(preset)?));
        let alike = Preset::ALL.into_iter().filter_map(of).find(|(_, usual)| points(usual) == points(rules));
        let (name, preset) = alike.unwrap_or_default();
        (table.rules, table.length) = (name, rules.length);
        let preset = preset.with_length(rules.length);
        let house_rules = HouseRules::between(&preset, rules);
        // A record may have rules that no table is allowed.
        table.house_rules = house_rules.apply(preset).map(|_| house_rules).unwrap_or_default();
    }
}

//! From one finished game to what it adds to the figures.

use yomi_ai::stats::Cluster;
use yomi_protocol::api::Company;
use yomi_protocol::records::AnyRecord;

use super::measures::{FINISH, RANK, THINKING, VERSUS};
use crate::games::{Finish, Game, GameTally};
use crate::store::{Additions, Day, FinishedSeat, GameResult, Player, SeatFigures};

pub(super) struct Folded {
    pub seats: Vec<SeatFigures>,
    pub additions: Additions,
}

/// Without a record, only the ranks are counted.
pub(super) fn fold<G: Game>(result: &GameResult, record: Option<&AnyRecord>) -> Folded {
    let (record, played_at) = (record.and_then(G::record), result.played_at);
    let (mut seats, mut players) = (Vec::new(), Vec::<(&Player, GameTally)>::new());
    for (index, seat) in result.seats.iter().enumerate() {
        let Some(player) = &seat.player else { continue };
        let at = players.iter().position(|(known, _)| *known == player).unwrap_or_else(|| {
            players.push((player, GameTally::default()));
            players.len() - 1
        });
        let tally = &mut players[at].1;
        let place = tally_result(tally, G::FINISHES, seat, &result.seats);
        let counts = record.map(|record| G::tally(record, index, player, tally)).unwrap_or_default();
        seats.push(SeatFigures {
            player: player.clone(),
            kind: G::KIND,
            played_at,
            seat: index,
            place,
            counts,
        });
    }

    let is_program = |seat: &FinishedSeat| seat.is_bot || matches!(seat.player, Some(Player::Ai(_)));
    let company = if result.seats.iter().all(is_program) { Company::Bots } else { Company::People };
    let mut additions = Additions::default();
    for (player, tally) in players {
        for (aspect, sum) in &tally.career {
            additions.for_player(player, G::KIND, aspect, *sum);
        }
        if let Player::Ai(spec) = player {
            for (aspect, sum) in tally.career.iter().chain(&tally.dashboard) {
                additions.for_day(spec, (G::KIND, Day::at(played_at), company), aspect, *sum);
            }
        }
    }
    Folded { seats, additions }
}

/// Returns the seat's place: its rank, or the mean of the places that a shared rank covers.
fn tally_result(tally: &mut GameTally, finishes: &[Finish], own: &FinishedSeat, all: &[FinishedSeat]) -> f64 {
    let sharing = all.iter().filter(|seat| seat.rank == own.rank).count() - 1;
    let above = all.iter().filter(|seat| seat.rank < own.rank).count();
    let place = 1.0 + above as f64 + sharing as f64 / 2.0;
    tally.add(RANK, "", Cluster::of(place));
    let is_draw = sharing > 0 && finishes.contains(&Finish::Draw);
    let finish = if is_draw { Finish::Draw } else { Finish::Place(above + 1) };
    if let Some(index) = finishes.iter().position(|way| *way == finish) {
        tally.add(FINISH, index, Cluster::of(1.0));
    }
    tally.add(THINKING, "", own.thinking);
    for other in all.iter().filter(|other| other.player != own.player) {
        let opponent = match &other.player {
            Some(ai @ Player::Ai(_)) => ai.key(),
            _ => if other.is_bot { "bots" } else { "people" }.to_owned(),
        };
        let ahead = if own.rank == other.rank { 0.5 } else { f64::from(own.rank < other.rank) };
        tally.add_for_dashboard(VERSUS, opponent, Cluster::of(ahead));
    }
    place
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::Tallied;
    use crate::games::gomoku::Gomoku;

    fn seat(player: Player, rank: u8) -> FinishedSeat {
        FinishedSeat { player: Some(player), is_bot: false, rank, thinking: Cluster::default() }
    }

    #[test]
    fn of_two_seats_each_wins_draws_or_loses() {
        for (ranks, place, finish, ahead) in
            [([1, 2], 1.0, "0", 1.0), ([1, 1], 1.5, "1", 0.5), ([2, 1], 2.0, "2", 0.0)]
        {
            let all = [seat(Player::Ai("a".into()), ranks[0]), seat(Player::Imported("b".into()), ranks[1])];
            let mut tally = GameTally::default();
            assert_eq!(tally_result(&mut tally, Gomoku::FINISHES, &all[0], &all), place);
            assert_eq!(tally.career[&(FINISH, finish.into())], Cluster::of(1.0));
            assert_eq!(tally.dashboard[&(VERSUS, "people".into())], Cluster::of(ahead));
        }
    }
}

//! From one finished game to what it adds to the figures.

use std::collections::BTreeMap;

use yomi_ai::arena::Tally;
use yomi_ai::players::adaptive::AlphaTable;
use yomi_ai::stats::Cluster;
use yomi_engine::riichi::{Event, Seat};
use yomi_protocol::api::{Company, GameFigures};
use yomi_protocol::mjai;
use yomi_protocol::records::Record;

use crate::store::{Additions, Aspect, Day, FinishedSeat, Measure, Player, SeatFigures, Uncounted};

/// What one player showed in one game. An AI's seats are summed, as they are not independent.
#[derive(Default)]
struct Seen(BTreeMap<Aspect, Cluster>);

impl Seen {
    fn note(&mut self, measure: Measure, facet: impl ToString, seen: Cluster) {
        if seen.count > 0 {
            let sum = self.0.entry((measure, facet.to_string())).or_default();
            *sum = [*sum, seen].into_iter().sum();
        }
    }
}

pub(super) struct Folded {
    game: Uncounted,
    seats: Vec<SeatFigures>,
    players: Vec<(Player, Seen)>,
}

impl Folded {
    /// Without the log of a riichi game, only what the ranks tell is counted.
    pub fn new(game: Uncounted, log: Option<&str>) -> Folded {
        let record = log.and_then(|lines| {
            let events = lines.lines().map(serde_json::from_str).collect::<Result<Vec<mjai::Event>, _>>();
            let record = events.ok().and_then(|events| Record::from_mjai(&events).ok());
            if record.is_none() {
                tracing::warn!(game = %game.id, "a stored game cannot be replayed, and only its ranks are counted");
            }
            record
        });
        let (mut seats, mut players) = (Vec::new(), Vec::<(Player, Seen)>::new());
        for (index, seat) in game.seats.iter().enumerate() {
            let Some(player) = &seat.player else { continue };
            let at = players.iter().position(|(known, _)| known == player).unwrap_or_else(|| {
                players.push((player.clone(), Seen::default()));
                players.len() - 1
            });
            let seen = &mut players[at].1;
            let mut figures = GameFigures {
                id: game.id.to_string(),
                played_at: game.played_at,
                seats: 1,
                places: note_result(seen, seat, &game.seats),
                ..GameFigures::default()
            };
            if let Some((record, seat)) = record.as_ref().zip(Seat::from_index(index)) {
                note_hands(seen, &mut figures, record, seat);
                note_alpha(seen, player, record, seat);
            }
            seats.push(SeatFigures { player: player.clone(), kind: game.kind, seat: index, figures });
        }
        Folded { game, seats, players }
    }

    pub fn add_to(self, seats: &mut Vec<SeatFigures>, additions: &mut Additions) {
        let Folded { game, players, .. } = &self;
        let is_program = |seat: &FinishedSeat| seat.is_bot || matches!(seat.player, Some(Player::Ai(_)));
        let company = if game.seats.iter().all(is_program) { Company::Bots } else { Company::People };
        for (player, Seen(seen)) in players {
            for (aspect, cluster) in seen {
                if !matches!(aspect.0, Measure::Versus | Measure::Alpha) {
                    additions.for_player(player, game.kind, aspect, *cluster);
                }
                if let Player::Ai(spec) = player {
                    additions.for_day(spec, (game.kind, Day::at(game.played_at), company), aspect, *cluster);
                }
            }
        }
        seats.extend(self.seats);
    }
}

/// Returns the seat's place: its rank, or the mean of the places that a shared rank covers.
fn note_result(seen: &mut Seen, own: &FinishedSeat, all: &[FinishedSeat]) -> f64 {
    let sharing = all.iter().filter(|seat| seat.rank == own.rank).count() - 1;
    let above = all.iter().filter(|seat| seat.rank < own.rank).count();
    let place = 1.0 + above as f64 + sharing as f64 / 2.0;
    seen.note(Measure::Rank, "", Cluster::of(place));
    // With two seats, the ways to finish are a win, a draw and a loss.
    seen.note(Measure::Finish, if all.len() == 2 { 2 * above + sharing } else { above }, Cluster::of(1.0));
    seen.note(Measure::Thinking, "", own.thinking);
    for other in all.iter().filter(|other| other.player != own.player) {
        let opponent = match &other.player {
            Some(ai @ Player::Ai(_)) => ai.key(),
            _ => if other.is_bot { "bots" } else { "people" }.to_owned(),
        };
        let ahead = if own.rank == other.rank { 0.5 } else { f64::from(own.rank < other.rank) };
        seen.note(Measure::Versus, opponent, Cluster::of(ahead));
    }
    place
}

fn note_hands(seen: &mut Seen, figures: &mut GameFigures, record: &Record, seat: Seat) {
    let mut tally = Tally::default();
    tally.note_game(seat, &record.events);
    figures.hands = tally.hands as u32;
    for (measure, count, figure) in [
        (Measure::Win, tally.win_points.count, &mut figures.wins),
        (Measure::DealIn, tally.deal_ins, &mut figures.deal_ins),
        (Measure::Riichi, tally.riichis, &mut figures.riichis),
        (Measure::Call, tally.open_hands, &mut figures.calls),
    ] {
        *figure = count as u32;
        seen.note(measure, "", Cluster { sum: count as f64, count: tally.hands });
    }
    seen.note(Measure::Score, "", Cluster::of(tally.score.into()));
    seen.note(Measure::WinPoints, "", tally.win_points);
    seen.note(Measure::WinTurn, "", tally.win_turns);
    seen.note(
        Measure::DealInPoints,
        "",
        Cluster { sum: tally.points_dealt_in.into(), count: tally.deal_ins },
    );
}

/// α follows from the spec and the scores, so the log holds all that is needed.
fn note_alpha(seen: &mut Seen, player: &Player, record: &Record, seat: Seat) {
    let Player::Ai(spec) = player else { return };
    let Some(table) = spec.parse().ok().and_then(|spec| AlphaTable::of(&spec)) else { return };
    for event in &record.events {
        if let Event::StartKyoku { setup, .. } = event {
            let (row, place) = AlphaTable::cell(&record.rules, setup, seat);
            seen.note(
                Measure::Alpha,
                format!("{row}:{place}"),
                Cluster::of(table.alpha(&record.rules, setup, seat)),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seat(player: Player, rank: u8) -> FinishedSeat {
        FinishedSeat { player: Some(player), is_bot: false, rank, thinking: Cluster::default() }
    }

    #[test]
    fn of_two_seats_each_wins_draws_or_loses() {
        for (ranks, place, finish, ahead) in
            [([1, 2], 1.0, "0", 1.0), ([1, 1], 1.5, "1", 0.5), ([2, 1], 2.0, "2", 0.0)]
        {
            let all = [seat(Player::Ai("a".into()), ranks[0]), seat(Player::Imported("b".into()), ranks[1])];
            let mut seen = Seen::default();
            assert_eq!(note_result(&mut seen, &all[0], &all), place);
            assert_eq!(seen.0[&(Measure::Finish, finish.into())], Cluster::of(1.0));
            assert_eq!(seen.0[&(Measure::Versus, "people".into())], Cluster::of(ahead));
        }
    }
}

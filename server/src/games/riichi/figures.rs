//! Wins, deal-ins and the other figures of hands.

use yomi_ai::riichi::arena::Tally;
use yomi_ai::riichi::players::adaptive::AlphaTable;
use yomi_ai::stats::{Cluster, Moments};
use yomi_engine::riichi::{Event, Seat};
use yomi_protocol::api::{AlphaUse, Figures, RiichiFigures};
use yomi_protocol::records::Record;

use super::Riichi;
use crate::games::figures::{Finish, GameTally, Tallied, mean_of};
use crate::store::{HandCounts, Measure, Player, Tallies};

const SCORE: Measure = Measure("score");
const WIN: Measure = Measure("win");
const DEAL_IN: Measure = Measure("deal_in");
const RIICHI: Measure = Measure("riichi");
const CALL: Measure = Measure("call");
const WIN_POINTS: Measure = Measure("win_points");
const WIN_TURN: Measure = Measure("win_turn");
const DEAL_IN_POINTS: Measure = Measure("deal_in_points");
/// Its facet is `ROW:PLACE` in the table of α.
const ALPHA: Measure = Measure("alpha");

impl Tallied for Riichi {
    const FINISHES: &'static [Finish] =
        &[Finish::Place(1), Finish::Place(2), Finish::Place(3), Finish::Place(4)];
    const MEASURES: &'static [Measure] =
        &[SCORE, WIN, DEAL_IN, RIICHI, CALL, WIN_POINTS, WIN_TURN, DEAL_IN_POINTS, ALPHA];

    fn tally(record: &Record, seat: usize, player: &Player, sums: &mut GameTally) -> HandCounts {
        let Some(seat) = Seat::from_index(seat) else { return HandCounts::default() };
        let mut tally = Tally::default();
        tally.note_game(seat, &record.events);
        let counts = HandCounts {
            hands: tally.hands as i64,
            wins: tally.win_points.count as i64,
            deal_ins: tally.deal_ins as i64,
            riichis: tally.riichis as i64,
            calls: tally.open_hands as i64,
        };
        for (measure, count) in
            [(WIN, counts.wins), (DEAL_IN, counts.deal_ins), (RIICHI, counts.riichis), (CALL, counts.calls)]
        {
            sums.add(measure, "", Cluster { sum: count as f64, count: tally.hands });
        }
        sums.add(SCORE, "", Cluster::of(tally.score.into()));
        sums.add(WIN_POINTS, "", tally.win_points);
        sums.add(WIN_TURN, "", tally.win_turns);
        sums.add(DEAL_IN_POINTS, "", Cluster { sum: tally.points_dealt_in.into(), count: tally.deal_ins });
        tally_alpha(sums, player, record, seat);
        counts
    }

    fn report(tallies: &Tallies, figures: &mut Figures) {
        figures.riichi = hand_figures(tallies);
    }

    fn alpha_use(tallies: &Tallies) -> Vec<AlphaUse> {
        tallies.facets(ALPHA).filter_map(alpha_cell).collect()
    }
}

/// α follows from the spec and the scores, so the log holds all that is needed.
fn tally_alpha(sums: &mut GameTally, player: &Player, record: &Record, seat: Seat) {
    let Player::Ai(spec) = player else { return };
    let Some(table) = spec.parse().ok().and_then(|spec| AlphaTable::of(&spec)) else { return };
    for event in &record.events {
        if let Event::StartKyoku { setup, .. } = event {
            let (row, place) = AlphaTable::cell(&record.rules, setup, seat);
            let alpha = Cluster::of(table.alpha(&record.rules, setup, seat));
            sums.add_for_dashboard(ALPHA, format!("{row}:{place}"), alpha);
        }
    }
}

fn hand_figures(tallies: &Tallies) -> Option<RiichiFigures> {
    let of = |measure| tallies.get(measure).map(mean_of);
    Some(RiichiFigures {
        hands: tallies.get(WIN)?.count as u32,
        win_rate: of(WIN)?,
        deal_in_rate: of(DEAL_IN)?,
        riichi_rate: of(RIICHI)?,
        call_rate: of(CALL)?,
        score: of(SCORE)?,
        win_points: of(WIN_POINTS),
        win_turn: of(WIN_TURN),
        deal_in_points: of(DEAL_IN_POINTS),
    })
}

fn alpha_cell((cell, moments): (&str, &Moments)) -> Option<AlphaUse> {
    let (row, place) = cell.split_once(':')?;
    let row: u8 = row.parse().ok()?;
    Some(AlphaUse {
        hand: (usize::from(row) != AlphaTable::DEALER_ROW).then_some(row + 1),
        place: place.parse::<u8>().ok()? + 1,
        hands: moments.count as u32,
        alpha: moments.estimate().mean,
    })
}

//! Wins, deal-ins and the other figures of hands.

use yomi_ai::mahjong::arena::Tally;
use yomi_ai::stats::Cluster;
use yomi_engine::mahjong::Seats;
use yomi_protocol::api::{AlphaUse, Figures, RiichiFigures};
use yomi_protocol::records::Record;

use super::{Mahjong, Variant};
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
pub(in crate::games) const ALPHA: Measure = Measure("alpha");

impl<const N: usize> Tallied for Mahjong<N>
where
    Self: Variant<N>,
{
    const FINISHES: &'static [Finish] =
        [Finish::Place(1), Finish::Place(2), Finish::Place(3), Finish::Place(4)].split_at(N).0;
    const MEASURES: &'static [Measure] =
        &[SCORE, WIN, DEAL_IN, RIICHI, CALL, WIN_POINTS, WIN_TURN, DEAL_IN_POINTS, ALPHA];

    fn tally(record: &Record<N>, seat: usize, player: &Player, sums: &mut GameTally) -> HandCounts {
        let Some(seat) = Seats::<N>::ALL.get(seat).copied() else { return HandCounts::default() };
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
        Self::tally_alpha(sums, player, record, seat);
        counts
    }

    fn report(tallies: &Tallies, figures: &mut Figures) {
        figures.riichi = hand_figures(tallies);
    }

    fn alpha_use(tallies: &Tallies) -> Vec<AlphaUse> {
        Self::report_alpha(tallies)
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

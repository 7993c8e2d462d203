//! The paper's form of match: single hands of two against two, with like players facing each other.

use rayon::prelude::*;
use yomi_engine::riichi::{BySeat, Kyoku, Outcome, Phase, Rules, Seat, Seed, Setup};

use crate::mahjong::player::Decision;
use crate::research::{Lab, ResearchError};
use crate::riichi::players::Spec;
use crate::stats::{Cluster, Estimate};

/// Each figure is for one seat in one hand.
pub(super) struct Duel {
    pub win_rates: [Estimate; 2],
    /// The first side's gain, less the mean of both sides'. Deposits left on the table cancel so.
    pub points: Estimate,
}

#[derive(Clone, Copy, Default)]
struct Side {
    wins: Cluster,
    points: Cluster,
}

/// Every wall is played twice, with the sides changing seats.
pub(super) fn duel(lab: &Lab<'_>, specs: [&str; 2], walls: u64) -> Result<Duel, ResearchError> {
    (lab.progress)(&format!("{} hands of {} against {}", 2 * walls, specs[0], specs[1]));
    let specs: [Spec; 2] = [specs[0].parse()?, specs[1].parse()?];
    let results: Vec<[Side; 2]> =
        (0..walls).into_par_iter().map(|wall| play_wall(&specs, lab.seed, wall)).collect();
    let lead =
        |[own, other]: &[Side; 2]| Cluster { sum: (own.points.sum - other.points.sum) / 2.0, ..own.points };
    Ok(Duel {
        win_rates: [0, 1].map(|side| Estimate::of(results.iter().map(|sides| sides[side].wins))),
        points: Estimate::of(results.iter().map(lead)),
    })
}

fn play_wall(specs: &[Spec; 2], seed: u64, wall: u64) -> [Side; 2] {
    let rules = Rules::TENHOU;
    let setup = Setup::first(&rules);
    let mut sides = [Side::default(); 2];
    for shift in 0..2 {
        let side = |seat: Seat| (seat.index() + shift) % 2;
        let rng = |seat: Seat| seed.rotate_left(32) ^ (4 * wall + seat.index() as u64);
        let mut players = BySeat::from_fn(|seat| specs[side(seat)].build(rng(seat)));
        let mut kyoku = Kyoku::start(rules, setup, Seed::numbered(seed, wall).wall(&setup, &rules), &mut ());
        while let Some(seat) = kyoku.to_act().first() {
            let decision = Decision { view: &kyoku.view(seat), legal: &kyoku.legal(seat), deadline: None };
            kyoku.act(seat, players[seat].act(&decision), &mut ()).expect("a player's move is legal");
        }
        for seat in Seat::ALL {
            let won =
                matches!(kyoku.table().phase(), Phase::Over(Outcome::Won(seats)) if seats.contains(seat));
            sides[side(seat)].wins.add(won);
            sides[side(seat)].points.add(kyoku.table().scores()[seat] - setup.scores[seat]);
        }
    }
    sides
}

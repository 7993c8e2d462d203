//! How the `adaptive` player set its α, for the dashboard.

use yomi_ai::riichi::players::adaptive::AlphaTable;
use yomi_ai::stats::{Cluster, Moments};
use yomi_engine::riichi::{Event, Seat};
use yomi_protocol::api::AlphaUse;
use yomi_protocol::records::Record;

use crate::games::figures::GameTally;
use crate::games::mahjong::ALPHA;
use crate::store::{Player, Tallies};

/// α follows from the spec and the scores, so the log holds all that is needed.
pub(super) fn tally(sums: &mut GameTally, player: &Player, record: &Record, seat: Seat) {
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

pub(super) fn report(tallies: &Tallies) -> Vec<AlphaUse> {
    tallies.facets(ALPHA).filter_map(alpha_cell).collect()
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

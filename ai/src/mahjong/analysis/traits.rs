//! The traits of a move on which a player's preferences are learned.
//!
//! Stored styles hold a weight for each, by its place in the row, so a change here needs a new format.

use crate::mahjong::others;
use yomi_engine::mahjong::{Kind, SeatView, Seats, Suit};

use super::habits::MoveHabits;
use super::{Analysis, WIDTH, features};
use crate::mahjong::reading::tells::class;
use crate::mahjong::style::preferences::TRAITS;
use crate::network::Rows;

/// A row for each candidate, whose `habits` these are.
pub(crate) fn of_moves<const N: usize>(
    view: &SeatView<N>,
    analysis: &Analysis,
    habits: &[MoveHabits],
) -> Rows {
    let (table, exposed, unseen) = (&view.table, view.table.seat(view.seat), view.unseen());
    let faces_riichi = others::<N>(view.seat).iter().any(|seat| table.seat(*seat).in_riichi());
    let (early, shanten) = ((-f32::from(exposed.turns) / 4.0).exp(), view.hand().shanten().max(0));
    let mut rows = Rows::with_capacity(habits.len() * TRAITS);
    for ((candidate, habits), row) in analysis.candidates.iter().zip(habits).zip(analysis.rows.chunks(WIDTH))
    {
        for setting in [1.0, faces_riichi.into(), early, (shanten == 0).into(), (!exposed.is_closed()).into()]
        {
            rows.put_all(&habits.map(|habit| habit * setting));
        }
        rows.put_all(&row[features::SHARED..]);
        write_name(view, candidate.action.discarded().map(|tile| tile.kind()), &mut rows);

        let kind = candidate.discard.map(|tile| tile.kind());
        let settings = kind.map_or([0.0; 5], |kind| {
            let is_lone = !candidate.hand.kinds().with_neighbours().contains(kind);
            let left = (f32::from(unseen.of_kind(kind)) - 2.0) / 3.0;
            [
                is_lone.into(),
                early,
                left,
                (candidate.hand.count(kind) == 1).into(),
                f32::from(shanten) / 2.0 - 1.0,
            ]
        });
        for setting in settings {
            (0..7).for_each(|each| {
                rows.put(setting * f32::from(kind.is_some_and(|kind| class(kind, table, view.seat) == each)))
            });
        }
    }
    debug_assert_eq!(rows.len(), habits.len() * TRAITS);
    rows
}

/// The discard by its name. The rules treat the suits and the dragons alike, but people have their orders.
fn write_name<const N: usize>(view: &SeatView<N>, kind: Option<Kind>, row: &mut Rows) {
    let Some(kind) = kind else { return row.zeros(29) };
    let number = usize::from(kind.number() - 1);
    if kind.is_honor() {
        row.one_hot(number, 7);
        let wind_of =
            |turns: u8| kind == view.table.setup().seat_wind(Seats::<N>::after(view.seat, turns)).into();
        row.put_all(&[0, 1, 2, 3].map(|turns| f32::from(wind_of(turns))));
        return row.zeros(18);
    }
    row.zeros(11);
    row.put_all(&Suit::NUMBERED.map(|suit| f32::from(kind.suit() == suit)));
    row.one_hot(number, 9);
    for suit in Suit::NUMBERED {
        row.put_all(&[1, 9].map(|end| f32::from(kind.suit() == suit && kind.number() == end)));
    }
}

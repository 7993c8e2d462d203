//! Reading the other hands from what one seat can see.

pub(crate) mod danger;
pub(crate) mod habits;
pub(crate) mod tells;
pub(crate) mod tenpai;
pub(crate) mod tiles;
pub(crate) mod value;
pub(crate) mod waits;

use std::sync::Arc;

use crate::mahjong::others;
use danger::Danger;
use serde::{Deserialize, Serialize};
use tells::Tells;
use tenpai::Tenpai;
pub use value::LEVELS;
use value::Value;
use waits::Waits;
use yomi_engine::mahjong::{BySeat, Kind, KindSet, Seat, SeatView};

use super::style::{Style, Styles};
use crate::learning::{Model, Models};
use crate::network::Rows;
use crate::network::loss::{sigmoid, softmax};

/// Below this chance of tenpai, a seat's tiles are too safe to be worth the networks' time.
const NEGLIGIBLE: f32 = 0.01;
/// The share of tiles that deal in to a ready hand, for a seat that is not read closely.
const AVERAGE_DANGER: f32 = 0.05;

/// The three hand-reading models together.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reader<const N: usize = 4> {
    tenpai: Arc<Tenpai<N>>,
    danger: Arc<Danger<N>>,
    value: Arc<Value<N>>,
}

/// What is read in one seat's hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Read {
    pub tenpai: f32,
    /// By kind: the chance of dealing in, if the seat is ready. 0 only where that is impossible,
    /// or the kind was not asked about.
    pub danger: [f32; Kind::COUNT],
    /// The chance of each of [`LEVELS`], if it wins.
    pub levels: [f32; LEVELS.len()],
    /// What it would be paid, on average.
    pub points: f32,
}

impl Default for Read {
    fn default() -> Read {
        Read { tenpai: 0.0, danger: [0.0; Kind::COUNT], levels: [0.0; LEVELS.len()], points: 0.0 }
    }
}

impl Read {
    /// The chance that discarding this kind deals in to the seat.
    pub fn risk(&self, kind: Kind) -> f32 {
        self.tenpai * self.danger[kind.index()]
    }
}

/// A [`Read`] of every seat. The viewer's own is all zeros, as is that of a seat that the table lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reading(pub BySeat<Read, 4>);

impl Reading {
    /// The chance that discarding this kind deals in to anybody.
    pub fn risk(&self, kind: Kind) -> f32 {
        self.0.iter().fold(0.0, |any, read| any + (1.0 - any) * read.risk(kind))
    }
}

impl<const N: usize> Reader<N> {
    pub fn new(models: &Models) -> Reader<N> {
        Reader { tenpai: models.get(), danger: models.get(), value: models.get() }
    }

    /// Danger is worked out only for `kinds`, as it is most of the cost.
    #[inline(never)]
    pub fn read(&self, view: &SeatView<N>, styles: &Styles, kinds: KindSet) -> Reading {
        let unseen = view.unseen();
        let counts = waits::by_kind(&unseen);
        let tells: Vec<Tells> =
            others::<N>(view.seat).into_iter().map(|seat| Tells::of(&view.table, seat)).collect();
        let mut rows = Rows::default();
        tells.iter().for_each(|tells| value::write(view, tells, &unseen, &mut rows));
        let values = self.value.network.forward(&rows);
        // A value row begins with the seat's tells, which are all that the tenpai model takes.
        let logits = self.tenpai.0.forward(
            &rows.chunks(value::WIDTH).flat_map(|row| &row[..Tells::WIDTH]).copied().collect::<Vec<_>>(),
        );

        let mut reading = Reading::default();
        for ((tells, logit), value) in tells.iter().zip(logits).zip(values.chunks(value::OUTPUTS)) {
            let (exposed, style) = (view.table.seat(tells.seat), styles[tells.seat].as_deref());
            let read = &mut reading.0[tells.seat];
            let shift = style.map_or(0.0, |style| style.tenpai.shift(&habits::of_tenpai(exposed)));
            read.tenpai = if exposed.in_riichi() { 1.0 } else { sigmoid(logit + shift).max(1e-6) };
            read_value(read, view, tells.seat, &value[1..], style);
            self.read_danger(read, &Waits::of(view, tells, &counts), kinds, style, &mut rows);
        }
        reading
    }

    fn read_danger(
        &self,
        read: &mut Read,
        waits: &Waits<'_, N>,
        kinds: KindSet,
        style: Option<&Style>,
        rows: &mut Rows,
    ) {
        let live = kinds - waits.safe;
        if read.tenpai < NEGLIGIBLE {
            return live.iter().for_each(|kind| read.danger[kind.index()] = AVERAGE_DANGER);
        }
        rows.clear();
        live.iter().for_each(|kind| waits.write(kind, rows));
        for (kind, logit) in live.iter().zip(self.danger.0.forward(rows)) {
            let shift = style.map_or(0.0, |style| style.danger.shift(&habits::of_danger(waits, kind)));
            read.danger[kind.index()] = sigmoid(logit + shift).max(1e-6);
        }
    }

    /// The three networks' raw outputs, from which a [`Style`] learns its shifts.
    pub(crate) fn tenpai_logits(&self, rows: &[f32]) -> Vec<f32> {
        self.tenpai.0.forward(rows)
    }

    pub(crate) fn danger_logits(&self, rows: &[f32]) -> Vec<f32> {
        self.danger.0.forward(rows)
    }

    pub(crate) fn excess_value(&self, row: &[f32]) -> f32 {
        self.value.network.forward(row)[0]
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.tenpai.is_valid() && self.danger.is_valid() && self.value.is_valid()
    }
}

fn read_value<const N: usize>(
    read: &mut Read,
    view: &SeatView<N>,
    seat: Seat,
    logits: &[f32],
    style: Option<&Style>,
) {
    // Log points vary by about this much squared, so tilting by shift/variance moves their mean by the shift.
    const VARIANCE: f32 = 0.4;
    let shift = style.map_or(0.0, |style| style.value.shift(&habits::of_value(view.table.seat(seat))));
    read.levels =
        std::array::from_fn(|level| logits[level] + shift / VARIANCE * (LEVELS[level] as f32 / 4_000.0).ln());
    softmax(&mut read.levels);
    let points: f32 = read.levels.iter().zip(LEVELS).map(|(chance, points)| chance * points as f32).sum();
    read.points = points * value::dealer_factor(view, seat);
}

//! The flagship's further features, which follow those that it shares with `policy`.
//!
//! Weights are stored by column, so a new feature goes at the end of a row.

use crate::mahjong::others;
use tinyvec::ArrayVec;
use yomi_engine::mahjong::{Action, Kind, KindSet, Seat, Seats, Suit};

use super::shape::{Shape, Upgrades};
use super::stakes::Stance;
use super::{Candidate, Context, features};
use crate::mahjong::rates::Rates;
use crate::mahjong::reading::tiles::TileReading;
use crate::mahjong::style::Styles;
use crate::network::Rows;

pub(crate) const WIDTH: usize = features::WIDTH + 102;

/// Upgrades are costly to find, so they are found only near tenpai and for moves with this prior or more.
const PLAUSIBLE: f32 = -7.0;

/// What the rows of one decision share.
pub(super) struct Detail<'a, const N: usize> {
    context: &'a Context<'a, N>,
    tiles: &'a TileReading,
    /// The other seats, the most threatening first.
    threats: ArrayVec<[Seat; 3]>,
    /// Turns places into shares of what is at stake in this hand.
    per_place: f32,
    /// By kind: the places that discarding it is expected to cost now, and later in the hand.
    loss_now: [f32; Kind::COUNT],
    loss_later: [f32; Kind::COUNT],
    /// The seat's own hand first, and then what each call would leave.
    shapes: Vec<(Shape, [f32; Kind::COUNT])>,
}

/// One candidate's figures that are compared with the best.
#[derive(Clone, Copy)]
struct Measures {
    shape: usize,
    logs: [f32; 2],
    width: f32,
    upgrades: Upgrades,
    /// The cost of folding from here for 1, 2 and 4 turns, this discard's included.
    folding: [f32; 3],
}

/// Keeps the sign, and stretches small sums of places.
fn stretched(places: f32) -> f32 {
    (100.0 * places.abs()).ln_1p().copysign(places) / 2.0
}

fn shortfall(log: f32, best: f32) -> f32 {
    (10.0 * (best - log).max(0.0)).ln_1p() / 2.0
}

impl<'a, const N: usize> Detail<'a, N> {
    pub fn new(context: &'a Context<'a, N>, tiles: &'a TileReading) -> Detail<'a, N> {
        let mut threats = others::<N>(context.view.seat);
        threats.sort_by(|a, b| context.menace(*b).total_cmp(&context.menace(*a)));
        let (mut loss_now, mut loss_later) = ([0.0; Kind::COUNT], [0.0; Kind::COUNT]);
        context.view.hand().kinds().iter().for_each(|kind| loss_now[kind.index()] = context.loss(kind));
        for seat in threats.into_iter().filter(|_| context.sees_threats) {
            for kind in KindSet::ALL - context.view.table.seat(seat).discarded {
                loss_later[kind.index()] += tiles.wait[seat][kind.index()] * context.losses[seat];
            }
        }
        let own = Shape::new(context, *context.view.hand());
        let (per_place, spare) = (1.0 / (context.stakes.swing + 0.1), own.spare_chances());
        Detail { context, tiles, threats, per_place, loss_now, loss_later, shapes: vec![(own, spare)] }
    }

    pub fn draw_gains(&self) -> [f32; Kind::COUNT] {
        self.shapes[0].0.draw_gains(self.context)
    }

    /// `basic` has each candidate's first features.
    pub fn write(&mut self, styles: &Styles, candidates: &[Candidate], priors: &[f32], basic: &Rows) -> Rows {
        let measures: Vec<Measures> =
            candidates.iter().zip(priors).map(|(candidate, prior)| self.measure(candidate, *prior)).collect();
        let mut shared = Rows::with_capacity(WIDTH);
        self.write_stakes(&mut shared);
        self.write_opponents(styles, &mut shared);

        let most = |of: &dyn Fn(&Measures) -> f32| measures.iter().map(of).fold(f32::MIN, f32::max);
        let best_logs = [0, 1].map(|sum| most(&|measures| measures.logs[sum]));
        let best_folding = [0, 1, 2].map(|turns| -most(&|measures| -measures.folding[turns]));
        let silent = candidates.iter().filter(|other| !other.riichi && !other.is_call() && !other.is_kan());
        let silent = silent.max_by(|a, b| a.value.total_cmp(&b.value));

        let mut rows = Rows::with_capacity(candidates.len() * WIDTH);
        for ((candidate, own), basic) in candidates.iter().zip(&measures).zip(basic.chunks(features::WIDTH)) {
            rows.put_all(basic);
            rows.put_all(&shared);
            self.write_tile(candidate, &mut rows);
            self.write_defence(candidate, own, best_folding, &mut rows);
            let level =
                measures.iter().zip(candidates).filter(|(_, other)| other.shanten == candidate.shanten);
            let widest = level.map(|(other, _)| other.width).fold(0.0, f32::max);
            self.write_shape(candidate, own, (best_logs, widest), &mut rows);
            self.write_commitment(candidate, silent, &mut rows);
        }
        debug_assert_eq!(rows.len(), candidates.len() * WIDTH);
        rows
    }

    fn measure(&mut self, candidate: &Candidate, prior: f32) -> Measures {
        let context = self.context;
        let before = candidate.discard.map_or(candidate.hand, |tile| candidate.hand.with(tile));
        let shape = self.shapes.iter().position(|(shape, _)| shape.is_of(&before)).unwrap_or_else(|| {
            let shape = Shape::new(context, before);
            let spare = shape.spare_chances();
            self.shapes.push((shape, spare));
            self.shapes.len() - 1
        });
        let can_change = !candidate.riichi && candidate.draws > 1;
        let upgrades = match can_change && candidate.shanten <= 1 && prior >= PLAUSIBLE {
            true => Upgrades::of(context, &candidate.hand, candidate.improvers),
            false => Upgrades::default(),
        };
        Measures {
            shape,
            logs: self.shapes[shape].0.logs_without(context, candidate.discard),
            width: context.draw_chance(candidate.improvers),
            upgrades,
            folding: self.folding(candidate),
        }
    }

    fn folding(&self, candidate: &Candidate) -> [f32; 3] {
        // A kind that has just passed is safe, so its other copies go for nothing.
        let passed = candidate.discard.map(|tile| tile.kind());
        let mut costs: ArrayVec<[f32; 14]> = ArrayVec::new();
        for kind in candidate.hand.kinds() {
            let copies = candidate.hand.count(kind);
            let each =
                if passed == Some(kind) { 0.0 } else { self.loss_now[kind.index()] / f32::from(copies) };
            costs.extend((0..copies).map(|_| each));
        }
        costs.sort_unstable_by(f32::total_cmp);
        [1, 2, 4]
            .map(|turns| candidate.loss + costs.iter().take(turns.min(candidate.draws.into())).sum::<f32>())
    }

    fn write_stakes(&self, row: &mut Rows) {
        let (context, stakes, table) = (self.context, self.context.stakes, &self.context.view.table);
        let share = |places: f32| (2.0 * places * self.per_place).clamp(-4.0, 4.0);
        row.put(stakes.swing);
        row.put(self.per_place.ln());
        row.put(if context.minds_placement {
            4.0 * (stakes.rank_at_deal - stakes.cost_at_deal)
        } else {
            0.0
        });
        for (tsumo, han) in
            [(false, 1), (false, 2), (false, 3), (false, 5), (false, 6), (true, 1), (true, 3), (true, 5)]
        {
            row.put(share(stakes.worth(Stance::Open, tsumo, han, 30).gain));
        }
        row.put(3.0 * share(stakes.tenpai_gain));
        row.put((10.0 * share(stakes.deposit_loss)).clamp(-4.0, 4.0));
        row.put(context.minds_placement && table.setup().deal + 1 >= table.rules().deals());
        row.count(table.tiles_left(), 35);
        row.put(table.tiles_left().is_multiple_of(N as u8));
        let next_draw = |kind: Kind| context.draw_chance(KindSet::of(kind)) * self.loss_later[kind.index()];
        row.put(stretched(Kind::all().map(next_draw).sum()));
    }

    fn write_opponents(&self, styles: &Styles, row: &mut Rows) {
        let (context, table) = (self.context, &self.context.view.table);
        let share = |places: f32| (2.0 * places * self.per_place).clamp(-4.0, 4.0);
        let rates = self
            .threats
            .iter()
            .map(|seat| styles[*seat].as_ref().map_or_else(Rates::default, |style| style.rates).deviations())
            .collect::<ArrayVec<[_; 3]>>();
        row.put_all(&rates[0].map(|rate| rate / 2.0));
        (0..Rates::COUNT).for_each(|rate| row.put(rates.iter().map(|seat| seat[rate]).sum::<f32>() / 4.0));
        for seat in &self.threats[..2] {
            let read = &context.reading.0[*seat];
            let [self_draw, by_another] = context.stakes.losses_if_won_by(*seat, read);
            row.put(read.tenpai);
            row.put_all(
                &[context.losses[*seat], self_draw, by_another].map(|loss| read.tenpai.sqrt() * share(loss)),
            );
        }
        let first = self.threats[0];
        row.put(first == Seats::<N>::next(context.view.seat));
        row.count(table.seat(first).melds.len(), 2);
        row.put((context.reading.0[first].points.max(1_000.0) / 5_000.0).ln());
        row.put(if context.sees_threats { self.tiles.wait[first].iter().sum() } else { 0.5 });
    }

    /// The discard, with the tiles around it in the hand and in the wall.
    fn write_tile(&self, candidate: &Candidate, row: &mut Rows) {
        let Some(kind) = candidate.discard.map(|tile| tile.kind()) else { return row.zeros(28) };
        let (context, table, seat) = (self.context, &self.context.view.table, self.context.view.seat);
        let wind_of = |seat: Seat| kind == table.setup().seat_wind(seat).into();
        let is_round_wind = kind == table.setup().round_wind().into();
        row.put_all(&[wind_of(seat), is_round_wind, is_round_wind && wind_of(seat)].map(f32::from));
        row.put(others::<N>(seat).into_iter().any(|other| wind_of(other) && is_round_wind));
        row.put(seat != table.dealer() && wind_of(table.dealer()));
        row.put_all(
            &[1, N as u8 - 1]
                .map(|turns| Seats::<N>::after(seat, turns))
                .map(|other| f32::from(wind_of(other))),
        );

        let pair = |seat: &Seat| self.tiles.pair[*seat][kind.index()];
        let gives_yaku =
            self.threats.iter().filter(|seat| table.yakuhai(**seat).contains(kind)).map(pair).sum::<f32>();
        let callable = self.threats.iter().map(pair).sum::<f32>();
        row.put_all(&[
            3.0 * callable,
            4.0 * gives_yaku,
            4.0 * callable * f32::from(context.dora.contains(kind)),
        ]);

        let inward = if kind.number() <= 5 { 1 } else { -1 };
        let near = |step: i8| kind.offset(step * inward);
        let in_wall = |kind: Kind| context.draw_chance(KindSet::of(kind)) / context.per_tile / 3.0;
        row.put(in_wall(kind));
        row.put_all(&[-2, -1, 1, 2].map(|step| near(step).map_or(0.0, in_wall)));
        let held = |step: i8| near(step).map_or(0, |near| candidate.hand.count(near));
        row.put_all(&[-3, 4, 5].map(|step| f32::from(held(step) > 0)));
        row.put_all(&[-1, 1, 2].map(|step| f32::from(held(step) > 1)));
        // A lone tile is worth more where the other suits hold its like, toward sanshoku.
        let like = |suit: &Suit| {
            Kind::new(*suit, kind.number()).filter(|_| !kind.is_honor() && *suit != kind.suit())
        };
        let company = |like: Kind| {
            (-1..=1)
                .filter_map(|step| like.offset(step))
                .filter(|near| candidate.hand.kinds().contains(*near))
                .count()
        };
        row.count(Suit::NUMBERED.iter().filter_map(like).map(company).min().unwrap_or(0), 2);

        let is_lone = kind.is_honor() && candidate.hand.count(kind) == 0;
        let left = context.unseen[kind.index()];
        let valued = is_lone && context.yakuhai.contains(kind);
        row.put_all(
            &[valued && left == 3, valued && left == 2, is_lone && !valued && left == 3].map(f32::from),
        );
        row.put(10.0 * self.tiles.wait[self.threats[0]][kind.index()] * f32::from(context.sees_threats));
        row.put(stretched(self.loss_later[kind.index()]));
        row.put(10.0 * context.reading.0[self.threats[1]].risk(kind));
    }

    /// The danger of what is kept.
    fn write_defence(&self, candidate: &Candidate, own: &Measures, best_folding: [f32; 3], row: &mut Rows) {
        let (kept, spare) = (candidate.hand.kinds(), &self.shapes[own.shape].1);
        for (cost, best) in own.folding.into_iter().zip(best_folding) {
            row.put(stretched(4.0 * (cost - best)));
        }
        row.put(stretched(own.folding[2] - candidate.loss));
        let to_go = |losses: &[f32; Kind::COUNT]| {
            kept.iter().map(|kind| spare[kind.index()] * losses[kind.index()]).sum()
        };
        row.put_all(&[to_go(&self.loss_now), to_go(&self.loss_later)].map(stretched));
        let safest = kept.iter().map(|kind| self.loss_later[kind.index()]).fold(1.0, f32::min);
        row.put(stretched(5.0 * safest));
        let table = &self.context.view.table;
        let covered = self
            .threats
            .iter()
            .filter(|seat| self.context.sees_threats && table.seat(**seat).discarded.intersects(kept))
            .count();
        row.count(covered, 2);
        row.put((8.0 * candidate.loss * self.per_place).clamp(-1.0, 6.0));
    }

    fn write_shape(
        &self,
        candidate: &Candidate,
        own: &Measures,
        (best_logs, widest): ([f32; 2], f32),
        row: &mut Rows,
    ) {
        let (context, hand) = (self.context, &candidate.hand);
        row.put(own.logs[0].max(-16.0) / 4.0 + 1.0);
        row.put((own.logs[1] - own.logs[0]).clamp(0.0, 8.0) / 2.0 - 1.0);
        row.put_all(&[0, 1].map(|sum| shortfall(own.logs[sum], best_logs[sum])));
        row.put(candidate.discard.map_or(0.0, |tile| self.shapes[own.shape].1[tile.kind().index()]));
        row.put((own.width / context.per_tile).ln_1p() / 2.0);
        row.put(shortfall((own.width + 0.005).ln(), (widest + 0.005).ln()));
        row.put_all(&[5.0 * own.upgrades.chance, (8.0 * own.upgrades.growth).min(4.0)]);

        // Whether tenpai is still in reach, and by how many draws.
        let to_spare = i16::from(candidate.draws) - i16::from(candidate.shanten);
        row.put_all(&[to_spare < 0, to_spare <= 0, to_spare <= 2].map(f32::from));

        let lone = hand.kinds() - hand.at_least(2);
        let live = |kinds: KindSet| kinds.iter().filter(|kind| context.unseen[kind.index()] >= 2).count();
        row.count(live(lone & context.yakuhai), 2);
        row.count(((lone & KindSet::HONORS) - context.yakuhai).len(), 2);
        row.count((hand.at_least(2) & KindSet::HONORS).len(), 2);
        row.count(hand.counts().count_in(KindSet::ORPHANS), 4);
        row.put(context.draw_chance(candidate.improvers & context.dora) / context.per_tile / 3.0);
    }

    /// What a riichi, call or kan brings, beside the best move that commits to nothing.
    fn write_commitment(&self, candidate: &Candidate, silent: Option<&Candidate>, row: &mut Rows) {
        let outlook = candidate.outlook;
        row.put((4.0 * outlook.gain * self.per_place).clamp(-2.0, 6.0));
        let other = silent.map_or(outlook, |silent| silent.outlook);
        let gain = ((outlook.gain.max(0.0) + 2e-3) / (other.gain.max(0.0) + 2e-3)).ln().clamp(-2.0, 2.0);
        let win = ((outlook.win + 0.01) / (other.win + 0.01)).ln().clamp(-2.0, 2.0);
        let points = (outlook.points.max(500.0) / other.points.max(500.0)).ln().clamp(-2.0, 2.0);
        let stands = (outlook.gain.max(0.0) + 2e-3) / (4.0 * self.context.push_cost().max(0.0) + 2e-3);
        for commits in [candidate.action == Action::Riichi, candidate.is_call()] {
            row.put_all(&[gain, win, points, stands.ln() / 2.0].map(|figure| figure * f32::from(commits)));
        }
        let waits = if candidate.shanten == 0 { candidate.improvers } else { KindSet::EMPTY };
        let looks_safe =
            |kind: &Kind| self.context.view.table.seat(self.threats[0]).genbutsu().contains(*kind);
        let passing = self.context.draw_chance(waits.iter().filter(looks_safe).collect());
        row.put(self.context.reading.0[self.threats[0]].tenpai * passing / self.context.per_tile / 3.0);
        row.put(self.context.draw_chance(waits) / self.context.per_tile / 4.0);
    }
}

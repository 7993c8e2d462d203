//! The critic values a move as the player does, but with every hand in sight. It never plays: it
//! only tells a good move from a lucky one.

use crate::mahjong::others;
use yomi_engine::mahjong::{Action, BySeat, Kind, KindSet, Position, Seat, Seats};

use super::hidden::{Holding, PendingWin, WallTiles};
use super::luck::{self, Luck};
use crate::mahjong::analysis::{Analysis, Candidate, DETAILED_WIDTH, Ending, EndingValuer};
use crate::mahjong::players::yomi::network::{Evaluation, stake};
use crate::network::{Network, Rows};
use crate::rng::Rng;

const PER_OPPONENT: usize = 15;
pub(super) const WIDTH: usize = DETAILED_WIDTH + 3 * PER_OPPONENT + 17;
/// A correction to the value, a multiple for each term of luck, and padding for the vector instructions.
pub(super) const OUTPUTS: usize = 24;

pub(super) fn untrained(rng: &mut Rng) -> Network {
    Network::new(&[WIDTH, 128, 64, OUTPUTS], rng)
}

/// The critic's word on one move, in places.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Verdict {
    /// The value before the critic's correction, and after it.
    pub baseline: f32,
    pub value: f32,
    pub luck_weights: Luck,
}

/// What the critic should have said of the move that was made, in stakes.
#[derive(Clone, Debug)]
pub(super) struct CriticLabel {
    pub excess: f32,
    pub luck: Luck,
}

impl CriticLabel {
    pub fn loss(&self, outputs: &[f32], gradient: &mut [f32]) -> f32 {
        let explained: f32 = outputs[1..].iter().zip(self.luck).map(|(weight, term)| weight * term).sum();
        let error = outputs[0] + explained - self.excess;
        gradient[0] = error;
        gradient[1..].iter_mut().zip(self.luck).for_each(|(gradient, term)| *gradient = error * term);
        error * error
    }
}

/// One decision with nothing hidden.
pub(super) struct OpenPosition<'a, const N: usize> {
    position: &'a Position<N>,
    valuer: EndingValuer<'a, N>,
    analysis: &'a Analysis,
    wall: WallTiles,
    holdings: BySeat<Holding, N>,
    /// By seat: the tiles that it could let go without stepping back.
    spares: BySeat<KindSet, N>,
}

impl<'a, const N: usize> OpenPosition<'a, N> {
    pub fn new(
        position: &'a Position<N>,
        valuer: EndingValuer<'a, N>,
        analysis: &'a Analysis,
    ) -> OpenPosition<'a, N> {
        let holdings = Holding::of_others(position, valuer.seat);
        let spares = BySeat::from_fn(|seat| match holdings[seat].shanten {
            0 => KindSet::EMPTY,
            _ => position.concealed[seat].hand.best_discards(),
        });
        OpenPosition { position, valuer, analysis, wall: WallTiles::of(position), holdings, spares }
    }

    /// The critic's rows for the candidates at `indices`, and its verdict on each.
    pub fn judge(
        &self,
        critic: &Network,
        evaluations: &[Evaluation],
        indices: &[usize],
    ) -> (Rows, Vec<Verdict>) {
        let mut others = others::<N>(self.valuer.seat);
        others
            .sort_by_key(|seat| (self.holdings[*seat].shanten, self.holdings[*seat].tsumo_waits.is_empty()));
        let mut shared = Rows::with_capacity(3 * PER_OPPONENT);
        others.into_iter().for_each(|seat| self.write_opponent(seat, &mut shared));
        shared.zeros((4 - N) * PER_OPPONENT);

        let (stake, mut rows) = (stake(self.analysis), Rows::with_capacity(indices.len() * WIDTH));
        let mut baselines = Vec::with_capacity(indices.len());
        for &index in indices {
            let (candidate, evaluation) = (&self.analysis.candidates[index], &evaluations[index]);
            let dealing_in = candidate.offered().and_then(|tile| self.value_of_dealing_in(tile.kind()));
            rows.put_all(&self.analysis.rows[index * DETAILED_WIDTH..][..DETAILED_WIDTH]);
            rows.put_all(&shared);
            rows.put(dealing_in.is_some());
            rows.put(((evaluation.value - self.standing_by()) / stake).clamp(-4.0, 4.0));
            rows.put(3.0 * evaluation.win);
            self.write_candidate(candidate, &mut rows);
            baselines.push(dealing_in.unwrap_or(evaluation.value));
        }
        debug_assert_eq!(rows.len(), indices.len() * WIDTH);
        let verdict = |(baseline, outputs): (f32, &[f32])| Verdict {
            baseline,
            value: baseline + stake * outputs[0],
            luck_weights: std::array::from_fn(|term| stake * outputs[1 + term]),
        };
        let verdicts =
            baselines.into_iter().zip(critic.forward(&rows).chunks(OUTPUTS)).map(verdict).collect();
        (rows, verdicts)
    }

    fn standing_by(&self) -> f32 {
        self.analysis.cost_at_deal - self.analysis.cost_standing_by
    }

    fn value_of_dealing_in(&self, kind: Kind) -> Option<f32> {
        let own = self.valuer.seat;
        let (winner, score) =
            others::<N>(own).into_iter().find_map(|seat| Some((seat, self.holdings[seat].ron_on(kind)?)))?;
        let view = self.position.view(winner);
        let win = PendingWin::new(&view, view.hand().with(kind.plain()), own, score, &self.wall);
        Some(self.analysis.cost_at_deal - win.cost(&self.valuer))
    }

    fn write_opponent(&self, seat: Seat, row: &mut Rows) {
        let (table, own, holding) = (&self.position.table, self.valuer.seat, &self.holdings[seat]);
        let (exposed, hand) = (table.seat(seat), &self.position.concealed[seat].hand);
        row.one_hot(holding.shanten as u8, 3);
        row.put(self.wall.count(holding.improvers).ln_1p() / 2.0);
        row.put(exposed.in_riichi());
        row.put(exposed.is_closed());
        row.put(seat == table.dealer());
        let melded = exposed.melds.iter().flat_map(|meld| meld.tiles().iter().copied());
        let concealed = hand.tiles().iter().map(|tile| table.dora_in(tile) * hand.count(tile.kind()));
        row.count(melded.map(|tile| table.dora_in(tile)).chain(concealed).sum::<u8>().min(6), 3);

        let outs = self.wall.count(holding.tsumo_waits) / 4.0;
        row.put(outs);
        row.count(
            Seats::<N>::others(own)
                .fold(KindSet::EMPTY, |all, other| all | self.spares[other])
                .intersects(holding.ron_waits),
            1,
        );
        row.count((self.position.concealed[own].hand.kinds() & holding.ron_waits).len(), 1);
        let Some((_, score)) = holding.scores.first() else { return row.zeros(4) };
        let endings = [own, seat].map(|payer| Ending::win(table, seat, payer, score.base));
        for cost in self.valuer.costs(&endings) {
            let loss = ((cost - self.analysis.cost_standing_by) / stake(self.analysis)).clamp(-3.0, 3.0);
            row.put_all(&[loss, loss * outs.min(2.0)]);
        }
    }

    fn write_candidate(&self, candidate: &Candidate, row: &mut Rows) {
        let (own, table) = (self.valuer.seat, &self.position.table);
        let any = |kinds: &dyn Fn(Seat) -> KindSet| {
            others::<N>(own).into_iter().fold(KindSet::EMPTY, |all, seat| all | kinds(seat))
        };
        let waited_on = any(&|seat| self.holdings[seat].ron_waits);
        row.count((candidate.hand.kinds() & waited_on).len(), 1);
        row.put(candidate.shanten > 0 && candidate.hand.best_discards().intersects(waited_on));
        row.put(candidate.shanten > 0 && candidate.improvers.intersects(waited_on));

        let live = self.wall.count(candidate.improvers);
        let expected = f32::from(candidate.acceptance) * self.wall.len()
            / (self.wall.len()
                + others::<N>(own).iter().map(|seat| table.hand_len(*seat)).sum::<usize>() as f32);
        let wealth = ((live + 0.5) / (expected + 0.5)).ln();
        let worth = (candidate.outlook.gain / stake(self.analysis)).clamp(-2.0, 3.0);
        row.put_all(&[live.ln_1p() / 2.0, 2.0 * wealth, 2.0 * wealth * worth]);

        // Whether the tiles that it wants are about to be discarded.
        let (waits, loose) = (
            if candidate.shanten == 0 { candidate.improvers } else { KindSet::EMPTY },
            any(&|seat| self.spares[seat]),
        );
        let coming = f32::from(waits.intersects(loose));
        row.put_all(&[coming, coming * worth, self.wall.count(waits) / 4.0]);
        row.put((candidate.hand.at_least(2) & table.yakuhai(own) & candidate.improvers).intersects(loose));

        let kind = candidate.discard.map_or(KindSet::EMPTY, |tile| KindSet::of(tile.kind()));
        let next = Seats::<N>::next(own);
        let pon = |seat: Seat| self.position.concealed[seat].hand.at_least(2) & self.holdings[seat].improvers;
        row.put(kind.intersects(any(&pon)));
        row.put(kind.intersects(any(&|seat| pon(seat) & table.yakuhai(seat))));
        row.put(kind.intersects(self.holdings[next].improvers) && !table.seat(next).is_closed());
        row.put(kind.intersects(waited_on) && !matches!(candidate.action, Action::Discard { .. }));
    }
}

const _: () = assert!(luck::TERMS < OUTPUTS);

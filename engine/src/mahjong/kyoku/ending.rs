//! The ways in which a hand ends.

use super::Kyoku;
use crate::mahjong::payments::Payments;
use crate::mahjong::{
    BySeat, Event, EventSink, KindSet, MultipleRon, Phase, Riichi, Ryukyoku, RyukyokuReason, Seat, SeatSet,
    Seats, Win,
};

impl<const N: usize> Kyoku<N> {
    pub(super) fn settle_rons(&mut self, rons: SeatSet, from: Seat, events: &mut impl EventSink<N>) {
        match self.table().rules().multiple_ron {
            MultipleRon::Double if rons.len() == 3 => self.abort(RyukyokuReason::TripleRon, events),
            MultipleRon::HeadBump => {
                let nearest = Seats::<N>::others(from).filter(|seat| rons.contains(*seat)).take(1);
                self.win(nearest.collect(), from, events);
            }
            _ => self.win(rons, from, events),
        }
    }

    pub(super) fn win(&mut self, winners: SeatSet, from: Seat, events: &mut impl EventSink<N>) {
        // Every winner is judged on the position before the first win changed it.
        let before = self.position;
        let table = &before.table;
        let in_turn = Seats::<N>::starting_at(from).into_iter().filter(|seat| winners.contains(*seat));
        for seat in in_turn {
            let ura_count = if table.seat(seat).in_riichi() { table.dora_indicators().len() } else { 0 };
            let ura_indicators = self.wall.ura_indicators(ura_count);
            let view = before.view_ref(seat);
            let ((tile, hand), score) =
                view.winning_tiles().zip(view.win(ura_indicators)).expect("a legal win has a score");
            let payments = Payments::for_win(table, seat, from, &score, winners);
            let dealer_wins = seat == table.dealer();
            let win = Win {
                seat,
                from,
                tile,
                hand: hand.iter().collect(),
                ura_indicators: ura_indicators.iter().copied().collect(),
                score,
                points: if seat == from {
                    score.base.tsumo_among::<N>(dealer_wins)
                } else {
                    score.base.ron(dealer_wins)
                },
                liable: table.seat(seat).liability.map(|(liable, _)| liable),
                deltas: payments.0,
                scores: payments.added_to(self.table().scores()),
            };
            self.emit(&Event::Win(win), events);
        }
        self.end(events);
    }

    /// The abortive draw, if any, that the discard which has just passed brings about.
    #[inline]
    pub(super) fn abortive_draw(&self) -> Option<RyukyokuReason> {
        let table = self.table();
        let every_seat = |holds: &dyn Fn(Seat) -> bool| Seats::<N>::ALL.into_iter().all(holds);
        if !table.rules().abortive_draws {
            None
        } else if N == 4
            && let [first, _, _, _] = table.discards()
            && first.tile.kind().is_wind()
            && every_seat(&|seat| {
                table.seat(seat).melds.is_empty()
                    && table.seat(seat).discarded == KindSet::of(first.tile.kind())
            })
        {
            Some(RyukyokuReason::FourWinds)
        } else if N == 4 && every_seat(&|seat| table.seat(seat).riichi == Riichi::Accepted) {
            Some(RyukyokuReason::FourRiichi)
        } else {
            table.four_kans_abort().then_some(RyukyokuReason::FourKans)
        }
    }

    pub(super) fn abort(&mut self, reason: RyukyokuReason, events: &mut impl EventSink<N>) {
        let tenpai = match (reason, self.table().phase()) {
            (RyukyokuReason::FourRiichi, _) => Seats::<N>::SET,
            (RyukyokuReason::TripleRon, Phase::Offer { from, .. }) => Seats::<N>::SET - SeatSet::of(from),
            _ => SeatSet::EMPTY,
        };
        self.end_unwon(reason, tenpai, Payments::default(), events);
    }

    pub(super) fn exhaust(&mut self, events: &mut impl EventSink<N>) {
        let table = self.table();
        let seats = |holds: &dyn Fn(Seat) -> bool| {
            Seats::<N>::ALL.into_iter().filter(|seat| holds(*seat)).collect::<SeatSet>()
        };
        let tenpai = seats(&|seat| self.position.view_ref(seat).is_tenpai());
        let nagashi = seats(&|seat| {
            table.rules().nagashi_mangan
                && table.seat(seat).turns > 0
                && table.seat(seat).discarded.is_subset(KindSet::ORPHANS)
                && table.river(seat).all(|discard| discard.called_by.is_none())
        });
        if nagashi.is_empty() {
            self.end_unwon(
                RyukyokuReason::Exhaustive,
                tenpai,
                Payments::for_tenpai(table.rules(), tenpai),
                events,
            );
        } else {
            self.end_unwon(
                RyukyokuReason::NagashiMangan,
                tenpai,
                Payments::for_nagashi(table, nagashi),
                events,
            );
        }
    }

    fn end_unwon(
        &mut self,
        reason: RyukyokuReason,
        tenpai: SeatSet,
        payments: Payments<N>,
        events: &mut impl EventSink<N>,
    ) {
        let shows = |seat| tenpai.contains(seat) || reason == RyukyokuReason::NineTerminals(seat);
        let shown =
            BySeat::from_fn(|seat| self.concealed(seat).hand.iter().filter(|_| shows(seat)).collect());
        let hand_lens = BySeat::from_fn(|seat| self.concealed(seat).hand.len() as u8);
        let scores = payments.added_to(self.table().scores());
        self.emit(
            &Event::Ryukyoku(Ryukyoku { reason, tenpai, shown, hand_lens, deltas: payments.0, scores }),
            events,
        );
        self.end(events);
    }

    fn end(&mut self, events: &mut impl EventSink<N>) {
        self.emit(&Event::EndKyoku, events);
        self.to_act = SeatSet::EMPTY;
    }
}

//! Renumbering a record's seats so that seat 0 deals first.
//!
//! The engine, Tenhou's format and RiichiEnv all take that for granted. It also gives a game one
//! fingerprint, whichever tool wrote it down.

use yomi_engine::mahjong::{BySeat, Seat, Seats};

use super::record::unnamed;
use super::transcript::Transcript;
use crate::mjai::generic::{Event, StartGame};

/// Returns the first dealer's seat in the file. Each player keeps their name and their scores.
pub(super) fn start_from_first_dealer<const N: usize>(game: &mut Transcript<N>) -> Seat {
    let deal =
        game.events.iter().find_map(Event::as_start_kyoku).filter(|deal| (1..=N as u8).contains(&deal.kyoku));
    let first = deal.map_or(Seat::ALL[0], |deal| Seats::<N>::after(deal.oya, N as u8 + 1 - deal.kyoku));
    if first != Seat::ALL[0] {
        if game.events[0].as_start_game().is_none() {
            game.events.insert(0, Event::StartGame(Box::default()));
        }
        let rotation = Rotation(first);
        game.events.iter_mut().for_each(|event| rotation.event(event));
        rotation.stated(&mut game.results);
    }
    first
}

/// The seat that becomes seat 0.
struct Rotation<const N: usize>(Seat);

impl<const N: usize> Rotation<N> {
    fn seat(&self, seat: &mut Seat) {
        *seat = Seats::<N>::ALL[usize::from(Seats::<N>::turns_after(*seat, self.0))];
    }

    fn stated<T>(&self, values: &mut Option<BySeat<T, N>>) {
        values.iter_mut().for_each(|values| values.0.rotate_left(self.0.index()));
    }

    fn names(&self, start: &mut StartGame<N>) {
        let name = |seat: u8| {
            let index = Seats::<N>::after(self.0, seat).index();
            let given = start.names.get(index).filter(|name| !name.trim().is_empty());
            given.cloned().unwrap_or_else(|| unnamed(index))
        };
        start.names = (0..N as u8).map(name).collect();
    }

    fn event(&self, event: &mut Event<N>) {
        match event {
            Event::StartGame(start) => self.names(start),
            Event::StartKyoku(start) => {
                self.seat(&mut start.oya);
                self.stated(&mut start.scores);
                start.tehais.0.rotate_left(self.0.index());
            }
            Event::Tsumo { actor, .. }
            | Event::Dahai { actor, .. }
            | Event::Ankan { actor, .. }
            | Event::Kakan { actor, .. }
            | Event::Kita { actor, .. }
            | Event::Reach { actor } => self.seat(actor),
            Event::Chi { actor, target, .. }
            | Event::Pon { actor, target, .. }
            | Event::Daiminkan { actor, target, .. } => {
                [actor, target].into_iter().for_each(|seat| self.seat(seat))
            }
            Event::ReachAccepted { actor, deltas, scores } => {
                self.seat(actor);
                self.stated(deltas);
                self.stated(scores);
            }
            Event::Hora(win) => {
                [&mut win.actor, &mut win.target]
                    .into_iter()
                    .chain(&mut win.pao)
                    .for_each(|seat| self.seat(seat));
                self.stated(&mut win.deltas);
                self.stated(&mut win.scores);
            }
            Event::Ryukyoku(draw) => {
                draw.actor.iter_mut().for_each(|seat| self.seat(seat));
                self.stated(&mut draw.tenpais);
                self.stated(&mut draw.tehais);
                self.stated(&mut draw.deltas);
                self.stated(&mut draw.scores);
            }
            Event::EndGame(end) => {
                self.stated(&mut end.scores);
                self.stated(&mut end.ranks);
                self.stated(&mut end.results);
            }
            Event::Dora { .. } | Event::EndKyoku => {}
        }
    }
}

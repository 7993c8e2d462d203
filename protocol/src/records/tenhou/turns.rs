//! Interleaving the seats' takes and discards into one order of play.

use yomi_engine::riichi::{BySeat, Seat, Tile};

use crate::mjai::Event;

/// Real hands need a few dozen steps more than their length. A crafted one could need millions.
const MAX_STEPS: usize = 5_000;

/// What a seat took, and what it did next.
pub(super) struct Turn {
    pub events: Vec<Event>,
    /// The discard that it called, if it did not draw.
    pub called: Option<(Seat, Tile)>,
    pub ending: Ending,
}

#[derive(Clone, Copy)]
pub(super) enum Ending {
    Discard(Tile),
    /// A kan, or a north set aside.
    Replacement,
    /// The hand ended on the draw.
    Nothing,
}

/// A call names its tile and who fed it, but not when. So a seat whose next turn calls this very
/// discard may have waited for a later twin, and the search backs up if the rest does not fit.
pub(super) fn interleave(turns: &BySeat<Vec<Turn>>, dealer: Seat, seats: usize) -> Option<Vec<Event>> {
    let mut search =
        Search { seats, left: BySeat::from_fn(|seat| &turns[seat][..]), order: Vec::new(), steps: 0 };
    let fits = turns.iter().all(Vec::is_empty) || search.play(dealer, None);
    fits.then(|| search.order.iter().flat_map(|turn| turn.events.clone()).collect())
}

struct Search<'a> {
    seats: usize,
    left: BySeat<&'a [Turn]>,
    order: Vec<&'a Turn>,
    steps: usize,
}

impl Search<'_> {
    /// Whether all the turns left can be played, starting with this seat's draw or call.
    fn play(&mut self, seat: Seat, called: Option<(Seat, Tile)>) -> bool {
        let before = self.left[seat];
        let [turn, later @ ..] = before else { return false };
        if turn.called != called || self.steps == MAX_STEPS {
            return false;
        }
        self.steps += 1;
        self.left[seat] = later;
        self.order.push(turn);
        let fits = self.left.iter().all(|turns| turns.is_empty())
            || match turn.ending {
                // The next seat comes last, since a pon goes before its chi.
                Ending::Discard(tile) => {
                    seat.others().into_iter().rev().any(|caller| self.play(caller, Some((seat, tile))))
                        || self.play(Seat::ALL[(seat.index() + 1) % self.seats], None)
                }
                Ending::Replacement => self.play(seat, None),
                Ending::Nothing => false,
            };
        if !fits {
            self.left[seat] = before;
            self.order.pop();
        }
        fits
    }
}

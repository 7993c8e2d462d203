//! Rebuilding a seat's view from the events that it is sent.

use yomi_engine::mahjong::{
    self as engine, Action, Hand, Meld, MeldKind, Phase, Points, Rules, Seat, SeatView, Seats, Setup, Source,
};

use super::generic::{Event, Face, StartKyoku};

/// No game comes near this, and sums of such points cannot overflow.
const MAX_POINTS: u32 = 100_000_000;

/// Folds one seat's masked events into the view that a built-in player needs.
#[derive(Clone, Debug, Default)]
pub struct ViewTracker<const N: usize> {
    seat: Seat,
    rules: Rules<N>,
    view: Option<SeatView<N>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the event does not fit the hand so far")]
pub struct InconsistentEvent;

impl<const N: usize> ViewTracker<N> {
    /// `None` between hands.
    pub fn view(&self) -> Option<&SeatView<N>> {
        self.view.as_ref()
    }

    pub fn follow(&mut self, event: &Event<N>) -> Result<(), InconsistentEvent> {
        match event {
            _ if !event.fits_table_of(N) => return Err(InconsistentEvent),
            Event::StartGame(start) => {
                let rules = start.rules.unwrap_or_default();
                let stakes = [rules.starting_points, rules.target_points, rules.return_points];
                let seat = start.id.filter(|_| are_possible(&stakes) && are_possible(&rules.uma));
                *self = ViewTracker { seat: seat.ok_or(InconsistentEvent)?, rules, view: None };
            }
            Event::StartKyoku(start) => self.view = Some(self.dealt(start).ok_or(InconsistentEvent)?),
            Event::Hora(_) | Event::Ryukyoku(_) | Event::EndKyoku | Event::EndGame(_) => self.view = None,
            _ => {
                let view = self.view.as_mut().ok_or(InconsistentEvent)?;
                view.apply(
                    &translate(view, event).filter(|event| fits(view, event)).ok_or(InconsistentEvent)?,
                );
            }
        }
        Ok(())
    }

    fn dealt(&self, start: &StartKyoku<N>) -> Option<SeatView<N>> {
        let hand = start.tehais[self.seat].iter().try_fold(Hand::default(), |hand, face| {
            face.0.filter(|tile| hand.can_add_under(&self.rules, *tile)).map(|tile| hand.with(tile))
        })?;
        let setup = Setup {
            deal: start.bakaze as u8 * N as u8 + start.oya.index() as u8,
            honba: start.honba,
            deposits: start.kyotaku?,
            scores: start.scores.filter(|scores| are_possible(&scores.0))?,
        };
        Some(SeatView::dealt(self.rules, setup, start.dora_marker, self.seat, hand))
    }
}

fn are_possible(points: &[Points]) -> bool {
    points.iter().all(|points| points.unsigned_abs() <= MAX_POINTS)
}

fn translate<const N: usize>(view: &SeatView<N>, event: &Event<N>) -> Option<engine::Event<N>> {
    let call = |seat, meld| engine::Event::Call { seat, meld };
    Some(match *event {
        Event::Tsumo { actor, pai: Face::HIDDEN } if actor == view.seat => return None,
        // A view never reads the tile that another seat draws.
        Event::Tsumo { actor, pai } => engine::Event::Draw { seat: actor, tile: pai.0.unwrap_or_default() },
        Event::Dahai { actor, pai, tsumogiri } => {
            engine::Event::Discard { seat: actor, tile: pai, tsumogiri }
        }
        Event::Chi { actor, target, pai, consumed } => call(actor, Meld::chi(pai, consumed, target)),
        Event::Pon { actor, target, pai, consumed } => call(actor, Meld::pon(pai, consumed, target)),
        Event::Daiminkan { actor, target, pai, consumed } => {
            call(actor, Meld::open_kan(pai, consumed, target))
        }
        Event::Ankan { actor, consumed } => call(actor, Meld::closed_kan(consumed, actor)),
        Event::Kakan { actor, pai, .. } => {
            call(actor, view.table.seat(actor).pon_of(pai.kind())?.with_added(pai))
        }
        Event::Kita { actor, .. } => engine::Event::Kita { seat: actor },
        Event::Dora { dora_marker } => engine::Event::Dora { indicator: dora_marker },
        Event::Reach { actor } => engine::Event::Riichi { seat: actor },
        Event::ReachAccepted { actor, scores, .. } => engine::Event::RiichiAccepted {
            seat: actor,
            scores: scores.filter(|scores| are_possible(&scores.0))?,
        },
        _ => return None,
    })
}

/// Checks enough that a faulty server cannot make the view panic.
fn fits<const N: usize>(view: &SeatView<N>, event: &engine::Event<N>) -> bool {
    let table = &view.table;
    let on_turn = if let Phase::Turn { seat, .. } = table.phase() { Some(seat) } else { None };
    match *event {
        engine::Event::Draw { seat, tile } => {
            on_turn.is_none()
                && table.tiles_left() > 0
                && (seat != view.seat || view.hand().can_add_under(table.rules(), tile))
        }
        engine::Event::Discard { seat, tile, .. } => {
            on_turn == Some(seat) && (seat != view.seat || view.hand().contains(tile))
        }
        engine::Event::Call { seat, meld } if seat == view.seat => {
            view.legal().iter().any(|action| view.meld_for(*action) == Some(meld))
        }
        engine::Event::Call { seat, meld } => {
            let room = table.seat(seat).melds.len() < 4 || meld.kind() == MeldKind::AddedKan;
            let timely = match (meld.kind(), meld.called()) {
                (MeldKind::AddedKan, _) | (_, None) => on_turn == Some(seat),
                (_, Some(tile)) => {
                    table.phase() == Phase::Offer { from: meld.from(), tile, source: Source::Discard }
                }
            };
            room && timely && table.kans() + u8::from(meld.is_kan()) <= 4
        }
        engine::Event::Kita { seat } if seat == view.seat => view.legal().contains(&Action::Kita),
        engine::Event::Kita { seat } => {
            let norths = Seats::<N>::ALL.map(|seat| table.norths(seat));
            Rules::<N>::HAS_KITA && on_turn == Some(seat) && norths.iter().sum::<u8>() < 4
        }
        engine::Event::Riichi { seat } => on_turn == Some(seat),
        engine::Event::Dora { .. } => table.dora_indicators().len() < 5,
        _ => true,
    }
}

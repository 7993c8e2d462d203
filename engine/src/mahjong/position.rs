//! A hand in progress with all hands face up, and the choices found in a log.

use super::legal::SeatViewRef;
use super::{
    Action, BySeat, Concealed, Event, MeldKind, Phase, Rules, RyukyokuReason, Seat, SeatView, Seats, Table,
};

/// The table and every seat's tiles, without the wall. A log gives one after each event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position<const N: usize> {
    pub table: Table<N>,
    pub concealed: BySeat<Concealed, N>,
}

impl<const N: usize> Position<N> {
    /// The position after a [`Event::StartKyoku`], or `None` for any other event.
    pub fn dealt(rules: Rules<N>, event: &Event<N>) -> Option<Position<N>> {
        let Event::StartKyoku { setup, dora_indicator, .. } = *event else { return None };
        let mut position =
            Position { table: Table::new(rules, setup, dora_indicator), concealed: BySeat::default() };
        position.apply(event);
        Some(position)
    }

    /// Follows an event, which must be one that the rules allow here.
    #[inline(always)]
    pub fn apply(&mut self, event: &Event<N>) {
        self.table.apply(event);
        match *event {
            Event::Draw { seat, .. }
            | Event::Discard { seat, .. }
            | Event::Call { seat, .. }
            | Event::Kita { seat } => {
                self.concealed[seat].apply(seat, event);
            }
            Event::StartKyoku { .. } => {
                Seats::<N>::ALL.into_iter().for_each(|seat| self.concealed[seat].apply(seat, event))
            }
            _ => {}
        }
    }

    /// What one seat may know.
    pub fn view(&self, seat: Seat) -> SeatView<N> {
        SeatView { seat, table: self.table, own: self.concealed[seat] }
    }

    #[inline]
    pub(super) fn view_ref(&self, seat: Seat) -> SeatViewRef<'_, N> {
        SeatViewRef { table: &self.table, seat, own: &self.concealed[seat] }
    }
}

/// One decision from a game that was played.
#[derive(Clone, Copy, Debug)]
pub struct Choice<'a, const N: usize> {
    /// What everybody held at the time, for labels. Features come from [`Choice::view`].
    pub position: &'a Position<N>,
    pub seat: Seat,
    pub action: Action,
    /// The rest of the log, from the first event after the decision.
    pub future: &'a [Event<N>],
}

impl<const N: usize> Choice<'_, N> {
    /// What the seat knew when it decided.
    pub fn view(&self) -> SeatView<N> {
        self.position.view(self.seat)
    }
}

/// Visits every decision in a log that the engine wrote, forced ones too. Where a claim took a
/// tile, the log cannot say what a seat with a claim no stronger wanted, so that seat is left out.
pub fn for_each_choice<const N: usize>(
    rules: Rules<N>,
    events: &[Event<N>],
    mut visit: impl FnMut(Choice<'_, N>),
) {
    let Some(mut position) = events.first().and_then(|first| Position::dealt(rules, first)) else { return };
    for (index, event) in events.iter().enumerate().skip(1) {
        let future = &events[index..];
        // An indicator or a deposit may come between a decision and the event that shows it.
        let settled = matches!(events[index - 1], Event::Dora { .. } | Event::RiichiAccepted { .. });
        if !settled {
            let shown = future
                .iter()
                .position(|event| !matches!(event, Event::Dora { .. } | Event::RiichiAccepted { .. }));
            let shown = &future[shown.unwrap_or(0)..];
            for seat in Seats::<N>::ALL {
                if let Some(action) = choice_of(&position, seat, shown) {
                    visit(Choice { position: &position, seat, action, future });
                }
            }
        }
        position.apply(event);
    }
}

fn choice_of<const N: usize>(position: &Position<N>, seat: Seat, shown: &[Event<N>]) -> Option<Action> {
    match position.table.phase() {
        Phase::Turn { seat: actor, .. } if actor == seat => action_shown(&shown[0]).map(|(_, action)| action),
        Phase::Offer { from, tile, source }
            if seat != from && position.view_ref(seat).can_claim(from, tile, source) =>
        {
            if let Event::Ryukyoku(draw) = &shown[0]
                && draw.reason == RyukyokuReason::TripleRon
            {
                return Some(Action::Ron);
            }
            let claims = shown.iter().map_while(action_shown);
            let mut claims =
                claims.enumerate().take_while(|(index, (_, action))| *index == 0 || action.is_win());
            let strongest = action_shown(&shown[0]).map_or(0, |(_, action)| action.priority());
            // A claim that a stronger one beat is not in the log, so it cannot be told from a pass.
            let would_show = |action: &Action| *action == Action::Pass || action.priority() > strongest;
            let own = claims.find(|(_, (actor, _))| *actor == seat).map(|(_, (_, action))| action);
            own.or_else(|| position.view_ref(seat).legal().iter().all(would_show).then_some(Action::Pass))
        }
        _ => None,
    }
}

/// The action that an event announces, and who took it.
fn action_shown<const N: usize>(event: &Event<N>) -> Option<(Seat, Action)> {
    Some(match *event {
        Event::Discard { seat, tile, tsumogiri } => (seat, Action::Discard { tile, tsumogiri }),
        Event::Riichi { seat } => (seat, Action::Riichi),
        Event::Kita { seat } => (seat, Action::Kita),
        Event::Call { seat, meld } => {
            let own = meld.consumed();
            let action = match meld.kind() {
                MeldKind::Chi => Action::Chi([own[0], own[1]]),
                MeldKind::Pon => Action::Pon([own[0], own[1]]),
                MeldKind::OpenKan => Action::OpenKan,
                MeldKind::AddedKan => Action::AddedKan(own[0]),
                MeldKind::ClosedKan => Action::ClosedKan(meld.lowest()),
            };
            (seat, action)
        }
        Event::Win(win) => (win.seat, if win.from == win.seat { Action::Tsumo } else { Action::Ron }),
        Event::Ryukyoku(super::Ryukyoku { reason: RyukyokuReason::NineTerminals(seat), .. }) => {
            (seat, Action::NineTerminals)
        }
        _ => return None,
    })
}

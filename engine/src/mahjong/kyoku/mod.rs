//! The referee of one hand: it takes actions, and answers with events.

mod ending;

use super::payments::DEPOSIT;
use super::{
    Action, Actions, BySeat, Concealed, Event, EventSink, Hand, IllegalAction, MeldKind, Phase, Position,
    Riichi, Rules, RyukyokuReason, Seat, SeatSet, SeatView, Seats, Setup, Source, Table, Tile, TileSet, Wall,
};

/// One hand from the deal to the payments, with nothing hidden. It is `Copy` and never allocates,
/// so a search can branch by assignment.
#[derive(Clone, Copy, Debug)]
pub struct Kyoku<const N: usize> {
    position: Position<N>,
    wall: Wall<N>,
    to_act: SeatSet,
    /// The answers so far to the tile on offer.
    claims: BySeat<Action, N>,
}

impl<const N: usize> Kyoku<N> {
    /// Deals, and draws the dealer's first tile.
    pub fn start(
        rules: Rules<N>,
        setup: Setup<N>,
        wall: Wall<N>,
        events: &mut impl EventSink<N>,
    ) -> Kyoku<N> {
        let deal =
            Event::StartKyoku { setup, dora_indicator: wall.indicator(0), hands: wall.hands(setup.dealer()) };
        events.record(&deal);
        let position = Position::dealt(rules, &deal).expect("this is a deal");
        let mut kyoku = Kyoku { position, wall, to_act: SeatSet::EMPTY, claims: BySeat::default() };
        kyoku.draw(setup.dealer(), events);
        kyoku
    }

    /// Completes the view of a seat that must decide with a guess at the hidden tiles, for a search. `hands` has
    /// [`Table::hand_len`] tiles for each other seat; the viewer's entry is ignored. `wall` is as
    /// for [`Wall::continuing`].
    pub fn determinize(view: &SeatView<N>, hands: &BySeat<Hand, N>, wall: &[Tile]) -> Kyoku<N> {
        let concealed =
            BySeat::from_fn(
                |seat| if seat == view.seat { view.own } else { Concealed::between_turns(hands[seat]) },
            );
        let mut kyoku = Kyoku {
            position: Position { table: view.table, concealed },
            wall: Wall::continuing(&view.table, wall),
            to_act: SeatSet::of(view.seat),
            claims: BySeat::default(),
        };
        if let Phase::Offer { from, tile, source } = view.table.phase() {
            kyoku.to_act = kyoku.claimants(from, tile, source);
        }
        kyoku
    }

    #[doc(hidden)]
    pub fn imagine(view: &SeatView<N>, hands: &BySeat<Hand, N>, wall: &[Tile]) -> Kyoku<N> {
        Kyoku::determinize(view, hands, wall)
    }

    /// The table and all four hands, without the wall.
    #[inline]
    pub const fn position(&self) -> &Position<N> {
        &self.position
    }

    /// What every seat can see.
    #[inline]
    pub const fn table(&self) -> &Table<N> {
        &self.position.table
    }

    /// A seat's hidden tiles. Players must get [`Kyoku::view`] instead.
    #[inline]
    pub fn concealed(&self, seat: Seat) -> &Concealed {
        &self.position.concealed[seat]
    }

    /// What one seat may know.
    pub fn view(&self, seat: Seat) -> SeatView<N> {
        self.position.view(seat)
    }

    /// The seats whose answer is awaited: one on a turn, up to three for a tile on offer.
    #[inline]
    pub const fn to_act(&self) -> SeatSet {
        self.to_act
    }

    /// Whether the hand has been won or drawn, and paid.
    #[inline]
    pub const fn is_over(&self) -> bool {
        self.to_act.is_empty()
    }

    /// Every action that the seat may take. Empty unless it is in [`Kyoku::to_act`].
    #[inline]
    pub fn legal(&self, seat: Seat) -> Actions {
        if self.to_act.contains(seat) { self.position.view_ref(seat).legal() } else { Actions::new() }
    }

    /// The distinct tiles that the seat may discard. With [`Kyoku::declarations`], a quicker form
    /// of [`Kyoku::legal`] for playouts.
    #[inline]
    pub fn discardable(&self, seat: Seat) -> TileSet {
        self.position.view_ref(seat).discardable()
    }

    /// What the seat on turn may do other than discard.
    #[inline]
    pub fn declarations(&self, seat: Seat) -> Actions {
        let mut actions = Actions::new();
        self.position.view_ref(seat).list_declarations(&mut actions);
        actions
    }

    /// Plays an action, and carries on until somebody has a decision or the hand is over. Nothing
    /// happens to a tile on offer until every seat that can claim it has answered.
    #[inline]
    pub fn act(
        &mut self,
        seat: Seat,
        action: Action,
        events: &mut impl EventSink<N>,
    ) -> Result<(), IllegalAction> {
        if !self.to_act.contains(seat) {
            return Err(IllegalAction::OutOfTurn(seat));
        }
        let passes = action == Action::Pass && matches!(self.table().phase(), Phase::Offer { .. });
        if !passes && !self.position.view_ref(seat).allows(action) {
            return Err(IllegalAction::NotOffered(seat, action));
        }
        self.act_unchecked(seat, action, events);
        Ok(())
    }

    /// [`Kyoku::act`] for an action known to be legal. Any other may panic or corrupt the hand.
    #[inline]
    pub fn act_unchecked(&mut self, seat: Seat, action: Action, events: &mut impl EventSink<N>) {
        debug_assert!(self.legal(seat).contains(&action), "{seat} may not play {action:?}");
        match self.table().phase() {
            Phase::Offer { from, source, .. } => {
                self.claims[seat] = action;
                self.to_act.remove(seat);
                if self.to_act.is_empty() {
                    self.settle_claims(from, source, events);
                }
            }
            _ => self.play_turn(seat, action, events),
        }
    }

    fn play_turn(&mut self, seat: Seat, action: Action, events: &mut impl EventSink<N>) {
        match action {
            Action::Tsumo => return self.win(SeatSet::of(seat), seat, events),
            Action::NineTerminals => return self.abort(RyukyokuReason::NineTerminals(seat), events),
            Action::Riichi => return self.emit(&Event::Riichi { seat }, events),
            _ => self.show_indicator(events),
        }
        match action {
            Action::Discard { tile, tsumogiri } => {
                self.emit(&Event::Discard { seat, tile, tsumogiri }, events)
            }
            Action::Kita => self.emit(&Event::Kita { seat }, events),
            kan => self.call(seat, kan, events),
        }
        if let Phase::Offer { from, tile, source } = self.table().phase() {
            self.to_act = self.claimants(from, tile, source);
            if self.to_act.is_empty() {
                self.after_unclaimed(from, source, events);
            }
        }
    }

    #[inline]
    fn claimants(&self, from: Seat, tile: Tile, source: Source) -> SeatSet {
        Seats::<N>::others(from)
            .filter(|seat| self.position.view_ref(*seat).can_claim(from, tile, source))
            .collect()
    }

    fn settle_claims(&mut self, from: Seat, source: Source, events: &mut impl EventSink<N>) {
        let claims = std::mem::take(&mut self.claims);
        let rons: SeatSet = Seats::<N>::others(from).filter(|seat| claims[*seat] == Action::Ron).collect();
        if !rons.is_empty() {
            return self.settle_rons(rons, from, events);
        }
        let calls = Seats::<N>::others(from).filter(|seat| claims[*seat] != Action::Pass);
        let Some(caller) = calls.max_by_key(|seat| claims[*seat].priority()) else {
            return self.after_unclaimed(from, source, events);
        };
        self.accept_riichi(from, events);
        self.call(caller, claims[caller], events);
        self.to_act = SeatSet::of(caller);
        if claims[caller] == Action::OpenKan {
            self.complete_kan(caller, MeldKind::OpenKan, events);
        }
    }

    /// Nobody took the tile on offer.
    #[inline]
    fn after_unclaimed(&mut self, from: Seat, source: Source, events: &mut impl EventSink<N>) {
        match source {
            Source::AddedKan => return self.complete_kan(from, MeldKind::AddedKan, events),
            Source::ClosedKan => return self.complete_kan(from, MeldKind::ClosedKan, events),
            Source::Kita => return self.draw(from, events),
            Source::Discard => self.accept_riichi(from, events),
        }
        if let Some(reason) = self.abortive_draw() {
            self.abort(reason, events);
        } else if self.table().tiles_left() == 0 {
            self.exhaust(events);
        } else {
            self.draw(Seats::<N>::next(from), events);
        }
    }

    fn call(&mut self, seat: Seat, action: Action, events: &mut impl EventSink<N>) {
        let meld = self.position.view_ref(seat).meld_for(action).expect("a legal call makes a meld");
        self.emit(&Event::Call { seat, meld }, events);
    }

    fn complete_kan(&mut self, seat: Seat, kind: MeldKind, events: &mut impl EventSink<N>) {
        if kind == MeldKind::ClosedKan || self.table().rules().immediate_kan_dora {
            self.show_indicator(events);
        }
        self.draw(seat, events);
    }

    #[inline]
    fn show_indicator(&mut self, events: &mut impl EventSink<N>) {
        if self.table().indicator_due() {
            let indicator = self.wall.indicator(self.table().dora_indicators().len());
            self.emit(&Event::Dora { indicator }, events);
        }
    }

    #[inline]
    fn accept_riichi(&mut self, seat: Seat, events: &mut impl EventSink<N>) {
        if self.table().seat(seat).riichi == Riichi::Discarded {
            let mut scores = self.table().scores();
            scores[seat] -= DEPOSIT;
            self.emit(&Event::RiichiAccepted { seat, scores }, events);
        }
    }

    #[inline]
    fn draw(&mut self, seat: Seat, events: &mut impl EventSink<N>) {
        self.emit(&Event::Draw { seat, tile: self.wall.next_draw(self.table()) }, events);
        self.to_act = SeatSet::of(seat);
    }

    /// The only way in which the position changes. Inlined, each use folds down to its one case.
    #[inline(always)]
    fn emit(&mut self, event: &Event<N>, events: &mut impl EventSink<N>) {
        self.position.apply(event);
        events.record(event);
    }
}

//! A whole game, dealt from a seed.

use super::{
    Action, Actions, Event, EventSink, IllegalAction, Kyoku, NextStep, Rules, Seat, SeatSet, SeatView, Seed,
    Setup, Standings,
};

/// ```
/// use yomi_engine::riichi::{Game, Rules, Seed};
///
/// let mut events = Vec::new();
/// let mut game = Game::start(Rules::TENHOU, Seed::numbered(1, 0), &mut events);
/// while !game.is_over() {
///     match game.to_act().first() {
///         Some(seat) => game.act(seat, game.legal(seat)[0], &mut events)?,
///         None => game.next_kyoku(&mut events),
///     }
/// }
/// assert_eq!(game.standings().unwrap().scores.iter().sum::<i32>(), 100_000);
/// # Ok::<(), yomi_engine::riichi::IllegalAction>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Game<const N: usize> {
    seed: Seed,
    kyoku: Kyoku<N>,
    standings: Option<Standings<N>>,
}

impl<const N: usize> Game<N> {
    pub fn start(rules: Rules<N>, seed: Seed, events: &mut impl EventSink<N>) -> Game<N> {
        let setup = Setup::first(&rules);
        Game::resume(seed, Kyoku::start(rules, setup, seed.wall(&setup, &rules), events))
    }

    /// Takes a game up at one of its hands.
    pub fn resume(seed: Seed, kyoku: Kyoku<N>) -> Game<N> {
        Game { seed, kyoku, standings: None }
    }

    pub const fn seed(&self) -> Seed {
        self.seed
    }

    /// The hand in progress, or the one just finished.
    #[inline]
    pub const fn kyoku(&self) -> &Kyoku<N> {
        &self.kyoku
    }

    /// Empty between hands, when [`Game::next_kyoku`] is due.
    #[inline]
    pub const fn to_act(&self) -> SeatSet {
        self.kyoku.to_act()
    }

    #[inline]
    pub fn legal(&self, seat: Seat) -> Actions {
        self.kyoku.legal(seat)
    }

    pub fn view(&self, seat: Seat) -> SeatView<N> {
        self.kyoku.view(seat)
    }

    /// See [`Kyoku::act`].
    #[inline]
    pub fn act(
        &mut self,
        seat: Seat,
        action: Action,
        events: &mut impl EventSink<N>,
    ) -> Result<(), IllegalAction> {
        self.kyoku.act(seat, action, events)
    }

    /// Once a hand is over, deals the next or ends the game. At any other time it does nothing.
    pub fn next_kyoku(&mut self, events: &mut impl EventSink<N>) {
        let rules = *self.kyoku.table().rules();
        match self.kyoku.table().next_step().filter(|_| !self.is_over()) {
            Some(NextStep::Kyoku(setup)) => {
                self.kyoku = Kyoku::start(rules, setup, self.seed.wall(&setup, &rules), events)
            }
            Some(NextStep::End(standings)) => {
                self.standings = Some(standings);
                events.record(&Event::EndGame(standings));
            }
            None => {}
        }
    }

    #[inline]
    pub const fn is_over(&self) -> bool {
        self.standings.is_some()
    }

    pub const fn standings(&self) -> Option<Standings<N>> {
        self.standings
    }
}

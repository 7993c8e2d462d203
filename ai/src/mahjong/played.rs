//! Finished games, as the models learn from them.

use yomi_engine::mahjong::{
    BySeat, Choice, Event, Position, Rules, Seat, SeatSet, Seats, Standings, Tile, for_each_choice,
};

use crate::learning::{self, GameRecord};

/// A game packed to about 10 kB, so that training can keep tens of thousands at hand and work out
/// features as it goes. Lists of these run from the oldest game to the newest.
#[derive(Clone, Debug)]
pub struct PlayedGame<const N: usize = 4> {
    pub rules: Rules<N>,
    /// What tells each player from all others, across games.
    pub players: BySeat<String, N>,
    left_out: SeatSet,
    steps: Box<[Step]>,
    others: Box<[Event<N>]>,
}

/// Draws and discards are nine tenths of a game, and fit in four bytes.
#[derive(Clone, Copy, Debug)]
enum Step {
    Draw(Seat, Tile),
    Discard(Seat, Tile, bool),
    Other,
}

/// Of its discards with no threat in sight, a random or absent player spoils its hand with about two
/// in five, and a person with one in fifty.
const MOST_STEPS_BACK: f32 = 0.18;
const LEAST_QUIET_DISCARDS: u32 = 8;
const QUIET_TURNS: u8 = 10;

impl<const N: usize> GameRecord for PlayedGame<N> {
    const GAME_NAME: &'static str = if N == 3 { "sanma" } else { "riichi" };
}

impl<const N: usize> PlayedGame<N> {
    /// A player whose name starts so is a server's own AI, which a model of people leaves out.
    pub const BUILT_IN: &str = learning::BUILT_IN;

    /// `events` are as the engine wrote them.
    pub fn new(rules: Rules<N>, players: BySeat<String, N>, events: &[Event<N>]) -> PlayedGame<N> {
        let mut others = Vec::new();
        let pack = |event: &Event<N>| match *event {
            Event::Draw { seat, tile } => Step::Draw(seat, tile),
            Event::Discard { seat, tile, tsumogiri } => Step::Discard(seat, tile, tsumogiri),
            other => {
                others.push(other);
                Step::Other
            }
        };
        let steps = events.iter().map(pack).collect();
        PlayedGame { rules, players, left_out: SeatSet::EMPTY, steps, others: others.into() }
    }

    /// No model learns from this seat's moves or hands, or is judged on them.
    pub fn leave_out(&mut self, seat: Seat) {
        self.left_out.insert(seat);
    }

    pub(crate) fn teaches(&self, seat: Seat) -> bool {
        !self.left_out.contains(seat)
    }

    /// The seats whose moves a model of people learns from.
    pub(crate) fn people(&self) -> SeatSet {
        let is_person =
            |seat: &Seat| self.teaches(*seat) && !self.players[*seat].starts_with(learning::BUILT_IN);
        Seats::<N>::ALL.into_iter().filter(is_person).collect()
    }

    /// The seats that make no attempt at a hand: they discard at random, or whatever they draw.
    pub fn idle_seats(&self) -> SeatSet {
        let is_idle = |(steps_back, discards): (u32, u32)| {
            discards >= LEAST_QUIET_DISCARDS && steps_back as f32 > MOST_STEPS_BACK * discards as f32
        };
        let counts = self.steps_back();
        Seats::<N>::ALL.into_iter().filter(|seat| is_idle(counts[*seat])).collect()
    }

    /// For each seat: its quiet discards that raised its shanten, and all of them.
    pub(crate) fn steps_back(&self) -> BySeat<(u32, u32), N> {
        let mut counts = BySeat([(0, 0); N]);
        self.for_each_choice(|choice| {
            let (table, hand) = (&choice.position.table, choice.position.concealed[choice.seat].hand);
            let threatens = |seat: Seat| {
                table.seat(seat).in_riichi() || (seat != choice.seat && table.seat(seat).melds.len() > 2)
            };
            let is_quiet =
                table.seat(choice.seat).turns < QUIET_TURNS && !Seats::<N>::ALL.into_iter().any(threatens);
            if let Some(tile) = choice.action.discarded().filter(|_| is_quiet) {
                let (steps_back, discards) = &mut counts[choice.seat];
                *steps_back += u32::from(hand.without(tile).shanten() > hand.shanten().max(0));
                *discards += 1;
            }
        });
        counts
    }

    pub(crate) fn event_count(&self) -> usize {
        self.steps.len()
    }

    pub fn events(&self) -> Vec<Event<N>> {
        let mut others = self.others.iter().copied();
        let unpack = |step: &Step| match *step {
            Step::Draw(seat, tile) => Some(Event::Draw { seat, tile }),
            Step::Discard(seat, tile, tsumogiri) => Some(Event::Discard { seat, tile, tsumogiri }),
            Step::Other => others.next(),
        };
        self.steps.iter().filter_map(unpack).collect()
    }

    pub fn for_each_choice(&self, visit: impl FnMut(Choice<'_, N>)) {
        for_each_choice(self.rules, &self.events(), visit);
    }

    /// Visits each event with the position that it leads to.
    pub fn for_each_position(&self, mut visit: impl FnMut(&Position<N>, &Event<N>)) {
        let events = self.events();
        let Some(mut position) = events.first().and_then(|first| Position::dealt(self.rules, first)) else {
            return;
        };
        for event in &events {
            position.apply(event);
            visit(&position, event);
        }
    }

    pub fn standings(&self) -> Option<Standings<N>> {
        if let Some(Event::EndGame(standings)) = self.others.last() { Some(*standings) } else { None }
    }
}

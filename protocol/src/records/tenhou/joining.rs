//! Joining a game that a tool split into a record for each hand.

use crate::mjai::{Event, StartKyoku};
use crate::records::transcript::Transcript;

/// Whether `next` has the same players, and starts with the hand that follows the last of `game`.
/// Hands that were picked out of a game stay apart.
pub(in crate::records) fn continues(game: &Transcript, next: &Transcript) -> bool {
    let (
        [Event::StartGame(start), played @ .., Event::EndGame(end)],
        [Event::StartGame(other), Event::StartKyoku(deal), ..],
    ) = (&game.events[..], &next.events[..])
    else {
        return false;
    };
    // Some tools repeat the final scores with every hand.
    let is_open =
        end.scores.is_none() || end.scores == next.events.last().and_then(Event::scores_between_hands);
    let last_hand = played.iter().rposition(|event| event.as_start_kyoku().is_some()).map(|at| &played[at..]);
    (&start.names, &game.other_rules) == (&other.names, &next.other_rules)
        && is_open
        && last_hand.is_some_and(|hand| follows(hand, deal, if game.is_of_three() { 3 } else { 4 }))
}

fn follows(hand: &[Event], next: &StartKyoku, seats: u16) -> bool {
    let [Event::StartKyoku(last), .., result] = hand else { return false };
    let number = |deal: &StartKyoku| deal.bakaze as u16 * seats + u16::from(deal.kyoku);
    let (repeats, passes) = (number(next) == number(last), number(next) == number(last) + 1);
    let adds_counter = last.honba.checked_add(1) == Some(next.honba);
    let dealer_won = hand.iter().filter_map(Event::as_hora).any(|win| win.actor == last.oya);
    match result {
        // The dealer may be the winner that a record of a double ron leaves out.
        Event::Hora(_) => (repeats && adds_counter) || (!dealer_won && passes && next.honba == 0),
        Event::Ryukyoku(_) => (repeats || passes) && adds_counter,
        _ => false,
    }
}

pub(in crate::records) fn join(game: &mut Transcript, next: Transcript) {
    game.events.pop();
    game.events.extend(next.events.into_iter().skip(1));
    game.results = next.results;
}

//! Two known errors of other tools that only a replay can recognise. A corrected hand counts only
//! if the hand fails as written, and the correction passes and gives the scores that follow.

use yomi_engine::mahjong::{BySeat, Points, Seat, Seats};

use crate::mjai::generic::{Event, Hora};

/// tenhou-url-log keeps only the last winner of a multiple ron. These are the hand's events with
/// each choice of earlier winners put back.
pub(super) fn with_earlier_winners<const N: usize>(hand: &[Event<N>]) -> Vec<Vec<Event<N>>> {
    let mut wins = hand.iter().enumerate().filter_map(|(at, event)| Some((at, event.as_hora()?)));
    let (Some((at, last)), None) = (wins.next(), wins.next()) else { return Vec::new() };
    let choices: &[&[u8]] = match Seats::<N>::turns_after(last.actor, last.target) {
        2 => &[&[1]],
        3 => &[&[1], &[2], &[1, 2]],
        _ => &[],
    };
    let ron = |turns: &u8| {
        Event::Hora(Box::new(Hora {
            actor: Seats::<N>::after(last.target, *turns),
            target: last.target,
            ..Hora::default()
        }))
    };
    choices
        .iter()
        .map(|turns| [&hand[..at], &Vec::from_iter(turns.iter().map(ron)), &hand[at..]].concat())
        .collect()
}

/// Older versions of RiichiEnv give a draw with no payments the deltas of the hand before, less this
/// hand's riichi deposits. These are the hand's events with no payments, if it may be such a draw.
pub(super) fn without_stale_payments<const N: usize>(
    hand: &[Event<N>],
    hand_before: &[Event<N>],
) -> Option<Vec<Event<N>>> {
    let at = hand.iter().position(|event| matches!(event, Event::Ryukyoku(_)))?;
    let shown = payments(&hand[at])?.map(i64::from);
    let deposited =
        |seat| hand.iter().any(|event| matches!(event, Event::ReachAccepted { actor, .. } if *actor == seat));
    let before_deposits = BySeat::from_fn(|seat| shown[seat] + if deposited(seat) { 1_000 } else { 0 });
    let earlier = || hand_before.iter().filter_map(payments);
    let total = BySeat::from_fn(|seat: Seat| earlier().map(|deltas| i64::from(deltas[seat])).sum());
    let mut stale = earlier().map(|deltas| deltas.map(i64::from)).chain([total]);
    stale.any(|stale| stale == shown || stale == before_deposits).then(|| {
        let mut hand = hand.to_vec();
        if let Event::Ryukyoku(draw) = &mut hand[at] {
            draw.deltas = Some(BySeat::default());
        }
        hand
    })
}

fn payments<const N: usize>(event: &Event<N>) -> Option<BySeat<Points, N>> {
    match event {
        Event::Hora(win) => win.deltas,
        Event::Ryukyoku(draw) => draw.deltas,
        _ => None,
    }
}

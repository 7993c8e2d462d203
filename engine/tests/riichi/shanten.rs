//! Shanten by example, and what is built on it against brute force. `engine/peers` has the oracle.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use yomi_engine::riichi::*;

use crate::scene::tiles;
use crate::trials::{Dice, clumped_tiles};

fn hand(text: &str) -> Hand {
    text.parse().unwrap()
}

/// Hands of `3n + extra` tiles.
fn random_hands(extra: usize) -> impl Iterator<Item = Hand> {
    let mut dice = Dice::seed_from_u64(extra as u64);
    (0..10_000).map(move |_| {
        let mut tiles = clumped_tiles(&Rules::TENHOU, &mut dice);
        tiles[..20].shuffle(&mut dice);
        Hand::from_tiles(tiles.into_iter().take(3 * dice.random_range(0..8).min(4) + extra)).unwrap()
    })
}

#[test]
fn shanten_of_known_hands() {
    let cases = [
        ("123m456p789s11122z", -1),
        ("19m19p19s12345677z", -1),
        ("1144m2277p3399s1z", 0),
        ("1111m2277p3399s1z", 2),
        ("147m258p369s1234z", 6),
        ("1111m456p789p789s", 1),
        ("1111z", 1),
        ("5m", 0),
        ("50m", -1),
    ];
    for (text, shanten) in cases {
        assert_eq!(hand(text).shanten(), shanten, "{text}");
    }
}

#[test]
fn waits_of_known_hands() {
    let cases = [
        ("1112345678999m", "123456789m"),
        ("19m19p19s1234567z", "19m19p19s1234567z"),
        ("2223m", "134m"),
        ("111123m456p789p9s", "9s"),
        ("123m456m789p15s99s", ""),
    ];
    for (text, waits) in cases {
        assert_eq!(hand(text).waits().iter().map(Kind::plain).collect::<Vec<_>>(), tiles(waits), "{text}");
    }
}

#[test]
fn improvers_are_the_draws_that_lower_shanten() {
    for hand in random_hands(1) {
        let lowers =
            |kind: &Kind| hand.can_add(kind.plain()) && hand.with(kind.plain()).shanten() < hand.shanten();
        assert_eq!(hand.improvers(), Kind::all().filter(lowers).collect(), "{hand:?}");
    }
}

#[test]
fn spares_are_the_discards_that_leave_the_least_shanten() {
    for hand in random_hands(2) {
        let left = |kind: Kind| hand.without(hand.plain_first(kind)).shanten();
        let least = hand.kinds().iter().map(left).min().unwrap();
        assert_eq!(least, hand.shanten().max(0), "{hand:?}");
        assert_eq!(
            hand.best_discards(),
            hand.kinds().iter().filter(|kind| left(*kind) == least).collect(),
            "{hand:?}"
        );
    }
}

#[test]
fn a_hand_refuses_tiles_that_cannot_be() {
    assert_eq!("11111m".parse::<Hand>(), Err(InvalidHand::TooMany(tiles("1m")[0])));
    assert_eq!("00m".parse::<Hand>(), Err(InvalidHand::TooMany(tiles("0m")[0])));
    assert_eq!("123456789m123456p".parse::<Hand>(), Err(InvalidHand::TooLong));
}

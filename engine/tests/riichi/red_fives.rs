//! Tables with more than one red five in a suit.

use yomi_engine::riichi::*;

use crate::scene::*;

fn with_reds(counts: [u8; 3]) -> Rules {
    Rules { red_five_counts: counts.try_into().unwrap(), ..Rules::TENHOU }
}

fn hand(text: &str) -> Hand {
    tiles(text).into_iter().fold(Hand::default(), Hand::with)
}

#[test]
fn the_set_has_each_suits_count() {
    let set = TileCounts::full(&with_reds([0, 2, 4]));
    assert_eq!(tiles("05m05p05s").iter().map(|tile| set[*tile]).collect::<Vec<_>>(), [0, 4, 2, 2, 4, 0]);
    let off = Rules { red_fives: false, ..with_reds([1, 2, 1]) };
    assert_eq!(TileCounts::full(&off)[tile("0p")], 0);
    assert!(RedFiveCounts::try_from([1, 5, 1]).is_err());
}

#[test]
fn a_hand_tells_every_mix_of_fives_apart() {
    for text in ["0p", "00p", "500p", "5500p", "0000p", "5555p", "50m5000p00s"] {
        let (hand, tiles) = (hand(text), tiles(text));
        assert_eq!(hand.iter().collect::<Vec<_>>(), tiles);
        assert_eq!(hand.tiles(), tiles.iter().copied().collect());
        assert_eq!(usize::from(hand.red_count()), tiles.iter().filter(|tile| tile.is_red()).count());
        assert_eq!(hand.plain_first(tiles[0].kind()), tiles[0]);
        assert_eq!(tiles.into_iter().fold(hand, Hand::without), Hand::default());
    }
    assert!(hand("0p").can_add_under(&with_reds([1, 2, 1]), tile("0p")));
    assert!(!hand("00p").can_add_under(&with_reds([1, 2, 1]), tile("0p")));
}

#[test]
fn a_pon_may_use_two_red_fives() {
    let scene =
        deal([IDLE, "147m500p147s1234z", IDLE, IDLE]).under(with_reds([1, 2, 1])).play("0 discards 5p");
    let offered = |text| scene.offers(1, Action::Pon(tiles(text).try_into().unwrap()));
    assert_eq!(["55p", "50p", "00p"].map(offered), [false, true, true]);
}

#[test]
fn each_red_five_is_a_han() {
    let deal = deal([IDLE, "123m456m789p23s00p", IDLE, IDLE]).under(with_reds([1, 2, 1]));
    assert_eq!(deal.play("0 discards 4s, 1 ron").gains(), [-3_900, 3_900, 0, 0]);
}

//! The shuffle, and the order in which a wall is used.

use yomi_engine::riichi::*;

use crate::scene::{tile, tiles};

const SEED: &str = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

fn south_2() -> Setup {
    Setup { deal: 5, honba: 2, ..Setup::first(&Rules::TENHOU) }
}

/// The expected values come from `examples/deal.py`. Stored games depend on them.
#[test]
fn the_shuffle_never_changes() {
    let expected = "\
        1p 2m 2m 4p 5s N 1p 2p 7p 3m 3m 7p 6s S F 9s F 8p F 1s 2m 4p 5pr 6m 2s 2p E 4s W 9s 7m 2s C 7m E \
        3s 2m C S 2s 4p 3p 2p 9m 6p 8s W 4s S 9s P 8s 3s 9m N 6p 4s P 6s 3s 5s 5p 9p 9p 9m 1m F 8p 8m E \
        1s 8s 8p 1s 7s W 8m 5s 7s 3m 5m 7m 7s P 8s 4s 2p P W 6p 7s E 5mr 9p 5m 9p 7p 6m 6m 1m 5sr N 3m \
        1s 7p 1m 4m 7m 3p C 9m 1m 1p 5p 8p 3p S 3s 3p 5p 9s 4p 4m N 5m 6p 8m 6m C 8m 4m 6s 1p 2s 6s 4m";
    let seed: Seed = SEED.parse().unwrap();
    assert_eq!(seed.wall(&south_2(), &Rules::TENHOU).tiles().map(Tile::name).join(" "), expected);
    assert_eq!(seed.commitment(), "630dcd2966c4336691125448bbb25b4ff412a49c732db2c8abc1b8581bd710dd");
}

#[test]
fn numbered_seeds_never_change() {
    assert_eq!(
        Seed::numbered(1, 2).to_string(),
        "8c7654ecfd7b0b623b803e2f4e02ad1cc84278efdfcd7c4c9208edd81f17e115"
    );
}

#[test]
fn a_seed_reads_back_and_stays_out_of_logs() {
    let seed: Seed = SEED.parse().unwrap();
    assert_eq!((seed.to_string().as_str(), format!("{seed:?}").as_str()), (SEED, "Seed(..)"));
    assert_eq!(SEED[2..].parse::<Seed>(), Err(InvalidSeed));
}

#[test]
fn whether_there_are_red_fives_is_a_rule() {
    for (red_fives, reds) in [(true, 3), (false, 0)] {
        let wall = Seed::numbered(1, 2).wall(&south_2(), &Rules { red_fives, ..Rules::TENHOU });
        assert_eq!(wall.tiles().iter().filter(|tile| tile.is_red()).count(), reds);
        assert!(Kind::all().all(|kind| wall.tiles().iter().filter(|tile| tile.kind() == kind).count() == 4));
    }
}

#[test]
fn the_dealer_is_dealt_first_and_draws_first() {
    let wall = Seed::numbered(1, 2).wall(&south_2(), &Rules::TENHOU);
    let mut events = Vec::new();
    Kyoku::start(Rules::TENHOU, south_2(), wall, &mut events);
    let [Event::StartKyoku { hands, dora_indicator, .. }, draw] = events[..] else { panic!("{events:?}") };
    assert_eq!([1, 2, 3, 0].map(|seat| hands.0[seat]).concat(), wall.tiles()[..52]);
    assert_eq!(draw, Event::Draw { seat: Seat::ALL[1], tile: wall.tiles()[52] });
    assert_eq!(dora_indicator, wall.tiles()[126]);
}

#[test]
fn a_wall_cannot_be_built_around_tiles_that_a_set_lacks() {
    let around = |draws, indicators| {
        let known =
            KnownTiles { draws: &tiles(draws), indicators: &tiles(indicators), ..KnownTiles::default() };
        Wall::around(&known, &Rules::TENHOU)
    };
    assert_eq!(around("555m", "5m"), Err(ImpossibleWall::TooManyCopies(tile("5m"))));
    assert_eq!(around("", "123456m"), Err(ImpossibleWall::TooLong("dora indicators")));
}

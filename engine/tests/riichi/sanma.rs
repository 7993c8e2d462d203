//! What three players do otherwise than four.

use yomi_engine::sanma::*;

use crate::scene::{tile, tiles};

const SEATS: [Seat; 3] = Seats::<3>::ALL;
const IDLE: [&str; 3] = ["19m147p258s23567z", "19m258p369s23567z", "19m369p147s23567z"];
/// Pinfu on 1s or 4s.
const PINFU: &str = "123p456p789p23s99s";

/// A hand with these draws, then replacement tiles, then indicators.
fn deal(hands: [&str; 3], [draws, replacements, indicators]: [&str; 3], honba: u8) -> (Kyoku, Vec<Event>) {
    let (rules, mut events) = (Rules::TENHOU, Vec::new());
    let (hands, [draws, replacements, indicators]) =
        (hands.map(tiles), [draws, replacements, indicators].map(tiles));
    let hands = hands.each_ref().map(Vec::as_slice);
    let known = KnownTiles {
        hands,
        draws: &draws,
        replacements: &replacements,
        indicators: &indicators,
        ura_indicators: &[],
    };
    let wall = Wall::around(&known, &rules).unwrap();
    (Kyoku::start(rules, Setup { honba, ..Setup::first(&rules) }, wall, &mut events), events)
}

fn play((kyoku, events): &mut (Kyoku, Vec<Event>), moves: &[(usize, Action)]) {
    for &(seat, action) in moves {
        kyoku.act(SEATS[seat], action, events).unwrap();
    }
}

fn tsumogiri(text: &str) -> Action {
    Action::Discard { tile: tile(text), tsumogiri: true }
}

fn win(events: &[Event]) -> Win {
    events.iter().find_map(|event| if let Event::Win(win) = event { Some(*win) } else { None }).unwrap()
}

#[test]
fn the_set_has_108_tiles_and_a_hand_55_draws() {
    let set = TileCounts::full(&Rules::TENHOU);
    let manzu: Vec<Tile> = set.iter().filter(|tile| tile.kind().suit() == Suit::Man).collect();
    assert_eq!(manzu, tiles("11119999m"));
    assert_eq!(set.iter().filter(|tile| tile.is_red()).collect::<Vec<_>>(), tiles("0p0s"));
    assert_eq!((set.iter().count(), Wall::SIZE, Wall::DRAWS), (108, 108, 55));
}

#[test]
fn the_two_manzu_indicate_each_other() {
    let dora = ["1m", "9m", "9p", "4z"].map(|indicator| Rules::TENHOU.dora_for(tile(indicator)).plain());
    assert_eq!(dora[..], tiles("91m1p1z"));
}

#[test]
fn only_two_presets_have_three_players() {
    let presets = Preset::all().iter().map(|preset| Rules::of(*preset));
    assert_eq!(
        presets.collect::<Vec<_>>(),
        [Some(Rules::TENHOU), Some(Rules::MAHJONG_SOUL), None, None, None]
    );
}

#[test]
fn results_count_from_the_return_with_three_places_of_uma() {
    let results = |rules| Standings::new(&rules, BySeat([30_000, 55_000, 20_000]), 0).results.0;
    assert_eq!(results(Rules::TENHOU), [-10_000, 50_000, -40_000]);
    assert_eq!(results(Rules::MAHJONG_SOUL), [-5_000, 35_000, -30_000]);
}

#[test]
fn a_round_has_three_deals() {
    let rules = Rules::TENHOU;
    let at = |deal| Setup { deal, ..Setup::first(&rules) };
    assert_eq!(
        (at(3).round_wind(), at(3).dealer(), at(4).seat_wind(SEATS[0])),
        (Wind::South, SEATS[0], Wind::West)
    );
    let ends =
        |deal, scores| ends_game(&rules, &at(deal), Outcome::Won(SeatSet::of(SEATS[0])), BySeat(scores));
    assert_eq!([4, 5].map(|deal| ends(deal, [40_000, 35_000, 30_000])), [false, true]);
    assert_eq!([5, 7, 8].map(|deal| ends(deal, [35_000; 3])), [false, false, true]);
}

#[test]
fn a_draw_pays_2000_in_all() {
    let table = *deal(IDLE, ["1p", "", ""], 0).0.table();
    let gains = |ready: &[Seat]| {
        table.scores_after_exhaustive_draw(ready.iter().copied().collect()).map(|score| score - 35_000).0
    };
    assert_eq!(
        [1, 2, 3].map(|ready| gains(&SEATS[..ready])),
        [[2_000, -1_000, -1_000], [1_000, 1_000, -2_000], [0; 3]]
    );
}

#[test]
fn a_self_draw_loses_the_absent_seats_share_and_a_counter_is_200() {
    let table = *deal(IDLE, ["1p", "", ""], 1).0.table();
    let gains = |winner: usize, from: usize| {
        table.scores_after_win(SEATS[winner], SEATS[from], BasePoints::MANGAN).map(|score| score - 35_000).0
    };
    assert_eq!(
        [gains(1, 1), gains(0, 0), gains(1, 2)],
        [[-4_100, 6_200, -2_100], [8_200, -4_100, -4_100], [0, 8_200, -8_200]]
    );
}

#[test]
fn nobody_may_chi() {
    let mut hand = deal([IDLE[0], "123p456p789p56s19s", IDLE[2]], ["7s1z", "", ""], 0);
    play(&mut hand, &[(0, tsumogiri("7s"))]);
    assert_eq!(hand.0.table().phase(), Phase::Turn { seat: SEATS[1], entry: TurnStart::Draw });
}

#[test]
fn a_north_is_a_dora_twice_over_under_a_west_and_its_replacement_is_rinshan() {
    let mut hand = deal([PINFU, IDLE[1], IDLE[2]], ["4z", "4s", "3z"], 0);
    play(&mut hand, &[(0, Action::Kita), (0, Action::Tsumo)]);
    let lines: Vec<_> = win(&hand.1).score.lines().collect();
    // With no blessing of heaven, since setting it aside ends the first turn.
    let expected = [
        (Yaku::MenzenTsumo, 1),
        (Yaku::Rinshan, 1),
        (Yaku::Pinfu, 1),
        (Yaku::Ittsu, 2),
        (Yaku::Dora, 1),
        (Yaku::Kita, 1),
    ];
    assert_eq!(lines, expected);
    assert_eq!((hand.0.table().tiles_left(), hand.0.table().dora_indicators().len()), (53, 1));
}

#[test]
fn a_north_can_be_won_on_only_with_a_yaku_and_never_pon() {
    let waiting = |hand| {
        let mut hand = deal([IDLE[0], hand, IDLE[2]], ["4z", "1z", "1z"], 0);
        play(&mut hand, &[(0, Action::Kita)]);
        hand
    };
    assert!(waiting("123p567p789s111s4z").0.legal(SEATS[1]).is_empty());
    assert!(waiting("123p567p789s15s44z").0.legal(SEATS[1]).is_empty());
    let mut hand = waiting("123p456p789p111s4z");
    play(&mut hand, &[(1, Action::Ron)]);
    assert_eq!(win(&hand.1).score.yaku.iter().collect::<Vec<_>>(), [Yaku::Ittsu]);
    assert_eq!(win(&hand.1).from, SEATS[0]);
}

#[test]
fn a_north_causes_no_furiten_for_its_owner() {
    let mut hand = deal(["123p456p789p111s4z", IDLE[1], IDLE[2]], ["4z", "1z", "1z"], 0);
    play(&mut hand, &[(0, Action::Kita), (0, tsumogiri("1z"))]);
    assert!(!hand.0.view(SEATS[0]).is_furiten());
}

#[test]
fn in_riichi_only_a_north_just_drawn_is_set_aside_and_that_ends_ippatsu() {
    let after_riichi = |draw: &str| {
        let mut hand =
            deal(["123p456p789p11s44z", IDLE[1], IDLE[2]], [&format!("1z1z1z{draw}"), "8s", "8s"], 0);
        play(
            &mut hand,
            &[(0, Action::Riichi), (0, tsumogiri("1z")), (1, tsumogiri("1z")), (2, tsumogiri("1z"))],
        );
        hand
    };
    assert!(!after_riichi("9s").0.legal(SEATS[0]).contains(&Action::Kita));
    let mut hand = after_riichi("4z");
    assert!(hand.0.table().seat(SEATS[0]).ippatsu);
    play(&mut hand, &[(0, Action::Kita)]);
    assert!(!hand.0.table().seat(SEATS[0]).ippatsu);
}

#[test]
fn three_riichi_abort_nothing() {
    let hands = [PINFU, "123p456p789p56s88s", "111m999m456s678s2z"];
    let mut hand = deal(hands, ["1z1z1z5z", "", "6z"], 0);
    (0..3).for_each(|seat| play(&mut hand, &[(seat, Action::Riichi), (seat, tsumogiri("1z"))]));
    assert_eq!((hand.0.is_over(), hand.0.table().deposits()), (false, 3));
}

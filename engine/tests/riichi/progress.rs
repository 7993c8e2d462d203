//! When a game ends, and how the seats are placed.

use yomi_engine::riichi::*;

const SOUTH_4: u8 = 7;
const WEST_1: u8 = 8;
const WEST_4: u8 = 11;
const LEVEL: [Points; 4] = [26_000, 25_000, 25_000, 24_000];
const FIRST_LEADS: [Points; 4] = [30_000, 25_000, 25_000, 20_000];
const LAST_LEADS: [Points; 4] = [20_000, 25_000, 25_000, 30_000];
const NOTEN: Outcome = Outcome::Exhausted(SeatSet::EMPTY);
const TENHOU: Rules = Rules::TENHOU;

fn won(seat: usize) -> Outcome {
    Outcome::Won(SeatSet::of(Seat::ALL[seat]))
}

fn tenpai(seat: usize) -> Outcome {
    Outcome::Exhausted(SeatSet::of(Seat::ALL[seat]))
}

fn ends(rules: Rules, deal: u8, outcome: Outcome, scores: [Points; 4]) -> bool {
    ends_game(&rules, &Setup { deal, ..Setup::first(&rules) }, outcome, BySeat(scores))
}

#[test]
fn a_leader_at_exactly_the_target_after_south_4_ends_the_game() {
    assert!(ends(TENHOU, SOUTH_4, won(1), FIRST_LEADS));
    assert!(!ends(TENHOU, SOUTH_4, won(1), [29_900, 25_100, 25_000, 20_000]));
    assert!(!ends(TENHOU, SOUTH_4 - 1, won(1), FIRST_LEADS));
    assert!(!ends(Rules { target_points: 30_100, ..TENHOU }, SOUTH_4, won(1), FIRST_LEADS));
}

#[test]
fn the_west_round_is_sudden_death_and_ends_after_west_4() {
    assert!(!ends(TENHOU, WEST_1, won(1), LEVEL) && ends(TENHOU, WEST_1, won(1), FIRST_LEADS));
    assert!(ends(TENHOU, WEST_4, won(1), LEVEL) && ends(TENHOU, WEST_4, NOTEN, LEVEL));
    assert!(ends(Rules { extension: false, ..TENHOU }, SOUTH_4, won(1), LEVEL));
    assert_eq!(Setup { deal: WEST_1, ..Setup::first(&TENHOU) }.round_wind(), Wind::West);
}

#[test]
fn in_west_4_with_nobody_at_the_target_a_dealer_who_wins_or_is_tenpai_deals_again() {
    assert!(!ends(TENHOU, WEST_4, won(3), LEVEL) && !ends(TENHOU, WEST_4, tenpai(3), LEVEL));
}

#[test]
fn an_east_game_ends_after_east_4_or_extends_into_the_south() {
    let east = TENHOU.with_length(Length::East);
    assert!(ends(east, 3, won(1), FIRST_LEADS) && !ends(east, 3, won(1), LEVEL));
    assert!(!ends(east, SOUTH_4 - 1, won(1), LEVEL) && ends(east, SOUTH_4, won(1), LEVEL));
}

#[test]
fn a_last_dealer_who_repeats_stops_only_in_first_place() {
    for outcome in [won(3), tenpai(3)] {
        assert!(ends(TENHOU, SOUTH_4, outcome, LAST_LEADS));
        assert!(!ends(TENHOU, SOUTH_4, outcome, FIRST_LEADS));
        assert!(!ends(TENHOU, SOUTH_4, outcome, [30_000, 20_000, 20_000, 30_000]));
    }
    let stops = |rules| [won(3), tenpai(3)].map(|outcome| ends(rules, SOUTH_4, outcome, LAST_LEADS));
    assert_eq!(stops(Rules { agari_yame: false, ..TENHOU }), [false, true]);
    assert_eq!(stops(Rules { tenpai_yame: false, ..TENHOU }), [true, false]);
}

#[test]
fn an_abortive_draw_never_ends_the_game() {
    assert!(!ends(TENHOU, SOUTH_4, Outcome::Aborted, LAST_LEADS));
    assert!(!ends(TENHOU, WEST_4, Outcome::Aborted, FIRST_LEADS));
}

#[test]
fn bankruptcy_is_below_zero_and_is_a_rule() {
    let scores = |last: Points| [50_000 - last, 25_000, 25_000, last];
    assert!(ends(TENHOU, 0, won(0), scores(-100)) && !ends(TENHOU, 0, won(0), scores(0)));
    assert!(!ends(Rules { bankruptcy: false, ..TENHOU }, 0, won(0), scores(-100)));
}

#[test]
fn deposits_left_at_the_end_go_to_first_place_once_and_the_totals_balance() {
    let end = Standings::new(&TENHOU, BySeat([20_000, 34_000, 34_000, 10_000]), 2);
    assert_eq!(end.scores.0, [20_000, 36_000, 34_000, 10_000]);
    assert_eq!(end.ranks.0, [3, 1, 2, 4]);
    assert_eq!(end.results.0, [-20_000, 46_000, 14_000, -40_000]);
}

#[test]
fn shared_ties_split_the_bonuses_and_the_deposits() {
    let rules = Rules { shared_ties: true, ..TENHOU };
    let end = Standings::new(&rules, BySeat([9_000, 30_000, 30_000, 30_000]), 1);
    assert_eq!(end.scores.0, [9_000, 30_400, 30_300, 30_300]);
    assert_eq!(end.ranks.0, [4, 1, 1, 1]);
    assert_eq!(end.results.0, [-41_000, 13_800, 13_600, 13_600]);
    let end = Standings::new(&rules, BySeat([40_000, 25_000, 25_000, 10_000]), 0);
    assert_eq!((end.ranks.0, end.results.0), ([1, 2, 2, 4], [50_000, -5_000, -5_000, -40_000]));
}

#[test]
fn results_follow_the_starting_points_the_return_and_the_uma() {
    let rules = Rules {
        starting_points: 30_000,
        return_points: 35_000,
        uma: [8_000, 4_000, -4_000, -8_000],
        ..TENHOU
    };
    assert_eq!(Setup::first(&rules).scores.0, [30_000; 4]);
    let end = Standings::new(&rules, BySeat([45_000, 35_000, 25_000, 15_000]), 0);
    assert_eq!(end.results.0, [38_000, 4_000, -14_000, -28_000]);
}

#[test]
fn strict_sudden_death_does_not_wait_for_the_deal_to_pass() {
    let strict = Rules { strict_sudden_death: true, ..TENHOU };
    assert!(!ends(TENHOU, WEST_1, tenpai(0), LAST_LEADS) && ends(strict, WEST_1, tenpai(0), LAST_LEADS));
    assert!(!ends(strict, WEST_1, tenpai(0), LEVEL) && !ends(strict, SOUTH_4, won(3), FIRST_LEADS));
}

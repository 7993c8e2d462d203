use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::*;

fn newcomer(id: i64, rank: u8) -> Entrant {
    let player = Player::Account(AccountId(id));
    Entrant { player, owner: None, is_guest: false, rank, skill: Skill::NEW, anchor: None, proofs: 0 }
}

fn proven(id: i64, rank: u8) -> Entrant {
    Entrant { proofs: PROOFS_NEEDED, ..newcomer(id, rank) }
}

fn ai(anchor: f64, rank: u8) -> Entrant {
    Entrant { player: Player::Ai(anchor.to_string()), anchor: Some(anchor), ..newcomer(0, rank) }
}

/// The gain of each player for whom a queue's game counts, to the nearest point.
fn gains(entrants: impl Into<Vec<Entrant>>) -> Vec<i32> {
    let gain =
        |(entrant, after): (&Entrant, Skill)| (after.rating - entrant.strength().rating).round() as i32;
    Contest { entrants: entrants.into(), chosen: false }.outcome().into_iter().map(gain).collect()
}

/// The entrants after one game.
fn play(entrants: impl Into<Vec<Entrant>>, chosen: bool) -> Vec<Entrant> {
    let contest = Contest { entrants: entrants.into(), chosen };
    let mut entrants = contest.entrants.clone();
    for (moved, after) in contest.outcome() {
        for seat in entrants.iter_mut().filter(|seat| seat.player == moved.player) {
            (seat.skill, seat.proofs) = (after, moved.proofs + contest.proofs(moved).len() as u32);
        }
    }
    entrants
}

/// A player after finishing first in so many games.
fn after_beating(
    player: Entrant,
    games: i64,
    chosen: bool,
    opponents: impl Fn(i64) -> Vec<Entrant>,
) -> Entrant {
    let win = |player, game| {
        play([vec![Entrant { rank: 1, ..player }], opponents(game)].concat(), chosen).remove(0)
    };
    (0..games).fold(player, win)
}

// Between two players with a new rating a match is worth σ² / 2√(2β² + 2σ²) = 41.04 points.
#[test]
fn each_pair_of_seats_is_a_match_and_equal_ranks_draw() {
    assert_eq!(gains([proven(1, 2), proven(2, 1), proven(3, 4), proven(4, 3)]), [41, 123, -123, -41]);
    assert_eq!(gains([proven(1, 1), proven(2, 2)]), [41, -41]);
    assert_eq!(gains([proven(1, 1), proven(2, 1)]), [0, 0]);
    let favourite = Entrant { skill: Skill { rating: 1700.0, ..Skill::NEW }, ..proven(1, 1) };
    assert!(matches!(gains([favourite, proven(2, 1)])[..], [lost, won] if lost < 0 && won > 0));
}

#[test]
fn an_ai_counts_at_its_anchor_whatever_is_stored_and_plays_one_game_in_all_its_seats() {
    let pumped = |rank| Entrant { skill: Skill { rating: 2300.0, ..Skill::NEW }, ..ai(1500.0, rank) };
    let after = play([pumped(2), newcomer(1, 1), pumped(3), pumped(4)], false);
    assert_eq!(after[0].skill, Skill { rating: 1500.0, deviation: LEAST_DEVIATION, games: 1 });
    assert_eq!(
        after[1].skill,
        play([newcomer(1, 1), ai(1500.0, 2), ai(1500.0, 3), ai(1500.0, 4)], false)[0].skill
    );
}

#[test]
fn guests_move_only_guests_and_an_owners_bots_not_each_other() {
    let guest = |id, rank| Entrant { is_guest: true, ..proven(id, rank) };
    assert_eq!(gains([proven(1, 1), guest(2, 2)]), [-41]);
    assert_eq!(gains([guest(1, 1), guest(2, 2)]), [41, -41]);
    let bot = |id, rank| Entrant { owner: Some(AccountId(9)), ..proven(id, rank) };
    assert_eq!(gains([bot(1, 1), bot(2, 2), proven(3, 3)]), [41, 41, -82]);
}

#[test]
fn beating_a_weak_ai_of_ones_choice_never_earns_a_place() {
    let weak = |_| vec![ai(1000.0, 2), ai(1000.0, 3), ai(1000.0, 4)];
    let farmer = after_beating(newcomer(1, 1), 100, true, weak);
    assert!(
        farmer.skill.is_provisional() && farmer.skill.rating < 1700.0 && farmer.proofs == 0,
        "{farmer:?}"
    );
    assert_eq!(after_beating(farmer, 1, false, weak).skill.games, FIRST_GAMES + 1);
}

#[test]
fn no_number_of_throwaways_lifts_anybody_far() {
    assert_eq!(gains([newcomer(1, 1), newcomer(2, 2)]), [4, -4]);
    for (seats, is_guest) in [(2, false), (2, true), (4, false), (4, true)] {
        let throwaways = |game| {
            (2..=seats)
                .map(|rank| Entrant { is_guest, ..newcomer(4 * game + i64::from(rank), rank) })
                .collect()
        };
        let farmer = after_beating(Entrant { is_guest, ..proven(-1, 1) }, 10_000, false, throwaways);
        assert!((1600.0..1615.0).contains(&farmer.skill.rating), "{farmer:?}");
    }
}

#[test]
fn a_throwaway_is_not_proven_by_losing_or_by_beating_the_weak_or_its_like() {
    let lose = |player, _| play([Entrant { rank: 2, ..player }, ai(2100.0, 1)], true).remove(0);
    for throwaway in [
        (0..100).fold(newcomer(1, 2), lose),
        after_beating(newcomer(1, 1), 100, false, |_| vec![ai(1100.0, 2)]),
        after_beating(newcomer(1, 1), 100, false, |game| vec![newcomer(game + 2, 2)]),
    ] {
        assert!(!throwaway.skill.is_provisional() && throwaway.proofs == 0, "{throwaway:?}");
    }
}

#[test]
fn whoever_beats_stronger_opponents_is_proven_and_climbs() {
    let strong =
        |game| Entrant { skill: Skill { rating: 1900.0, deviation: 50.0, games: 99 }, ..proven(game + 2, 2) };
    let over_ai = after_beating(newcomer(1, 1), 20, true, |_| vec![ai(2000.0, 2)]);
    let over_people = after_beating(newcomer(1, 1), 20, false, |game| vec![strong(game)]);
    assert!(over_ai.is_proven() && over_ai.skill.rating > 2100.0, "{over_ai:?}");
    assert!(over_people.is_proven() && over_people.skill.rating > 2000.0, "{over_people:?}");
}

#[test]
fn ratings_find_the_true_strengths() {
    let (strengths, mut rng) = ([1500.0, 1400.0, 1600.0, 1700.0], StdRng::seed_from_u64(1));
    let mut entrants = vec![ai(1500.0, 0), newcomer(1, 0), newcomer(2, 0), newcomer(3, 0)];
    let mut means = [0.0; 4];
    for game in 0..3000 {
        // Gumbel noise makes each pair's odds logistic, as Elo's scale has them.
        let form = strengths.map(|strength: f64| strength - 173.7 * (-rng.random::<f64>().ln()).ln());
        for (entrant, own) in entrants.iter_mut().zip(form) {
            entrant.rank = form.iter().filter(|other| **other >= own).count() as u8;
        }
        entrants = play(entrants, false);
        for (mean, entrant) in means.iter_mut().zip(&entrants).filter(|_| game >= 1000) {
            *mean += entrant.skill.rating / 2000.0;
        }
    }
    assert!(means.iter().zip(strengths).all(|(mean, strength)| (mean - strength).abs() < 35.0), "{means:?}");
    assert_eq!(entrants[1].skill.deviation, LEAST_DEVIATION);
}

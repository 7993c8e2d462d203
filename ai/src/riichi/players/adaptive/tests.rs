use std::time::Instant;

use rand::SeedableRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use yomi_engine::riichi::{
    BySeat, Event, Hand, KindCounts, Length, Preset, Rules, Seat, Setup, Situation, Suit, WinningHand,
};

use super::search::FULL_REWARD;
use super::*;
use crate::mahjong::arena::Match;
use crate::riichi::players::Spec;

const SOUTH: Seat = Seat::ALL[1];

fn tile(name: &str) -> Tile {
    Tile::parse_many(name).unwrap()[0]
}

fn on_turn(rules: Rules, seat: Seat, indicator: Tile, tiles: &[Tile]) -> SeatView {
    let hand = Hand::from_tiles(tiles[..13].iter().copied()).unwrap();
    let mut view = SeatView::dealt(rules, Setup::first(&rules), indicator, seat, hand);
    view.apply(&Event::Draw { seat, tile: tiles[13] });
    view
}

fn holding(tiles: &str) -> SeatView {
    on_turn(Rules::TENHOU, SOUTH, tile("3z"), &Tile::parse_many(tiles).unwrap())
}

fn play(spec: &str, view: &SeatView) -> Action {
    spec.parse::<Spec>().unwrap().build(1).act(&Decision { view, legal: &view.legal(), deadline: None })
}

/// Every way to take a hand's worth of tiles from the pool, scored by the engine.
fn brute_force(view: &SeatView, pool: &KindCounts, riichi: bool) -> Vec<(f64, f64, KindSet)> {
    fn hands(own: &Hand, pool: &KindCounts, kinds: &[Kind], mut hand: Hand, found: &mut Vec<Hand>) {
        let missing = own.len() - hand.len();
        if missing == 0 {
            return found.extend(Some(hand).filter(|hand| hand.shanten() < 0));
        }
        if pool.count_in(kinds.iter().copied().collect()) < missing {
            return;
        }
        hands(own, pool, &kinds[1..], hand, found);
        for copy in 0..usize::from(pool.count(kinds[0])).min(missing) {
            let red = kinds[0].red().filter(|red| copy == 0 && own.contains(*red));
            hand.add(red.unwrap_or(kinds[0].plain()));
            hands(own, pool, &kinds[1..], hand, found);
        }
    }
    let (own, mut found) = (view.hand(), Vec::new());
    hands(own, pool, &pool.at_least(1).iter().collect::<Vec<_>>(), Hand::default(), &mut found);
    let riichi = riichi && view.table.seat(view.seat).is_closed();
    let situation = Situation { riichi, double_riichi: false, ..view.table.plain_situation(view.seat, true) };
    let (most, yakuman) = if situation.is_dealer() { (48_000.0, 48_000) } else { (36_000.0, 32_000) };
    let value = |hand: Hand| {
        let score = |kind: Kind| {
            let (melds, dora_indicators) = (view.melds(), view.table.dora_indicators());
            WinningHand { hand, melds, tile: kind.plain(), situation, dora_indicators, ura_indicators: &[] }
                .score(view.table.rules())
        };
        let drawn = Kind::all().filter(|kind| hand.count(*kind) > own.count(*kind));
        let points = drawn.filter_map(score).map(|score| score.base.tsumo(situation.is_dealer())).max()?;
        let kept: u8 = Kind::all().map(|kind| hand.count(kind).min(own.count(kind))).sum();
        let unused = Kind::all().filter(|kind| own.count(*kind) > hand.count(*kind)).collect();
        Some((f64::from(points.min(yakuman)) / most, f64::from(kept) / 13.0, unused))
    };
    found.into_iter().filter_map(value).collect()
}

/// Returns whether the pool held a winning hand.
fn check_against_brute_force(view: &SeatView, draws: &[Tile], rng: &mut Rng) -> bool {
    let mut pool = *view.hand().counts();
    draws.iter().for_each(|tile| pool.add(KindSet::of(tile.kind())));
    let riichi = rng.random();
    let hands = brute_force(view, &pool, riichi);
    for alpha in [0.0, 0.3, 0.9, 1.0] {
        let reward = |(points, kept, _): &(f64, f64, KindSet)| alpha * points + (1.0 - alpha) * kept;
        let expected = hands.iter().map(reward).fold(0.0, f64::max);
        let best = Search::new(view, alpha, riichi).best_hand(pool, rng).unwrap_or_default();
        let context = format!("{:?} {:?} + {draws:?} at α = {alpha}: {best:?}", view.hand(), view.melds());
        assert!((f64::from(best.reward) / FULL_REWARD - expected).abs() < 1e-4, "{context}, not {expected}");
        let is_that_hand = |hand: &_| reward(hand) > expected - 1e-4 && hand.2 == best.unused;
        assert!(expected == 0.0 || hands.iter().any(is_that_hand), "{context}");
    }
    !hands.is_empty()
}

#[test]
fn the_search_finds_the_greatest_reward() {
    let mut rng = Rng::seed_from_u64(1);
    let sou = KindSet::suit(Suit::Sou);
    // Narrow walls make the rare yaku common.
    let walls = [
        KindSet::ALL - KindSet::HONORS,
        sou,
        sou | KindSet::HONORS,
        sou | KindSet::suit(Suit::Pin),
        KindSet::ORPHANS,
        KindSet::HONORS,
        KindSet::in_every_suit(0b111) | KindSet::DRAGONS,
        KindSet::in_every_suit(0b1_1100_0111),
        KindSet::in_every_suit(0b11_1100),
        KindSet::in_every_suit(0b1_0010) | KindSet::WINDS,
    ];
    let mut with_a_win = 0;
    for kinds in walls.into_iter().cycle().take(1_500) {
        let rules = Preset::ALL.choose(&mut rng).unwrap().rules();
        let wall: Vec<Tile> = yomi_engine::riichi::TileCounts::full(&rules)
            .iter()
            .filter(|tile| kinds.contains(tile.kind()))
            .collect();
        let tiles: Vec<Tile> = wall.sample(&mut rng, 22).copied().collect();
        let view = on_turn(rules, *Seat::ALL.choose(&mut rng).unwrap(), tiles[21], &tiles);
        if view.hand().shanten() >= 0 {
            with_a_win += usize::from(check_against_brute_force(&view, &tiles[14..21], &mut rng));
        }
    }
    assert!(with_a_win > 700, "only {with_a_win} pools held a winning hand");
}

#[test]
fn it_takes_over_any_position_and_still_finds_the_greatest_reward() {
    let specs = ["greedy", "random", "greedy", "random"].map(|spec| spec.parse::<Spec>().unwrap());
    let arena = Match {
        contestants: specs.each_ref().map(|spec| spec as _),
        rules: Rules::TENHOU,
        games: 4,
        seed: 1,
    };
    let (mut rng, mut melded_wins) = (Rng::seed_from_u64(2), 0);
    for game in arena.history().unwrap() {
        game.for_each_choice(|choice| {
            let view = choice.view();
            for spec in ["adaptive:simulations=5", "adaptive:simulations=5,fold=true"] {
                assert!(view.legal().contains(&play(spec, &view)), "{view:?}");
            }
            if !view.melds().is_empty() && !view.discardable().is_empty() {
                let draws = view.unseen().iter().sample(&mut rng, 7);
                melded_wins += usize::from(check_against_brute_force(&view, &draws, &mut rng));
            }
        });
    }
    assert!(melded_wins > 50, "only {melded_wins} pools held a winning hand");
}

#[test]
fn a_low_alpha_takes_tenpai_and_a_high_one_goes_for_the_flush() {
    let view = holding("12234556789m456p");
    assert_eq!(play("adaptive:alpha=0", &view), Action::Riichi);
    assert_eq!(play("adaptive:alpha=0,riichi=false", &view).discarded().unwrap().kind().suit(), Suit::Man);
    assert_eq!(play("adaptive:alpha=1", &view).discarded().unwrap().kind().suit(), Suit::Pin);
}

#[test]
fn a_passed_deadline_cuts_the_simulations_short() {
    let view = holding("1358m2479p1469s12z");
    let decision = Decision { view: &view, legal: &view.legal(), deadline: Some(Instant::now()) };
    let credits = |simulations| {
        let (table, rng) = (AlphaTable::PAPER, Rng::seed_from_u64(1));
        Adaptive { table, simulations, riichi: true, fold: false, riichi_tile: None, rng }.credits(&decision)
    };
    assert_eq!(credits(100_000), credits(SIMULATIONS_PER_CLOCK_CHECK));
    assert_ne!(credits(100_000), credits(1));
}

#[test]
fn it_folds_to_genbutsu_then_suji_unless_it_is_ready() {
    let against_riichi = |tiles: &str, discard: &str| {
        let tiles = Tile::parse_many(tiles).unwrap();
        let (rules, east) = (Rules::TENHOU, Seat::ALL[0]);
        let hand = Hand::from_tiles(tiles[..13].iter().copied()).unwrap();
        let mut view = SeatView::dealt(rules, Setup::first(&rules), tile("3z"), SOUTH, hand);
        let events = [
            Event::Draw { seat: east, tile: tile(discard) },
            Event::Riichi { seat: east },
            Event::Discard { seat: east, tile: tile(discard), tsumogiri: true },
            Event::RiichiAccepted { seat: east, scores: BySeat([24_000, 25_000, 25_000, 25_000]) },
            Event::Draw { seat: SOUTH, tile: tiles[13] },
        ];
        events.iter().for_each(|event| view.apply(event));
        play("adaptive:fold=true,riichi=false", &view).discarded().unwrap()
    };
    assert_eq!(against_riichi("123m3467p2258s556m", "2m"), tile("2m"));
    assert_eq!(against_riichi("123m3467p2258s556m", "4m"), tile("1m"));
    assert_eq!(against_riichi("123m34567p22s555m8s", "2m"), tile("8s"));
}

#[test]
fn alpha_follows_the_place_the_hand_and_the_deal() {
    let alpha = |length, deal, seat: usize| {
        let rules = Rules::TENHOU.with_length(length);
        let setup = Setup { deal, scores: BySeat([20_000, 40_000, 10_000, 30_000]), ..Setup::first(&rules) };
        AlphaTable::PAPER.alpha(&rules, &setup, Seat::ALL[seat])
    };
    assert_eq!([0, 1, 2, 3].map(|seat| alpha(Length::South, 1, seat)), [0.6, 0.6, 0.9, 0.5]);
    assert_eq!([0, 1, 2, 3].map(|seat| alpha(Length::South, 7, seat)), [0.8, 0.0, 1.0, 0.4]);
    assert_eq!(alpha(Length::South, 9, 0), 0.8);
    assert_eq!(alpha(Length::East, 3, 0), 0.8);
}

#[test]
fn bad_options_are_refused() {
    for options in ["alpha=1.5", "alpha=NaN", "simulations=0", "table=mine", "alpha=0,table=paper"] {
        assert!(format!("adaptive:{options}").parse::<Spec>().is_err(), "{options}");
    }
}

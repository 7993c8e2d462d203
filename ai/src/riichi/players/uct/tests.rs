use std::time::Instant;

use rand::SeedableRng;
use yomi_engine::riichi::{
    Action, BySeat, Event, Game, Hand, Kyoku, Length, Rules, Seat, SeatView, Seed, Setup, Tile, TileCounts,
};

use super::published::{self, select};
use super::reward::Reward;
use super::tree::{Move, Node};
use crate::mahjong::arena::{Contestant, Match};
use crate::mahjong::player::Decision;
use crate::riichi::players::Spec;
use crate::rng::Rng;

const EAST: Seat = Seat::ALL[0];

pub(super) fn tile(name: &str) -> Tile {
    name.parse().unwrap()
}

/// The dealer's first turn.
pub(super) fn first_turn(hand: &str, drawn: &str) -> SeatView {
    let rules = Rules::TENHOU;
    let mut view = SeatView::dealt(rules, Setup::first(&rules), tile("W"), EAST, hand.parse().unwrap());
    view.apply(&Event::Draw { seat: EAST, tile: tile(drawn) });
    view
}

/// Every decision in an east game between four of this player.
pub(super) fn decisions(spec: &str, seed: u64) -> Vec<SeatView> {
    let mut player = spec.parse::<Spec>().unwrap().build(seed);
    let mut game = Game::start(Rules::TENHOU.with_length(Length::East), Seed::numbered(7, seed), &mut ());
    let mut views = Vec::new();
    while !game.is_over() {
        let Some(seat) = game.to_act().first() else {
            game.next_kyoku(&mut ());
            continue;
        };
        let view = game.view(seat);
        let action = player.act(&Decision { view: &view, legal: &view.legal(), deadline: None });
        game.act(seat, action, &mut ()).expect("the move is legal");
        views.push(view);
    }
    views
}

/// The other hands are of the right size, and made of tiles that the viewer cannot see.
pub(super) fn assert_possible(view: &SeatView, kyoku: &Kyoku) {
    assert_eq!(kyoku.view(view.seat), *view);
    let mut unseen: TileCounts = view.unseen();
    for seat in view.seat.others() {
        let hand: Hand = kyoku.concealed(seat).hand;
        assert_eq!(hand.len(), view.table.hand_len(seat));
        assert!(hand.iter().all(|tile| unseen.take(tile)), "{hand:?} has a tile that is elsewhere");
    }
}

fn choose(spec: &str, view: &SeatView, deadline: Option<Instant>) -> Action {
    spec.parse::<Spec>().unwrap().build(1).act(&Decision { view, legal: &view.legal(), deadline })
}

#[test]
fn both_versions_play_legally_with_every_reward() {
    for (seed, (reward, _)) in (0..).zip(Reward::NAMED) {
        for version in ["published", "informed"] {
            let spec = format!("uct:version={version},reward={reward},iterations=25");
            assert!(decisions(&spec, seed).len() > 20);
        }
    }
}

#[test]
fn a_deep_tree_is_sound_in_all_kinds_of_position() {
    for view in decisions("random", 3).iter().chain(&decisions("greedy", 4)).step_by(31) {
        for spec in ["uct:version=published,iterations=600", "uct:iterations=900,c=100000"] {
            assert!(view.legal().contains(&choose(spec, view, None)));
        }
    }
}

#[test]
fn the_published_search_finds_a_win_and_keeps_a_wide_wait() {
    let spec = "uct:version=published,iterations=20000,c=10000";
    assert_eq!(choose(spec, &first_turn("123m456p789s1155z", "P"), None), Action::Tsumo);
    let action = choose(spec, &first_turn("1112345678999m", "N"), None);
    assert!(action == Action::Riichi || action.discarded() == Some(tile("N")), "{action:?}");
}

#[test]
fn threads_repeat_their_move() {
    let view = first_turn("1479m2588p369s12z", "5s");
    for spec in ["uct:version=published,iterations=2000,threads=3", "uct:iterations=300,threads=3"] {
        assert_eq!(choose(spec, &view, None), choose(spec, &view, None));
    }
}

#[test]
fn a_passed_deadline_leaves_no_search() {
    let view = first_turn("123m456p789s11z23s", "N");
    let drawn = Action::Discard { tile: tile("N"), tsumogiri: true };
    assert_eq!(choose("uct:version=published,ms=10000", &view, Some(Instant::now())), drawn);
    let view = first_turn("123m456p78s13z235s", "1m");
    assert_eq!(choose("uct:ms=10000", &view, Some(Instant::now())), choose("uct:iterations=1", &view, None));
}

#[test]
fn options_are_bounded() {
    for bad in ["iterations=0", "iterations=500001", "ms=10001", "threads=9", "c=NaN", "c=-1", "reward=fame"]
    {
        assert!(format!("uct:{bad}").parse::<Spec>().is_err(), "{bad}");
    }
}

#[test]
fn random_deals_use_the_unseen_tiles() {
    let mut rng = Rng::seed_from_u64(0);
    for view in decisions("random", 0) {
        let mut unseen: Vec<Tile> = view.unseen().iter().collect();
        assert_possible(&view, &published::deal(&view, &mut unseen, &mut rng));
    }
}

#[test]
fn a_call_node_goes_by_priority_among_claims_that_beat_passing() {
    let [_, south, west, _] = Seat::ALL;
    let chi = (south, Action::Chi([tile("2m"), tile("3m")]));
    let pon = (west, Action::Pon([tile("1m"); 2]));
    let moves = [chi, (south, Action::Pass), pon, (west, Action::Pass)];
    let chosen = |chi_gain: f32, pon_gain: f32| {
        let mut node = Node::default();
        let edges = [Move::NO_CALL, Move::new(chi.0, chi.1), Move::new(pon.0, pon.1)];
        let rewards = [[0.0; 4], [0.0, chi_gain, 0.0, 0.0], [0.0, 0.0, pon_gain, 0.0]].map(BySeat);
        for (edge, rewards) in edges.into_iter().zip(rewards) {
            node.child_or_new(edge).update(rewards);
            node.update(rewards);
        }
        select(&node, &moves, true, 1.0, &mut Rng::seed_from_u64(0)).1
    };
    assert_eq!(chosen(900.0, 1.0), pon.1);
    assert_eq!(chosen(900.0, -1.0), chi.1);
    assert_eq!(chosen(-1.0, -1.0), Action::Pass);
}

#[test]
fn rewards_follow_the_paper() {
    let view = first_turn("123m456p789s1155z", "P");
    let mut unseen: Vec<Tile> = view.unseen().iter().collect();
    let mut kyoku = published::deal(&view, &mut unseen, &mut Rng::seed_from_u64(0));
    kyoku.act(EAST, Action::Tsumo, &mut ()).unwrap();
    let of = |reward: Reward| reward.of(view.table.scores(), kyoku.table()).0;
    // The dealer's first draw is a yakuman.
    assert_eq!(of(Reward::Points), [48_000.0, -16_000.0, -16_000.0, -16_000.0]);
    assert_eq!(of(Reward::Rank), [83.0, -11.0, -31.0, -41.0]);
    assert_eq!(of(Reward::Win), [1.0, 0.0, 0.0, 0.0]);
    assert!((of(Reward::SigmoidPoints)[1] - 0.008_163).abs() < 1e-5);
    assert!((of(Reward::SigmoidRank)[1] - 0.249_740).abs() < 1e-5);
    let placing = of(Reward::Placing);
    assert!(placing[0] > 29_000.0 && (placing.iter().sum::<f32>() - 60_000.0).abs() < 1.0);
}

#[test]
fn the_default_beats_greedy() {
    let specs = ["uct:iterations=16", "greedy", "greedy", "greedy"].map(|spec| spec.parse::<Spec>().unwrap());
    let contestants = specs.each_ref().map(|spec| spec as &dyn Contestant);
    let report = Match { contestants, rules: Rules::TENHOU, games: 16, seed: 1 }.play(|_| Ok(())).unwrap();
    assert!(report.players[0].mean_rank < 2.2, "{report:?}");
}

//! Games to write down: shuffled ones, and ones whose first hand is rigged to end in a rare way.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use yomi_engine::mahjong::{self, BySeat, Kyoku, NextStep, Setup};
use yomi_engine::riichi::*;
use yomi_engine::sanma;
use yomi_protocol::records::Record;

const JUNK: &str = "147m147p147s2347z";
const OTHER_JUNK: &str = "479m479p147s1234z";
const WAITING_ON_5P: [&str; 3] = ["23488m34p234678s", "345567m46p22345s", "666m34777p33678s"];

pub fn shuffled<const N: usize>(rules: mahjong::Rules<N>, number: u64) -> Record<N> {
    play(rules, number, None)
}

/// The first with an event that fits.
pub fn shuffled_with<const N: usize>(
    rules: mahjong::Rules<N>,
    fits: impl Fn(&mahjong::Event<N>) -> bool,
) -> Record<N> {
    (0..500).map(|number| shuffled(rules, number)).find(|game| game.events.iter().any(&fits)).unwrap()
}

/// A game for each rare ending, checked to have it.
pub fn rare() -> Vec<Record> {
    use RyukyokuReason::*;
    let drawn = |reason, game: Record| {
        assert!(
            matches!(first_ending(&game)[..], [Event::Ryukyoku(draw)] if draw.reason == reason),
            "{reason:?}"
        );
        game
    };
    let won = |winners, holds: fn(&Win) -> bool, game: Record| {
        let ending = first_ending(&game);
        assert!(ending.iter().all(|event| matches!(event, Event::Win(win) if holds(win))), "{ending:?}");
        assert_eq!(ending.len(), winners);
        game
    };
    let [a, b, c] = WAITING_ON_5P;
    let tenhou = |hands, draws| rigged(Rules::TENHOU, hands, draws);
    let far_from_dragons = "258m147p147s1234z";
    vec![
        drawn(NineTerminals(Seat::ALL[0]), tenhou(["12379m19p19s1234z", a, b, c], "8p")),
        drawn(FourWinds, tenhou([JUNK; 4], "1111z")),
        drawn(FourRiichi, tenhou(["111999m111999p1s", a, b, c], "1234z")),
        drawn(FourKans, tenhou(["111122223333m7z", "1111p235689s123z", OTHER_JUNK, OTHER_JUNK], "98p")),
        drawn(TripleRon, tenhou([JUNK, a, b, c], "5p")),
        drawn(NagashiMangan, nagashi()),
        won(2, |_| true, tenhou([JUNK, a, b, JUNK], "5p")),
        won(3, |_| true, rigged(Rules::MAHJONG_SOUL, [JUNK, a, b, c], "5p")),
        won(
            1,
            |win| win.score.yaku.contains(Yaku::Chankan),
            tenhou([JUNK, "369m559p369s1234z", "123789m46p12399s", JUNK], "5p8s820p"),
        ),
        won(
            1,
            |win| win.score.yaku.contains(Yaku::Kokushi),
            rigged(Rules::MAHJONG_SOUL, ["246m2468p246s111z", "119m19p19s234567z", a, b], "1z"),
        ),
        won(
            1,
            |win| win.liable.is_some_and(|liable| liable != win.from),
            tenhou([far_from_dragons, "147m9p123s556677z", far_from_dragons, far_from_dragons], "567z8s9p"),
        ),
    ]
}

/// The dealer opens with a closed kan of plain fives.
pub fn kan_of_fives(rules: Rules) -> Record {
    let tiles = Tile::parse_many("5555m147p147s234z").unwrap();
    let known = KnownTiles { hands: [&tiles, &[], &[], &[]], ..KnownTiles::default() };
    play(rules, 0, Some((Wall::around(&known, &rules).unwrap(), eager)))
}

/// Three players. The dealer sets a north aside, and the next seat wins on it.
pub fn robbed_north() -> Record<3> {
    let hands = ["19m147p147s12347z", "123456789p123s4z", "19m258p258s12356z"]
        .map(|text| Tile::parse_many(text).unwrap());
    let (rules, draws) = (sanma::Rules::TENHOU, Tile::parse_many("9s").unwrap());
    let known =
        sanma::KnownTiles { hands: [&hands[0], &hands[1], &hands[2]], draws: &draws, ..Default::default() };
    let policy = |legal: &[Action]| if legal.contains(&Action::Kita) { Action::Kita } else { eager(legal) };
    play(rules, 0, Some((sanma::Wall::around(&known, &rules).unwrap(), policy)))
}

fn first_ending(game: &Record) -> Vec<Event> {
    let hand = game.events.iter().take_while(|event| **event != Event::EndKyoku);
    hand.filter(|event| matches!(event, Event::Win(_) | Event::Ryukyoku(_))).copied().collect()
}

fn rigged(rules: Rules, hands: [&str; 4], draws: &str) -> Record {
    let tiles = |text| Tile::parse_many(text).unwrap();
    let hands = hands.map(tiles);
    let known = KnownTiles {
        hands: [&hands[0], &hands[1], &hands[2], &hands[3]],
        draws: &tiles(draws),
        replacements: &tiles("0s0m8m"),
        indicators: &tiles("5z"),
        ..KnownTiles::default()
    };
    play(rules, 0, Some((Wall::around(&known, &rules).unwrap(), eager)))
}

fn nagashi() -> Record {
    let (mut orphans, mut simples): (Vec<Tile>, Vec<Tile>) =
        TileCounts::full(&Rules::TENHOU).iter().partition(|tile| tile.kind().is_orphan());
    let draws: Vec<Tile> = (0..Wall::DRAWS)
        .map(|turn| if turn % 4 == 0 { orphans.pop() } else { simples.pop() }.unwrap())
        .collect();
    let wall = Wall::around(&KnownTiles { draws: &draws, ..KnownTiles::default() }, &Rules::TENHOU).unwrap();
    play(Rules::TENHOU, 0, Some((wall, idle)))
}

type Policy = fn(&[Action]) -> Action;

fn eager(legal: &[Action]) -> Action {
    let priority = |action: &&Action| match action {
        Action::Tsumo | Action::Ron | Action::NineTerminals => 0,
        Action::ClosedKan(_) | Action::AddedKan(_) | Action::Pon(_) => 1,
        Action::Riichi => 2,
        Action::Discard { tsumogiri: true, .. } | Action::Pass => 3,
        _ => 4,
    };
    *legal.iter().min_by_key(priority).unwrap()
}

fn idle(legal: &[Action]) -> Action {
    *legal
        .iter()
        .find(|action| matches!(action, Action::Discard { tsumogiri: true, .. } | Action::Pass))
        .unwrap()
}

/// Heads for tenpai, with many calls on the way.
fn toward_tenpai(hand: &Hand, legal: &[Action], rng: &mut Xoshiro256PlusPlus) -> Action {
    let is_special = |action: &&Action| {
        !matches!(action, Action::Discard { .. } | Action::Chi(_) | Action::Pon(_) | Action::Pass)
    };
    let shanten_after = |action: &&Action| action.discarded().map(|tile| hand.without(tile).shanten());
    match legal.iter().find(is_special) {
        Some(action) => *action,
        None if legal.contains(&Action::Pass) && rng.random_bool(0.6) => Action::Pass,
        None if legal.contains(&Action::Pass) => *legal.choose(rng).unwrap(),
        None => *legal.iter().rev().min_by_key(shanten_after).unwrap(),
    }
}

fn play<const N: usize>(
    rules: mahjong::Rules<N>,
    number: u64,
    mut first_hand: Option<(mahjong::Wall<N>, Policy)>,
) -> Record<N> {
    let (seed, mut rng) = (Seed::numbered(3, number), Xoshiro256PlusPlus::seed_from_u64(number));
    let mut record = Record {
        rules,
        names: BySeat::from_fn(|seat| ["東風さん", "south", "west", "north"][seat.index()].into()),
        played_at: "2026-02-05T21:10:57Z".parse().ok(),
        seed: first_hand.is_none().then_some(seed),
        events: Vec::new(),
    };
    let mut setup = Setup::first(&rules);
    loop {
        let (wall, policy) = first_hand.take().unzip();
        let wall = wall.unwrap_or_else(|| seed.wall(&setup, &rules));
        let mut kyoku = Kyoku::start(rules, setup, wall, &mut record.events);
        while let Some(seat) = kyoku.to_act().first() {
            let legal = kyoku.legal(seat);
            let action = policy.map_or_else(
                || toward_tenpai(&kyoku.concealed(seat).hand, &legal, &mut rng),
                |policy| policy(&legal),
            );
            kyoku.act(seat, action, &mut record.events).unwrap();
        }
        match kyoku.table().next_step().unwrap() {
            NextStep::Kyoku(next) => setup = next,
            NextStep::End(standings) => {
                record.events.push(mahjong::Event::EndGame(standings));
                return record;
            }
        }
    }
}

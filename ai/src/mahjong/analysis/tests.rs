use rand::SeedableRng;
use rand::seq::SliceRandom;
use yomi_engine::riichi::{BySeat, Event, Hand, Kyoku, Length, Phase, Position, Rules, Seat, Tile};

use super::*;
use crate::mahjong::arena::{Contestant, Match};
use crate::mahjong::played::PlayedGame;
use crate::mahjong::players::yomi::network::PolicyNetwork;
use crate::riichi::players::Spec;
use crate::rng::Rng;

fn games(count: u64) -> Vec<PlayedGame> {
    let specs =
        ["greedy", "greedy:calls=false", "yomi-beginner", "random"].map(|name| name.parse::<Spec>().unwrap());
    let contestants = specs.each_ref().map(|spec| spec as &dyn Contestant);
    Match { contestants, rules: Rules::TENHOU.with_length(Length::East), games: count, seed: 11 }
        .history()
        .unwrap()
}

/// The flagship's, whose rows begin with those of any other analyst.
fn analyst() -> Analyst {
    PolicyNetwork::shipped::<4>().analyst(
        AnalysisModels::new(&Models::default()),
        Styles::default(),
        Aim::Uma,
    )
}

fn analyse(position: &Position, seat: Seat) -> Analysis {
    let view = position.view(seat);
    analyst().analyse(&view, &view.legal(), Effort::FULL)
}

/// The same position for `seat`, with every tile that it cannot see dealt anew.
fn redealt(position: &Position, seat: Seat, rng: &mut Rng) -> Position {
    let view = position.view(seat);
    let mut unseen: Vec<Tile> = view.unseen().iter().collect();
    unseen.shuffle(rng);
    let hands = BySeat::from_fn(|other| {
        let count = if other == seat { 0 } else { view.table.hand_len(other) };
        Hand::from_tiles(unseen.drain(..count)).unwrap()
    });
    *Kyoku::determinize(&view, &hands, &unseen).position()
}

/// These rows hold the outputs of the reading models too, so they cover those models' features.
#[test]
fn no_feature_changes_when_the_hidden_tiles_do() {
    let mut rng = Rng::seed_from_u64(0);
    let mut compared = 0;
    games(1)[0].for_each_choice(|choice| {
        let other = redealt(choice.position, choice.seat, &mut rng);
        assert_ne!(other.concealed, choice.position.concealed);
        let [real, imagined] = [choice.position, &other].map(|position| analyse(position, choice.seat));
        assert_eq!(real.rows, imagined.rows);
        assert_eq!(real.reading, imagined.reading);
        compared += 1;
    });
    assert!(compared > 200);
}

#[test]
fn every_feature_is_a_modest_number_and_every_action_has_its_candidate() {
    for game in games(3) {
        game.for_each_choice(|choice| {
            let analysis = analyse(choice.position, choice.seat);
            let wild = analysis.rows.iter().position(|value| !(-16.0..16.0).contains(value));
            assert_eq!(wild.map(|index| index % DETAILED_WIDTH), None);
            for action in choice.view().legal().into_iter().filter(|action| !action.is_win()) {
                assert_eq!(
                    analysis.candidates.iter().filter(|candidate| candidate.is(action)).count(),
                    1,
                    "{action:?}"
                );
            }
        });
    }
}

#[test]
fn a_risk_is_a_chance_and_is_zero_only_for_a_tile_that_cannot_deal_in() {
    let reader = Reader::new(&Models::default());
    let (mut safe_against_ready, mut deal_ins) = (0, 0);
    for game in games(4) {
        game.for_each_choice(|choice| {
            let view = choice.view();
            if !matches!(view.table.phase(), Phase::Turn { .. }) {
                return;
            }
            let reading = reader.read(&view, &Styles::default(), view.hand().kinds());
            for tile in view.discardable() {
                assert!((0.0..=1.0).contains(&reading.risk(tile.kind())));
                let mut after = *choice.position;
                after.apply(&Event::Discard { seat: view.seat, tile, tsumogiri: false });
                for other in
                    view.seat.others().into_iter().filter(|other| !after.concealed[*other].waits.is_empty())
                {
                    let (wins, called_safe) = (
                        after.view(other).legal().contains(&Action::Ron),
                        reading.0[other].risk(tile.kind()) == 0.0,
                    );
                    assert!(!(wins && called_safe), "{tile} deals in to {other}");
                    assert!(called_safe || !view.table.seat(other).genbutsu().contains(tile.kind()));
                    safe_against_ready += usize::from(called_safe);
                    deal_ins += usize::from(wins);
                }
            }
        });
    }
    assert!(safe_against_ready > 100 && deal_ins > 10);
}

#[test]
fn what_an_analyst_keeps_between_decisions_changes_nothing() {
    let mut analysts = BySeat::from_fn(|_| analyst());
    for game in games(8) {
        game.for_each_choice(|choice| {
            let view = choice.view();
            let kept = analysts[choice.seat].analyse(&view, &view.legal(), Effort::FULL);
            assert!(kept.rows == analyse(choice.position, choice.seat).rows);
        });
    }
}

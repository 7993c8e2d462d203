//! Styles among a population, doubles, and which lessons are learned.

use std::collections::BTreeMap;
use std::sync::Arc;

use yomi_ai::models::{ModelSpec, Models, Reason, Training};
use yomi_ai::riichi::arena::{Contestant, CustomContestant, Match, Seating};
use yomi_ai::riichi::players::double::Double;
use yomi_ai::riichi::{PlayedGame, Player, Population, Spec, Style, Tendency};
use yomi_engine::riichi::{Length, Rules, Seat};

const SILENT: &str = "yomi:habit=silent,depth=0";
/// Three names for one way of playing.
const ALIKE: [&str; 3] = ["yomi:depth=0", "yomi:depth=0,styles=true", "yomi:depth=0,styles=false"];

fn east(contestants: [&dyn Contestant; 4], games: u64) -> Match<'_> {
    Match { contestants, rules: Rules::TENHOU.with_length(Length::East), games, seed: 21 }
}

fn history(names: [&str; 4], games: u64) -> Vec<PlayedGame> {
    let specs = names.map(|name| name.parse::<Spec>().unwrap());
    east(specs.each_ref().map(|spec| spec as &dyn Contestant), games).history().unwrap()
}

#[derive(Default)]
struct Club {
    population: Population,
    styles: BTreeMap<String, Style>,
    /// For each player, game by game.
    gains: BTreeMap<String, Vec<f32>>,
}

impl Club {
    fn after(games: &[PlayedGame]) -> Club {
        let mut club = Club::default();
        for (number, game) in games.iter().enumerate() {
            let mut seated =
                Seat::ALL.map(|seat| (seat, club.styles.remove(&game.players[seat]).unwrap_or_default()));
            let styles = &mut seated.each_mut().map(|(seat, style)| (*seat, style));
            let metrics = club.population.learn(&Models::default(), game, Some(&number.to_string()), styles);
            for ((seat, style), metrics) in seated.into_iter().zip(metrics) {
                club.styles.insert(game.players[seat].clone(), style);
                club.gains
                    .entry(game.players[seat].clone())
                    .or_default()
                    .push(metrics.baseline_log_loss - metrics.log_loss);
            }
        }
        club
    }

    fn late_gain(&self, name: &str) -> f32 {
        self.gains[name].iter().rev().take(8).sum::<f32>() / 8.0
    }
}

#[test]
fn what_everybody_does_is_nobodys_style() {
    // `greedy` plays quite otherwise than `policy` expects, as people do.
    let names = ["east", "south", "west", "north"].map(str::to_owned);
    let mut games = history(["greedy"; 4], 16);
    games.iter_mut().for_each(|game| game.players.0 = names.clone());

    let mut alone = Style::default();
    let metrics =
        games.iter().map(|game| alone.learn(&Models::default(), game, Seat::ALL[0])).last().unwrap();
    let with_no_population = metrics.baseline_log_loss - metrics.log_loss;
    assert!(with_no_population > 0.1, "{with_no_population}");

    let club = Club::after(&games);
    for name in &names {
        assert!(club.late_gain(name) < with_no_population / 5.0, "{:?}", club.gains);
    }
    assert_eq!(Population::from_bytes(&club.population.to_bytes()), Ok(club.population.clone()));
    assert!(Population::from_bytes(&club.population.to_bytes()[..1_000]).is_err());
}

#[test]
fn a_marked_habit_is_stated_with_its_moments_and_its_double_has_it_too() {
    let games = history([SILENT, ALIKE[0], ALIKE[1], ALIKE[2]], 20);
    let club = Club::after(&games);
    let others = ALIKE.map(|name| &club.styles[name]);
    let findings = club.styles[SILENT].compare(&others).findings;
    let pon = findings.iter().find(|found| found.tendency == Tendency::YakuhaiPon).expect("it never calls");
    assert!(pon.rate == 0.0 && pon.others_rate > 0.4, "{pon:?}");

    // Each moment is one at which it could have called.
    assert_eq!(pon.moments.len(), 3);
    for moment in &pon.moments {
        let game = &games[moment.game.parse::<usize>().unwrap()];
        let (events, mut offered) = (game.events().len(), false);
        game.for_each_choice(|choice| {
            if choice.seat.index() == usize::from(moment.seat)
                && events - choice.future.len() == moment.events_before as usize
            {
                offered |= choice
                    .view()
                    .legal()
                    .iter()
                    .any(|action| matches!(action, yomi_engine::riichi::Action::Pon(_)));
            }
        });
        assert!(offered, "{moment:?}");
    }

    let [silent, usual] = [SILENT, ALIKE[0]].map(|name| {
        let style = Arc::new(club.styles[name].clone().among::<4>(&club.population, &Models::default()));
        CustomContestant(name.to_owned(), move |seating: &Seating<'_>| -> Box<dyn Player> {
            Box::new(Double::new(&Models::default(), style.clone(), seating.seed))
        })
    });
    let players = east([&silent, &usual, &silent, &usual], 16).play(|_| Ok(())).unwrap().players;
    let signs = |first: usize| {
        [first, first + 2]
            .map(|index| players[index].call_rate + players[index].riichi_rate)
            .iter()
            .sum::<f64>()
    };
    assert!(signs(0) < signs(1) / 2.0, "{} against {}", signs(0), signs(1));
}

#[test]
fn seats_that_make_no_attempt_are_told_from_weak_ones() {
    let (mut missed, mut accused) = (0, 0);
    for game in history(["random", "tsumogiri", "greedy", "yomi-beginner"], 20) {
        for seat in Seat::ALL {
            let (is_idle, is_found) =
                (["random", "tsumogiri"].contains(&&*game.players[seat]), game.idle_seats().contains(seat));
            missed += usize::from(is_idle && !is_found);
            accused += usize::from(is_found && !is_idle);
        }
    }
    assert!(missed <= 2 && accused == 0, "{missed} of 40 missed, and {accused} accused");
}

#[test]
fn a_model_that_learned_from_junk_is_refused_though_it_predicts_junk_better() {
    let (games, spec) = (history(["random"; 4], 60), "tenpai".parse::<ModelSpec>().unwrap());
    let (training, held_out) = games.split_at(45);
    let shipped = Models::default().weights(spec.kind);
    let verdict = spec.train(training, &Training::default()).unwrap().challenge(&shipped, held_out).unwrap();
    assert_eq!(verdict.reason, Reason::LossOnReference, "{verdict}");
    assert_eq!(shipped.challenge(&shipped, held_out).unwrap().reason, Reason::NoClearGain);

    let mut left_out = games;
    left_out.iter_mut().for_each(|game| Seat::ALL.into_iter().for_each(|seat| game.leave_out(seat)));
    assert!(spec.train(&left_out, &Training::default()).is_err());
}

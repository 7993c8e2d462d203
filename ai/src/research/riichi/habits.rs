//! Whether knowing its opponents wins the flagship more against them.

use std::sync::Arc;

use rayon::prelude::*;
use yomi_engine::riichi::{Action, BySeat, Game, Rules, Seat, Seed};

use super::flagship::{add_row, table};
use crate::Knowledge;
use crate::mahjong::analysis::{Ending, EndingValuer, Objective};
use crate::mahjong::arena::{Contestant, CustomContestant, Match, Seating};
use crate::mahjong::placement::Placement;
use crate::mahjong::player::{Decision, Player};
use crate::mahjong::players::yomi::levels::Habit;
use crate::mahjong::reading::Reader;
use crate::mahjong::style::{Style, Styles};
use crate::research::{Cell, Experiment, Findings, Lab, ResearchError, ResultTable};
use crate::riichi::players::Spec;
use crate::stats::{Cluster, Estimate};

pub(crate) const EXPERIMENTS: &[Experiment] = &[
    Experiment {
        name: "habits-match",
        about: "The flagship against marked habits, with and without their styles",
        run: whole_games,
    },
    Experiment {
        name: "habits-hands",
        about: "The same for each habit, compared hand by hand",
        run: hand_by_hand,
    },
];

/// Games from which a field's style is learned.
const STYLE_GAMES: u64 = 20;

/// Three players with one habit, and what the flagship has learned of it.
struct Field {
    flagship: Spec,
    spec: Spec,
    style: Arc<Style>,
}

impl Field {
    fn met(lab: &Lab<'_>, habit: &str) -> Result<Field, ResearchError> {
        let mut field = Field {
            flagship: "yomi".parse()?,
            spec: format!("yomi:habit={habit},depth=1").parse()?,
            style: Arc::default(),
        };
        (lab.progress)(&format!("against {}", field.spec));
        let (reader, mut style) = (Reader::new(&Knowledge::default().models), Style::default());
        for game in field.against(&field.flagship, STYLE_GAMES, !lab.seed).history()? {
            for seat in Seat::ALL.into_iter().filter(|seat| game.players[*seat] == field.spec.label()) {
                style.learn_hands(&reader, &game, seat);
            }
        }
        field.style = Arc::new(style);
        Ok(field)
    }

    fn against<'a>(&'a self, own: &'a dyn Contestant, games: u64, seed: u64) -> Match<'a> {
        Match { contestants: [own, &self.spec, &self.spec, &self.spec], rules: Rules::TENHOU, games, seed }
    }

    fn informed(&self, seed: u64) -> Box<dyn Player> {
        let styles = Styles::from_fn(|_| Some(self.style.clone()));
        self.flagship.build_with(&Knowledge { styles, ..Knowledge::default() }, seed)
    }
}

fn whole_games(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let mut findings = Findings::default();
    findings.note(format!("Each style comes from {STYLE_GAMES} other games against the field."));
    for habit in ["silent", "trapper"] {
        duel(lab, habit, &mut findings)?;
    }
    Ok(findings)
}

fn duel(lab: &Lab<'_>, habit: &str, findings: &mut Findings) -> Result<(), ResearchError> {
    let (field, games) = (Field::met(lab, habit)?, lab.sized(120, 1_600));
    let informed = CustomContestant("yomi, knowing them".to_owned(), |seating: &Seating<'_>| {
        field.informed(seating.seed)
    });
    let with = field.against(&informed, games, lab.seed).play(|_| Ok(()))?.players.remove(0);
    let without = field.against(&field.flagship, games, lab.seed).play(|_| Ok(()))?.players.remove(0);

    findings.note(format!(
        "Knowing `{habit}` changes the mean rank by {}, paired on the same walls.",
        with.rank_minus(&without)
    ));
    let mut table = table(format!("Against three `{}`", field.spec));
    [with, without].iter().for_each(|player| add_row(&mut table, player));
    findings.tables.push(table);
    Ok(())
}

fn hand_by_hand(lab: &Lab<'_>) -> Result<Findings, ResearchError> {
    let games = lab.sized(60, 1_600);
    let mut table = ResultTable::new(
        format!("What knowing the field changes in a hanchan, over {games} for each"),
        &["Habit", "Points", "Expected rank"],
    );
    for (index, (habit, _)) in (0..).zip(Habit::NAMES) {
        let (field, numbers) = (Field::met(lab, habit)?, index * games..(index + 1) * games);
        let changes: Vec<_> =
            numbers.into_par_iter().map(|number| forked_game(&field, lab.seed, number)).collect();
        let mean = |index: usize| Estimate::of(changes.iter().map(|game| Cluster::of(game[index])));
        table.row([Cell::text(habit), Cell::estimate(mean(0), 0), Cell::estimate(mean(1), 3)]);
    }
    Ok(Findings { tables: vec![table], ..Findings::default() })
}

/// Plays one game with the style. Where the flagship would first have chosen otherwise without it,
/// that hand is also played out without it. Hands with no such moment add no noise at all.
fn forked_game(field: &Field, series: u64, number: u64) -> [f64; 2] {
    let own = Seat::ALL[number as usize % 4];
    let seated = |mine: &dyn Fn() -> Box<dyn Player>| {
        BySeat::from_fn(|seat| if seat == own { mine() } else { field.spec.build(0) })
    };
    let (mut informed, mut stranger) = (seated(&|| field.informed(0)), seated(&|| field.flagship.build(0)));
    let placement: Arc<Placement> = Knowledge::default().models.get();
    let finish_hand = |game: &mut Game, players: &mut BySeat<Box<dyn Player>>| {
        while let Some(seat) = game.to_act().first() {
            game.act(seat, choice(game, seat, players), &mut ()).expect("players make legal moves");
        }
        let table = game.kyoku().table();
        let ending = Ending::actual(table).expect("nobody is left to act");
        let valuer = EndingValuer { table, seat: own, placement: &placement, objective: Objective::RANK };
        [f64::from(ending.scores[own]), f64::from(valuer.cost(ending))]
    };

    let mut change = [0.0; 2];
    let mut game = Game::start(Rules::TENHOU, Seed::numbered(series, number), &mut ());
    while !game.is_over() {
        let Some(seat) = game.to_act().first() else {
            game.next_kyoku(&mut ());
            continue;
        };
        let action = choice(&game, seat, &mut informed);
        if seat == own && action != choice(&game, seat, &mut stranger) {
            let without = finish_hand(&mut { game }, &mut stranger);
            let with = finish_hand(&mut game, &mut informed);
            change = std::array::from_fn(|index| change[index] + with[index] - without[index]);
        } else {
            game.act(seat, action, &mut ()).expect("players make legal moves");
        }
    }
    change
}

fn choice(game: &Game, seat: Seat, players: &mut BySeat<Box<dyn Player>>) -> Action {
    players[seat].act(&Decision { view: &game.view(seat), legal: &game.legal(seat), deadline: None })
}

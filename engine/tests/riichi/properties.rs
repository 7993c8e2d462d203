//! What holds of every hand, however it is played.

use std::collections::HashSet;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use yomi_engine::riichi::*;

use crate::trials::*;

const TRIALS: usize = 3_000;

/// The tiles that play has not reached, in the order that [`Wall::continuing`] takes them.
fn rest_of_wall(trial: &Trial, step: &Step) -> Vec<Tile> {
    let table = step.before.table();
    let replacements = usize::from(table.kans()) - usize::from(awaits_replacement(table));
    let draws = usize::from(Wall::DRAWS - table.tiles_left()) - replacements;
    let tiles = trial.wall.tiles();
    [&tiles[52 + draws..122], &tiles[122 + replacements..126], &tiles[126 + table.dora_indicators().len()..]]
        .concat()
}

fn awaits_replacement(table: &Table) -> bool {
    matches!(table.phase(), Phase::Offer { source: Source::AddedKan | Source::ClosedKan, .. })
}

fn sorted(tiles: impl IntoIterator<Item = Tile>) -> Vec<Tile> {
    let mut tiles: Vec<Tile> = tiles.into_iter().collect();
    tiles.sort_unstable();
    tiles
}

fn has_every_point(table: &Table) -> bool {
    table.scores().iter().sum::<Points>() + 1_000 * Points::from(table.deposits())
        == 4 * table.rules().starting_points
}

#[test]
fn the_trials_reach_the_rare_turns_of_play() {
    let mut seen = HashSet::new();
    for trial in trials(TRIALS) {
        for (event, next) in trial.events.iter().zip(&trial.events[1..]) {
            match (event, next) {
                (Event::Call { meld, .. }, _) => _ = seen.insert(format!("{:?}", meld.kind())),
                (Event::Win(_), Event::Win(_)) => _ = seen.insert("DoubleRon".into()),
                (Event::Win(win), _) => {
                    seen.extend(win.score.yaku.iter().map(|yaku| format!("{yaku:?}")));
                    seen.extend(win.liable.map(|_| "Liability".into()));
                }
                (Event::Ryukyoku(draw), _) => _ = seen.insert(format!("{:?}", draw.reason)),
                _ => {}
            }
        }
    }
    let wanted = "Chi Pon OpenKan AddedKan ClosedKan DoubleRon Liability Chankan Rinshan Ippatsu Haitei Houtei \
                  Exhaustive NineTerminals FourRiichi FourKans TripleRon Renhou";
    let missing = wanted.split(' ').filter(|name| !seen.iter().any(|seen| seen.starts_with(name)));
    assert_eq!(missing.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn tiles_are_conserved() {
    for trial in trials(TRIALS / 5) {
        let set = sorted(TileCounts::full(&trial.rules).iter());
        for step in &trial.steps {
            let (table, rest) = (step.before.table(), rest_of_wall(&trial, step));
            let hands = BySeat::from_fn(|seat| step.before.concealed(seat).hand);
            assert_eq!(rest.len(), table.tiles_in_wall());
            assert!(Seat::ALL.iter().all(|seat| hands[*seat].len() == table.hand_len(*seat)));
            assert_eq!(
                sorted(hands.iter().flat_map(Hand::iter).chain(table.visible()).chain(rest.clone())),
                set
            );
            let hidden = step.seat.others().into_iter().flat_map(|seat| hands[seat].iter()).chain(rest);
            assert_eq!(sorted(step.before.view(step.seat).unseen().iter()), sorted(hidden));
        }
    }
}

#[test]
fn points_are_conserved() {
    for trial in trials(TRIALS) {
        assert!(trial.steps.iter().all(|step| has_every_point(step.before.table())));
        assert!(has_every_point(trial.end.table()));
    }
    for number in 0..60 {
        let (rules, mut deposits) = (rules(number), 0);
        let events = play_game(rules, number as u64, |game, _| {
            assert!(has_every_point(game.kyoku().table()));
            deposits = game.kyoku().table().deposits();
        });
        let Some(Event::EndGame(end)) = events.last() else { panic!("game {number} has no end") };
        let forfeited = if rules.forfeit_last_deposits { 1_000 * Points::from(deposits) } else { 0 };
        assert_eq!(
            [end.scores, end.results].map(|points| points.iter().sum::<Points>() + forfeited),
            [4 * rules.starting_points, 0]
        );
    }
}

fn every_action() -> Vec<Action> {
    let mut actions = vec![
        Action::Riichi,
        Action::OpenKan,
        Action::Tsumo,
        Action::Ron,
        Action::NineTerminals,
        Action::Pass,
    ];
    actions.extend(Kind::all().map(Action::ClosedKan));
    for tile in TileSet::ALL {
        actions.extend([false, true].map(|tsumogiri| Action::Discard { tile, tsumogiri }));
        actions.push(Action::AddedKan(tile));
        actions.extend(
            TileSet::ALL.iter().flat_map(|other| [Action::Chi([tile, other]), Action::Pon([tile, other])]),
        );
    }
    actions
}

#[test]
fn every_offered_action_is_accepted_and_no_other() {
    let actions = every_action();
    for trial in trials(60) {
        for kyoku in trial.steps.iter().map(|step| step.before).chain([trial.end]) {
            for seat in Seat::ALL {
                let (mut tried, mut events, mut accepted) = (kyoku, Vec::new(), Vec::new());
                for &action in &actions {
                    if tried.act(seat, action, &mut events).is_ok() {
                        accepted.push(action);
                        (tried, events) = (kyoku, Vec::new());
                    }
                }
                let legal = kyoku.legal(seat);
                assert!(
                    accepted.len() == legal.len() && accepted.iter().all(|action| legal.contains(action))
                );
                assert_eq!(legal.is_empty(), !kyoku.to_act().contains(seat));
                assert!(
                    events.is_empty() && tried.position() == kyoku.position(),
                    "a refusal changed the hand"
                );
            }
        }
    }
}

#[test]
fn every_offered_action_leaves_a_hand_that_can_go_on() {
    for step in trials(TRIALS / 5).flat_map(|trial| trial.steps) {
        for action in step.before.legal(step.seat) {
            let mut kyoku = step.before;
            kyoku.act(step.seat, action, &mut ()).unwrap();
            assert!(kyoku.to_act().iter().all(|seat| !kyoku.legal(seat).is_empty()));
            assert_eq!(kyoku.is_over(), kyoku.table().next_step().is_some());
        }
    }
}

#[test]
fn the_quick_lists_agree_with_the_full_one() {
    for Step { before, seat, .. } in trials(TRIALS / 5).flat_map(|trial| trial.steps) {
        let legal = before.legal(seat);
        assert_eq!(before.discardable(seat), legal.iter().filter_map(|action| action.discarded()).collect());
        if let Phase::Turn { .. } = before.table().phase() {
            assert!(
                before
                    .declarations(seat)
                    .iter()
                    .eq(legal.iter().filter(|action| action.discarded().is_none()))
            );
        }
    }
}

#[test]
fn every_seat_that_could_claim_a_tile_is_asked() {
    for trial in trials(TRIALS / 5) {
        let mut position = Position::dealt(trial.rules, &trial.events[0]).unwrap();
        for (index, event) in trial.events.iter().enumerate() {
            position.apply(event);
            if let Event::Discard { .. } | Event::Call { .. } = event {
                let able = Seat::ALL.into_iter().filter(|seat| !position.view(*seat).legal().is_empty());
                let asked = trial.steps.iter().filter(|step| step.seen == index + 1).map(|step| step.seat);
                assert_eq!(able.collect::<SeatSet>(), asked.collect());
            }
        }
    }
}

#[test]
fn the_chis_offered_are_the_runs_that_leave_a_discard() {
    for trial in trials(TRIALS / 5) {
        let mut position = Position::dealt(trial.rules, &trial.events[0]).unwrap();
        for event in &trial.events {
            position.apply(event);
            let Event::Discard { seat: from, tile, .. } = *event else { continue };
            let view = position.view(from.next());
            if view.table.seat(view.seat).in_riichi()
                || view.table.tiles_left() == 0
                || view.table.kans() == 4
            {
                continue;
            }
            let held = view.hand().tiles();
            let pairs = held.iter().flat_map(|low| held.iter().map(move |high| [low, high]));
            let expected = pairs.filter(|&[low, high]| {
                let is_run = |third: Tile| {
                    let run = sorted([low, high, third]);
                    [1, 2].map(|step| run[0].kind().offset(step))
                        == [run[1], run[2]].map(|tile| Some(tile.kind()))
                };
                low < high && is_run(tile) && !view.hand().without(low).without(high).iter().all(is_run)
            });
            let offered = view.legal().into_iter().filter(|action| matches!(action, Action::Chi(_)));
            assert_eq!(offered.collect::<HashSet<_>>(), expected.map(Action::Chi).collect());
        }
    }
}

#[test]
fn a_view_is_unchanged_when_the_hidden_tiles_change() {
    let mut dice = Dice::seed_from_u64(0);
    for (trial, seat) in trials(TRIALS / 5).zip(Seat::ALL.into_iter().cycle()) {
        let mut other_tiles = clumped_tiles(&trial.rules, &mut dice).into_iter();
        let (mut view, mut seen) = (trial.end.view(seat), 0);
        for step in &trial.steps {
            for mut event in trial.events[seen..step.seen].iter().copied() {
                let hidden = match &mut event {
                    Event::StartKyoku { hands, .. } => hands
                        .0
                        .iter_mut()
                        .zip(Seat::ALL)
                        .filter(|(_, owner)| *owner != seat)
                        .flat_map(|(hand, _)| hand)
                        .collect(),
                    Event::Draw { seat: drawer, tile } if *drawer != seat => vec![tile],
                    _ => Vec::new(),
                };
                hidden.into_iter().for_each(|tile| *tile = other_tiles.next().unwrap());
                view.apply(&event);
            }
            seen = step.seen;
            assert_eq!(view, step.before.view(seat));
        }
    }
}

#[test]
fn a_hand_imagined_with_the_true_tiles_plays_on_as_the_original() {
    for trial in trials(TRIALS / 10) {
        // Answers already given to a tile on offer are in no view.
        let unanswered =
            |index: &usize| *index == 0 || trial.steps[index - 1].seen < trial.steps[*index].seen;
        for index in (0..trial.steps.len()).filter(unanswered) {
            let step = &trial.steps[index];
            let hands = BySeat::from_fn(|seat| step.before.concealed(seat).hand);
            let mut kyoku =
                Kyoku::determinize(&step.before.view(step.seat), &hands, &rest_of_wall(&trial, step));
            let mut events = Vec::new();
            trial.steps[index..]
                .iter()
                .for_each(|step| kyoku.act(step.seat, step.action, &mut events).unwrap());
            assert_eq!(events, trial.events[step.seen..]);
        }
    }
}

#[test]
fn a_hand_imagined_with_any_tiles_keeps_the_choices_and_plays_to_an_end() {
    let mut dice = Dice::seed_from_u64(0);
    for step in trials(TRIALS / 10).flat_map(|trial| trial.steps).step_by(5) {
        let view = step.before.view(step.seat);
        let mut unseen: Vec<Tile> = view.unseen().iter().collect();
        unseen.shuffle(&mut dice);
        let len = |seat| if seat == view.seat { 0 } else { view.table.hand_len(seat) };
        let hands = BySeat::from_fn(|seat| unseen.drain(..len(seat)).fold(Hand::default(), Hand::with));
        let mut kyoku = Kyoku::determinize(&view, &hands, &unseen);
        assert_eq!((kyoku.view(view.seat), kyoku.legal(view.seat)), (view, view.legal()));
        while let Some(seat) = kyoku.to_act().first() {
            kyoku.act(seat, eager(&kyoku, seat, 0.3, &mut dice), &mut ()).unwrap();
        }
        assert!(has_every_point(kyoku.table()));
    }
}

#[test]
fn a_log_gives_back_the_choices_that_made_it() {
    for trial in trials(TRIALS) {
        let mut found = Vec::new();
        for_each_choice(trial.rules, &trial.events, |choice| {
            found.push((
                trial.events.len() - choice.future.len(),
                choice.seat,
                choice.action,
                *choice.position,
            ));
        });
        let mut matched = 0;
        for step in &trial.steps {
            match found.iter().find(|(seen, seat, ..)| (*seen, *seat) == (step.seen, step.seat)) {
                Some((.., action, position)) => {
                    assert_eq!((*action, position), (step.action, step.before.position()));
                    matched += 1;
                }
                None => {
                    let rivals =
                        trial.steps.iter().filter(|rival| rival.seen == step.seen && rival.seat != step.seat);
                    let strongest = rivals.map(|rival| rival.action.priority()).max().unwrap_or(0);
                    assert!(
                        strongest > 0 && strongest >= step.action.priority(),
                        "{:?} is lost",
                        step.action
                    );
                }
            }
        }
        assert_eq!(matched, found.len());
    }
}

#[test]
fn play_never_allocates() {
    for trial in trials(TRIALS / 5) {
        let allocations = allocation_counter::measure(|| {
            let mut kyoku = Kyoku::start(trial.rules, trial.setup, trial.wall, &mut ());
            for step in &trial.steps {
                assert!(kyoku.view(step.seat).legal().contains(&step.action));
                kyoku.act(step.seat, step.action, &mut ()).unwrap();
            }
            Game::resume(Seed::numbered(0, 0), kyoku).next_kyoku(&mut ());
        });
        assert_eq!(allocations.count_total, 0);
    }
    assert_eq!(allocation_counter::measure(|| drop(std::hint::black_box(vec![0u8; 8]))).count_total, 1);
}

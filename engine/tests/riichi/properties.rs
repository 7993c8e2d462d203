//! What holds of every hand, however it is played.

use std::collections::HashSet;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use yomi_engine::mahjong::*;

use crate::trials::*;

const TRIALS: usize = 3_000;

/// Makes two tests of each property.
macro_rules! for_both_games {
    ($($property:ident,)*) => {$(
        mod $property {
            #[test]
            fn riichi() {
                super::$property::<4>();
            }

            #[test]
            fn sanma() {
                super::$property::<3>();
            }
        }
    )*};
}

for_both_games! {
    the_trials_reach_the_rare_turns_of_play,
    tiles_are_conserved,
    points_are_conserved,
    every_offered_action_is_accepted_and_no_other,
    every_offered_action_leaves_a_hand_that_can_go_on,
    the_quick_lists_agree_with_the_full_one,
    every_seat_that_could_claim_a_tile_is_asked,
    the_chis_offered_are_the_runs_that_leave_a_discard,
    a_view_is_unchanged_when_the_hidden_tiles_change,
    a_hand_imagined_with_the_true_tiles_plays_on_as_the_original,
    a_hand_imagined_with_any_tiles_keeps_the_choices_and_plays_to_an_end,
    a_log_gives_back_the_choices_that_made_it,
    play_never_allocates,
}

/// The tiles that play has not reached, in the order that [`Wall::continuing`] takes them.
fn rest_of_wall<const N: usize>(trial: &Trial<N>, step: &Step<N>) -> Vec<Tile> {
    let table = step.before.table();
    let earned = table.kans() + Seats::<N>::ALL.map(|seat| table.norths(seat)).iter().sum::<u8>();
    let replacements = usize::from(earned) - usize::from(awaits_replacement(table));
    let draws = usize::from(Wall::<N>::DRAWS - table.tiles_left()) - replacements;
    let (live, dead) = trial.wall.as_slice()[13 * N..].split_at(Wall::<N>::DRAWS.into());
    let live = &live[draws..live.len() - replacements.saturating_sub(4)];
    [live, &dead[replacements.min(4)..4], &dead[4 + table.dora_indicators().len()..]].concat()
}

fn awaits_replacement<const N: usize>(table: &Table<N>) -> bool {
    matches!(table.phase(), Phase::Offer { source: Source::AddedKan | Source::ClosedKan | Source::Kita, .. })
}

fn sorted(tiles: impl IntoIterator<Item = Tile>) -> Vec<Tile> {
    let mut tiles: Vec<Tile> = tiles.into_iter().collect();
    tiles.sort_unstable();
    tiles
}

fn has_every_point<const N: usize>(table: &Table<N>) -> bool {
    table.scores().iter().sum::<Points>() + 1_000 * Points::from(table.deposits())
        == N as Points * table.rules().starting_points
}

fn the_trials_reach_the_rare_turns_of_play<const N: usize>() {
    let mut seen = HashSet::new();
    for trial in trials::<N>(TRIALS) {
        let (end, norths) =
            (trial.end.table(), trial.events.iter().filter(|event| matches!(event, Event::Kita { .. })));
        seen.extend((usize::from(end.kans()) + norths.count() > 5).then(|| "FifthReplacement".to_owned()));
        for (event, next) in trial.events.iter().zip(&trial.events[1..]) {
            match (event, next) {
                (Event::Call { meld, .. }, _) => _ = seen.insert(format!("{:?}", meld.kind())),
                (Event::Kita { .. }, Event::Win(_)) => _ = seen.insert("RobbedNorth".into()),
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
    let shared = "Pon OpenKan AddedKan ClosedKan DoubleRon Liability Chankan Rinshan Ippatsu Haitei Houtei \
                  Exhaustive NineTerminals FourKans";
    let own = if N == 4 { "Chi FourRiichi TripleRon Renhou" } else { "RobbedNorth FifthReplacement" };
    let wanted = shared.split(' ').chain(own.split(' '));
    let missing = wanted.filter(|name| !seen.iter().any(|seen| seen.starts_with(name)));
    assert_eq!(missing.collect::<Vec<_>>(), [""; 0]);
}

fn tiles_are_conserved<const N: usize>() {
    for trial in trials::<N>(TRIALS / 5) {
        let set = sorted(TileCounts::full(&trial.rules).iter());
        for step in &trial.steps {
            let (table, rest) = (step.before.table(), rest_of_wall(&trial, step));
            let hands = BySeat::<_, N>::from_fn(|seat| step.before.concealed(seat).hand);
            assert_eq!(rest.len(), table.tiles_in_wall());
            assert!(Seats::<N>::ALL.iter().all(|seat| hands[*seat].len() == table.hand_len(*seat)));
            assert_eq!(
                sorted(hands.iter().flat_map(Hand::iter).chain(table.visible()).chain(rest.clone())),
                set
            );
            let hidden = Seats::<N>::others(step.seat).flat_map(|seat| hands[seat].iter()).chain(rest);
            assert_eq!(sorted(step.before.view(step.seat).unseen().iter()), sorted(hidden));
        }
    }
}

fn points_are_conserved<const N: usize>() {
    for trial in trials::<N>(TRIALS) {
        assert!(trial.steps.iter().all(|step| has_every_point(step.before.table())));
        assert!(has_every_point(trial.end.table()));
    }
    for number in 0..60 {
        let (rules, mut deposits) = (rules::<N>(number), 0);
        let events = play_game(rules, number as u64, |game, _| {
            assert!(has_every_point(game.kyoku().table()));
            deposits = game.kyoku().table().deposits();
        });
        let Some(Event::EndGame(end)) = events.last() else { panic!("game {number} has no end") };
        let forfeited = if rules.forfeit_last_deposits { 1_000 * Points::from(deposits) } else { 0 };
        assert_eq!(
            [end.scores, end.results].map(|points| points.iter().sum::<Points>() + forfeited),
            [N as Points * rules.starting_points, 0]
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
        Action::Kita,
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

fn every_offered_action_is_accepted_and_no_other<const N: usize>() {
    let actions = every_action();
    for trial in trials::<N>(60) {
        for kyoku in trial.steps.iter().map(|step| step.before).chain([trial.end]) {
            for seat in Seats::<N>::ALL {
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

fn every_offered_action_leaves_a_hand_that_can_go_on<const N: usize>() {
    for step in trials::<N>(TRIALS / 5).flat_map(|trial| trial.steps) {
        for action in step.before.legal(step.seat) {
            let mut kyoku = step.before;
            kyoku.act(step.seat, action, &mut ()).unwrap();
            assert!(kyoku.to_act().iter().all(|seat| !kyoku.legal(seat).is_empty()));
            assert_eq!(kyoku.is_over(), kyoku.table().next_step().is_some());
        }
    }
}

fn the_quick_lists_agree_with_the_full_one<const N: usize>() {
    for Step { before, seat, .. } in trials::<N>(TRIALS / 5).flat_map(|trial| trial.steps) {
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

fn every_seat_that_could_claim_a_tile_is_asked<const N: usize>() {
    for trial in trials::<N>(TRIALS / 5) {
        let mut position = Position::dealt(trial.rules, &trial.events[0]).unwrap();
        for (index, event) in trial.events.iter().enumerate() {
            position.apply(event);
            if let Event::Discard { .. } | Event::Call { .. } | Event::Kita { .. } = event {
                let able =
                    Seats::<N>::ALL.into_iter().filter(|seat| !position.view(*seat).legal().is_empty());
                let asked = trial.steps.iter().filter(|step| step.seen == index + 1).map(|step| step.seat);
                assert_eq!(able.collect::<SeatSet>(), asked.collect());
            }
        }
    }
}

fn the_chis_offered_are_the_runs_that_leave_a_discard<const N: usize>() {
    for trial in trials::<N>(TRIALS / 5) {
        let mut position = Position::dealt(trial.rules, &trial.events[0]).unwrap();
        for event in &trial.events {
            position.apply(event);
            let Event::Discard { seat: from, tile, .. } = *event else { continue };
            let view = position.view(Seats::<N>::next(from));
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
                N == 4
                    && low < high
                    && is_run(tile)
                    && !view.hand().without(low).without(high).iter().all(is_run)
            });
            let offered = view.legal().into_iter().filter(|action| matches!(action, Action::Chi(_)));
            assert_eq!(offered.collect::<HashSet<_>>(), expected.map(Action::Chi).collect());
        }
    }
}

fn a_view_is_unchanged_when_the_hidden_tiles_change<const N: usize>() {
    let mut dice = Dice::seed_from_u64(0);
    for (trial, seat) in trials::<N>(TRIALS / 5).zip(Seats::<N>::ALL.into_iter().cycle()) {
        let mut other_tiles = clumped_tiles(&trial.rules, &mut dice).into_iter();
        let (mut view, mut seen) = (trial.end.view(seat), 0);
        for step in &trial.steps {
            for mut event in trial.events[seen..step.seen].iter().copied() {
                let hidden = match &mut event {
                    Event::StartKyoku { hands, .. } => hands
                        .0
                        .iter_mut()
                        .zip(Seats::<N>::ALL)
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

fn a_hand_imagined_with_the_true_tiles_plays_on_as_the_original<const N: usize>() {
    for trial in trials::<N>(TRIALS / 10) {
        // Answers already given to a tile on offer are in no view.
        let unanswered =
            |index: &usize| *index == 0 || trial.steps[index - 1].seen < trial.steps[*index].seen;
        for index in (0..trial.steps.len()).filter(unanswered) {
            let step = &trial.steps[index];
            let hands = BySeat::<_, N>::from_fn(|seat| step.before.concealed(seat).hand);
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

fn a_hand_imagined_with_any_tiles_keeps_the_choices_and_plays_to_an_end<const N: usize>() {
    let mut dice = Dice::seed_from_u64(0);
    for step in trials::<N>(TRIALS / 10).flat_map(|trial| trial.steps).step_by(5) {
        let view = step.before.view(step.seat);
        let mut unseen: Vec<Tile> = view.unseen().iter().collect();
        unseen.shuffle(&mut dice);
        let len = |seat| if seat == view.seat { 0 } else { view.table.hand_len(seat) };
        let hands =
            BySeat::<_, N>::from_fn(|seat| unseen.drain(..len(seat)).fold(Hand::default(), Hand::with));
        let mut kyoku = Kyoku::determinize(&view, &hands, &unseen);
        assert_eq!((kyoku.view(view.seat), kyoku.legal(view.seat)), (view, view.legal()));
        while let Some(seat) = kyoku.to_act().first() {
            kyoku.act(seat, eager(&kyoku, seat, 0.3, &mut dice), &mut ()).unwrap();
        }
        assert!(has_every_point(kyoku.table()));
    }
}

fn a_log_gives_back_the_choices_that_made_it<const N: usize>() {
    for trial in trials::<N>(TRIALS) {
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

fn play_never_allocates<const N: usize>() {
    for trial in trials::<N>(TRIALS / 5) {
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

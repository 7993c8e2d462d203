use std::collections::HashSet;

use yomi_protocol::api::{Explanation, Guess, Payment, PuzzleKind, PuzzleResult, Question};

use super::{ShippedPuzzle, solve_rates, value};

const REMAKE: &str = "the weights or the rules have changed: run `cargo run -- puzzles make`";

fn of_kind(kind: PuzzleKind) -> impl Iterator<Item = &'static ShippedPuzzle> {
    ShippedPuzzle::all().iter().filter(move |puzzle| puzzle.kind() == kind)
}

fn judged(puzzle: &ShippedPuzzle) -> PuzzleResult {
    puzzle.judge(Guess { option: 0, seat: puzzle.row.seat }).unwrap()
}

#[test]
fn a_thousand_rated_puzzles_replay_and_show_no_other_hand() {
    let all = ShippedPuzzle::all();
    assert!(all.iter().filter(|puzzle| puzzle.rating().is_some()).count() >= 1000);
    assert_eq!(all.iter().map(ShippedPuzzle::id).collect::<HashSet<_>>().len(), all.len());
    for puzzle in all.iter().map(ShippedPuzzle::puzzle) {
        assert!(puzzle.events.iter().all(|event| event.masked(Some(puzzle.seat)) == *event), "{}", puzzle.id);
    }
}

#[test]
fn the_answer_to_a_move_puzzle_is_the_flagships_choice_by_a_clear_margin() {
    let kinds = [PuzzleKind::Discard, PuzzleKind::Push, PuzzleKind::Call, PuzzleKind::Riichi];
    for puzzle in kinds.into_iter().flat_map(|kind| of_kind(kind).step_by(5)) {
        let PuzzleResult { answer, explanation: Explanation::Move { advice, candidates }, .. } =
            judged(puzzle)
        else {
            panic!("{} is explained as another kind", puzzle.id());
        };
        assert_eq!(candidates[usize::from(answer.option)], 0, "{REMAKE}");
        let rank = |index: u8| advice.candidates[usize::from(index)].expected_rank;
        assert!(candidates.iter().all(|index| *index == 0 || rank(*index) - rank(0) > 0.015), "{REMAKE}");
    }
}

#[test]
fn weaker_levels_solve_fewer() {
    let rates: Vec<f64> = solve_rates(3).iter().map(|rate| rate.solved.mean).collect();
    assert!(rates.is_sorted_by(|weaker, stronger| weaker < stronger), "{rates:?}");
}

#[test]
fn a_wait_is_real_and_is_the_one_option_that_nothing_speaks_against() {
    for puzzle in of_kind(PuzzleKind::Wait) {
        let (Question::Wait { options }, result) = (puzzle.puzzle().question, judged(puzzle)) else {
            panic!()
        };
        let Explanation::Wait { clues, waits, .. } = result.explanation else { panic!() };
        for (index, (tile, clue)) in (0..).zip(options.iter().zip(clues)) {
            let is_answer = index == result.answer.option;
            assert_eq!(
                (waits.contains(tile), clue.safety.is_none()),
                (is_answer, is_answer),
                "{}",
                puzzle.id()
            );
        }
    }
}

#[test]
fn a_hand_is_worth_what_its_answer_says() {
    for puzzle in of_kind(PuzzleKind::Value) {
        let PuzzleResult { answer, explanation: Explanation::Value { points, .. }, .. } = judged(puzzle)
        else {
            panic!()
        };
        let range = value::RANGES.iter().rposition(|least| points >= *least);
        assert_eq!(range, Some(answer.option.into()), "{}", puzzle.id());
    }
}

#[test]
fn the_drill_asks_for_what_the_win_was_paid_and_its_fu_add_up() {
    let mut places = HashSet::new();
    for puzzle in of_kind(PuzzleKind::Scoring) {
        let (Question::Scoring { options, .. }, result) = (puzzle.puzzle().question, judged(puzzle)) else {
            panic!()
        };
        let Explanation::Scoring { win, fu } = result.explanation else { panic!() };
        let paid = match options[usize::from(result.answer.option)] {
            Payment::Ron { points } => points,
            Payment::Tsumo { each, dealer } => 2 * each + dealer.unwrap_or(each),
        };
        assert_eq!(Some(paid), win.hora_points);
        let sum: u16 = fu.iter().map(|(_, fu)| u16::from(*fu)).sum();
        let rounded = if sum == 25 { sum } else { sum.next_multiple_of(10) };
        let is_yakuman = win.yakus.iter().any(|(yaku, _)| yaku.is_yakuman());
        assert!(is_yakuman || Some(rounded) == win.fu, "{fu:?} for {win:?}");
        places.insert(result.answer.option);
    }
    assert_eq!(places.len(), 6);
}

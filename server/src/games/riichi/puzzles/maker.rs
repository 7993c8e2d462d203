//! Making the shipped set from the flagship's games against itself.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;
use yomi_ai::models::Models;
use yomi_engine::riichi::{Action, Game, Score, Seat, SeatView, Seed, Tile};
use yomi_protocol::api::{Advice, PuzzleKind};

use super::levels::failure_rate;
use super::moves::MoveChoice;
use super::shipped::{RULES, Row, ShippedPuzzle, letter_of, read};
use super::{value, waits};
use crate::games::mahjong::review::Explainer;

/// The ratings of a puzzle that nobody fails, and of one that everybody does.
const EASIEST: f32 = 1000.0;
const HARDEST: f32 = 2200.0;

/// Puzzles of one kind are shared out among topics, such as their answers, so that no habit solves most of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Topic(PuzzleKind, u8);

impl Topic {
    /// How many a set has at most.
    fn quota(self) -> usize {
        match self.0 {
            PuzzleKind::Discard => 450,
            PuzzleKind::Push | PuzzleKind::Call | PuzzleKind::Wait => 150,
            PuzzleKind::Riichi => 15,
            _ => 40,
        }
    }
}

/// The text of `shipped.csv`, which depends only on the arguments and the weights. It runs on the current rayon pool.
pub fn make_set(seed: u64, games: u64, on_game: impl Fn() + Sync) -> String {
    let play = |number| (find_in_game(seed, number), on_game()).0;
    let mut found: Vec<(Topic, Row)> = (0..games).into_par_iter().flat_map_iter(play).collect();
    let mut counts = HashMap::<Topic, usize>::new();
    found.retain(|(topic, _)| {
        *counts.entry(*topic).and_modify(|count| *count += 1).or_insert(1) <= topic.quota()
    });

    let rows: Vec<Row> = found.into_par_iter().map(|(_, row)| with_rating(row)).collect();
    let mut file = csv::Writer::from_writer(Vec::new());
    rows.iter().for_each(|row| file.serialize(row).expect("memory takes any row"));
    String::from_utf8(file.into_inner().expect("memory takes any row")).expect("rows are ASCII")
}

/// A move is as hard as the weaker levels find it.
fn with_rating(row: Row) -> Row {
    let puzzle = ShippedPuzzle::new(row);
    Row { rating: failure_rate(&puzzle).map(rating_of).or(puzzle.rating()), ..puzzle.row }
}

fn rating_of(difficulty: f32) -> u16 {
    ((EASIEST + (HARDEST - EASIEST) * difficulty) / 10.0).round() as u16 * 10
}

/// A hand gives at most one puzzle on each topic, so that none are alike.
fn find_in_game(series: u64, number: u64) -> Vec<(Topic, Row)> {
    let models = Models::default();
    let mut explainers = Seat::ALL.map(|_| Explainer::new(&models));
    let mut game = Game::start(RULES, Seed::numbered(series, number), &mut ());
    let (mut found, mut topics, mut moves) = (Vec::new(), HashSet::new(), String::new());
    while !game.is_over() {
        let Some(seat) = game.to_act().first() else {
            game.next_kyoku(&mut ());
            (topics, moves) = Default::default();
            continue;
        };
        let (view, legal) = (game.view(seat), game.legal(seat));
        let mut action = legal[0];
        if legal.len() > 1 {
            let (actions, advice) = explainers[seat.index()].advise(&view).expect("the seat is to move");
            let blank = |kind| blank_row(kind, (series, number), &view, &moves);
            let mut here = Vec::from_iter(move_puzzle(&view, &actions, &advice, blank));
            here.extend(reading_puzzles(&game, &view, &models, blank));
            action = actions[0];
            let win = view.win_now().filter(|_| action.is_win());
            here.extend(win.map(|score| (scoring_topic(&score), blank(PuzzleKind::Scoring))));
            let with_topic = here.into_iter().map(|(topic, row)| (Topic(row.kind, topic), row));
            found.extend(with_topic.filter(|(topic, _)| topics.insert(*topic)));
        }
        moves.push(letter_of(action, &legal));
        game.act(seat, action, &mut ()).expect("the action is legal");
    }
    found
}

fn blank_row(kind: PuzzleKind, (series, game): (u64, u64), view: &SeatView, moves: &str) -> Row {
    let setup = view.table.setup();
    Row {
        kind,
        rating: None,
        series,
        game,
        deal: setup.deal,
        honba: setup.honba,
        deposits: setup.deposits,
        scores: spaced(setup.scores.iter().map(|score| score / 100)),
        moves: moves.into(),
        options: String::new(),
        tiles: String::new(),
        seat: None,
        answer: None,
    }
}

fn spaced(items: impl IntoIterator<Item: ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(" ")
}

fn move_puzzle(
    view: &SeatView,
    actions: &[Action],
    advice: &Advice,
    blank: impl Fn(PuzzleKind) -> Row,
) -> Option<(u8, Row)> {
    let choice = MoveChoice::find(view, actions, advice)?;
    let answer = choice.answer().option;
    let row = Row { answer: Some(answer), ..blank(choice.kind) };
    if choice.kind == PuzzleKind::Discard {
        return Some((0, row));
    }
    let options = choice.options.iter().map(|index| letter_of(actions[*index], &view.legal()));
    let riichi = choice.options.iter().filter(|index| actions[**index] == Action::Riichi);
    let tiles: Vec<Tile> = riichi.filter_map(|index| advice.candidates[*index].discard).collect();
    Some((answer, Row { options: options.collect(), tiles: spaced(tiles), ..row }))
}

fn reading_puzzles(
    game: &Game,
    view: &SeatView,
    models: &Models,
    blank: impl Fn(PuzzleKind) -> Row,
) -> Vec<(u8, Row)> {
    let position = game.kyoku().position();
    let is_open_and_ready =
        |seat: &Seat| !view.table.seat(*seat).is_closed() && !position.concealed[*seat].waits.is_empty();
    if view.own.drawn.is_none() || !view.seat.others().iter().any(is_open_and_ready) {
        return Vec::new();
    }
    let reading = read(models, view);
    let wait = waits::find(position, view.seat, &reading).map(|puzzle| {
        let (seat, answer, tiles) = (puzzle.answer.seat, Some(puzzle.answer.option), spaced(puzzle.options));
        // Even the plainest takes more than a move that nobody gets wrong.
        let rating = Some(rating_of(1.1 - puzzle.confidence));
        (0, Row { rating, seat, answer, tiles, ..blank(PuzzleKind::Wait) })
    });
    let value = value::find(position, view.seat, &reading).map(|puzzle| {
        let (range, rating) = (puzzle.answer.option, Some(rating_of(0.15 * puzzle.clues as f32)));
        (range, Row { rating, seat: Some(puzzle.of), answer: Some(range), ..blank(PuzzleKind::Value) })
    });
    wait.into_iter().chain(value).collect()
}

/// Each count of fu is a topic, and the limit hands together are one.
fn scoring_topic(score: &Score) -> u8 {
    if score.han >= 5 { 0 } else { score.fu }
}

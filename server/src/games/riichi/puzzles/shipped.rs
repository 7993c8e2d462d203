//! The puzzles that every server has, from `shipped.csv`, which `yomi puzzles make` writes.
//!
//! A row names a hand by its seed, and lists the moves up to the puzzle. A move is a letter: `a` for the first
//! legal action of the first seat that is to act.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use yomi_ai::models::Models;
use yomi_ai::riichi::Styles;
use yomi_ai::riichi::reading::{Reader, Reading};
use yomi_engine::riichi::{
    Action, BySeat, Event, KindSet, Kyoku, Points, Rules, Seat, SeatView, Seed, Setup, Tile, Win,
};
use yomi_protocol::api::{Guess, PlannedMove, Puzzle, PuzzleKind, PuzzleResult, Question};
use yomi_protocol::mjai::Move;

use super::scene::Scene;
use super::{BadGuess, judge, moves, scoring, value, waits};
use crate::games::mahjong::review::Explainer;

pub(super) const RULES: Rules = Rules::TENHOU;
const ID_BYTES: usize = 5;

static ALL: LazyLock<Vec<ShippedPuzzle>> = LazyLock::new(|| {
    let rows = csv::Reader::from_reader(include_str!("shipped.csv").as_bytes()).into_deserialize();
    let mut all: Vec<_> = rows.map(|row| ShippedPuzzle::new(row.expect("a test reads every row"))).collect();
    all.sort_by(|a, b| a.id.cmp(&b.id));
    all
});

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Row {
    pub kind: PuzzleKind,
    pub rating: Option<u16>,
    /// With `game`, the [`Seed::numbered`].
    pub series: u64,
    pub game: u64,
    pub deal: u8,
    pub honba: u8,
    pub deposits: u8,
    /// In hundreds, with spaces between.
    pub scores: String,
    pub moves: String,
    /// The moves to choose from. There are none if it is any discard, or no move is asked for.
    pub options: String,
    /// The options of a wait, or the discard that goes with a riichi.
    pub tiles: String,
    /// Whose hand is read.
    pub seat: Option<Seat>,
    /// An index in the options. The scoring drill leaves it to the rules.
    pub answer: Option<u8>,
}

pub(super) fn letter_of(action: Action, legal: &[Action]) -> char {
    let index = legal.iter().position(|offered| *offered == action).expect("the action is legal");
    char::from(b'a' + index as u8)
}

fn action_of(letter: u8, legal: &[Action]) -> Action {
    legal[usize::from(letter - b'a')]
}

pub(super) fn read(models: &Models, view: &SeatView) -> Reading {
    Reader::new(models).read(view, &Styles::default(), KindSet::ALL)
}

pub(crate) struct ShippedPuzzle {
    /// A hash of the position, so that a new set does not pass other puzzles off as those that people have tried.
    id: String,
    pub(super) row: Row,
}

impl ShippedPuzzle {
    pub(super) fn new(row: Row) -> ShippedPuzzle {
        let Row { kind, series, game, deal, honba, moves, .. } = &row;
        let hash = Sha256::digest(format!("{kind:?} {series} {game} {deal} {honba} {moves}"));
        ShippedPuzzle { id: hex::encode(&hash[..ID_BYTES]), row }
    }

    /// In the order of their ids.
    pub fn all() -> &'static [ShippedPuzzle] {
        &ALL
    }

    pub fn find(id: &str) -> Option<&'static ShippedPuzzle> {
        ALL.binary_search_by(|puzzle| puzzle.id().cmp(id)).ok().map(|index| &ALL[index])
    }

    pub fn id(&self) -> &str {
        &self.id
    }

    pub fn kind(&self) -> PuzzleKind {
        self.row.kind
    }

    pub fn rating(&self) -> Option<u16> {
        self.row.rating
    }

    pub fn puzzle(&self) -> Puzzle {
        let (scene, kyoku) = self.replay();
        Puzzle {
            id: self.id.clone(),
            kind: self.kind(),
            rating: self.rating(),
            own: false,
            seat: scene.seat,
            events: scene.masked_log(),
            question: match self.kind() {
                PuzzleKind::Wait => Question::Wait { options: self.tiles() },
                PuzzleKind::Value => Question::Value { of: self.read_seat(), options: value::RANGES.into() },
                PuzzleKind::Scoring => scoring::ask(kyoku.table(), &win_in(kyoku)),
                _ => Question::Move { options: self.moves(&scene.view()) },
            },
        }
    }

    /// Takes some milliseconds of CPU. It is explained by the shipped weights, as it was chosen by them.
    pub fn judge(&self, guess: Guess) -> Result<PuzzleResult, BadGuess> {
        let ((scene, kyoku), models) = (self.replay(), Models::default());
        let (view, answer) =
            (scene.view(), Guess { option: self.row.answer.unwrap_or_default(), seat: None });
        match self.kind() {
            PuzzleKind::Wait => {
                let (seat, options) = (self.read_seat(), self.tiles());
                let explanation = waits::explain(&scene, seat, &options, &read(&models, &view));
                judge(guess, Guess { seat: Some(seat), ..answer }, options.len(), explanation)
            }
            PuzzleKind::Value => {
                let explanation = value::explain(&scene, self.read_seat(), &read(&models, &view));
                judge(guess, answer, value::RANGES.len(), explanation)
            }
            PuzzleKind::Scoring => {
                let win = win_in(kyoku);
                let (payments, answer) = scoring::options(&view.table, &win);
                judge(guess, answer, payments.len(), scoring::explain(&scene, &win))
            }
            _ => {
                let (_, advice) = Explainer::new(&models).advise(&view).expect("the seat is to move");
                let options = self.moves(&view);
                judge(guess, answer, options.len(), moves::explain(advice, &options))
            }
        }
    }

    pub(super) fn replay(&self) -> (Scene, Kyoku) {
        let Row { series, game, deal, honba, deposits, .. } = self.row;
        let mut scores = self.row.scores.split(' ').flat_map(str::parse::<Points>);
        let scores = BySeat::from_fn(|_| scores.next().expect("there are four scores") * 100);
        let (setup, mut events) = (Setup { deal, honba, deposits, scores }, Vec::new());
        let mut kyoku =
            Kyoku::start(RULES, setup, Seed::numbered(series, game).wall(&setup, &RULES), &mut events);
        for letter in self.row.moves.bytes() {
            let seat = next_seat(&kyoku);
            kyoku.act(seat, action_of(letter, &kyoku.legal(seat)), &mut events).expect("the action is legal");
        }
        (Scene { position: *kyoku.position(), seat: next_seat(&kyoku), events }, kyoku)
    }

    /// The options of a puzzle that asks for a move.
    pub(super) fn actions(&self, view: &SeatView) -> Vec<Action> {
        if self.kind() == PuzzleKind::Discard {
            let mut tiles: Vec<Tile> = view.discardable().iter().collect();
            tiles.sort();
            return tiles.into_iter().map(|tile| view.own.discard(tile)).collect();
        }
        self.row.options.bytes().map(|letter| action_of(letter, &view.legal())).collect()
    }

    fn moves(&self, view: &SeatView) -> Vec<PlannedMove> {
        let planned = |action: Action| PlannedMove {
            action: Move::offer(view, action),
            discard: if action == Action::Riichi { self.tiles().pop() } else { action.discarded() },
        };
        self.actions(view).into_iter().map(planned).collect()
    }

    fn tiles(&self) -> Vec<Tile> {
        self.row.tiles.split_whitespace().flat_map(str::parse).collect()
    }

    fn read_seat(&self) -> Seat {
        self.row.seat.expect("a reading puzzle names a seat")
    }
}

fn next_seat(kyoku: &Kyoku) -> Seat {
    kyoku.to_act().first().expect("the hand is not over")
}

/// The win that the next seat has on offer, if the others let the tile pass.
fn win_in(mut kyoku: Kyoku) -> Win {
    let mut events = Vec::new();
    let winner = next_seat(&kyoku);
    while !kyoku.is_over() {
        let seat = next_seat(&kyoku);
        let win = kyoku.legal(seat).into_iter().find(|action| seat == winner && action.is_win());
        kyoku.act(seat, win.unwrap_or(Action::Pass), &mut events).expect("the seat can win");
    }
    let as_win = |event| if let Event::Win(win) = event { Some(win) } else { None };
    events.into_iter().find_map(as_win).expect("the seat has won")
}

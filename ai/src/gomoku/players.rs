//! The gomoku players. All but `random` are one search, and differ in its budget and its guide.

use std::sync::Arc;
use std::time::Instant;

use rand::RngExt;
use rand::seq::IteratorRandom;
use yomi_engine::gomoku::{ByColor, Color, Game, Point};

use super::paper::{self, OpponentNetwork};
use super::prediction::Forecaster;
use super::search::{Budget, Guide, Score, search};
use super::{Position, Style};
use crate::options::Options;
use crate::rng::Rng;
use crate::spec::{Built, Entry, Roster, SpecOf};

pub trait Player: Send {
    /// A legal move in a game that is not over. With no deadline, it does not depend on the machine.
    fn choose(&mut self, game: &Game, deadline: Option<Instant>) -> Point;
}

/// What is known of whoever has one colour. The default is a stranger.
#[derive(Clone, Debug, Default)]
pub struct Rival {
    pub(crate) style: Arc<Style>,
    pub(crate) memory: Option<Arc<OpponentNetwork>>,
}

impl From<Style> for Rival {
    fn from(style: Style) -> Rival {
        Rival { style: Arc::new(style), memory: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gomoku;

impl Roster for Gomoku {
    type Player = dyn Player;

    const ENTRIES: &'static [Entry<dyn Player>] = REGISTRY;
    const DEFAULT: &'static str = "gomoku-medium";
}

pub type Spec = SpecOf<Gomoku>;

/// Nodes a move, and noise.
type Level = (u32, Score);

const EASY: Level = (12, 250);
const MEDIUM: Level = (600, 60);
const HARD: Level = (50_000, 10);

pub static REGISTRY: &[Entry<dyn Player>] = &[
    Entry {
        name: "gomoku-easy",
        description_en: "Stops your threes and fours, but hardly looks ahead.",
        description_ja: "三や四は止めますが、先はほとんど読みません。",
        build: |options, _, rng| searcher(options, EASY, rng, |_| None),
    },
    Entry {
        name: "gomoku-medium",
        description_en: "Looks a few moves ahead, and sometimes misjudges.",
        description_ja: "数手先まで読みますが、ときどき判断を誤ります。",
        build: |options, _, rng| searcher(options, MEDIUM, rng, |_| None),
    },
    Entry {
        name: "gomoku-hard",
        description_en: "Searches deeply, and assumes that you do too.",
        description_ja: "相手も最善を尽くすものとして、深く読みます。",
        build: |options, _, rng| searcher(options, HARD, rng, |_| None),
    },
    Entry {
        name: "gomoku-opponent",
        description_en: "Learns how you play, and searches the moves that it expects of you.",
        description_ja: "あなたの打ち方を学び、打ちそうな手を重点的に読みます。",
        build: |options, context, rng| {
            let personal = options.flag("style")?.unwrap_or(true);
            searcher(options, HARD, rng, |color| {
                let style = if personal {
                    context.opponents::<ByColor<Rival>>()[color].style.clone()
                } else {
                    Arc::default()
                };
                Some(Box::new(Forecaster::new(context.models, style)))
            })
        },
    },
    Entry {
        name: paper::NAME,
        description_en: "Oshima and Grimbergen's system, with a network for each opponent. For the arena.",
        description_ja: "大島・Grimbergen の手法。相手ごとにネットワークを学習します。アリーナ専用です。",
        build: |options, context, rng| {
            searcher(options, HARD, rng, |color| {
                Some(Box::new(context.opponents::<ByColor<Rival>>()[color].memory.clone()?))
            })
        },
    },
    Entry {
        name: "random",
        description_en: "Plays any empty point at random.",
        description_ja: "空いている点からランダムに選びます。",
        build: |_, _, rng| Ok(Box::new(Random(rng))),
    },
];

struct Searcher {
    nodes: u32,
    noise: Score,
    rng: Rng,
    /// To the moves of each colour.
    guides: ByColor<Option<Box<dyn Guide>>>,
}

fn searcher(
    options: &mut Options<'_>,
    (nodes, noise): Level,
    rng: Rng,
    guide: impl FnMut(Color) -> Option<Box<dyn Guide>>,
) -> Built<dyn Player> {
    Ok(Box::new(Searcher {
        nodes: options.number("nodes", 1..=2_000_000)?.unwrap_or(nodes),
        noise: options.number("noise", 0..=1_000)?.unwrap_or(noise),
        rng,
        guides: ByColor::from_fn(guide),
    }))
}

impl Player for Searcher {
    fn choose(&mut self, game: &Game, deadline: Option<Instant>) -> Point {
        let budget = Budget { nodes: self.nodes, deadline, noise: self.noise, seed: self.rng.random() };
        search(
            &Position::new(game.rules(), game.moves()),
            budget,
            self.guides[!game.to_move()].as_deref_mut(),
        )
        .best
    }
}

/// The move that looks best at a glance. It takes some microseconds.
pub fn quick_move(game: &Game) -> Point {
    let budget = Budget { nodes: 0, deadline: None, noise: 0, seed: 0 };
    search(&Position::new(game.rules(), game.moves()), budget, None).best
}

struct Random(Rng);

impl Player for Random {
    fn choose(&mut self, game: &Game, _: Option<Instant>) -> Point {
        game.legal().iter().choose(&mut self.0).expect("the game is not over")
    }
}

//! One game of self-play.

use rand::RngExt;
use yomi_engine::mahjong::{BySeat, Event, Game, Outcome, Phase, Rules, Seat, SeatSet, Seed};

use super::hidden::{PendingWin, WallTiles};
use super::learner::{Learner, Lessons};
use super::luck::Draw;
use crate::mahjong::played::PlayedGame;
use crate::mahjong::player::{Decision, Player};
use crate::mahjong::reading::tiles::TileLabel;
use crate::network::Examples;
use crate::rng::Rng;

/// The share of decisions that the tile model learns from. Those of one hand are much alike.
const TILE_EXAMPLES: f64 = 1.0 / 16.0;

pub(super) enum Seated<'a, const N: usize> {
    Learner(Box<Learner<'a, N>>),
    Other(Box<dyn Player<N>>),
}

pub(super) struct Episode<const N: usize> {
    pub game: PlayedGame<N>,
    pub lessons: Lessons,
    pub tiles: Examples<TileLabel>,
    /// The places that its draws gave each learner.
    pub luck: BySeat<f32, N>,
}

fn learners<'a, 'b, const N: usize>(
    seats: &'a mut BySeat<Seated<'b, N>, N>,
) -> impl Iterator<Item = &'a mut Learner<'b, N>> {
    seats
        .0
        .iter_mut()
        .filter_map(|seated| if let Seated::Learner(learner) = seated { Some(&mut **learner) } else { None })
}

pub(super) fn play<const N: usize>(
    rules: Rules<N>,
    seed: Seed,
    mut seats: BySeat<Seated<'_, N>, N>,
    rng: &mut Rng,
) -> Episode<N> {
    let (mut events, mut lessons, mut tiles) =
        (Vec::with_capacity(2_048), Lessons::default(), Examples::default());
    let mut game = Game::start(rules, seed, &mut events);
    let mut win = None;
    while !game.is_over() {
        let seat = game.to_act().first().expect("a hand in play waits for somebody");
        let (position, view, legal) = (game.kyoku().position(), game.view(seat), game.legal(seat));
        let decision = Decision { view: &view, legal: &legal, deadline: None };
        let action = match &mut seats[seat] {
            _ if legal.len() == 1 => legal[0],
            Seated::Other(player) => player.act(&decision),
            Seated::Learner(learner) => learner.act(position, &decision, rng),
        };
        if action.is_win() {
            win = Some(PendingWin::on_offer(&view, &WallTiles::of(position)));
        } else if legal.len() > 1 && rng.random_bool(TILE_EXAMPLES) {
            TileLabel::push_all(position, &view, &mut tiles);
        }

        let known = events.len();
        game.act(seat, action, &mut events).expect("players make legal moves");
        let (position, news) = (game.kyoku().position(), &events[known..]);
        if let Phase::Over(outcome) = position.table.phase() {
            let win = win.take().filter(|_| is_single_win(outcome));
            learners(&mut seats)
                .for_each(|learner| learner.settle(position, news, win.as_ref(), &mut lessons));
            TileLabel::follow(position, true, &mut tiles);
            game.next_kyoku(&mut events);
        } else if let Some((drawer, tile)) = news.iter().find_map(|event| match *event {
            Event::Draw { seat, tile } => Some((seat, tile)),
            _ => None,
        }) {
            let draw = Draw::new(position, drawer, tile);
            learners(&mut seats).for_each(|learner| learner.see(&draw));
            TileLabel::follow(position, false, &mut tiles);
        }
    }
    let luck = BySeat::from_fn(
        |seat: Seat| if let Seated::Learner(learner) = &seats[seat] { learner.luck } else { 0.0 },
    );
    Episode { game: PlayedGame::new(rules, BySeat::default(), &events), lessons, tiles, luck }
}

fn is_single_win(outcome: Outcome) -> bool {
    matches!(outcome, Outcome::Won(winners) if SeatSet::len(winners) == 1)
}

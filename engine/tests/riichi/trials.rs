//! Random hands under every preset, with walls clumped enough and players eager enough to reach
//! the kans, wins and aborts that fair play seldom does.

use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use yomi_engine::riichi::*;

pub type Dice = rand::rngs::Xoshiro256PlusPlus;

/// The whole set, with the tiles of a few kinds first and equal tiles often together.
pub fn clumped_tiles(rules: &Rules, dice: &mut Dice) -> Vec<Tile> {
    let early = [
        KindSet::ALL,
        KindSet::ORPHANS | KindSet::in_every_suit(0b10),
        KindSet::suit(Suit::Man) | KindSet::HONORS,
        KindSet::suit(Suit::Pin) | KindSet::suit(Suit::Sou),
        KindSet::in_every_suit(0b111_1100),
    ][dice.random_range(..5usize)];
    let mut tiles: Vec<Tile> = TileCounts::full(rules).iter().collect();
    tiles.sort_unstable();
    let mut clumps: Vec<&[Tile]> = tiles.chunks([1, 1, 2, 3][dice.random_range(..4usize)]).collect();
    clumps.shuffle(dice);
    clumps.sort_by_key(|clump| !early.contains(clump[0].kind()));
    clumps.concat()
}

/// Makes kans, heads for tenpai and mostly wins when it can. Now and then it does anything at all.
pub fn eager(kyoku: &Kyoku, seat: Seat, call_rate: f64, dice: &mut Dice) -> Action {
    let (legal, hand) = (kyoku.legal(seat), kyoku.concealed(seat).hand);
    let best_discards = if hand.len() % 3 == 2 { hand.best_discards() } else { KindSet::EMPTY };
    let (calls, wins) = (dice.random_bool(call_rate), dice.random_bool(0.8));
    let appeal = |action: &Action| match action {
        Action::Tsumo | Action::Ron if wins => 7,
        Action::ClosedKan(_) | Action::AddedKan(_) => 6,
        Action::Riichi | Action::NineTerminals => 5,
        Action::OpenKan | Action::Pon(_) | Action::Chi(_) if calls => 4,
        Action::Discard { tile, .. } if best_discards.contains(tile.kind()) => {
            2 + u8::from(tile.kind().is_wind())
        }
        Action::Pass => 1,
        _ => 0,
    };
    let best = legal.iter().map(appeal).max().filter(|_| dice.random_bool(0.95));
    *legal.iter().filter(|action| best.is_none_or(|best| appeal(action) == best)).choose(dice).unwrap()
}

/// One hand, played to its end.
pub struct Trial {
    pub rules: Rules,
    pub setup: Setup,
    pub wall: Wall,
    pub events: Vec<Event>,
    pub steps: Vec<Step>,
    pub end: Kyoku,
}

/// One decision.
pub struct Step {
    pub before: Kyoku,
    /// How many events there had been.
    pub seen: usize,
    pub seat: Seat,
    pub action: Action,
}

pub fn trials(count: usize) -> impl Iterator<Item = Trial> {
    (0..count).map(|number| trial(Preset::ALL[number % 3].rules(), &mut Dice::seed_from_u64(number as u64)))
}

fn trial(rules: Rules, dice: &mut Dice) -> Trial {
    let [deal, honba, deposits] = [12, 3, 3].map(|limit| dice.random_range(0..limit));
    let mut setup = Setup { deal, honba, deposits, ..Setup::first(&rules) };
    setup.scores.0[0] -= 1_000 * Points::from(deposits);
    let tiles = clumped_tiles(&rules, dice);
    let hands = std::array::from_fn(|turns| &tiles[13 * turns..][..13]);
    let known = KnownTiles {
        hands,
        replacements: &tiles[52..56],
        draws: &tiles[56..126],
        indicators: &tiles[126..131],
        ura_indicators: &tiles[131..],
    };
    let wall = Wall::around(&known, &rules).unwrap();
    let call_rate = *[0.0, 0.3, 0.9].choose(dice).unwrap();
    let (mut events, mut steps) = (Vec::new(), Vec::new());
    let mut kyoku = Kyoku::start(rules, setup, wall, &mut events);
    while let Some(seat) = kyoku.to_act().iter().choose(dice) {
        let action = eager(&kyoku, seat, call_rate, dice);
        steps.push(Step { before: kyoku, seen: events.len(), seat, action });
        kyoku.act(seat, action, &mut events).unwrap();
    }
    Trial { rules, setup, wall, events, steps, end: kyoku }
}

/// Plays a whole game on fair walls. `visit` sees it wherever a call to the engine has ended.
pub fn play_game(rules: Rules, number: u64, mut visit: impl FnMut(&Game, &[Event])) -> Vec<Event> {
    let (mut dice, mut events) = (Dice::seed_from_u64(number), Vec::new());
    let mut game = Game::start(rules, Seed::numbered(0, number), &mut events);
    loop {
        visit(&game, &events);
        match game.to_act().first() {
            Some(seat) => {
                let action = eager(game.kyoku(), seat, [0.0, 0.05, 0.2, 0.6][seat.index()], &mut dice);
                game.act(seat, action, &mut events).unwrap();
            }
            None if game.is_over() => return events,
            None => game.next_kyoku(&mut events),
        }
    }
}

//! Random hands under every preset and random house rules, with walls clumped enough and players eager enough to reach
//! the kans, wins and aborts that fair play seldom does.

use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use serde_json::json;
use yomi_engine::mahjong::*;

pub type Dice = rand::rngs::Xoshiro256PlusPlus;

/// The whole set, with the tiles of a few kinds first and equal tiles often together.
pub fn clumped_tiles<const N: usize>(rules: &Rules<N>, dice: &mut Dice) -> Vec<Tile> {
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
    let mut tiles = clumps.concat();
    // Liability needs a pair of each dragon in one hand, which clumps alone hardly ever give.
    if dice.random_bool(0.05) {
        for (place, kind) in KindSet::DRAGONS.iter().flat_map(|kind| [kind; 2]).enumerate() {
            let offset = tiles[place..].iter().position(|tile| tile.kind() == kind).unwrap();
            tiles.swap(place, place + offset);
        }
    }
    tiles
}

/// Makes kans, heads for tenpai and mostly wins when it can. Now and then it does anything at all.
pub fn eager<const N: usize>(kyoku: &Kyoku<N>, seat: Seat, call_rate: f64, dice: &mut Dice) -> Action {
    let (legal, hand) = (kyoku.legal(seat), kyoku.concealed(seat).hand);
    let best_discards = if hand.len() % 3 == 2 { hand.best_discards() } else { KindSet::EMPTY };
    let (calls, wins) = (dice.random_bool(call_rate), dice.random_bool(0.8));
    let appeal = |action: &Action| match action {
        Action::Tsumo | Action::Ron if wins => 7,
        Action::ClosedKan(_) | Action::AddedKan(_) | Action::Kita => 6,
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
pub struct Trial<const N: usize> {
    pub rules: Rules<N>,
    pub setup: Setup<N>,
    pub wall: Wall<N>,
    pub events: Vec<Event<N>>,
    pub steps: Vec<Step<N>>,
    pub end: Kyoku<N>,
}

/// One decision.
pub struct Step<const N: usize> {
    pub before: Kyoku<N>,
    /// How many events there had been.
    pub seen: usize,
    pub seat: Seat,
    pub action: Action,
}

pub fn trials<const N: usize>(count: usize) -> impl Iterator<Item = Trial<N>> {
    (0..count).map(|number| trial(rules(number), &mut Dice::seed_from_u64(number as u64)))
}

/// The rules that are on or off.
pub fn switches() -> impl Iterator<Item = &'static str> {
    "red_fives open_tanyao kiriage_mangan counted_yakuman double_yakuman double_wind_fu abortive_draws \
     nagashi_mangan bankruptcy extension strict_sudden_death agari_yame tenpai_yame melded_wait_is_tenpai \
     yakuless_pass_is_furiten calls_after_four_kans late_riichi immediate_kan_dora \
     kokushi_robs_closed_kan liability_covers_stacked four_kans_liability shared_ties \
     counters_to_every_winner winners_keep_deposits forfeit_last_deposits single_yakuman renhou \
     riichi_kan_keeps_sets dealer_picks_winning_tile"
        .split(' ')
}

/// Tenhou's rules, whose aborts are the hardest to reach, for a third of the numbers.
pub fn preset<const N: usize>(number: usize) -> Rules<N> {
    let presets: Vec<_> = Preset::all().iter().filter_map(|preset| Rules::of(*preset)).collect();
    presets[if number.is_multiple_of(3) { 0 } else { number / 3 % presets.len() }]
}

/// The [`preset`], and for another third of the numbers random house rules over it.
pub fn rules<const N: usize>(number: usize) -> Rules<N> {
    let preset = preset(number);
    if number % 3 != 2 {
        return preset;
    }
    let mut dice = Dice::seed_from_u64(!(number as u64));
    loop {
        let (outer, inner) = (dice.random_range(0..400) * 100, dice.random_range(0..200) * 100);
        let mut changes = json!({
            "length": (["east", "south"].choose(&mut dice)),
            "starting_points": dice.random_range(10..600) * 100,
            "return_points": dice.random_range(200..600) * 100,
            "target_points": dice.random_range(200..600) * 100,
            "uma": if N == 4 { vec![outer, inner, -inner, -outer] } else { vec![outer, -inner, inner - outer] },
            "tenpai_payments": dice.random_range(0..10) * 600,
            "red_five_counts": ([0; 3].map(|_| dice.random_range(0..=4))),
            "multiple_ron": (["head_bump", "double", "triple"].choose(&mut dice)),
        });
        switches().for_each(|switch| changes[switch] = json!(dice.random_bool(0.5)));
        changes.as_object_mut().unwrap().retain(|_, _| dice.random_bool(0.6));
        if let Ok(rules) = serde_json::from_value::<HouseRules>(changes).unwrap().apply(preset) {
            return rules;
        }
    }
}

fn trial<const N: usize>(rules: Rules<N>, dice: &mut Dice) -> Trial<N> {
    let [deal, honba, deposits] = [3 * N as u8, 3, 3].map(|limit| dice.random_range(0..limit));
    let mut setup = Setup { deal, honba, deposits, ..Setup::first(&rules) };
    setup.scores.0[0] -= 1_000 * Points::from(deposits);
    let tiles = clumped_tiles(&rules, dice);
    let hands = std::array::from_fn(|turns| &tiles[13 * turns..][..13]);
    let (replacements, rest) = tiles[13 * N..].split_at(4);
    let (draws, rest) = rest.split_at(Wall::<N>::DRAWS.into());
    let (indicators, ura_indicators) = rest.split_at(5);
    let known = KnownTiles { hands, replacements, draws, indicators, ura_indicators };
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
pub fn play_game<const N: usize>(
    rules: Rules<N>,
    number: u64,
    mut visit: impl FnMut(&Game<N>, &[Event<N>]),
) -> Vec<Event<N>> {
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

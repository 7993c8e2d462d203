//! Random hands. Most are drawn from a few kinds only, since a fair deal almost never holds a rare shape.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};
use yomi_engine::riichi::{
    Hand, Kind, KindSet, Meld, Rules, Seat, Situation, Suit, Tile, TileCounts, Wind, WinningHand,
};

use yomi_engine::sanma;

use crate::Dice;

fn palette(dice: &mut Dice) -> KindSet {
    let suit = KindSet::suit(Suit::NUMBERED[dice.random_range(..3usize)]);
    match dice.random_range(0..20) {
        0 | 1 => suit,
        2 | 3 => suit | KindSet::HONORS,
        4 | 5 => KindSet::in_every_suit(0b111 << dice.random_range(0..7)),
        6 | 7 => KindSet::in_every_suit(0b1_1100_0111) | KindSet::DRAGONS,
        8 => KindSet::ORPHANS,
        9 => {
            let green = KindSet::from_bits(0b1010_1110 << 18) | KindSet::of(Kind::HATSU);
            [green, KindSet::HONORS, KindSet::TERMINALS][dice.random_range(..3usize)]
        }
        10..14 => KindSet::ALL - KindSet::HONORS,
        _ => KindSet::ALL,
    }
}

/// What is left of the tiles.
struct Stock(TileCounts);

impl Stock {
    fn full() -> Stock {
        Stock(TileCounts::full(&Rules::TENHOU))
    }

    fn take(&mut self, kinds: KindSet, dice: &mut Dice) -> Option<Tile> {
        let mut copies = kinds.tiles().iter().flat_map(|tile| std::iter::repeat_n(tile, self.0[tile].into()));
        let tile = copies.nth(dice.random_range(..usize::from(self.0.of_kinds(kinds).max(1))))?;
        self.0.take(tile).then_some(tile)
    }

    fn take_each(&mut self, kinds: impl IntoIterator<Item = Kind>, dice: &mut Dice) -> Option<Vec<Tile>> {
        kinds.into_iter().map(|kind| self.take(KindSet::of(kind), dice)).collect()
    }

    fn take_any(&mut self, count: usize, kinds: KindSet, dice: &mut Dice) -> Vec<Tile> {
        (0..count).filter_map(|_| self.take(kinds, dice)).collect()
    }
}

/// `len` tiles as a fair shuffle deals them.
pub fn dealt(len: usize, dice: &mut Dice) -> Hand {
    Hand::from_tiles(Stock::full().take_any(len, KindSet::ALL, dice)).expect("the tiles come from one set")
}

/// A hand of any length that play reaches, before or after its draw.
pub fn clumped(dice: &mut Dice) -> Hand {
    let len = *[1, 2, 4, 5, 7, 8, 10, 11, 13, 13, 13, 13, 14, 14, 14, 14].choose(dice).expect("not empty");
    Hand::from_tiles(Stock::full().take_any(len, palette(dice), dice)).expect("the tiles come from one set")
}

/// A complete hand, with or without a yaku, in a situation that play can reach.
#[derive(Clone, Debug)]
pub struct Complete {
    pub hand: Hand,
    pub melds: Vec<Meld>,
    pub tile: Tile,
    pub situation: Situation,
    pub dora_indicators: Vec<Tile>,
    pub ura_indicators: Vec<Tile>,
    /// Those set aside, at a table of three.
    pub norths: Option<u8>,
}

impl Complete {
    pub fn random(dice: &mut Dice) -> Complete {
        let attempts = std::iter::repeat_with(|| Complete::attempt(&mut Stock::full(), dice));
        attempts.flatten().next().expect("attempts do not run out")
    }

    pub fn of_three(dice: &mut Dice) -> Complete {
        let attempt = || {
            let mut stock = Stock(TileCounts::full(&sanma::Rules::TENHOU));
            let win =
                Complete::attempt(&mut stock, dice).filter(|win| win.situation.seat_wind != Wind::North)?;
            // Setting a north aside ends the first turn.
            let most = if win.situation.first_draw { 0 } else { stock.0.of_kind(Kind::NORTH) };
            Some(Complete { norths: Some(dice.random_range(0..=most)), ..win })
        };
        std::iter::repeat_with(attempt).flatten().next().expect("attempts do not run out")
    }

    pub fn winning_hand(&self) -> WinningHand<'_> {
        WinningHand {
            hand: self.hand,
            melds: &self.melds,
            tile: self.tile,
            situation: self.situation,
            dora_indicators: &self.dora_indicators,
            ura_indicators: &self.ura_indicators,
        }
    }

    /// `None` if it would take a tile that the stock lacks.
    fn attempt(stock: &mut Stock, dice: &mut Dice) -> Option<Complete> {
        let palette = palette(dice);
        let (concealed, melds) = match dice.random_range(0..200) {
            0 => (stock.take_each(with_one_more(KindSet::ORPHANS.iter().collect(), dice), dice)?, Vec::new()),
            1 => {
                let suit = *Suit::NUMBERED.choose(dice)?;
                let gates = [1, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9].map(|number| Kind::new(suit, number));
                (
                    stock.take_each(with_one_more(gates.into_iter().flatten().collect(), dice), dice)?,
                    Vec::new(),
                )
            }
            2..12 => {
                let pairs = palette.iter().sample(dice, 7).into_iter().flat_map(|kind| [kind; 2]);
                (stock.take_each(pairs, dice).filter(|tiles| tiles.len() == 14)?, Vec::new())
            }
            _ => sets_and_pair(stock, palette, dice)?,
        };
        let tile = *concealed.choose(dice)?;
        let hand = Hand::from_tiles(concealed).ok()?;
        let situation = situation(&melds, stock.0.of_kind(tile.kind()) == 3, dice);
        let shown = 1 + melds.iter().filter(|meld| meld.is_kan()).count();
        let dora_indicators = stock.take_any(shown, KindSet::ALL, dice);
        let ura_indicators = stock.take_any(shown * usize::from(situation.riichi), KindSet::ALL, dice);
        Some(Complete { hand, melds, tile, situation, dora_indicators, ura_indicators, norths: None })
    }
}

fn with_one_more(mut kinds: Vec<Kind>, dice: &mut Dice) -> Vec<Kind> {
    kinds.extend(kinds.choose(dice).copied());
    kinds
}

fn sets_and_pair(stock: &mut Stock, palette: KindSet, dice: &mut Dice) -> Option<(Vec<Tile>, Vec<Meld>)> {
    let mut concealed = stock.take_each([palette.iter().choose(dice)?; 2], dice)?;
    let mut melds = Vec::new();
    let (call_rate, kan_rate) = (*[0.0, 0.0, 0.3, 0.7].choose(dice)?, *[0.0, 0.1, 0.1, 0.7].choose(dice)?);
    let run_rate = *[0.2, 0.7, 0.9].choose(dice)?;
    let run = |start: Kind| [0, 1, 2].map(|step| start.offset(step).filter(|kind| palette.contains(*kind)));
    let from = Seat::ALL[3];
    for _ in 0..4 {
        let start = palette.iter().filter(|start| !run(*start).contains(&None)).choose(dice);
        let kinds = match start.filter(|_| dice.random_bool(run_rate)) {
            Some(start) => run(start).into_iter().flatten().collect(),
            None => vec![palette.iter().choose(dice)?; 3 + usize::from(dice.random_bool(kan_rate))],
        };
        let mut tiles = stock.take_each(kinds, dice)?;
        tiles.rotate_left(dice.random_range(..3usize));
        match (&tiles[..], dice.random_bool(call_rate)) {
            (&[a, b, c], true) if a.kind() == b.kind() => melds.push(Meld::pon(a, [b, c], from)),
            (&[a, b, c], true) => melds.push(Meld::chi(a, [b, c], from)),
            (&[a, b, c, d], true) if dice.random() => melds.push(Meld::open_kan(a, [b, c, d], from)),
            (&[a, b, c, d], true) => melds.push(Meld::pon(a, [b, c], from).with_added(d)),
            (&[a, b, c, d], false) => melds.push(Meld::closed_kan([a, b, c, d], Seat::ALL[0])),
            _ => concealed.extend(tiles),
        }
    }
    Some((concealed, melds))
}

fn situation(melds: &[Meld], robbable: bool, dice: &mut Dice) -> Situation {
    let plain = Situation {
        seat_wind: Wind::ALL[dice.random_range(..4usize)],
        round_wind: Wind::ALL[dice.random_range(..3usize)],
        tsumo: dice.random(),
        ..Situation::default()
    };
    if plain.tsumo && melds.is_empty() && dice.random_bool(0.02) {
        return Situation { first_draw: true, ..plain };
    }
    let riichi = !melds.iter().any(Meld::is_open) && dice.random();
    let by_kan =
        if plain.tsumo { melds.iter().any(Meld::is_kan) } else { robbable } && dice.random_bool(0.15);
    Situation {
        riichi,
        double_riichi: riichi && dice.random_bool(0.1),
        ippatsu: riichi && !(by_kan && plain.tsumo) && dice.random_bool(0.2),
        by_kan,
        last_tile: !by_kan && dice.random_bool(0.05),
        ..plain
    }
}

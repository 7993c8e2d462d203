//! Hidden hands that fit the table.
//!
//! Every hand starts as a ready one that suits the seat's melds and discards. For a seat that is
//! taken not to be ready, some tiles are then swapped for random ones: many early on, and few late.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use tinyvec::ArrayVec;
use yomi_engine::riichi::{
    BySeat, Exposed, Hand, Kind, KindSet, Kyoku, MeldKind, Seat, SeatView, Suit, Table, Tile, TileCounts,
    WinningHand,
};

use super::plan;
use super::pool::{HandTemplate, Pool};
use super::waits::Waits;
use crate::rng::Rng;

/// How often a ready hand is tried for. Late in a hand few waits may be left, or none.
const TRIES: usize = 200;

/// What is believed of one seat's hand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Belief {
    pub tenpai: f32,
    /// How likely each kind is to complete it, relative to the others.
    pub danger: Option<[f32; Kind::COUNT]>,
    /// What a ron would cost.
    pub points: Option<f32>,
}

impl Belief {
    /// From the number of turns and melds alone.
    pub fn plain(exposed: &Exposed) -> Belief {
        let open = exposed.melds.iter().filter(|meld| meld.is_open()).count();
        let tenpai = match open {
            _ if exposed.in_riichi() => 1.0,
            4 => 1.0,
            _ => ([0.006, 0.03, 0.05, 0.08][open] * f32::from(exposed.turns)).min(0.85),
        };
        Belief { tenpai, danger: None, points: None }
    }
}

struct Opponent {
    seat: Seat,
    belief: Belief,
    waits: Option<Waits>,
    recipes: Vec<(HandTemplate, f32)>,
}

pub(super) struct Dealer<'a> {
    view: &'a SeatView,
    unseen: TileCounts,
    tiles: Vec<Tile>,
    /// The likeliest to be ready first, so that it has every tile to choose from.
    opponents: [Opponent; 3],
}

impl<'a> Dealer<'a> {
    pub fn new(view: &'a SeatView, belief: impl Fn(Seat) -> Belief) -> Dealer<'a> {
        let (table, unseen) = (&view.table, view.unseen());
        let mut opponents = view.seat.others().map(|seat| {
            let (belief, genbutsu) = (belief(seat), table.seat(seat).genbutsu());
            let waits = Waits::new(&unseen, genbutsu, table.hand_len(seat), belief.danger.as_ref());
            Opponent { seat, belief, waits, recipes: recipes(table, seat) }
        });
        opponents.sort_by(|a, b| b.belief.tenpai.total_cmp(&a.belief.tenpai));
        Dealer { view, unseen, tiles: unseen.iter().collect(), opponents }
    }

    pub fn deal(&self, rng: &mut Rng) -> Kyoku {
        let table = &self.view.table;
        let mut pool = Pool::new(&self.tiles, &self.unseen);
        let mut hands = BySeat::<Hand>::default();
        for opponent in &self.opponents {
            let hand = &mut hands[opponent.seat];
            *hand = match rng.random::<f32>() < opponent.belief.tenpai {
                true => opponent.ready_hand(table, pool, rng),
                false => opponent.part_hand(table, pool, rng),
            }
            .unwrap_or_default();
            hand.iter().for_each(|tile| _ = pool.left.take(tile));
        }
        for seat in self.view.seat.others() {
            while hands[seat].len() < table.hand_len(seat) {
                hands[seat].add(pool.take_any(rng));
            }
        }
        let mut wall: Vec<Tile> = Vec::with_capacity(self.tiles.len());
        pool.left.iter().for_each(|tile| wall.push(tile));
        wall.shuffle(rng);
        Kyoku::determinize(self.view, &hands, &wall)
    }
}

impl Opponent {
    fn sketch(&self, table: &Table, pool: Pool<'_>, rng: &mut Rng) -> Option<Hand> {
        let (recipe, _) = self.recipes.choose_weighted(rng, |recipe| recipe.1).ok()?;
        let waits = self.waits.as_ref()?;
        let fits = |kind: &Kind| recipe.kinds.contains(*kind);
        let wait = (0..8).map(|_| waits.sample(rng)).find(|wait| wait.held.iter().all(fits))?;
        pool.ready_hand(table.hand_len(self.seat), wait, *recipe, rng)
    }

    /// Not furiten, and with a yaku if it is open. Where its value has been read, it is the nearer
    /// to that of two.
    fn ready_hand(&self, table: &Table, pool: Pool<'_>, rng: &mut Rng) -> Option<Hand> {
        let exposed = table.seat(self.seat);
        let mut sound = (0..TRIES).filter_map(|_| {
            let hand = self.sketch(table, pool, rng)?;
            let waits = hand.waits();
            if waits.is_empty() || waits.intersects(exposed.genbutsu()) {
                return None;
            }
            Some((hand, waits.iter().find_map(|kind| self.points(table, hand, kind))?))
        });
        let first = sound.next()?;
        let Some(read) = self.belief.points else { return Some(first.0) };
        let miss = |(_, points): &(Hand, f32)| (points / read).ln().abs();
        Some(sound.next().filter(|second| miss(second) < miss(&first)).unwrap_or(first).0)
    }

    /// A closed hand with no yaku is valued by its self-draw.
    fn points(&self, table: &Table, ready: Hand, wait: Kind) -> Option<f32> {
        let exposed = table.seat(self.seat);
        let win = WinningHand {
            hand: ready.with(wait.plain()),
            melds: &exposed.melds,
            tile: wait.plain(),
            situation: table.plain_situation(self.seat, exposed.is_closed()),
            dora_indicators: table.dora_indicators(),
            ura_indicators: &[],
        };
        win.score(table.rules()).map(|score| score.base.ron(self.seat == table.dealer()) as f32)
    }

    /// What is left of a ready hand once tiles are taken out.
    fn part_hand(&self, table: &Table, pool: Pool<'_>, rng: &mut Rng) -> Option<Hand> {
        let exposed = table.seat(self.seat);
        let progress = i32::from(exposed.turns) + 2 * exposed.melds.len() as i32;
        let missing = (1.3 + 7.0 * 0.75f32.powi(progress) + rng.random::<f32>()) as usize;
        let ready = (0..8).find_map(|_| self.sketch(table, pool, rng))?;
        let mut tiles: ArrayVec<[Tile; 14]> = ready.iter().collect();
        let (taken, _) = tiles.partial_shuffle(rng, missing);
        Some(taken.iter().copied().fold(ready, Hand::without))
    }
}

/// The ways in which a seat's hand could go with its melds, each with a weight.
fn recipes(table: &Table, seat: Seat) -> Vec<(HandTemplate, f32)> {
    let exposed = table.seat(seat);
    let any = HandTemplate { kinds: KindSet::ALL, triplets: 0.12, yakuhai: KindSet::EMPTY };
    if exposed.is_closed() {
        return vec![(any, 1.0)];
    }
    let (melded, yakuhai) = (plan::melded(&exposed.melds), table.yakuhai(seat));
    let mut recipes = match melded.intersects(yakuhai) {
        true => vec![(any, 4.0)],
        false => {
            vec![
                (HandTemplate { yakuhai, ..any }, 1.0),
                (any, 0.3),
                (HandTemplate { kinds: plan::SIMPLES, ..any }, 3.0),
            ]
        }
    };
    if exposed.melds.iter().all(|meld| meld.kind() != MeldKind::Chi) {
        recipes.push((HandTemplate { triplets: 1.0, ..any }, 0.3 * exposed.melds.len() as f32));
    }
    for suit in Suit::NUMBERED {
        // A seat that collects a suit lets the others go first.
        let early = || table.river(seat).take(8).map(|discard| discard.tile.kind().suit());
        let own = early().filter(|discarded| *discarded == suit).count() as i32;
        let others = early().filter(|discarded| *discarded != Suit::Honor).count() as i32 - own;
        let weight = 0.15 * 1.5f32.powi(others) * 0.3f32.powi(own);
        recipes.push((HandTemplate { kinds: plan::flush(suit), triplets: 0.3, ..any }, weight));
    }
    recipes.retain(|(recipe, _)| melded.is_subset(recipe.kinds));
    recipes
}

//! Where the unseen tiles are: a network over the tiles of each river, one suit of one seat at a time.

use crate::mahjong::others;
use serde::{Deserialize, Serialize};
use yomi_engine::mahjong::{BySeat, Kind, KindSet, Position, Seat, SeatView, Suit};

use super::tells::Tells;
use super::waits::by_kind;
use crate::network::loss::{log_loss, sigmoid};
use crate::network::{Examples, Network, Rows};
use crate::rng::Rng;

const CHANNELS: usize = 11;
const WIDTH: usize = 9 * CHANNELS + 16;
/// Three for each number, and then padding to a size that vector instructions like.
const OUTPUTS: usize = 32;
const HELD: usize = 0;
const PAIR: usize = 9;
const WAIT: usize = 18;
/// The logits that an untrained network stands for: about the usual rates.
const PAIR_LOGIT: f32 = -2.8;
const WAIT_LOGIT: f32 = -3.2;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TileModel(pub Network);

/// By kind.
#[derive(Clone, Debug)]
pub(crate) struct TileReading {
    /// The chance that one unseen copy is in the wall, and not in a hand.
    pub in_wall: [f32; Kind::COUNT],
    /// The chance that a seat holds a pair, and so could call it.
    pub pair: BySeat<[f32; Kind::COUNT], 4>,
    /// The chance that a seat waits on it, now or later in the hand.
    pub wait: BySeat<[f32; Kind::COUNT], 4>,
}

fn kinds_of(suit: Suit) -> impl Iterator<Item = (usize, Kind)> {
    KindSet::suit(suit).iter().enumerate()
}

/// The odds that an unseen tile is in this seat's hand rather than in the wall, with nothing read.
fn plain_odds<const N: usize>(view: &SeatView<N>, seat: Seat) -> f32 {
    view.table.hand_len(seat) as f32 / view.table.tiles_in_wall() as f32
}

/// A row for each suit.
fn write<const N: usize>(view: &SeatView<N>, tells: &Tells, unseen: &[u8; Kind::COUNT], rows: &mut Rows) {
    let (table, exposed) = (&view.table, view.table.seat(tells.seat));
    let mut tiles = [[0.0; CHANNELS]; 36];
    let mut recency = 1.0;
    for (turn, discard) in (0..exposed.turns).rev().zip(table.river(tells.seat).rev()) {
        let tile = &mut tiles[discard.tile.kind().index()];
        tile[0] += 0.75f32.powi(turn.into());
        if discard.tsumogiri {
            tile[1] = 1.0;
        } else {
            tile[2] = 1.0;
            tile[3] += recency;
            recency *= 0.5;
        }
    }
    let melded = exposed.melds.iter().fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds());
    let (genbutsu, yakuhai) = (exposed.genbutsu(), table.yakuhai(tells.seat));
    for kind in Kind::all() {
        let (left, own) = (f32::from(unseen[kind.index()]), f32::from(view.hand().count(kind)));
        tiles[kind.index()][4..10].copy_from_slice(&[
            left / 2.0 - 1.0,
            own / 2.0,
            melded.contains(kind).into(),
            genbutsu.contains(kind).into(),
            tells.passed_unchanged.contains(kind).into(),
            yakuhai.contains(kind).into(),
        ]);
    }
    table.dora().iter().for_each(|kind| tiles[kind.index()][10] = 1.0);

    let (flush, favoured) = (tells.flush_look(), tells.favoured_suit());
    for (suit, tiles) in Suit::ALL.into_iter().zip(tiles.chunks(9)) {
        rows.put_all(tiles.as_flattened());
        rows.put(suit == Suit::Honor);
        rows.count(exposed.turns, 9);
        rows.count(exposed.turns.min(4), 4);
        rows.put(exposed.in_riichi());
        rows.count(tells.riichi_turn, 12);
        rows.count(tells.calls, 2);
        rows.put(tells.calls > 0);
        rows.put(if suit == favoured { flush } else { 0.0 });
        rows.put(flush);
        rows.put(tells.all_simples);
        rows.put(tells.all_triplets && tells.calls > 1);
        rows.put(tells.yakuhai_melds > 0);
        rows.count(tells.by_suit[Suit::Honor as usize], 4);
        rows.count((tells.opening - KindSet::ORPHANS).len(), 3);
        rows.count((tells.late_tedashi - KindSet::ORPHANS).len(), 3);
        rows.put(others::<N>(tells.seat).iter().any(|other| table.seat(*other).in_riichi()));
    }
}

impl TileModel {
    /// It takes every unseen tile to be as likely to come as any other.
    pub fn untrained(rng: &mut Rng) -> TileModel {
        TileModel(Network::new(&[WIDTH, 96, 64, OUTPUTS], rng))
    }

    pub fn is_valid(&self) -> bool {
        self.0.is_valid(WIDTH, OUTPUTS)
    }

    pub fn read<const N: usize>(&self, view: &SeatView<N>, unseen: &[u8; Kind::COUNT]) -> TileReading {
        let mut rows = Rows::with_capacity(12 * WIDTH);
        let others = others::<N>(view.seat);
        others.iter().for_each(|seat| write(view, &Tells::of(&view.table, *seat), unseen, &mut rows));
        let outputs = self.0.forward(&rows);

        let (mut pair, mut wait) = (BySeat([[0.0; Kind::COUNT]; 4]), BySeat([[0.0; Kind::COUNT]; 4]));
        let mut odds = [1.0; Kind::COUNT];
        for (seat, outputs) in others.into_iter().zip(outputs.chunks(4 * OUTPUTS)) {
            let plain = plain_odds(view, seat);
            for (suit, outputs) in Suit::ALL.into_iter().zip(outputs.chunks(OUTPUTS)) {
                for (number, kind) in kinds_of(suit) {
                    let index = kind.index();
                    odds[index] += plain * outputs[HELD + number].clamp(-6.0, 4.0).exp();
                    wait[seat][index] = sigmoid(outputs[WAIT + number] + WAIT_LOGIT);
                    if unseen[index] >= 2 {
                        pair[seat][index] = sigmoid(outputs[PAIR + number] + PAIR_LOGIT);
                    }
                }
            }
        }
        TileReading { in_wall: odds.map(f32::recip), pair, wait }
    }
}

/// The truth about one suit of one seat's hand.
#[derive(Clone, Debug)]
pub(crate) struct TileLabel {
    seat: Seat,
    suit: Suit,
    plain_logit: f32,
    held: [u8; 9],
    in_wall: [u8; 9],
    unseen: [u8; 9],
    waits: KindSet,
    /// The hand goes on, so more waits may follow.
    open: bool,
}

impl TileLabel {
    /// Adds an example for each suit of each other seat.
    pub fn push_all<const N: usize>(
        position: &Position<N>,
        view: &SeatView<N>,
        examples: &mut Examples<TileLabel>,
    ) {
        let (unseen, others) = (by_kind(&view.unseen()), others::<N>(view.seat));
        for seat in others {
            let mut rows = Rows::with_capacity(4 * WIDTH);
            write(view, &Tells::of(&view.table, seat), &unseen, &mut rows);
            for (suit, row) in Suit::ALL.into_iter().zip(rows.chunks(WIDTH)) {
                let (plain_logit, waits) = (plain_odds(view, seat).ln(), position.concealed[seat].waits);
                let mut label = TileLabel {
                    seat,
                    suit,
                    plain_logit,
                    held: [0; 9],
                    in_wall: [0; 9],
                    unseen: [0; 9],
                    waits,
                    open: true,
                };
                for (number, kind) in kinds_of(suit) {
                    let held = position.concealed.map(|concealed| concealed.hand.count(kind));
                    label.held[number] = held[seat];
                    label.unseen[number] = unseen[kind.index()];
                    label.in_wall[number] =
                        unseen[kind.index()] - others.iter().map(|other| held[*other]).sum::<u8>();
                }
                examples.push(row, label);
            }
        }
    }

    /// Adds the waits of a later position to this hand's examples.
    pub fn follow<const N: usize>(position: &Position<N>, is_last: bool, examples: &mut Examples<TileLabel>) {
        for label in examples.labels_mut().rev().take_while(|label| label.open) {
            label.waits |= position.concealed[label.seat].waits;
            label.open = !is_last;
        }
    }

    pub fn loss(&self, outputs: &[f32], gradient: &mut [f32]) -> f32 {
        let mut loss = 0.0;
        let mut binomial = |index: usize, offset: f32, yes: u8, no: u8| {
            let (chance, yes, no) = (sigmoid(outputs[index] + offset), f32::from(yes), f32::from(no));
            gradient[index] = (yes + no) * chance - yes;
            loss += yes * log_loss(chance) + no * log_loss(1.0 - chance);
        };
        for (number, kind) in kinds_of(self.suit) {
            let (pair, wait) = (self.held[number] >= 2, self.waits.contains(kind));
            binomial(HELD + number, self.plain_logit, self.held[number], self.in_wall[number]);
            binomial(PAIR + number, PAIR_LOGIT, pair.into(), (!pair && self.unseen[number] >= 2).into());
            binomial(WAIT + number, WAIT_LOGIT, wait.into(), (!wait).into());
        }
        loss
    }
}

//! What a seat's river and melds give away. Everything here is public.

use crate::mahjong::others;
use yomi_engine::mahjong::{Discard, Kind, KindSet, MeldKind, Rules, Seat, Suit, Table, placing};

use crate::network::Rows;

/// The discards that count as a seat's opening.
const OPENING: u8 = 6;

/// Honors, terminals, twos and eights, and the middle: the order in which people let tiles go.
pub(crate) fn centrality(kind: Kind) -> u8 {
    if kind.is_honor() { 0 } else { kind.number().min(10 - kind.number()).min(3) }
}

/// Seven classes of tile, as `seat` values them: 1/9, 2/8, 3/7, 4/6, 5, guest winds, yakuhai.
pub(crate) fn class<const N: usize>(kind: Kind, table: &Table<N>, seat: Seat) -> u8 {
    match kind.is_honor() {
        true => 5 + u8::from(table.yakuhai(seat).contains(kind)),
        false => kind.number().min(10 - kind.number()) - 1,
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Tells {
    pub seat: Seat,
    pub opening: KindSet,
    /// After the opening, from the hand.
    pub late_tedashi: KindSet,
    /// The last two tiles to leave the hand, the latest first.
    pub last_tedashi: [Option<Kind>; 2],
    /// What anybody has let go since this hand last changed.
    pub passed_unchanged: KindSet,
    pub by_suit: [u8; 4],
    pub opening_by_suit: [u8; 4],
    pub melded_by_suit: [u8; 4],
    pub red_discarded: KindSet,
    pub riichi_turn: u8,
    pub calls: u8,
    pub yakuhai_melds: u8,
    pub all_simples: bool,
    pub all_triplets: bool,
    /// The one numbered suit among the melds, if there is just one.
    pub flush_suit: Option<Suit>,
    /// A set with only its ones and nines has no flush of them to look for.
    lacks_manzu: bool,
    /// With the norths set aside.
    melded_dora: u8,
    by_centrality: [u8; 4],
    tedashi_by_centrality: [u8; 4],
    recent: [Option<Discard>; 3],
    tsumogiri_run: u8,
    turns_since_call: u8,
    tedashi_since_call: u8,
    first_middle_turn: u8,
    dora_discarded: u8,
    /// Discards that were live against someone's riichi, and safe ones that came from the hand.
    pushes: u8,
    folds: u8,
    last_was_push: bool,
}

impl Tells {
    pub const WIDTH: usize = 76;

    pub fn of<const N: usize>(table: &Table<N>, seat: Seat) -> Tells {
        let mut tells = Tells { seat, lacks_manzu: Rules::<N>::KINDS != KindSet::ALL, ..Tells::default() };
        tells.read_melds(table);
        let (mut turn, mut rivers) = (0, [KindSet::EMPTY; 4]);
        // What is safe against the first other seat to declare riichi.
        let mut safe: Option<KindSet> = None;
        for discard in table.discards() {
            let kind = discard.tile.kind();
            rivers[discard.seat.index()].insert(kind);
            if discard.seat == seat {
                turn += 1;
                tells.read_discard(table, discard, turn, safe);
            } else if discard.riichi && safe.is_none() {
                safe = Some(rivers[discard.seat.index()]);
            }
            safe = safe.map(|safe| safe | KindSet::of(kind));
            tells.passed_unchanged.insert(kind);
            if discard.called_by == Some(seat) {
                (tells.turns_since_call, tells.tedashi_since_call) = (0, 0);
            }
        }
        tells
    }

    fn read_melds<const N: usize>(&mut self, table: &Table<N>) {
        let melds = &table.seat(self.seat).melds;
        let kinds = melds.iter().fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds());
        for meld in melds {
            self.calls += u8::from(meld.is_open());
            self.melded_by_suit[meld.lowest().suit() as usize] += 1;
            self.melded_dora += meld.tiles().iter().map(|tile| table.dora_in(*tile)).sum::<u8>();
        }
        self.melded_dora += table.norths(self.seat) * (1 + table.dora_in(Kind::NORTH.plain()));
        let double_wind = table.setup().seat_wind(self.seat) == table.setup().round_wind()
            && kinds.contains(table.setup().round_wind().into());
        self.yakuhai_melds = (kinds & table.yakuhai(self.seat)).len() as u8 + u8::from(double_wind);
        self.all_simples = self.calls > 0 && !kinds.intersects(KindSet::ORPHANS);
        self.all_triplets = self.calls > 0 && melds.iter().all(|meld| meld.kind() != MeldKind::Chi);
        let mut suits = Suit::NUMBERED.into_iter().filter(|suit| kinds.intersects(KindSet::suit(*suit)));
        self.flush_suit = suits.next().filter(|_| suits.next().is_none());
    }

    fn read_discard<const N: usize>(
        &mut self,
        table: &Table<N>,
        discard: &Discard,
        turn: u8,
        safe: Option<KindSet>,
    ) {
        let kind = discard.tile.kind();
        let (suit, centrality) = (kind.suit() as usize, usize::from(centrality(kind)));
        self.by_suit[suit] += 1;
        self.by_centrality[centrality] += 1;
        self.dora_discarded += table.dora_in(discard.tile);
        self.turns_since_call += 1;
        if discard.tile.is_red() {
            self.red_discarded.insert(kind);
        }
        if turn <= OPENING {
            self.opening.insert(kind);
            self.opening_by_suit[suit] += 1;
        } else if !discard.tsumogiri {
            self.late_tedashi.insert(kind);
        }
        if centrality == 3 && self.first_middle_turn == 0 {
            self.first_middle_turn = turn;
        }
        if discard.riichi {
            self.riichi_turn = turn;
        }
        self.tsumogiri_run += 1;
        if !discard.tsumogiri {
            self.tsumogiri_run = 0;
            self.tedashi_since_call += 1;
            self.tedashi_by_centrality[centrality] += 1;
            self.last_tedashi = [Some(kind), self.last_tedashi[0]];
            self.passed_unchanged = KindSet::EMPTY;
        }
        self.last_was_push = safe.is_some_and(|safe| !safe.contains(kind) && !kind.is_honor());
        self.pushes += u8::from(self.last_was_push);
        self.folds += u8::from(!discard.tsumogiri && safe.is_some_and(|safe| safe.contains(kind)));
        self.recent = [Some(*discard), self.recent[0], self.recent[1]];
    }

    /// The numbered suit that the seat is likeliest to be collecting.
    pub fn favoured_suit(&self) -> Suit {
        let least_discarded = self.flush_suits().min_by_key(|suit| self.by_suit[*suit as usize]);
        self.flush_suit.or(least_discarded).unwrap_or(Suit::Man)
    }

    fn flush_suits(&self) -> impl Iterator<Item = Suit> {
        Suit::NUMBERED.into_iter().skip(usize::from(self.lacks_manzu))
    }

    /// How much the melds and river look like a flush, from 0 to about 1.
    pub fn flush_look(&self) -> f32 {
        let favoured = self.favoured_suit() as usize;
        if (0..3).any(|suit| suit != favoured && self.melded_by_suit[suit] > 0) {
            return 0.0;
        }
        let others: u8 = self.by_suit[..3].iter().sum::<u8>() - self.by_suit[favoured];
        (f32::from(others) - 2.0 * f32::from(self.by_suit[favoured])).max(0.0) / 8.0
    }

    pub fn write<const N: usize>(&self, table: &Table<N>, row: &mut Rows) {
        let exposed = table.seat(self.seat);
        row.count(exposed.turns, 12);
        row.count(exposed.turns.min(OPENING), OPENING);
        row.count(table.tiles_left(), 70);
        row.put(table.tiles_left() < 12);
        row.put(self.seat == table.dealer());
        row.put(exposed.in_riichi());
        row.put(exposed.ippatsu);
        row.put(exposed.double_riichi);
        row.count(self.riichi_turn, 12);
        row.count(table.dora_indicators().len() - 1, 1);
        self.write_melds(table, row);
        self.write_river(table, row);

        let riichis =
            others::<N>(self.seat).into_iter().filter(|other| table.seat(*other).in_riichi()).count();
        row.count(riichis, 1);
        row.count(self.pushes.min(4), 2);
        row.count(self.folds.min(4), 2);
        row.put(self.last_was_push);
        let order = placing(table.scores());
        row.count(order.iter().position(|seat| *seat == self.seat).unwrap_or(0), N as u8 - 1);
        row.put(((table.scores()[order[0]] - table.scores()[self.seat]) as f32 / 30_000.0).min(2.0));
        row.put(table.setup().deal + 2 >= table.rules().deals());
    }

    fn write_melds<const N: usize>(&self, table: &Table<N>, row: &mut Rows) {
        let exposed = table.seat(self.seat);
        let open = self.calls > 0;
        row.one_hot(self.calls, 5);
        row.count(exposed.kans(), 1);
        row.count(self.yakuhai_melds, 1);
        row.count(self.melded_dora.min(6), 2);
        row.put(self.melded_dora > 0);
        row.put(self.all_simples);
        row.put(self.all_triplets && self.calls > 1);
        row.put(open && exposed.melds.iter().all(|meld| meld.kinds().intersects(KindSet::ORPHANS)));
        row.count(self.melded_by_suit[Suit::Honor as usize], 2);
        row.count(self.flush_suit.map_or(0, |suit| self.melded_by_suit[suit as usize]), 2);
        row.put(self.flush_look());
        row.put(self.last_tedashi[0].is_some_and(|kind| open && kind.suit() == self.favoured_suit()));
        row.count(if open { self.turns_since_call } else { 0 }, 6);
        row.count(if open { self.tedashi_since_call } else { 0 }, 4);
    }

    fn write_river<const N: usize>(&self, table: &Table<N>, row: &mut Rows) {
        for centrality in 0..4 {
            row.count(self.by_centrality[centrality], 4);
            row.count(self.tedashi_by_centrality[centrality], 3);
        }
        for discard in self.recent {
            let Some(discard) = discard else {
                row.zeros(6);
                continue;
            };
            row.one_hot(centrality(discard.tile.kind()), 4);
            row.put(!discard.tsumogiri);
            row.count(table.dora_in(discard.tile), 1);
        }
        for kind in self.last_tedashi {
            kind.into_iter().for_each(|kind| row.one_hot(centrality(kind), 4));
            row.zeros(if kind.is_none() { 4 } else { 0 });
        }
        row.count(self.tsumogiri_run.min(8), 4);
        row.count(self.first_middle_turn, 8);
        row.count(self.dora_discarded.min(3), 1);
        row.count(table.seat(self.seat).discarded.len(), 12);
        row.count((self.opening - KindSet::ORPHANS).len(), 3);
        row.count((self.late_tedashi & KindSet::HONORS).len(), 2);
        row.count(self.by_suit[self.favoured_suit() as usize], 3);
    }
}

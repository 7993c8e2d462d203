//! Everything about a hand in progress that all seats can see.

use tinyvec::ArrayVec;

use super::{
    BySeat, Event, Kind, KindSet, Meld, MeldKind, Points, Rules, Seat, SeatSet, Seats, Setup, Situation,
    Tile, Wall, Yaku,
};

/// A discard follows each of the 70 draws, and each of at most 16 calls.
const MOST_DISCARDS: usize = 86;

/// The public state of one hand: scores, discards, melds, indicators and whose move it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table<const N: usize> {
    rules: Rules<N>,
    setup: Setup<N>,
    scores: BySeat<Points, N>,
    deposits: u8,
    phase: Phase,
    tiles_left: u8,
    kans: u8,
    pub(super) replacements_drawn: u8,
    norths: BySeat<u8, N>,
    /// Kans and norths together.
    replacements_earned: u8,
    /// A call has broken the first go-around.
    interrupted: bool,
    dora_indicators: ArrayVec<[Tile; 5]>,
    seats: BySeat<Exposed, N>,
    discards: ArrayVec<[Discard; MOST_DISCARDS]>,
}

/// What the hand is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Between events: a draw comes next.
    Drawing,
    /// The seat has drawn or called, and must discard, declare or win.
    Turn {
        seat: Seat,
        entry: TurnStart,
    },
    /// The other seats may claim a tile.
    Offer {
        from: Seat,
        tile: Tile,
        source: Source,
    },
    Over(Outcome),
}

/// How a turn began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TurnStart {
    Draw,
    /// With the draw that follows a kan or a north.
    Replacement,
    Call,
}

/// Why a tile is on offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Discard,
    AddedKan,
    ClosedKan,
    /// A north that is being set aside.
    Kita,
}

/// How a hand ended, as far as it decides who deals next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// By these seats.
    Won(SeatSet),
    /// The wall ran out with these seats tenpai.
    Exhausted(SeatSet),
    Aborted,
}

impl Outcome {
    /// Whether the dealer deals again.
    pub const fn repeats(self, dealer: Seat) -> bool {
        match self {
            Outcome::Won(seats) | Outcome::Exhausted(seats) => seats.contains(dealer),
            Outcome::Aborted => true,
        }
    }
}

/// A tile in a river. It stays listed after it is called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Discard {
    pub seat: Seat,
    pub tile: Tile,
    pub tsumogiri: bool,
    /// Riichi was declared with it.
    pub riichi: bool,
    pub called_by: Option<Seat>,
}

/// How far a seat's riichi has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Riichi {
    #[default]
    No,
    /// Announced, with the discard still to come.
    Declared,
    /// The discard is on offer, and the deposit not yet paid.
    Discarded,
    Accepted,
}

/// What everybody can see of one seat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Exposed {
    pub melds: ArrayVec<[Meld; 4]>,
    pub riichi: Riichi,
    pub double_riichi: bool,
    pub ippatsu: bool,
    /// How many discards the seat has made.
    pub turns: u8,
    /// Every kind that it has discarded, called or not.
    pub discarded: KindSet,
    /// The kinds that other seats have discarded, added to a kan or set aside since this seat's last discard,
    /// or since its riichi.
    pub passed: KindSet,
    /// Who fed the call that made a yakuman certain.
    pub liability: Option<(Seat, Yaku)>,
}

impl Exposed {
    /// The kinds that this seat cannot ron. If it waits on any of them it is furiten, which covers
    /// all three sorts: by its own discard, for the turn, and in riichi.
    #[inline]
    pub fn genbutsu(&self) -> KindSet {
        self.discarded | self.passed
    }

    /// True from the declaration on, even before the deposit is paid.
    #[inline]
    pub fn in_riichi(&self) -> bool {
        self.riichi != Riichi::No
    }

    /// Whether its only melds are closed kans.
    #[inline]
    pub fn is_closed(&self) -> bool {
        !self.melds.iter().any(Meld::is_open)
    }

    /// How many of its melds are kans.
    pub fn kans(&self) -> usize {
        self.melds.iter().filter(|meld| meld.is_kan()).count()
    }

    /// Its pon of this kind, to which a fourth tile could be added.
    pub fn pon_of(&self, kind: Kind) -> Option<&Meld> {
        self.melds.iter().find(|meld| meld.kind() == MeldKind::Pon && meld.lowest() == kind)
    }
}

impl<const N: usize> Table<N> {
    /// A table just dealt, before the dealer's first draw.
    pub fn new(rules: Rules<N>, setup: Setup<N>, dora_indicator: Tile) -> Table<N> {
        Table {
            rules,
            setup,
            scores: setup.scores,
            deposits: setup.deposits,
            phase: Phase::Drawing,
            tiles_left: Wall::<N>::DRAWS,
            kans: 0,
            replacements_drawn: 0,
            norths: BySeat::default(),
            replacements_earned: 0,
            interrupted: false,
            dora_indicators: ArrayVec::from_iter([dora_indicator]),
            seats: BySeat::default(),
            discards: ArrayVec::new(),
        }
    }

    /// The rules of the game.
    #[inline]
    pub const fn rules(&self) -> &Rules<N> {
        &self.rules
    }

    /// How the hand began.
    #[inline]
    pub const fn setup(&self) -> &Setup<N> {
        &self.setup
    }

    /// The seat whose wind is east.
    #[inline]
    pub const fn dealer(&self) -> Seat {
        self.setup.dealer()
    }

    /// The scores now, less any deposits paid in this hand.
    #[inline]
    pub const fn scores(&self) -> BySeat<Points, N> {
        self.scores
    }

    /// Riichi sticks on the table, from this hand and earlier ones.
    #[inline]
    pub const fn deposits(&self) -> u8 {
        self.deposits
    }

    /// What the hand is waiting for.
    #[inline]
    pub const fn phase(&self) -> Phase {
        self.phase
    }

    /// The draws still to come.
    #[inline]
    pub const fn tiles_left(&self) -> u8 {
        self.tiles_left
    }

    /// The face-down tiles of the wall, the dead wall's included.
    pub fn tiles_in_wall(&self) -> usize {
        usize::from(self.tiles_left) + 14 - self.dora_indicators.len()
    }

    /// Kans declared by all seats together.
    #[inline]
    pub const fn kans(&self) -> u8 {
        self.kans
    }

    /// How many norths a seat has set aside.
    #[inline]
    pub fn norths(&self, seat: Seat) -> u8 {
        self.norths[seat]
    }

    /// Those that are face up, oldest first.
    #[inline]
    pub fn dora_indicators(&self) -> &[Tile] {
        &self.dora_indicators
    }

    /// The kinds that the indicators point to.
    #[inline]
    pub fn dora(&self) -> KindSet {
        self.dora_indicators.iter().map(|shown| self.rules.dora_for(*shown)).collect()
    }

    /// The han that a tile adds as a dora and as a red five.
    #[inline]
    pub fn dora_in(&self, tile: Tile) -> u8 {
        let pointing =
            self.dora_indicators.iter().filter(|shown| self.rules.dora_for(**shown) == tile.kind());
        pointing.count() as u8 + u8::from(tile.is_red())
    }

    /// The dragons, and the winds whose triplet is a yaku for this seat.
    #[inline]
    pub fn yakuhai(&self, seat: Seat) -> KindSet {
        KindSet::DRAGONS
            | KindSet::of(self.setup.round_wind().into())
            | KindSet::of(self.setup.seat_wind(seat).into())
    }

    /// What everybody can see of one seat.
    #[inline]
    pub fn seat(&self, seat: Seat) -> &Exposed {
        &self.seats[seat]
    }

    /// Every seat's discards, oldest first.
    #[inline]
    pub fn discards(&self) -> &[Discard] {
        &self.discards
    }

    /// One seat's discards, oldest first, with those that were called.
    pub fn river(&self, seat: Seat) -> impl DoubleEndedIterator<Item = &Discard> + Clone {
        self.discards.iter().filter(move |discard| discard.seat == seat)
    }

    /// How many concealed tiles a seat holds.
    pub fn hand_len(&self, seat: Seat) -> usize {
        let on_turn = matches!(self.phase, Phase::Turn { seat: actor, .. } if actor == seat);
        13 - 3 * self.seats[seat].melds.len() + usize::from(on_turn)
    }

    /// Every face-up tile, once each.
    pub fn visible(&self) -> impl Iterator<Item = Tile> {
        let rivers = self.discards.iter().filter(|discard| discard.called_by.is_none());
        let melds = self.seats.iter().flat_map(|seat| &seat.melds).flat_map(Meld::tiles);
        let norths = std::iter::repeat_n(Kind::NORTH.plain(), (self.replacements_earned - self.kans).into());
        rivers.map(|discard| discard.tile).chain(melds.chain(&self.dora_indicators).copied()).chain(norths)
    }

    /// Whether the seat has yet to discard, with no call made by anyone.
    #[inline]
    pub fn is_first_turn(&self, seat: Seat) -> bool {
        !self.interrupted && self.seats[seat].turns == 0
    }

    /// The situation of a later win with no bonus for its timing, such as ippatsu or haitei.
    pub fn plain_situation(&self, seat: Seat, tsumo: bool) -> Situation {
        Situation {
            seat_wind: self.setup.seat_wind(seat),
            round_wind: self.setup.round_wind(),
            tsumo,
            riichi: self.seats[seat].in_riichi(),
            double_riichi: self.seats[seat].double_riichi,
            ..Situation::default()
        }
    }

    /// The situation of a win on the tile just drawn or offered.
    pub fn situation(&self, seat: Seat) -> Situation {
        let tsumo = matches!(self.phase, Phase::Turn { .. });
        Situation {
            ippatsu: self.seats[seat].ippatsu,
            by_kan: match self.phase {
                Phase::Offer { source: Source::Kita, .. } => false,
                Phase::Turn { entry: TurnStart::Replacement, .. } => true,
                _ => self.replacement_due(),
            },
            last_tile: self.tiles_left == 0,
            first_draw: (tsumo || self.rules.renhou) && self.is_first_turn(seat),
            ..self.plain_situation(seat, tsumo)
        }
    }

    #[inline]
    pub(super) const fn replacement_due(&self) -> bool {
        self.replacements_drawn < self.replacements_earned
    }

    /// Whether a kan's indicator is still face down.
    #[inline]
    pub(super) fn indicator_due(&self) -> bool {
        self.dora_indicators.len() <= usize::from(self.kans)
    }

    /// Four kans, shared between seats: the hand ends unless the next discard is won on.
    #[inline]
    pub(super) fn four_kans_abort(&self) -> bool {
        self.kans == 4 && self.rules.abortive_draws && self.seats.iter().all(|seat| seat.kans() < 4)
    }

    /// Follows an event, which must be one that the rules allow here. It reads no hidden tile.
    #[inline(always)]
    pub(super) fn apply(&mut self, event: &Event<N>) {
        match *event {
            Event::StartKyoku { setup, dora_indicator, .. } => {
                *self = Table::new(self.rules, setup, dora_indicator)
            }
            Event::Draw { seat, .. } => self.draw(seat),
            Event::Discard { seat, tile, tsumogiri } => self.discard(seat, tile, tsumogiri),
            Event::Call { seat, meld } => self.call(seat, meld),
            Event::Kita { seat } => self.set_north_aside(seat),
            Event::Dora { indicator } => self.dora_indicators.push(indicator),
            Event::Riichi { seat } => {
                self.seats[seat].riichi = Riichi::Declared;
                self.seats[seat].double_riichi = self.is_first_turn(seat);
            }
            Event::RiichiAccepted { seat, scores } => {
                self.seats[seat].riichi = Riichi::Accepted;
                self.seats[seat].ippatsu = true;
                self.deposits = self.deposits.saturating_add(1);
                self.scores = scores;
            }
            Event::Win(ref win) => {
                let earlier =
                    if let Phase::Over(Outcome::Won(seats)) = self.phase { seats } else { SeatSet::EMPTY };
                self.phase = Phase::Over(Outcome::Won(earlier | SeatSet::of(win.seat)));
                self.deposits = 0;
                self.scores = win.scores;
            }
            Event::Ryukyoku(ref draw) => {
                let abortive = draw.reason.is_abortive();
                self.phase =
                    Phase::Over(if abortive { Outcome::Aborted } else { Outcome::Exhausted(draw.tenpai) });
                self.scores = draw.scores;
            }
            Event::EndKyoku | Event::EndGame(_) => {}
        }
    }

    #[inline]
    fn draw(&mut self, seat: Seat) {
        self.let_offer_pass();
        let mut entry = TurnStart::Draw;
        if self.replacement_due() {
            // A robbed kan or north does not end ippatsu, so that waits for the replacement draw.
            self.interrupt();
            self.replacements_drawn += 1;
            entry = TurnStart::Replacement;
        }
        self.tiles_left -= 1;
        self.phase = Phase::Turn { seat, entry };
    }

    #[inline]
    fn discard(&mut self, seat: Seat, tile: Tile, tsumogiri: bool) {
        let exposed = &mut self.seats[seat];
        let riichi = exposed.riichi == Riichi::Declared;
        if exposed.riichi != Riichi::Accepted {
            exposed.passed = KindSet::EMPTY;
        }
        if riichi {
            exposed.riichi = Riichi::Discarded;
        }
        exposed.ippatsu = false;
        exposed.turns += 1;
        exposed.discarded.insert(tile.kind());
        self.discards.push(Discard { seat, tile, tsumogiri, riichi, called_by: None });
        self.phase = Phase::Offer { from: seat, tile, source: Source::Discard };
    }

    fn call(&mut self, seat: Seat, meld: Meld) {
        self.let_offer_pass();
        self.kans += u8::from(meld.is_kan());
        self.replacements_earned += u8::from(meld.is_kan());
        let melds = &mut self.seats[seat].melds;
        match melds.iter_mut().find(|pon| meld.kind() == MeldKind::AddedKan && pon.kinds() == meld.kinds()) {
            Some(pon) => *pon = meld,
            None => melds.push(meld),
        }
        let offer = |source| Phase::Offer { from: seat, tile: meld.consumed()[0], source };
        self.phase = match meld.kind() {
            MeldKind::Chi | MeldKind::Pon => Phase::Turn { seat, entry: TurnStart::Call },
            MeldKind::OpenKan => Phase::Drawing,
            MeldKind::AddedKan => offer(Source::AddedKan),
            MeldKind::ClosedKan => offer(Source::ClosedKan),
        };
        if !matches!(self.phase, Phase::Offer { .. }) {
            self.interrupt();
            self.note_liability(seat, meld);
            if let Some(discard) = self.discards.last_mut() {
                discard.called_by = Some(seat);
            }
        }
    }

    fn set_north_aside(&mut self, seat: Seat) {
        self.norths[seat] += 1;
        self.replacements_earned += 1;
        self.phase = Phase::Offer { from: seat, tile: Kind::NORTH.plain(), source: Source::Kita };
    }

    fn note_liability(&mut self, seat: Seat, meld: Meld) {
        let exposed = &mut self.seats[seat];
        let melded: KindSet = exposed.melds.iter().map(Meld::lowest).collect();
        let completes = |family: KindSet| family.contains(meld.lowest()) && family.is_subset(melded);
        let yaku = if completes(KindSet::DRAGONS) {
            Yaku::Daisangen
        } else if completes(KindSet::WINDS) {
            Yaku::Daisuushii
        } else if self.rules.four_kans_liability && exposed.kans() == 4 {
            Yaku::Suukantsu
        } else {
            return;
        };
        exposed.liability.get_or_insert((meld.from(), yaku));
    }

    #[inline]
    fn let_offer_pass(&mut self) {
        if let Phase::Offer { from, tile, source: Source::Discard | Source::AddedKan | Source::Kita } =
            self.phase
        {
            Seats::<N>::others(from).for_each(|seat| self.seats[seat].passed.insert(tile.kind()));
        }
    }

    fn interrupt(&mut self) {
        self.interrupted = true;
        self.seats.0.iter_mut().for_each(|seat| seat.ippatsu = false);
    }
}

//! Which actions a seat may take. This needs only what the seat itself can see.

use super::scoring::is_always_triplet;
use super::{
    Action, Actions, Concealed, Exposed, Hand, Kind, KindSet, Meld, MeldKind, Phase, Riichi, Rules, Score,
    Seat, Situation, Table, Tile, TileSet, TurnStart, WinningHand,
};

/// A [`super::SeatView`] that borrows, so that the referee need not copy the table to ask.
#[derive(Clone, Copy)]
pub(super) struct SeatViewRef<'a, const N: usize> {
    pub table: &'a Table<N>,
    pub seat: Seat,
    pub own: &'a Concealed,
}

impl<const N: usize> SeatViewRef<'_, N> {
    #[inline]
    pub fn legal(self) -> Actions {
        let mut actions = Actions::new();
        match self.table.phase() {
            Phase::Turn { seat, .. } if seat == self.seat => {
                self.list_discards(&mut actions);
                self.list_declarations(&mut actions);
            }
            Phase::Offer { from, tile, source } if from != self.seat => {
                self.list_claims(from, tile, source, &mut actions);
                if !actions.is_empty() {
                    actions.push(Action::Pass);
                }
            }
            _ => {}
        }
        actions
    }

    /// The same as looking in [`SeatViewRef::legal`], but quick for a discard.
    #[inline]
    pub fn allows(self, action: Action) -> bool {
        match action {
            Action::Discard { tile, tsumogiri: true } => {
                self.own.drawn == Some(tile) && self.discardable().contains(tile)
            }
            Action::Discard { tile, tsumogiri: false } => {
                (self.discardable() & self.older_tiles()).contains(tile)
            }
            _ => self.legal().contains(&action),
        }
    }

    #[inline(always)]
    pub fn discardable(self) -> TileSet {
        let hand = &self.own.hand;
        match (self.table.phase(), self.exposed().riichi) {
            (Phase::Turn { seat, entry }, riichi) if seat == self.seat => match (entry, riichi) {
                (TurnStart::Call, _) => {
                    let banned = self.exposed().melds.last().map_or(KindSet::EMPTY, Meld::swap_calls);
                    hand.tiles() - banned.tiles()
                }
                (_, Riichi::No) => hand.tiles(),
                (_, Riichi::Declared) => hand.tiles() & hand.best_discards().tiles(),
                _ => self.own.drawn.map_or(TileSet::EMPTY, TileSet::of),
            },
            _ => TileSet::EMPTY,
        }
    }

    #[inline]
    pub fn is_furiten(self) -> bool {
        let missed = self.own.waits & self.exposed().genbutsu();
        if missed.is_empty() || self.table.rules().yakuless_pass_is_furiten {
            return !missed.is_empty();
        }
        let ready = self.own.drawn.map_or(self.own.hand, |drawn| self.own.hand.without(drawn));
        let had_yaku =
            |kind: Kind| ready.can_add(kind.plain()) && self.value_of(ready, kind.plain(), false).is_some();
        missed.intersects(self.exposed().discarded) || missed.iter().any(had_yaku)
    }

    /// Whether the hand counts as ready when the wall runs out.
    pub fn is_tenpai(self) -> bool {
        let melded = |kind: Kind| {
            self.exposed().melds.iter().flat_map(Meld::tiles).filter(|tile| tile.kind() == kind).count()
        };
        let exists = |kind: Kind| usize::from(self.own.hand.count(kind)) + melded(kind) < 4;
        self.own.waits.iter().any(|kind| self.table.rules().melded_wait_is_tenpai || exists(kind))
    }

    pub fn value_of(self, ready: Hand, tile: Tile, tsumo: bool) -> Option<Score> {
        self.score(ready, tile, self.table.plain_situation(self.seat, tsumo), &[])
    }

    /// The value of a win on the tile just drawn or offered.
    pub fn win(self, ura_indicators: &[Tile]) -> Option<Score> {
        let (tile, ready) = self.winning_tiles()?;
        self.score(ready, tile, self.table.situation(self.seat), ura_indicators)
    }

    fn score(self, ready: Hand, tile: Tile, situation: Situation, ura_indicators: &[Tile]) -> Option<Score> {
        let win = WinningHand {
            hand: ready.with(tile),
            melds: &self.exposed().melds,
            tile,
            situation,
            dora_indicators: self.table.dora_indicators(),
            ura_indicators,
        };
        win.score_with_norths(self.table.rules(), self.table.norths(self.seat))
    }

    /// The tile just drawn or offered, and the hand that it completes, if it does.
    #[inline]
    pub fn winning_tiles(self) -> Option<(Tile, Hand)> {
        let completes = |tile: &Tile| self.own.waits.contains(tile.kind());
        match self.table.phase() {
            Phase::Turn { .. } => {
                self.own.drawn.filter(completes).map(|tile| (tile, self.own.hand.without(tile)))
            }
            Phase::Offer { from, tile, .. } if from != self.seat && completes(&tile) => {
                Some((tile, self.own.hand))
            }
            _ => None,
        }
    }

    pub fn meld_for(self, action: Action) -> Option<Meld> {
        fn copies<const COUNT: usize>(hand: &Hand, kind: Kind) -> Option<[Tile; COUNT]> {
            let mut copies = hand.copies(kind);
            (usize::from(hand.count(kind)) == COUNT)
                .then(|| std::array::from_fn(|_| copies.next().unwrap_or_default()))
        }
        match (action, self.table.phase()) {
            (Action::Chi(own), Phase::Offer { from, tile, .. }) => Some(Meld::chi(tile, own, from)),
            (Action::Pon(own), Phase::Offer { from, tile, .. }) => Some(Meld::pon(tile, own, from)),
            (Action::OpenKan, Phase::Offer { from, tile, .. }) => {
                Some(Meld::open_kan(tile, copies(&self.own.hand, tile.kind())?, from))
            }
            (Action::ClosedKan(kind), _) => Some(Meld::closed_kan(copies(&self.own.hand, kind)?, self.seat)),
            (Action::AddedKan(tile), _) => Some(self.exposed().pon_of(tile.kind())?.with_added(tile)),
            _ => None,
        }
    }

    #[inline]
    pub fn exposed(&self) -> &Exposed {
        self.table.seat(self.seat)
    }

    /// The tiles that could be discarded from the hand, rather than as drawn.
    #[inline]
    fn older_tiles(self) -> TileSet {
        match self.own.drawn {
            _ if self.exposed().riichi == Riichi::Accepted => TileSet::EMPTY,
            Some(drawn) => self.own.hand.without(drawn).tiles(),
            None => self.own.hand.tiles(),
        }
    }

    #[inline]
    fn list_discards(self, actions: &mut Actions) {
        let allowed = self.discardable();
        for tile in allowed & self.older_tiles() {
            actions.push(Action::Discard { tile, tsumogiri: false });
        }
        if let Some(tile) = self.own.drawn.filter(|drawn| allowed.contains(*drawn)) {
            actions.push(Action::Discard { tile, tsumogiri: true });
        }
    }

    /// All that a seat may do on its turn other than discard.
    #[inline]
    pub fn list_declarations(self, actions: &mut Actions) {
        let Some(drawn) = self.own.drawn.filter(|_| self.exposed().riichi != Riichi::Declared) else {
            return;
        };
        if self.own.waits.contains(drawn.kind()) && (self.exposed().is_closed() || self.win(&[]).is_some()) {
            actions.push(Action::Tsumo);
        }
        if self.can_declare_riichi() {
            actions.push(Action::Riichi);
        }
        if self.kan_is_possible() {
            self.list_own_kans(drawn, actions);
        }
        if self.can_set_north_aside(drawn) {
            actions.push(Action::Kita);
        }
        let orphans = self.own.hand.kinds() & KindSet::ORPHANS;
        if self.table.rules().abortive_draws && self.table.is_first_turn(self.seat) && orphans.len() >= 9 {
            actions.push(Action::NineTerminals);
        }
    }

    #[inline]
    fn can_set_north_aside(self, drawn: Tile) -> bool {
        let is_free = || !self.exposed().in_riichi() || drawn.kind() == Kind::NORTH;
        Rules::<N>::HAS_KITA
            && self.own.hand.kinds().contains(Kind::NORTH)
            && self.table.tiles_left() > 0
            && is_free()
    }

    #[inline]
    fn can_declare_riichi(self) -> bool {
        let rules = self.table.rules();
        !self.exposed().in_riichi()
            && self.exposed().is_closed()
            && self.table.tiles_left() >= if rules.late_riichi { 1 } else { N as u8 }
            && (self.table.scores()[self.seat] >= 1_000 || !rules.bankruptcy)
            && self.own.hand.shanten() <= 0
    }

    #[inline]
    pub fn kan_is_possible(self) -> bool {
        self.table.tiles_left() > 0 && self.table.kans() < 4
    }

    #[inline]
    fn list_own_kans(self, drawn: Tile, actions: &mut Actions) {
        let hand = &self.own.hand;
        for kind in hand.at_least(4) {
            let keeps_wait = || hand.copies(kind).fold(*hand, Hand::without).waits() == self.own.waits;
            let keeps_sets = || {
                let ready = hand.without(drawn);
                !self.table.rules().riichi_kan_keeps_sets
                    || self.own.waits.iter().all(|wait| is_always_triplet(&ready.with(wait.plain()), kind))
            };
            if !self.exposed().in_riichi() || (kind == drawn.kind() && keeps_wait() && keeps_sets()) {
                actions.push(Action::ClosedKan(kind));
            }
        }
        for meld in &self.exposed().melds {
            if meld.kind() == MeldKind::Pon && hand.kinds().contains(meld.lowest()) {
                actions.push(Action::AddedKan(hand.plain_first(meld.lowest())));
            }
        }
    }
}

//! Playouts by rule of thumb: towards tenpai, calling only with a yaku, and folding a slow hand.
//! They use no rng, so two moves tried on one deal differ only by what the moves change.

use yomi_engine::riichi::{
    Action, Actions, Event, EventSink, Hand, Kind, KindSet, Kyoku, MeldKind, Phase, Riichi, Seat, Table, Tile,
};

use super::outlook::{Outlook, Shown};
use super::plan;

impl EventSink for Shown {
    #[inline(always)]
    fn record(&mut self, event: &Event) {
        match event {
            Event::Discard { tile, .. } => self.tiles.add(KindSet::of(tile.kind())),
            Event::Call { meld, .. } => {
                meld.consumed().iter().for_each(|tile| self.tiles.add(KindSet::of(tile.kind())));
            }
            Event::Dora { indicator } => {
                self.tiles.add(KindSet::of(indicator.kind()));
                self.dora.insert(indicator.kind().indicated());
            }
            _ => {}
        }
    }
}

/// One guess at the hidden tiles, being played on.
#[derive(Clone, Copy)]
pub(super) struct Determinization {
    pub kyoku: Kyoku,
    pub shown: Shown,
}

impl Determinization {
    #[inline]
    pub fn act(&mut self, seat: Seat, action: Action) {
        self.kyoku.act_unchecked(seat, action, &mut self.shown);
    }

    pub fn outlook(&self, seat: Seat) -> Outlook<'_> {
        Outlook {
            table: self.kyoku.table(),
            shown: &self.shown,
            seat,
            hand: &self.kyoku.concealed(seat).hand,
        }
    }

    /// The `searcher` takes more care over its discards, since its hand is what is being judged.
    pub fn play_out(&mut self, searcher: Seat) {
        while let Some(seat) = self.kyoku.to_act().first() {
            let action = match self.kyoku.table().phase() {
                Phase::Offer { tile, .. } => answer(&self.outlook(seat), tile, &self.kyoku.legal(seat)),
                _ => self.turn(seat, seat == searcher),
            };
            self.act(seat, action);
        }
    }

    #[inline]
    fn turn(&self, seat: Seat, careful: bool) -> Action {
        let (outlook, own) = (self.outlook(seat), self.kyoku.concealed(seat));
        let shanten = own.hand.shanten();
        let declarations = if shanten <= 0 { self.kyoku.declarations(seat) } else { Actions::new() };
        if declarations.contains(&Action::Tsumo) {
            return Action::Tsumo;
        }
        if let (Riichi::Accepted, Some(drawn)) = (outlook.table.seat(seat).riichi, own.drawn) {
            return own.discard(drawn);
        }
        let kind = discard(&outlook, self.kyoku.discardable(seat).kinds(), shanten, careful);
        if declarations.contains(&Action::Riichi) && outlook.acceptance(kind) >= 3 {
            return Action::Riichi;
        }
        own.discard(own.hand.plain_first(kind))
    }
}

#[inline]
fn discard(outlook: &Outlook<'_>, allowed: KindSet, shanten: i8, careful: bool) -> Kind {
    let hand = outlook.hand;
    let risk = |kind| outlook.threats().map(|other| outlook.risk(kind, other)).sum::<i32>();
    let narrowed = |kinds: KindSet, to: KindSet| if kinds.intersects(to) { kinds & to } else { kinds };
    let threatened = shanten > 0 && outlook.threats().next().is_some();
    let choice = if threatened && (shanten > 1 || outlook.table.tiles_left() < 16) {
        allowed.iter().min_by_key(|kind| 8 * risk(*kind) + outlook.promise(*kind))
    } else {
        let strays = KindSet::ALL - usable(outlook).unwrap_or(KindSet::ALL);
        let spares = narrowed(narrowed(allowed, strays), hand.best_discards());
        let counts = spares.len() > 1 && (shanten <= 0 || (careful && shanten <= 2));
        let weight = [6, 3, 1][shanten.clamp(0, 2) as usize];
        let cheapest = spares.iter().min_by_key(|&kind| {
            let acceptance = if counts { weight * outlook.acceptance(kind) } else { 0 };
            outlook.promise(kind) - acceptance + if threatened { 3 * risk(kind) } else { 0 }
        });
        // One step from tenpai, a hand with no dora is not worth a dangerous tile.
        let cheap = || !hand.kinds().intersects(outlook.shown.dora | hand.reds());
        match cheapest {
            Some(kind) if threatened && risk(kind) > 7 && cheap() => {
                allowed.iter().min_by_key(|kind| risk(*kind))
            }
            other => other,
        }
    };
    choice.expect("a seat on turn has a tile to discard")
}

/// `None` for a closed hand, which has riichi.
#[inline]
pub(super) fn usable(outlook: &Outlook<'_>) -> Option<KindSet> {
    let exposed = outlook.table.seat(outlook.seat);
    if exposed.is_closed() {
        return None;
    }
    plan::usable(outlook.hand, plan::melded(&exposed.melds), outlook.table.yakuhai(outlook.seat))
}

pub(super) fn answer(outlook: &Outlook<'_>, tile: Tile, legal: &[Action]) -> Action {
    let wanted = |action: &Action| match *action {
        Action::Ron => true,
        Action::Pon(own) => calls(outlook, MeldKind::Pon, tile, own),
        Action::Chi(own) => calls(outlook, MeldKind::Chi, tile, own),
        _ => false,
    };
    legal.iter().copied().find(wanted).unwrap_or(Action::Pass)
}

fn calls(outlook: &Outlook<'_>, meld: MeldKind, tile: Tile, own: [Tile; 2]) -> bool {
    let Outlook { table, seat, hand, .. } = *outlook;
    let rest = hand.without(own[0]).without(own[1]);
    let (before, after) = (hand.shanten(), rest.shanten());
    if after > before || before == 0 || (after > 0 && outlook.threats().next().is_some()) {
        return false;
    }
    if meld == MeldKind::Pon && table.yakuhai(seat).contains(tile.kind()) {
        return hand.count(tile.kind()) == 2;
    }
    let called: KindSet = [tile, own[0], own[1]].into_iter().map(Tile::kind).collect();
    after < before && is_worth_opening(table, seat, &rest, called, after)
}

fn is_worth_opening(table: &Table, seat: Seat, rest: &Hand, called: KindSet, shanten: i8) -> bool {
    let exposed = table.seat(seat);
    if shanten == 0 && table.tiles_left() < 12 {
        return true;
    }
    let Some(usable) = plan::usable(rest, plan::melded(&exposed.melds) | called, table.yakuhai(seat)) else {
        return false;
    };
    let strays = rest.counts().count_in(KindSet::ALL - usable);
    // A closed hand gives up riichi only for a flush, or to be ready once the hand is under way.
    let is_flush = usable != KindSet::ALL && usable != plan::SIMPLES;
    !exposed.is_closed() || (strays <= 1 && (is_flush || (shanten == 0 && exposed.turns >= 7)))
}

//! Linear features that the papers lack: tile acceptance, yaku, and shapes shared between suits.

use yomi_engine::riichi::{Hand, Kind, KindSet};

use super::discards::Discard;
use super::published::{exposure, strays};
use super::scene::Scene;
use super::sparse::{Features, key};

/// `all` are the discards of this turn.
pub fn discard(scene: &Scene<'_>, discard: &Discard, all: &[Discard], features: &mut Features) {
    speed(scene, discard, all, features);
    tile(scene, discard, features);
    yaku(scene, discard, features);
    let kind = discard.tile.kind();
    if let Some(risk) = scene.threats.iter().map(|seat| exposure(scene, *seat, kind)).max() {
        let (shanten, dora) = (scene.view.hand().shanten().min(3), scene.dora_held(scene.view.hand()));
        let live = if kind.is_honor() { scene.unseen.of_kind(kind) } else { 0 };
        features.flag(key!("risk by tile", risk, scene.class(kind), live));
        features.flag(key!("risk by hand", risk, kind.is_honor(), shanten, dora.min(2)));
        features.flag(key!("risk by stage", risk, scene.stage));
    }
}

fn speed(scene: &Scene<'_>, discard: &Discard, all: &[Discard], features: &mut Features) {
    let shanten = scene.view.hand().shanten().clamp(0, 4);
    let keeps = all.iter().all(|other| other.shanten >= discard.shanten);
    let peers = all.iter().filter(|other| other.shanten == discard.shanten);
    let widest = peers.map(|other| other.acceptance).fold(1, u8::max);
    features.flag(key!("keeps shanten", keeps, shanten, scene.stage));
    features.add(key!("acceptance share", keeps, shanten), f32::from(discard.acceptance) / f32::from(widest));
    if keeps {
        features.flag(key!("acceptance lost", shanten, (widest - discard.acceptance).div_ceil(2).min(8)));
    }
    if !scene.view.melds().is_empty() {
        let nearest = all.iter().map(|other| other.yaku_distance).fold(i8::MAX, i8::min);
        let cost = (nearest - shanten).clamp(0, 3);
        features.flag(key!("keeps yaku", discard.yaku_distance == nearest, keeps, cost));
    }
    if discard.shanten == 0 {
        let (waits, own) = (discard.hand.waits(), scene.table().seat(scene.view.seat));
        let han = |kind: Kind| Some(scene.view.value_of(discard.hand, kind.plain(), false)?.han);
        // Whether the seat has just declared riichi must not show.
        let han = waits.iter().filter_map(han).max().filter(|_| !own.is_closed());
        features.flag(key!("open han", han.unwrap_or(0).min(5)));
        features
            .flag(key!("furiten wait", waits.intersects(own.discarded | KindSet::of(discard.tile.kind()))));
    }
}

fn tile(scene: &Scene<'_>, discard: &Discard, features: &mut Features) {
    let (hand, kind) = (scene.view.hand(), discard.tile.kind());
    let (class, copies) = (scene.class(kind), hand.count(kind));
    let is_alone = hand.counts().count_in(KindSet::of(kind).with_neighbours()) == 1;
    let role = key!("role", class, copies, is_alone);
    let own = scene.table().seat(scene.view.seat);
    features.flag(role.and(key!("stage", scene.stage, scene.view.melds().is_empty())));
    features.flag(role.and(key!("live", scene.unseen.of_kind(kind), scene.stage)));
    features.flag(role.and(key!("shanten", discard.shanten.min(4))));
    features.flag(role.and(key!("pairs", hand.at_least(2).len())));
    if scene.view.own.drawn.is_some_and(|drawn| drawn.kind() == kind) {
        features.flag(role.and(key!("just drawn", scene.stage)));
    }
    if own.discarded.contains(kind) {
        features.flag(role.and(key!("again")));
    }
    if scene.table().dora_in(discard.tile) > 0 {
        features.flag(role.and(key!("is dora", discard.shanten.min(2))));
    }
    if kind.is_honor() {
        let setup = scene.table().setup();
        let winds = [setup.round_wind(), setup.seat_wind(scene.view.seat)].map(|wind| kind == wind.into());
        features.flag(key!("honor", copies, kind.is_dragon(), winds[0], winds[1]));
        return;
    }

    // Steps lead towards the middle, so that a shape and its mirror image share their weights.
    let inward = if kind.number() > 5 { -1 } else { 1 };
    let around = |hand: &Hand, reach: i8, most: u8| {
        let count = |step: i8| kind.offset(step * inward).map_or(0, |near| hand.count(near).min(most));
        (-reach..=reach).fold(0u32, |code, step| code * 4 + u32::from(count(step)))
    };
    features.flag(key!("within two", class, around(hand, 2, 3)));
    features.flag(key!("within three", class, around(hand, 3, 2)));
    features.flag(key!("outline", class, copies, around(hand, 4, 1)));
    features.flag(key!("shape and pairs", around(hand, 2, 2), hand.at_least(2).len().min(4)));
    let near = KindSet::of(kind).with_neighbours();
    features.flag(key!("live nearby", class, is_alone, scene.unseen.of_kinds(near) / 2));
    for step in [-2, -1, 1, 2] {
        let Some(near) = kind.offset(step * inward) else { continue };
        if scene.dora.contains(near) || hand.reds().contains(near) {
            features.flag(key!("near dora", step, is_alone, hand.count(near).min(2)));
        }
        if own.discarded.contains(near) {
            features.flag(key!("near own discard", step, is_alone, class));
        }
    }
    if let Some(last) = scene.table().river(scene.view.seat).next_back()
        && near.contains(last.tile.kind())
    {
        let step = kind.number().abs_diff(last.tile.kind().number());
        features.flag(key!("follows last discard", step, last.tsumogiri, is_alone));
    }
}

fn yaku(scene: &Scene<'_>, discard: &Discard, features: &mut Features) {
    let (hand, melds, kind) = (scene.view.hand(), scene.view.melds(), discard.tile.kind());
    let (flush, off) = strays(hand, melds, KindSet::HONORS);
    features.flag(key!("flush", off.min(7), melds.len(), flush.contains(kind), kind.is_honor()));
    if flush.contains(kind) && off < 7 {
        let river = scene.table().river(scene.view.seat);
        let elsewhere = river.rev().take(5).take_while(|gone| !flush.contains(gone.tile.kind())).count();
        features.flag(key!("flush river", off / 2, elsewhere, kind.is_honor()));
    }
    if kind.is_orphan() {
        let melded = melds.iter().any(|meld| meld.kinds().intersects(KindSet::ORPHANS));
        let orphans = hand.counts().count_in(KindSet::ORPHANS);
        features.flag(key!("orphans", orphans, melds.is_empty(), melded, kind.is_honor()));
    }
    if melds.is_empty() {
        let (standard, pairs) = (discard.hand.standard_shanten(), discard.hand.chiitoitsu_shanten());
        features.flag(key!("seven pairs", standard.min(5), pairs.min(4)));
    }
    if !kind.is_honor() && hand.count(kind) == 1 {
        let held = melds.iter().fold(hand.kinds(), |kinds, meld| kinds | meld.kinds());
        let runs =
            (0..7).map(|start| KindSet::in_every_suit(0b111 << start)).filter(|runs| runs.contains(kind));
        features.flag(key!("sanshoku", runs.map(|runs| (runs & held).len()).fold(5, usize::max)));
        features.flag(key!("ittsu", (KindSet::suit(kind.suit()) & held).len().max(5)));
    }
}

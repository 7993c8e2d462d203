//! Calls, kans and riichi, each ranked against doing without. Neither paper's figures cover these.

use yomi_engine::riichi::{Action, Event, Hand, Kind, Phase, SeatView};

use super::blocks::Splitter;
use super::scene::{Scene, calls};
use super::sparse::{Features, key};
use super::{discards, yaku};

/// The moves worth ranking, with their features. The first is always [`Action::Pass`], which on the
/// seat's own turn stands for an ordinary discard. A call is listed only if it brings a win with a
/// yaku nearer, and a kan only if it puts none further off.
pub fn list(view: &SeatView, legal: &[Action], splitter: &mut Splitter) -> Vec<(Action, Features)> {
    let mut moves = vec![(Action::Pass, Features::default())];
    let declares = |action: &Action| *action == Action::Riichi || view.meld_for(*action).is_some();
    if !legal.iter().any(declares) {
        return moves;
    }
    let scene = Scene::new(view);
    let Some(before) = Prospect::of(&scene, splitter) else { return moves };
    for action in legal.iter().copied().filter(declares) {
        let Some(meld) = view.meld_for(action) else {
            moves.push((action, features(&scene, action, &before, &before)));
            continue;
        };
        let mut next = *view;
        next.apply(&Event::Call { seat: view.seat, meld });
        let Some(after) = Prospect::of(&Scene::new(&next), splitter) else { continue };
        if after.distance < before.distance + i8::from(meld.is_kan()) {
            moves.push((action, features(&scene, action, &before, &after)));
        }
    }
    moves
}

/// A hand as it would wait for its next draw, after the most direct discard if one is due.
struct Prospect {
    distance: i8,
    acceptance: u8,
    dora: u8,
    /// The most han that a ron would bring, or 0 without a yaku or tenpai.
    han: u8,
    furiten: bool,
    has_yakuhai: bool,
}

impl Prospect {
    fn of(scene: &Scene<'_>, splitter: &mut Splitter) -> Option<Prospect> {
        let view = scene.view;
        let hand: Hand = if view.hand().len() % 3 == 2 {
            let discards = discards::list(scene, splitter);
            discards.iter().max_by_key(|discard| (-discard.yaku_distance, discard.acceptance))?.hand
        } else {
            *view.hand()
        };
        let han = |kind: Kind| Some(view.value_of(hand, kind.plain(), false)?.han);
        Some(Prospect {
            distance: yaku::distance(view, &hand, &scene.unseen, splitter),
            acceptance: scene.acceptance(&hand),
            dora: scene.dora_held(&hand),
            han: hand.waits().iter().filter_map(han).max().unwrap_or(0),
            furiten: hand.waits().intersects(view.table.seat(view.seat).discarded),
            has_yakuhai: view.melds().iter().any(|meld| meld.kinds().intersects(scene.yakuhai)),
        })
    }
}

fn features(scene: &Scene<'_>, action: Action, before: &Prospect, after: &Prospect) -> Features {
    let (table, seat) = (scene.table(), scene.view.seat);
    let sort: u8 = match action {
        Action::Riichi => 0,
        Action::Chi(_) => 1,
        Action::Pon(_) => 2,
        Action::OpenKan => 3,
        Action::AddedKan(_) => 4,
        _ => 5,
    };
    let offered = if let Phase::Offer { tile, .. } = table.phase() { Some(tile) } else { None };
    let facts = [
        key!("always"),
        key!("distance", before.distance.min(4), after.distance.min(4)),
        key!("acceptance", after.distance.min(2), (after.acceptance / 2).min(12)),
        key!("acceptance before", before.distance.min(2), (before.acceptance / 4).min(8)),
        key!("dora", after.dora.min(3)),
        key!("han", after.distance == 0, after.han.min(5)),
        key!("furiten", after.furiten),
        key!("yakuhai", before.has_yakuhai, after.has_yakuhai),
        key!("tile", offered.map_or(7, |tile| scene.class(tile.kind()))),
        key!("copies left", offered.map_or(4, |tile| scene.unseen.of_kind(tile.kind()))),
        key!("pairs", scene.view.hand().at_least(2).len()),
        key!("wall", table.tiles_left() / 8),
        key!("threats", scene.threats.len().min(2), after.distance.min(2)),
        key!("in riichi", table.seat(seat).in_riichi()),
        key!("dealer", table.dealer() == seat),
        key!("place", scene.place(), scene.is_last_hand()),
    ];
    let is_open = calls(table, seat) > 0;
    // Values above 1 keep these few decisions from being drowned by a cost chosen for the many discards.
    Features(facts.map(|fact| (key!("declaration", sort, is_open, fact), 2.0)).into())
}

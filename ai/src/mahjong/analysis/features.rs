//! A candidate as a row of numbers. Tiles are described by their role and never by their name,
//! so the suits are interchangeable.

use crate::mahjong::others;
use yomi_engine::mahjong::{Action, Kind, KindSet, MeldKind, Phase, Seat, Seats, Suit, placing};

use super::breadth::Route;
use super::stakes::Stance;
use super::{Candidate, Context};
use crate::mahjong::reading::tells::class;
use crate::network::Rows;

pub(crate) const WIDTH: usize = 136;
/// The first of a row are the same for every candidate.
pub(super) const SHARED: usize = 32;

/// Brings places, which are small numbers, near to one.
const PLACES: f32 = 3.0;

/// The best of the candidates in each respect, against which each is measured.
struct Best {
    shanten: i8,
    acceptance: u8,
    gain: f32,
    rough_gain: f32,
    win: f32,
    loss: f32,
    value: f32,
    breadth: f32,
    routes: [f32; Route::ALL.len()],
}

pub(super) fn write<const N: usize>(
    context: &Context<'_, N>,
    candidates: &[Candidate],
    priors: &[f32],
) -> Rows {
    let most = |of: &dyn Fn(&Candidate) -> f32| candidates.iter().map(of).fold(f32::MIN, f32::max);
    let shanten = context.view.hand().shanten().max(0);
    let best = Best {
        shanten,
        acceptance: most(&|candidate| {
            f32::from(candidate.acceptance) * f32::from(candidate.shanten == shanten)
        }) as u8,
        gain: most(&|candidate| candidate.outlook.gain),
        rough_gain: most(&|candidate| candidate.rough.gain),
        win: most(&|candidate| candidate.outlook.win),
        loss: -most(&|candidate| -candidate.loss),
        value: most(&|candidate| candidate.value),
        breadth: most(&|candidate| candidate.breadth.log_total()),
        routes: Route::ALL.map(|route| most(&|candidate| candidate.breadth.log(route))),
    };
    let rival = others::<N>(context.view.seat)
        .into_iter()
        .max_by(|a, b| context.menace(*a).total_cmp(&context.menace(*b)))
        .unwrap_or_default();

    let mut shared = Rows::with_capacity(WIDTH);
    write_table(context, rival, &best, &mut shared);
    debug_assert_eq!(shared.len(), SHARED);
    let mut rows = Rows::with_capacity(candidates.len() * WIDTH);
    for (candidate, prior) in candidates.iter().zip(priors) {
        rows.put_all(&shared);
        rows.put(prior / 4.0 + 1.0);
        write_action(context, candidate, &mut rows);
        write_discard(context, candidate, rival, &mut rows);
        write_defence(context, candidate, rival, &best, &mut rows);
        write_shape(context, candidate, &best, &mut rows);
        write_outlook(candidate, &best, &mut rows);
    }
    debug_assert_eq!(rows.len(), candidates.len() * WIDTH);
    rows
}

/// How far `value` falls short of `best`, stretched where the two are close.
fn shortfall(value: f32, best: f32) -> f32 {
    (10.0 * ((best.max(0.0) + 1e-3) / (value.max(0.0) + 1e-3)).ln().max(0.0)).ln_1p() / 2.0
}

fn write_table<const N: usize>(context: &Context<'_, N>, rival: Seat, best: &Best, row: &mut Rows) {
    let (view, table, stakes) = (context.view, &context.view.table, context.stakes);
    let draws = table.tiles_left() / N as u8;
    row.count(draws, 9);
    row.put_all(&[draws == 0, draws <= 2, draws <= 5, draws >= 14].map(f32::from));
    row.put(view.seat == table.dealer());
    if context.minds_placement {
        row.count(
            placing(table.scores()).iter().position(|seat| *seat == view.seat).unwrap_or(0),
            N as u8 - 1,
        );
        row.put(1.0 / f32::from(table.rules().deals().saturating_sub(table.setup().deal).max(1)));
    } else {
        // As in the middle of the field, with a whole game to play.
        row.put_all(&[0.5, 0.125]);
    }
    row.put(stakes.cost_at_deal - (N + 1) as f32 / 2.0);
    row.put(PLACES * (stakes.cost_at_deal - stakes.cost_standing_by));
    row.put_all(&[1, 3, 5].map(|han| PLACES / 2.0 * stakes.worth(Stance::Open, false, han, 30).gain));
    row.put(PLACES * stakes.tenpai_gain);
    row.count(table.dora_indicators().len() - 1, 2);

    let others = others::<N>(view.seat);
    let (declared, quiet): (Vec<Seat>, Vec<Seat>) =
        others.iter().partition(|seat| context.sees_threats && table.seat(**seat).in_riichi());
    row.put(!declared.is_empty());
    row.put(declared.len() > 1);
    row.put(declared.iter().any(|seat| table.seat(*seat).ippatsu));
    row.put(quiet.iter().map(|seat| context.reading.0[*seat].tenpai).sum::<f32>());
    row.count(others.iter().map(|seat| table.seat(*seat).melds.len()).sum::<usize>(), 3);
    row.put(context.reading.0[rival].tenpai);
    row.put(PLACES / 2.0 * context.losses[rival]);
    row.put(rival == table.dealer());
    row.put(40.0 * context.push_cost());

    row.count(best.shanten as u8, 2);
    row.put(best.shanten == 0);
    row.put(table.seat(view.seat).is_closed());
    row.put(matches!(table.phase(), Phase::Offer { .. }));
    row.put_all(&[
        PLACES * best.gain,
        2.0 * best.win,
        (PLACES * best.value).clamp(-2.0, 4.0),
        (60.0 * best.loss.max(0.0)).ln_1p(),
    ]);
}

fn write_action<const N: usize>(context: &Context<'_, N>, candidate: &Candidate, row: &mut Rows) {
    let (view, table) = (context.view, &context.view.table);
    let action = match candidate.action {
        Action::Riichi => 0u8,
        // No game has both.
        Action::Chi(_) | Action::Kita => 1,
        Action::Pon(_) => 2,
        Action::OpenKan => 3,
        Action::AddedKan(_) => 4,
        Action::ClosedKan(_) => 5,
        Action::NineTerminals => 6,
        Action::Pass => 7,
        _ => 8,
    };
    row.one_hot(action, 9);
    row.put(candidate.riichi);
    row.put(!candidate.closed && table.seat(view.seat).is_closed());
    let called = candidate.melds.last().and_then(|meld| meld.called()).filter(|_| candidate.is_call());
    row.put(called.is_some_and(|tile| table.yakuhai(view.seat).contains(tile.kind())));
    row.put(called.map_or(0.0, |tile| f32::from(table.dora_in(tile))));
    // What passing would leave to hope for: the last copies, or one side of an open wait.
    row.put(called.map_or(0.0, |tile| 1.0 / (1.0 + f32::from(context.unseen[tile.kind().index()]))));
    row.put(
        matches!(candidate.action, Action::Chi([low, high]) if high.kind().index() == low.kind().index() + 1
        && !low.kind().is_orphan() && !high.kind().is_orphan()),
    );
}

fn write_discard<const N: usize>(
    context: &Context<'_, N>,
    candidate: &Candidate,
    rival: Seat,
    row: &mut Rows,
) {
    let Some(tile) = candidate.discard else { return row.zeros(30) };
    let (view, table, hand, kind) = (context.view, &context.view.table, &candidate.hand, tile.kind());
    let inward = if kind.number() <= 5 { 1 } else { -1 };
    let near = |step: i8| kind.offset(step * inward);
    row.one_hot(class(kind, table, view.seat), 7);
    row.count(table.dora_in(tile), 1);
    row.put(tile.is_red());
    for distance in [1, 2] {
        row.count(
            [-distance, distance]
                .into_iter()
                .filter_map(near)
                .map(|near| table.dora_in(near.plain()))
                .sum::<u8>(),
            1,
        );
    }
    row.put_all(&[hand.count(kind) == 1, hand.count(kind) >= 2].map(f32::from));
    row.put_all(
        &[-2, -1, 1, 2, 3].map(|step| near(step).map_or(0.0, |near| f32::from(hand.count(near)).sqrt())),
    );
    row.put(!hand.kinds().with_neighbours().contains(kind));
    let unseen = context.unseen[kind.index()];
    row.count(unseen, 3);
    row.put_all(&[unseen <= 1, unseen == 2].map(|is| f32::from(is && kind.is_honor())));
    row.count(
        [-2, -1, 1, 2].into_iter().filter_map(near).map(|near| context.unseen[near.index()]).sum::<u8>(),
        12,
    );
    row.put(view.own.drawn == Some(tile));
    row.put(context.own_discards.contains(kind));
    row.put(!kind.is_honor() && context.own_discards.with_neighbours().contains(kind));
    row.put(table.discards().iter().rev().take(3).any(|discard| discard.tile.kind() == kind));
    row.put(kind.is_dragon());
    row.put(
        kind == table.setup().seat_wind(view.seat).into() || kind == table.setup().seat_wind(rival).into(),
    );
    row.count(hand.counts().count_in(KindSet::suit(kind.suit())), 5);
}

fn write_defence<const N: usize>(
    context: &Context<'_, N>,
    candidate: &Candidate,
    rival: Seat,
    best: &Best,
    row: &mut Rows,
) {
    let (table, reading) = (&context.view.table, context.reading);
    let kind = candidate.discard.map(|tile| tile.kind());
    let safe_kinds = Seats::<N>::others(context.view.seat).map(|seat| table.seat(seat).genbutsu());
    let safe_against = |kind: Kind| safe_kinds.clone().filter(|safe| safe.contains(kind)).count();
    row.put(10.0 * candidate.risk);
    row.put((300.0 * candidate.risk).ln_1p() / 2.0);
    row.put((20.0 * candidate.loss).clamp(-1.0, 6.0));
    row.put((300.0 * (candidate.loss - best.loss)).ln_1p() / 2.0);
    row.put(kind.map_or(0.0, |kind| 10.0 * reading.0[rival].danger[kind.index()]));
    row.put(kind.is_some_and(|kind| table.seat(rival).genbutsu().contains(kind)));
    row.count(kind.map_or(0, safe_against), 3);

    // What is left to fold with.
    let (mut safe, mut nearly_safe, mut stock, mut exposure) = (0, 0, 0, 0.0);
    for kind in candidate.hand.kinds() {
        let (copies, danger) = (candidate.hand.count(kind), reading.0[rival].danger[kind.index()]);
        safe += copies * u8::from(danger < 0.005);
        nearly_safe += copies * u8::from(danger < 0.03);
        stock += copies
            * u8::from(safe_against(kind) >= 2 || (kind.is_honor() && context.unseen[kind.index()] <= 2));
        exposure += reading.risk(kind);
    }
    row.put_all(&[safe, nearly_safe, stock].map(|count| f32::from(count).sqrt() / 1.5));
    row.put(10.0 * exposure / candidate.hand.kinds().len() as f32);
}

fn write_shape<const N: usize>(context: &Context<'_, N>, candidate: &Candidate, best: &Best, row: &mut Rows) {
    let (hand, yakuhai) = (&candidate.hand, context.view.table.yakuhai(context.view.seat));
    let whole = candidate.melds.is_empty();
    row.one_hot(candidate.shanten as u8, 4);
    row.put(f32::from(candidate.shanten - best.shanten));
    row.put(if whole {
        f32::from(hand.chiitoitsu_shanten() - candidate.shanten).min(2.0) / 2.0
    } else {
        1.0
    });
    row.put(if whole { f32::from(5 - hand.kokushi_shanten()).max(0.0) / 2.0 } else { 0.0 });
    row.put(f32::from(candidate.acceptance).ln_1p() / 2.0);
    let level = candidate.shanten == best.shanten;
    row.put(if level { shortfall(candidate.acceptance.into(), best.acceptance.into()) } else { 0.0 });
    row.count(candidate.dora.min(6), 2);
    row.count(hand.at_least(2).len(), 3);
    row.count(
        ((hand.at_least(2) - hand.at_least(3)) & yakuhai)
            .iter()
            .filter(|kind| context.unseen[kind.index()] > 0)
            .count(),
        1,
    );
    row.count(candidate.yakuhai_sets, 1);
    row.count(candidate.melds.len(), 2);
    row.put(candidate.closed);

    let own_discards =
        context.own_discards | candidate.discard.map_or(KindSet::EMPTY, |tile| KindSet::of(tile.kind()));
    let waits = if candidate.shanten == 0 { candidate.improvers } else { KindSet::EMPTY };
    let outs = |kinds: KindSet| (waits & kinds).iter().map(|kind| context.unseen[kind.index()]).sum::<u8>();
    let suji = |kind: &Kind| {
        !kind.is_honor()
            && [-3, 3].into_iter().filter_map(|step| kind.offset(step)).all(|far| own_discards.contains(far))
    };
    row.put(waits.intersects(own_discards));
    row.put(candidate.shanten > 0 && candidate.improvers.intersects(own_discards - KindSet::HONORS));
    row.put_all(
        &[KindSet::ALL, KindSet::ORPHANS, waits.iter().filter(suji).collect()]
            .map(|kinds| f32::from(outs(kinds)) / 4.0),
    );
    // Waits that the others' rivers suggest they do not hold, and so lie in the wall.
    let shunned =
        others::<N>(context.view.seat).into_iter().map(|seat| context.view.table.seat(seat).discarded);
    row.count(shunned.map(outs).sum::<u8>(), 6);
    write_runs(candidate, row);
}

/// How near the hand is to sanshoku and to ittsu, which breadth does not follow.
fn write_runs(candidate: &Candidate, row: &mut Rows) {
    let runs = candidate.melds.iter().filter(|meld| meld.kind() == MeldKind::Chi);
    let held = |starts: [usize; 3]| {
        let wanted = KindSet::from_bits(starts.iter().map(|start| 0b111 << start).sum());
        let melded = runs
            .clone()
            .filter(|meld| starts.contains(&meld.lowest().index()))
            .fold(KindSet::EMPTY, |kinds, meld| kinds | meld.kinds());
        let fits = candidate.melds.len() <= melded.len() / 3 + 1;
        if fits { ((candidate.hand.kinds() | melded) & wanted).len() } else { 0 }
    };
    let sanshoku = (0..7).map(|start| held([start, start + 9, start + 18])).max();
    let ittsu =
        Suit::NUMBERED.iter().map(|suit| held([0, 3, 6].map(|start| 9 * *suit as usize + start))).max();
    [sanshoku, ittsu].into_iter().for_each(|tiles| row.count(tiles.unwrap_or(0).saturating_sub(5), 2));
}

fn write_outlook(candidate: &Candidate, best: &Best, row: &mut Rows) {
    let (outlook, exact) = (candidate.outlook, candidate.exact.unwrap_or_default());
    row.put(candidate.exact.is_some());
    row.put_all(&[
        PLACES * outlook.gain,
        2.0 * outlook.win,
        (outlook.points.max(500.0) / 4_000.0).ln(),
        2.0 * exact.tenpai,
    ]);
    row.put(candidate.exact.is_some() && exact.win == 0.0);
    row.put(shortfall(outlook.gain, best.gain));
    row.put(shortfall(outlook.win, best.win));
    row.put(shortfall(candidate.rough.gain, best.rough_gain));
    row.put((PLACES * (best.value - candidate.value)).min(3.0));

    let total = candidate.breadth.log_total();
    row.put(total.max(-20.0) / 4.0 + 2.0);
    row.put((4.0 * (best.breadth - total)).ln_1p() / 2.0);
    for route in Route::ALL.into_iter().skip(1) {
        // A route's closeness, and what this candidate gives up of it, which matters only if it is close.
        let closeness = |log: f32, total: f32| ((log - total) / 4.0).exp();
        let (own, top) = (candidate.breadth.log(route), best.routes[route as usize]);
        row.put(2.0 * closeness(own, total));
        row.put(closeness(top, best.breadth) * (top - own).min(3.0));
    }
}

//! Replaying one hand: the record supplies the wall and the choices, and the engine must then say
//! what the record says.

use yomi_engine::riichi::{Action, KnownTiles, Kyoku, Phase, Rules, Seat, Seed, Setup, Tile, Wall};

use super::{Cause, Trail, compare};
use crate::mjai::{DrawReason, Event, Face, Move, StartKyoku};

/// Plays as far as `record` goes, which may be short of the hand's end.
pub(super) fn play(
    rules: Rules,
    setup: Setup,
    seed: Option<Seed>,
    record: &[Event],
    Trail { events: log, checks }: &mut Trail,
) -> Result<Kyoku, Cause> {
    let Event::StartKyoku(start) = &record[0] else {
        return Err(compare::unexpected(&record[0], "start_kyoku"));
    };
    let wall = match seed {
        Some(seed) => seed.wall(&setup, &rules),
        None => recorded_wall(&rules, setup.dealer(), start, record)?,
    };
    let mut steps: Vec<&Event> = record.iter().filter(|event| !is_aside(event)).collect();
    sort_winners(&mut steps);

    let first = log.len();
    let mut kyoku = Kyoku::start(rules, setup, wall, log);
    let (mut rest, mut checked) = (&steps[..], first);
    let mut asides = Vec::new();
    loop {
        for expected in log[checked..].iter().map(Event::from) {
            if is_aside(&expected) {
                asides.push(expected);
                continue;
            }
            let (recorded, later) = rest.split_first().ok_or(Cause::CutOff)?;
            compare::step(recorded, &expected)?;
            rest = later;
            *checks += 1;
        }
        checked = log.len();
        match rest.first() {
            None => return compare::asides(record, &asides).map(|()| kyoku),
            Some(extra) if kyoku.is_over() => return Err(compare::unexpected(extra, "the end of the hand")),
            Some(_) => {}
        }
        let triple_ron = is_triple_ron(&kyoku, rest[0]);
        for seat in kyoku.to_act() {
            let action = if triple_ron { Action::Ron } else { recorded_action(&kyoku, seat, rest)? };
            kyoku.act(seat, action, log).expect("the action was chosen from the legal ones");
        }
    }
}

/// Engines differ on where these go, and some leave them out, so they are checked apart.
fn is_aside(event: &Event) -> bool {
    matches!(event, Event::Dora { .. } | Event::ReachAccepted { .. } | Event::EndKyoku)
}

/// Some engines list a double ron by seat number rather than in turn.
fn sort_winners(steps: &mut [&Event]) {
    let turns = |event: &&Event| {
        if let Event::Hora(hora) = event { Some(hora.actor.turns_after(hora.target)) } else { None }
    };
    let first = steps.iter().rposition(|event| turns(event).is_none()).map_or(0, |last| last + 1);
    steps[first..].sort_by_key(turns);
}

/// No record lists the three claims, and some do not name the draw either.
fn is_triple_ron(kyoku: &Kyoku, upcoming: &Event) -> bool {
    matches!(upcoming, Event::Ryukyoku(draw) if matches!(draw.reason, None | Some(DrawReason::Sanchaho)))
        && kyoku.to_act().into_iter().filter(|seat| kyoku.legal(*seat).contains(&Action::Ron)).count() == 3
}

fn recorded_action(kyoku: &Kyoku, seat: Seat, upcoming: &[&Event]) -> Result<Action, Cause> {
    let legal = kyoku.legal(seat);
    let chosen = if let Phase::Offer { .. } = kyoku.table().phase() {
        let rons = upcoming.iter().take_while(|event| matches!(event, Event::Hora(_))).count();
        let mut claims = upcoming[..rons.max(1)].iter().filter_map(|event| Move::behind(event));
        let Some(claim) = claims.find(|claim| claim.actor == Some(seat)) else { return Ok(Action::Pass) };
        claim
    } else {
        if let Event::Dahai { actor, pai, tsumogiri } = *upcoming[0]
            && actor == seat
            && let Some(discard) =
                legal.iter().find(|action| **action == Action::Discard { tile: pai, tsumogiri })
        {
            return Ok(*discard);
        }
        Move::behind(upcoming[0])
            .ok_or_else(|| compare::unexpected(upcoming[0], &format!("a move by {seat}")))?
    };
    Ok(chosen.resolve(&kyoku.view(seat), &legal)?)
}

fn recorded_wall(rules: &Rules, dealer: Seat, start: &StartKyoku, record: &[Event]) -> Result<Wall, Cause> {
    let shown =
        |faces: &[Face]| faces.iter().map(|face| face.0).collect::<Option<Vec<Tile>>>().ok_or(Cause::Masked);
    let hands =
        (0..4).map(|turns| shown(&start.tehais[dealer.after(turns)])).collect::<Result<Vec<_>, _>>()?;
    let (mut draws, mut replacements, mut indicators) = (Vec::new(), Vec::new(), vec![start.dora_marker]);
    let mut ura_indicators: &[Tile] = &[];
    let mut after_kan = false;
    for event in record {
        match event {
            Event::Tsumo { pai, .. } => {
                let pile = if std::mem::take(&mut after_kan) { &mut replacements } else { &mut draws };
                pile.push(pai.0.ok_or(Cause::Masked)?);
            }
            Event::Ankan { .. } | Event::Kakan { .. } | Event::Daiminkan { .. } => after_kan = true,
            Event::Dora { dora_marker } => indicators.push(*dora_marker),
            Event::Hora(hora) if hora.ura().len() > ura_indicators.len() => ura_indicators = hora.ura(),
            _ => {}
        }
    }
    let hands = std::array::from_fn(|turns| &hands[turns][..]);
    let known = KnownTiles {
        hands,
        draws: &draws,
        replacements: &replacements,
        indicators: &indicators,
        ura_indicators,
    };
    Ok(Wall::around(&known, rules)?)
}

//! From the engine's events to mjai.

use yomi_engine::mahjong::{
    self as engine, BySeat, Kind, Meld, MeldKind, Rules, RyukyokuReason, Seat, Seed, Setup, Tile,
};

use super::generic::{DrawReason, EndGame, Event, Face, Hora, Ryukyoku, StartGame, StartKyoku};

/// A whole game as an unmasked record. With the seed, the record also proves its own shuffle.
pub fn game_log<const N: usize>(
    names: Vec<String>,
    rules: Rules<N>,
    seed: Option<Seed>,
    events: &[engine::Event<N>],
) -> Vec<Event<N>> {
    let seed_hash = seed.map(|seed| seed.commitment());
    let start = StartGame { names, rules: Some(rules), seed_hash, ..StartGame::default() };
    let mut record = vec![Event::StartGame(Box::new(start))];
    record.extend(events.iter().map(Event::from));
    if let Some(Event::EndGame(end)) = record.last_mut() {
        end.seed = seed.map(|seed| seed.to_string());
    }
    record
}

/// The text of an `.mjson` file: one event a line.
///
/// A win has `ura_markers` alone, since RiichiEnv refuses a file that has `uradora_markers` too.
pub fn to_lines<const N: usize>(events: &[Event<N>]) -> String {
    let line = |event: &Event<N>| match event {
        Event::Hora(hora) => {
            let hora =
                Hora { ura_markers: hora.ura().to_vec(), uradora_markers: Vec::new(), ..(**hora).clone() };
            to_json(&Event::Hora(Box::new(hora))).replacen(r#""uradora_markers":[],"#, "", 1)
        }
        _ => to_json(event),
    };
    events.iter().map(|event| line(event) + "\n").collect()
}

fn to_json<const N: usize>(event: &Event<N>) -> String {
    serde_json::to_string(event).expect("events are plain data")
}

impl<const N: usize> From<&engine::Event<N>> for Event<N> {
    fn from(event: &engine::Event<N>) -> Event<N> {
        match *event {
            engine::Event::StartKyoku { setup, dora_indicator, hands } => {
                start_kyoku(&setup, dora_indicator, hands)
            }
            engine::Event::Draw { seat, tile } => Event::Tsumo { actor: seat, pai: tile.into() },
            engine::Event::Discard { seat, tile, tsumogiri } => {
                Event::Dahai { actor: seat, pai: tile, tsumogiri }
            }
            engine::Event::Call { seat, meld } => call(seat, &meld),
            engine::Event::Kita { seat } => Event::Kita { actor: seat, pai: Kind::NORTH.plain() },
            engine::Event::Dora { indicator } => Event::Dora { dora_marker: indicator },
            engine::Event::Riichi { seat } => Event::Reach { actor: seat },
            engine::Event::RiichiAccepted { seat, scores } => Event::ReachAccepted {
                actor: seat,
                deltas: Some(BySeat::from_fn(|payer| if payer == seat { -1_000 } else { 0 })),
                scores: Some(scores),
            },
            engine::Event::Win(ref win) => Event::Hora(Box::new(hora(win))),
            engine::Event::Ryukyoku(ref draw) => Event::Ryukyoku(Box::new(ryukyoku(draw))),
            engine::Event::EndKyoku => Event::EndKyoku,
            engine::Event::EndGame(standings) => Event::EndGame(Box::new(EndGame {
                scores: Some(standings.scores),
                ranks: Some(standings.ranks),
                results: Some(standings.results),
                ..EndGame::default()
            })),
        }
    }
}

fn start_kyoku<const N: usize>(
    setup: &Setup<N>,
    dora_marker: Tile,
    hands: BySeat<[Tile; 13], N>,
) -> Event<N> {
    Event::StartKyoku(Box::new(StartKyoku {
        bakaze: setup.round_wind(),
        kyoku: setup.deal % N as u8 + 1,
        honba: setup.honba,
        kyotaku: Some(setup.deposits),
        oya: setup.dealer(),
        dora_marker,
        scores: Some(setup.scores),
        tehais: hands.map(|mut hand| {
            hand.sort_unstable();
            hand.map(Face::from)
        }),
    }))
}

pub(super) fn call<const N: usize>(actor: Seat, meld: &Meld) -> Event<N> {
    let (tiles, target) = (meld.tiles(), meld.from());
    let pai = tiles[0];
    match meld.kind() {
        MeldKind::Chi => Event::Chi { actor, target, pai, consumed: [tiles[1], tiles[2]] },
        MeldKind::Pon => Event::Pon { actor, target, pai, consumed: [tiles[1], tiles[2]] },
        MeldKind::OpenKan => {
            Event::Daiminkan { actor, target, pai, consumed: [tiles[1], tiles[2], tiles[3]] }
        }
        MeldKind::AddedKan => Event::Kakan { actor, pai: tiles[3], consumed: [tiles[0], tiles[1], tiles[2]] },
        MeldKind::ClosedKan => Event::Ankan { actor, consumed: [tiles[0], tiles[1], tiles[2], tiles[3]] },
    }
}

fn hora<const N: usize>(win: &engine::Win<N>) -> Hora<N> {
    Hora {
        actor: win.seat,
        target: win.from,
        pai: Some(win.tile),
        hora_tehais: win.hand.to_vec(),
        uradora_markers: win.ura_indicators.to_vec(),
        ura_markers: win.ura_indicators.to_vec(),
        yakus: win.score.lines().collect(),
        fu: Some(win.score.fu.into()),
        fan: Some(win.score.han.into()),
        limit: win.score.base.limit(),
        hora_points: Some(win.points),
        pao: win.liable,
        deltas: Some(win.deltas),
        scores: Some(win.scores),
    }
}

fn ryukyoku<const N: usize>(draw: &engine::Ryukyoku<N>) -> Ryukyoku<N> {
    let faces = |seat| match &draw.shown[seat][..] {
        [] => vec![Face::HIDDEN; draw.hand_lens[seat].into()],
        tiles => tiles.iter().copied().map(Face::from).collect(),
    };
    Ryukyoku {
        reason: Some(draw.reason.into()),
        actor: if let RyukyokuReason::NineTerminals(seat) = draw.reason { Some(seat) } else { None },
        tenpais: Some(BySeat::from_fn(|seat| draw.tenpai.contains(seat))),
        tehais: Some(BySeat::from_fn(faces)),
        deltas: Some(draw.deltas),
        scores: Some(draw.scores),
    }
}

impl From<RyukyokuReason> for DrawReason {
    fn from(reason: RyukyokuReason) -> DrawReason {
        match reason {
            RyukyokuReason::Exhaustive => DrawReason::Fanpai,
            RyukyokuReason::NagashiMangan => DrawReason::Nagashimangan,
            RyukyokuReason::NineTerminals(_) => DrawReason::Kyushukyuhai,
            RyukyokuReason::FourWinds => DrawReason::Sufonrenta,
            RyukyokuReason::FourRiichi => DrawReason::Suchareach,
            RyukyokuReason::FourKans => DrawReason::Sukaikan,
            RyukyokuReason::TripleRon => DrawReason::Sanchaho,
        }
    }
}

//! Writing our own games in Majiang's format. The fuzz targets use it for their seeds too.

use serde_json::{Value, json};
use yomi_engine::riichi::{BySeat, Event, Meld, MeldKind, Seat, Tile};
use yomi_protocol::records::Record;

fn digit(tile: Tile) -> u8 {
    if tile.is_red() { 0 } else { tile.kind().number() }
}

fn name(tile: Tile) -> String {
    format!("{}{}", ["m", "p", "s", "z"][tile.kind().suit() as usize], digit(tile))
}

fn meld_text(seat: Seat, meld: &Meld) -> String {
    let mark = ["", "+", "=", "-"][usize::from(meld.from().turns_after(seat))];
    let mut digits: Vec<String> = meld.tiles().iter().map(|tile| digit(*tile).to_string()).collect();
    digits[0] += mark;
    match meld.kind() {
        MeldKind::Chi => digits.swap(0, 1),
        MeldKind::OpenKan => digits.rotate_left(1),
        _ => digits[..3].rotate_left(1),
    }
    name(meld.tiles()[0])[..1].to_owned() + &digits.concat()
}

/// The game's seat 0 is player `qijia`.
pub fn paipu(game: &Record, qijia: usize) -> Value {
    fn from_seat<T>(mut values: BySeat<T>, first: usize) -> BySeat<T> {
        values.0.rotate_left(first % 4);
        values
    }
    let (mut log, mut dealer, mut riichi) = (Vec::<Vec<Value>>::new(), Seat::ALL[0], false);
    for event in &game.events {
        let l = move |seat: Seat| seat.turns_after(dealer);
        let entry = match *event {
            Event::StartKyoku { setup, dora_indicator, hands } => {
                dealer = setup.dealer();
                log.push(Vec::new());
                json!({"qipai": {
                    "zhuangfeng": setup.deal / 4, "jushu": setup.deal % 4, "changbang": setup.honba,
                    "lizhibang": setup.deposits, "defen": from_seat(setup.scores, dealer.index()),
                    "baopai": name(dora_indicator),
                    "shoupai": from_seat(hands, dealer.index()).map(|hand| hand.map(name).concat()),
                }})
            }
            Event::Draw { seat, tile } => json!({"zimo": {"l": l(seat), "p": name(tile)}}),
            Event::Discard { seat, tile, tsumogiri } => {
                let marks = ["_".repeat(tsumogiri.into()), "*".repeat(std::mem::take(&mut riichi).into())];
                json!({"dapai": {"l": l(seat), "p": name(tile) + &marks.concat()}})
            }
            Event::Call { seat, meld } => {
                let key = if matches!(meld.kind(), MeldKind::AddedKan | MeldKind::ClosedKan) {
                    "gang"
                } else {
                    "fulou"
                };
                json!({key: {"l": l(seat), "m": meld_text(seat, &meld)}})
            }
            Event::Dora { indicator } => json!({"kaigang": {"baopai": name(indicator)}}),
            Event::Win(win) => json!({"hule": {
                "l": l(win.seat), "baojia": (win.from != win.seat).then(|| l(win.from)), "defen": win.points,
                "fubaopai": Vec::from_iter(win.ura_indicators.into_iter().map(name)),
                "fenpei": from_seat(win.deltas, dealer.index()),
            }}),
            Event::Ryukyoku(draw) => {
                json!({"pingju": {"name": "流局", "fenpei": from_seat(draw.deltas, dealer.index())}})
            }
            _ => {
                riichi |= matches!(event, Event::Riichi { .. });
                continue;
            }
        };
        log.last_mut().unwrap().push(entry);
    }
    let end = game.standings().unwrap();
    json!({
        "title": "Club night\n2026/2/5 21:10:57", "qijia": qijia, "log": log,
        "player": from_seat(game.names.clone(), 4 - qijia).0.map(|name| name + "\n(初段 R1500)"),
        "defen": from_seat(end.scores, 4 - qijia), "rank": from_seat(end.ranks, 4 - qijia),
        "point": from_seat(end.results, 4 - qijia).map(|points| format!("{:.1}", f64::from(points) / 1_000.0)),
    })
}

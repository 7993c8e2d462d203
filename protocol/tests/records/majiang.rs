//! Our own games, written in Majiang's format.

use serde_json::{Value, json};
use yomi_engine::riichi::{BySeat, Event, Meld, MeldKind, Rules, Seat, Tile};
use yomi_protocol::records::Record;

use crate::{games, read, read_part, refusal};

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
fn paipu(game: &Record, qijia: usize) -> Value {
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

#[test]
fn a_game_reads_the_same_whoever_deals_first() {
    let shuffled = (0..8).map(|number| games::shuffled(Rules::TENHOU, number));
    for (game, qijia) in shuffled.chain(games::rare()).zip((0..4).cycle()) {
        let again = read(paipu(&game, qijia).to_string(), None).unwrap().record;
        assert_eq!((again.fingerprint(), again.standings()), (game.fingerprint(), game.standings()));
        assert_eq!((again.names, again.played_at), (game.names, game.played_at));
    }
}

#[test]
fn a_game_saved_before_its_end_is_unfinished() {
    let mut saved = paipu(&games::shuffled(Rules::TENHOU, 1), 1);
    saved["log"].as_array_mut().unwrap().truncate(3);
    saved["log"][2].as_array_mut().unwrap().truncate(6);
    (saved["rank"], saved["point"]) = (json!([]), json!([]));
    let record = read_part(saved.to_string()).unwrap();
    assert_eq!((record.hands(), record.standings()), (3, None));
}

#[test]
fn a_fault_is_named_with_its_hand() {
    let whole = paipu(&games::shuffled(Rules::TENHOU, 1), 2);
    for (path, value, cause) in [
        ("/log/1/1/zimo/p", json!("z9"), "hand 1: expected a tile, but found \"z9\""),
        ("/log/1/2", json!({"fulou": {"l": 1, "m": "m-"}}), "hand 1: expected a meld"),
        ("/log/0/0/qipai/shoupai/1", json!(""), "one seat's view"),
        ("/defen/0", json!(1), "the final scores"),
        ("/defen/0", json!(1), "the first dealer, who has seat 2 in the file"),
    ] {
        let mut changed = whole.clone();
        *changed.pointer_mut(path).unwrap() = value;
        let message = refusal(changed.to_string());
        assert!(message.contains(cause), "{message}");
    }
}

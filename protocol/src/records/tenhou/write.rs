//! From a record to Tenhou's JSON.

use serde::Serialize;
use serde_json::{Value, json};
use yomi_engine::mahjong::{BySeat, Event, Length, MeldKind, RedFiveCounts, Seats, Suit, Tile};

use super::notation::{KITA, NO_DISCARD, TSUMOGIRI, call_text, code};
use super::{Extras, results};
use crate::mjai::generic::resized;
use crate::records::Record;

pub(in crate::records) fn write<const N: usize>(record: &Record<N>) -> String {
    let Record { rules, seed, .. } = *record;
    let hands = record.events.chunk_by(|_, next| !matches!(next, Event::StartKyoku { .. }));
    let table = [
        if N == 3 { "三" } else { "" },
        if rules.length == Length::East { "東" } else { "南" },
        if rules.open_tanyao { "喰" } else { "" },
        if rules.red_fives { "赤" } else { "" },
    ];
    let ending = record.standings().map(|standings| {
        let thousands = |seat| f64::from(standings.results[seat]) / 1_000.0;
        let mut ending =
            Seats::<N>::ALL.map(|seat| [json!(standings.scores[seat]), json!(thousands(seat))]).concat();
        ending.resize(8, json!(0));
        ending
    });
    let seed_hash = seed.map(|seed| seed.commitment());
    let mut rule = json!({ "disp": table.concat(), "aka": u8::from(rules.red_fives) });
    if rules.red_fives && rules.red_five_counts != RedFiveCounts::ONE_EACH {
        for (key, suit) in ["aka51", "aka52", "aka53"].into_iter().zip(Suit::ALL) {
            rule[key] = json!(rules.red_fives_in(suit));
        }
    }
    let mut game = json!({
        "ver": 2.3,
        "title": ["Yomi", record.played_at.map(|time| time.to_string()).unwrap_or_default()],
        "name": four_wide(record.names.clone()),
        "rule": rule,
        "log": hands.filter_map(write_hand).collect::<Vec<_>>(),
        "sc": ending,
        "yomi": Extras { rules, seed_hash, seed: seed.map(|seed| seed.to_string()), time_up: record.ran_out_of_time() },
    });
    if N == 3 {
        game["ratingc"] = json!("PF3");
    }
    format!("{game}\n")
}

pub(super) fn four_wide<T: Default + Serialize, const N: usize>(values: BySeat<T, N>) -> Value {
    json!(resized::<T, N, 4>(values))
}

fn write_hand<const N: usize>(events: &[Event<N>]) -> Option<Value> {
    let Event::StartKyoku { setup, dora_indicator, mut hands } = events[0] else { return None };
    let (mut dora, mut ura, mut result) = (vec![dora_indicator], Vec::new(), Vec::new());
    let (mut takes, mut discards) = (BySeat::<Vec<Value>, N>::default(), BySeat::<Vec<Value>, N>::default());
    let mut riichi = false;
    for event in events {
        match *event {
            Event::Draw { seat, tile } => takes[seat].push(json!(code(tile))),
            Event::Riichi { .. } => riichi = true,
            Event::Discard { seat, tile, tsumogiri } => {
                let code = if tsumogiri { TSUMOGIRI } else { code(tile) };
                let declares = std::mem::take(&mut riichi);
                discards[seat].push(if declares { json!(format!("r{code}")) } else { json!(code) });
            }
            Event::Call { seat, meld } => {
                let own_turn = matches!(meld.kind(), MeldKind::AddedKan | MeldKind::ClosedKan);
                let list = if own_turn { &mut discards } else { &mut takes };
                list[seat].push(json!(call_text(seat, &meld)));
                discards[seat].extend((meld.kind() == MeldKind::OpenKan).then_some(json!(NO_DISCARD)));
            }
            Event::Kita { seat } => discards[seat].push(json!(KITA)),
            Event::Dora { indicator } => dora.push(indicator),
            Event::Win(ref win) => {
                if ura.is_empty() {
                    ura = win.ura_indicators.to_vec();
                }
                if result.is_empty() {
                    result.push(json!(results::WIN));
                }
                result.extend(results::write_win(win, &setup));
            }
            Event::Ryukyoku(ref draw) => result = results::write_draw(draw),
            _ => {}
        }
    }
    let codes = |tiles: &[Tile]| tiles.iter().copied().map(code).collect::<Value>();
    let round =
        json!([4 * setup.round_wind() as usize + setup.dealer().index(), setup.honba, setup.deposits]);
    let mut hand = vec![round, four_wide(setup.scores), codes(&dora), codes(&ura)];
    for seat in Seats::<N>::ALL {
        hands[seat].sort_unstable();
        hand.extend([codes(&hands[seat]), json!(takes[seat]), json!(discards[seat])]);
    }
    hand.resize(16, json!([]));
    hand.push(if result.is_empty() { json!([results::UNKNOWN]) } else { Value::Array(result) });
    Some(Value::Array(hand))
}

//! A file of game records, in any format and encoding. Whatever is accepted must export and import again.
#![no_main]

#[path = "../../protocol/tests/records/paipu.rs"]
mod paipu;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use yomi_engine::riichi::Event;
use yomi_fuzz::{GOMOKU, RIICHI};
use yomi_protocol::records::{AnyFormat, AnyRecord, Format, ReadOptions, Record, read_with};

const FORMATS: [AnyFormat; 3] =
    [AnyFormat::Riichi(Format::Mjai), AnyFormat::Riichi(Format::Tenhou), AnyFormat::Psq];

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    yomi_fuzz::mutate_text(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(init: yomi_fuzz::write_corpus("records", seeds()), |bytes: &[u8]| {
    let options = ReadOptions::default().with_partial_games();
    for game in read_with("input", bytes.to_vec(), options).into_iter().flatten() {
        for format in FORMATS {
            let Some(export) = game.record.write(format) else { continue };
            let again = read_with("export", export.into_bytes(), options).remove(0).expect("an export is sound");
            assert_eq!(again.record.fingerprint(), game.record.fingerprint());
            // A fingerprint leaves out the results, and mjai keeps all but the order of a dealt hand.
            if let (AnyRecord::Riichi(record), AnyFormat::Riichi(Format::Mjai)) = (&game.record, format) {
                assert_eq!(again.record.riichi().expect("it is the same game").to_mjai(), record.to_mjai());
            }
        }
    }
});

fn seeds() -> Vec<Vec<u8>> {
    // Without its seed, a game stays sound under more changes.
    let game = Record { seed: None, ..RIICHI.0.clone() };
    let mut texts =
        vec![RIICHI.0.write(Format::Mjai), game.write(Format::Tenhou), paipu::paipu(&game, 2).to_string()];
    // A single hand is quick to replay, and needs no other to agree with it.
    for (number, events) in game.events.split_inclusive(|event| *event == Event::EndKyoku).enumerate().take(4)
    {
        let hand = Record { events: events.to_vec(), ..game.clone() };
        let tenhou = as_others_write(&hand);
        let lean = hand.write(Format::Mjai).replace("\"ura_markers\"", "\"x\"").replace("\"rules\"", "\"x\"");
        texts.extend([
            lean,
            json!({"is_error": false, "log": tenhou}).to_string(),
            format!("https://example.org/#json={tenhou}&ts=0\n"),
            format!("#json={}\n", utf8_percent_encode(&tenhou.to_string(), NON_ALPHANUMERIC)),
            json!({"qijia": number, "log": [paipu::paipu(&game, 0)["log"][number]]}).to_string(),
        ]);
    }
    for date in [
        "Thu, 05 Feb 2026 21:10:57 GMT+0900 (JST)",
        "5/2/2569, 9:10:57 p.m.",
        "2026年2月5日 午後9時10分",
        "1770325857",
    ] {
        let mut dealt = as_others_write(&Record { events: game.events[..1].to_vec(), ..game.clone() });
        (dealt["title"], dealt["ref"]) = (json!(["", date]), json!("260205-0"));
        texts.push(dealt.to_string());
    }
    let psq = GOMOKU.write();
    texts.push(psq.replace("-1\r\n1,Standard", "15").repeat(2));
    let utf16 = format!("\u{feff}{psq}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let shift_jis = encoding_rs::SHIFT_JIS.encode(&psq.replace("Black", "山田")).0.into_owned();
    texts.into_iter().map(String::into_bytes).chain([utf16, shift_jis]).collect()
}

/// Tenhou's format without our own rules.
fn as_others_write(record: &Record) -> Value {
    let mut game: Value = record.write(Format::Tenhou).parse().expect("it is JSON");
    game["yomi"] = Value::Null;
    game["rule"] = json!({"aka51": 1, "aka52": 1, "aka53": 1});
    game
}

//! A file of game records, in any format and encoding. Whatever is accepted must export and import again.
#![no_main]

use yomi_fuzz::{GOMOKU, RIICHI};
use yomi_protocol::records::{AnyFormat, AnyRecord, Format, Record, read_any};

const FORMATS: [AnyFormat; 3] =
    [AnyFormat::Riichi(Format::Mjai), AnyFormat::Riichi(Format::Tenhou), AnyFormat::Psq];

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    yomi_fuzz::mutate_text(data, size, most, seed)
});

libfuzzer_sys::fuzz_target!(init: yomi_fuzz::sow("records", seeds()), |bytes: &[u8]| {
    for game in read_any("input", bytes.to_vec(), None).into_iter().flatten() {
        for format in FORMATS {
            let Some(export) = game.record.write(format) else { continue };
            let again = read_any("export", export.into_bytes(), None).remove(0).expect("an export is sound");
            assert_eq!(again.record.fingerprint(), game.record.fingerprint());
            // A fingerprint leaves out the results, and mjai keeps all but the order of a dealt hand.
            if let (AnyRecord::Riichi(record), AnyFormat::Riichi(Format::Mjai)) = (&game.record, format) {
                assert_eq!(again.record.riichi().expect("it is the same game").to_mjai(), record.to_mjai());
            }
        }
    }
});

fn seeds() -> [Vec<u8>; 5] {
    // Without its seed, a game stays sound under more changes.
    let unseeded = Record { seed: None, ..RIICHI.0.clone() };
    let utf16 = format!("\u{feff}{}", GOMOKU.write()).encode_utf16().flat_map(u16::to_le_bytes).collect();
    [
        RIICHI.0.write(Format::Mjai).into(),
        unseeded.write(Format::Mjai).into(),
        unseeded.write(Format::Tenhou).into(),
        GOMOKU.write().into(),
        utf16,
    ]
}

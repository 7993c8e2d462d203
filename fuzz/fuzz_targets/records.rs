//! A file of game records, in any format and encoding.
#![no_main]

use yomi_protocol::records::{Format, read, read_any};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let games = read_any("input", bytes.to_vec(), None).into_iter().flatten();
    for record in games.filter_map(|game| game.record.riichi()) {
        record.write(Format::Tenhou);
        let again = read("export", record.write(Format::Mjai).into_bytes(), None).remove(0);
        assert_eq!(again.expect("an export can be imported").record.events, record.events);
    }
});

//! A file of game records, in any format and encoding.
#![no_main]

use yomi_protocol::records::{Format, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for game in read("input", bytes.to_vec(), None).into_iter().flatten() {
        game.record.write(Format::Tenhou);
        let again = read("export", game.record.write(Format::Mjai).into_bytes(), None).remove(0);
        assert_eq!(again.expect("an export can be imported").record.events, game.record.events);
    }
});

//! Reading and writing records, on games that the engine plays for the purpose.

mod dialects;
mod faults;
mod files;
mod games;
mod psq;
mod round_trips;
mod settings;

use serde_json::Value;
use yomi_engine::riichi::Preset;
use yomi_protocol::records::{self, Format, Record, Refused, Verified};

const FORMATS: [Format; 2] = [Format::Mjai, Format::Tenhou];

fn read(content: impl Into<Vec<u8>>, preset: Option<Preset>) -> Result<Verified, Refused> {
    let mut games = records::read("game", content.into(), preset);
    assert_eq!(games.len(), 1, "{:?}", games.iter().map(|game| game.as_ref().err()).collect::<Vec<_>>());
    games.remove(0)
}

#[track_caller]
fn refusal(content: impl Into<Vec<u8>>) -> String {
    read(content, None).map(|game| game.file).expect_err("the record passed").to_string()
}

/// The game in mjai, as a program that does not state its rules would write it.
fn silent_mjai(record: &Record) -> Vec<Value> {
    let text = Record { seed: None, ..record.clone() }.write(Format::Mjai);
    let mut events: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    events[0].as_object_mut().unwrap().remove("rules");
    events
}

fn silent_tenhou(record: &Record) -> Value {
    let mut game: Value = record.write(Format::Tenhou).parse().unwrap();
    game.as_object_mut().unwrap().remove("yomi");
    game
}

fn lines(events: &[Value]) -> String {
    events.iter().map(|event| format!("{event}\n")).collect()
}

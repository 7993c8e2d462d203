//! Reading and writing records, on games that the engine plays for the purpose.

mod cases;
mod dialects;
mod faults;
mod files;
mod games;
mod majiang;
mod omissions;
mod paipu;
mod partial;
mod psq;
mod round_trips;
mod sanma;
mod settings;
mod wrappers;

use serde_json::Value;
use yomi_engine::riichi::Preset;
use yomi_protocol::records::{self, AnyRecord, Format, ReadOptions, Record, Refused, Verified};

const FORMATS: [Format; 2] = [Format::Mjai, Format::Tenhou];

fn read(content: impl Into<Vec<u8>>, preset: Option<Preset>) -> Result<Verified, Refused> {
    let mut games = records::read("game", content.into(), preset);
    assert_eq!(games.len(), 1, "{:?}", games.iter().map(|game| game.as_ref().err()).collect::<Vec<_>>());
    games.remove(0)
}

/// Reads as the commands do: either game, and parts of a game too.
fn read_one(content: Vec<u8>) -> Result<AnyRecord, Refused> {
    let mut games = records::read_with("game", content, ReadOptions::default().with_partial_games());
    assert_eq!(games.len(), 1);
    games.remove(0).map(|game| game.record)
}

fn read_part(text: String) -> Result<Record, Refused> {
    read_one(text.into()).map(|record| record.riichi().unwrap())
}

#[track_caller]
fn refusal(content: impl Into<Vec<u8>>) -> String {
    read(content, None).map(|game| game.file).expect_err("the record passed").to_string()
}

/// The game in mjai, as a program that does not state its rules would write it.
fn silent_mjai<const N: usize>(record: &Record<N>) -> Vec<Value> {
    let text = Record { seed: None, ..record.clone() }.write(Format::Mjai);
    let mut events: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    events[0].as_object_mut().unwrap().remove("rules");
    events
}

fn silent_tenhou<const N: usize>(record: &Record<N>) -> Value {
    let mut game: Value = record.write(Format::Tenhou).parse().unwrap();
    game.as_object_mut().unwrap().remove("yomi");
    game
}

fn lines(events: &[Value]) -> String {
    events.iter().map(|event| format!("{event}\n")).collect()
}

//! Keeps the web client's reference page true to the engine.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::Deserialize;
use serde_json::{Value, json};
use yomi_engine::mahjong;
use yomi_engine::riichi::*;

/// These add han, but are no yaku.
const BONUSES: [Yaku; 4] = [Yaku::Dora, Yaku::RedFive, Yaku::Kita, Yaku::UraDora];

fn file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../web-client/src/reference").join(name)
}

/// A win in the East round, by ron and from the South seat unless `how` says otherwise.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Example {
    yaku: Yaku,
    hand: String,
    win: String,
    #[serde(default)]
    melds: Vec<(String, String)>,
    #[serde(default)]
    how: Vec<String>,
}

impl Example {
    fn melds(&self) -> Vec<Meld> {
        let left = Seat::ALL[0];
        let meld = |(kind, tiles): &(String, String)| match (&kind[..], &Tile::parse_many(tiles).unwrap()[..])
        {
            ("chi", &[a, b, c])
                if (1..).zip([b, c]).all(|(step, next)| a.kind().offset(step) == Some(next.kind())) =>
            {
                Meld::chi(a, [b, c], left)
            }
            ("pon", &[a, b, c]) if [b, c] == [a; 2] => Meld::pon(a, [b, c], left),
            ("daiminkan", &[a, b, c, d]) if [b, c, d] == [a; 3] => Meld::open_kan(a, [b, c, d], left),
            ("ankan", &[a, b, c, d]) if [b, c, d] == [a; 3] => Meld::closed_kan([a, b, c, d], left.next()),
            _ => panic!("{tiles} is no {kind}"),
        };
        self.melds.iter().map(meld).collect()
    }

    fn score(&self) -> Option<Score> {
        let is = |how: &str| self.how.iter().any(|given| given == how);
        let (melds, tile) = (self.melds(), Tile::parse_many(&self.win).unwrap()[0]);
        let hand = self.hand.parse::<Hand>().unwrap().with(tile);
        let mut set = TileCounts::full(&Rules { red_fives: false, ..Rules::TENHOU });
        let mut tiles = hand.iter().chain(melds.iter().flat_map(Meld::tiles).copied());
        assert!(tiles.all(|tile| set.take(tile)), "{:?} has a fifth copy of a tile", self.yaku);
        let situation = Situation {
            seat_wind: if is("dealer") { Wind::East } else { Wind::South },
            round_wind: Wind::East,
            tsumo: is("tsumo"),
            riichi: is("riichi"),
            double_riichi: is("double_riichi"),
            ippatsu: is("ippatsu"),
            by_kan: is("by_kan"),
            last_tile: is("last_tile"),
            first_draw: is("first_draw"),
        };
        WinningHand { hand, melds: &melds, tile, situation, dora_indicators: &[], ura_indicators: &[] }
            .score(&Rules { renhou: true, ..Rules::TENHOU })
    }
}

fn every_yaku() -> impl Iterator<Item = Yaku> {
    Yaku::ALL.iter().copied().filter(|yaku| !BONUSES.contains(yaku))
}

#[test]
fn every_yaku_has_an_example_that_scores_it() {
    let examples: Vec<Example> = serde_json::from_slice(&fs::read(file("examples.json")).unwrap()).unwrap();
    for example in &examples {
        let yaku = example.score().map(|score| score.yaku);
        assert!(yaku.is_some_and(|yaku| yaku.contains(example.yaku)), "{:?} scores {yaku:?}", example.yaku);
    }
    let mut shown: Vec<Yaku> = examples.iter().map(|example| example.yaku).collect();
    shown.sort();
    assert_eq!(shown, every_yaku().collect::<Vec<_>>());
}

/// Each pair is for a non-dealer and then the dealer: as the winner of a ron, and as a payer of a tsumo.
fn payments(han: u8, fu: u8) -> Value {
    let base = BasePoints::new(han, fu, &Rules::TENHOU);
    // 20 fu is pinfu with tsumo, and 25 is seven pairs, which bring their own han.
    let (by_ron, by_tsumo) = match fu {
        20 => (false, han >= 2),
        25 => (han >= 2, han >= 3),
        _ => (true, true),
    };
    json!({
        "han": han,
        "limit": base.limit(),
        "ron": by_ron.then(|| [false, true].map(|dealer| base.ron(dealer))),
        "tsumo": by_tsumo.then(|| [false, true].map(|dealer| base.tsumo_share(dealer))),
    })
}

fn presets<const N: usize>() -> Vec<Value> {
    let stated =
        |preset: &Preset| Some(json!({"preset": preset, "rules": mahjong::Rules::<N>::of(*preset)?}));
    Preset::all().iter().filter_map(stated).collect()
}

#[test]
fn the_figures_are_the_engines() {
    let han = |yaku: Yaku| {
        let doubles = yaku.han(true, true) > yaku.han(true, false);
        json!({"yaku": yaku, "closed": yaku.han(true, false), "open": yaku.han(false, false), "doubles": doubles})
    };
    let row = |fu| json!({"fu": fu, "cells": ([1, 2, 3, 4].map(|han| payments(han, fu)))});
    let figures = json!({
        "yaku": every_yaku().map(han).collect::<Vec<_>>(),
        "scores": ([20, 25, 30, 40, 50, 60, 70, 80].map(row)),
        "limits": ([5, 6, 8, 11, 13].map(|han| payments(han, 30))),
        "presets": presets::<4>(),
        "sanma": presets::<3>(),
    });
    if env::var_os("UPDATE_REFERENCE").is_some() {
        fs::write(file("figures.json"), figures.to_string()).unwrap();
    }
    assert!(
        serde_json::from_slice::<Value>(&fs::read(file("figures.json")).unwrap()).unwrap() == figures,
        "refresh figures.json with UPDATE_REFERENCE=1 cargo test --test reference, and then npm run format"
    );
}

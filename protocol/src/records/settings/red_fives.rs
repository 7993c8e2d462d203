//! How many red fives a table had, by what its record states and the tiles that it shows.

use yomi_engine::mahjong::{Kind, RedFiveCounts, Tile};

use crate::mjai::generic::Event;
use crate::records::transcript::{RedFives, Transcript};

/// `None` for a table with no red fives. An unstated count is one, unless the tiles prove otherwise.
pub(super) fn at_table<const N: usize>(game: &Transcript<N>) -> Option<RedFiveCounts> {
    let hands: Vec<Vec<Tile>> = game
        .events
        .chunk_by(|_, next| next.as_start_kyoku().is_none())
        .map(shown_tiles)
        .filter(|tiles| !tiles.is_empty())
        .collect();
    let most_in_a_hand = |tile: Tile| {
        let copies = hands.iter().map(|hand| hand.iter().filter(|shown| **shown == tile).count());
        copies.max().unwrap_or(0)
    };
    let mut reds = Kind::all().filter_map(Kind::red);
    let seen = [(); 3].map(|()| {
        reds.next().map_or((0, 0), |red| (most_in_a_hand(red), most_in_a_hand(red.kind().plain())))
    });
    let shows_none = seen.iter().all(|(red, _)| *red == 0);
    // One hand may well show none by chance.
    let has_none = shows_none && (hands.len() > 1 || seen.iter().any(|(_, plain)| *plain >= 4));
    match game.red_fives {
        RedFives::Counted(counts) => Some(counts),
        RedFives::Absent => None,
        RedFives::Unstated if has_none => None,
        _ if shows_none => Some(RedFiveCounts::ONE_EACH),
        _ => {
            // If no count fits, the replay finds the hand with a tile too many.
            let count = |(red, plain): (usize, usize)| {
                if red + plain > 4 { 1 } else { red.max(1).min(4 - plain) as u8 }
            };
            seen.map(count).try_into().ok()
        }
    }
}

fn shown_tiles<const N: usize>(hand: &[Event<N>]) -> Vec<Tile> {
    let ura = hand.iter().filter_map(Event::as_hora).map(|win| win.ura()).max_by_key(|ura| ura.len());
    let mut tiles = ura.unwrap_or_default().to_vec();
    for event in hand {
        match event {
            Event::StartKyoku(start) => {
                tiles.extend(
                    start.tehais.iter().flatten().filter_map(|face| face.0).chain([start.dora_marker]),
                );
            }
            Event::Tsumo { pai, .. } => tiles.extend(pai.0),
            _ => tiles.extend(event.as_dora()),
        }
    }
    tiles
}

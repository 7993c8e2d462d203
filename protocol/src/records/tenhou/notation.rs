//! Tiles as numbers, and calls as text such as `47p4747`.

use yomi_engine::riichi::{Kind, Meld, MeldKind, Seat, Suit, Tile};

use crate::mjai::Event;

/// In place of a discard: the tile just drawn.
pub(super) const TSUMOGIRI: u8 = 60;
/// In place of a discard, after a kan called from another seat.
pub(super) const NO_DISCARD: u8 = 0;

/// In place of a discard: a north set aside.
pub(super) const KITA: &str = "f44";

/// 11 to 39 are the suits, 41 to 47 the honors, and 51 to 53 the red fives.
pub(super) fn code(tile: Tile) -> u8 {
    let suit = tile.kind().suit() as u8 + 1;
    if tile.is_red() { 50 + suit } else { 10 * suit + tile.kind().number() }
}

pub(super) fn tile(code: u8) -> Option<Tile> {
    let suit = |digit: u8| Suit::ALL.get(usize::from(digit.checked_sub(1)?)).copied();
    match (code / 10, code % 10) {
        (5, digit) => Kind::new(suit(digit)?, 5)?.red(),
        (digit, number) => Kind::new(suit(digit)?, number).map(Kind::plain),
    }
}

/// A letter marks the called or added tile, and its place shows who fed the call: first for the
/// seat on the left, second for the one across, and last for the one on the right.
pub(super) fn call_text(seat: Seat, meld: &Meld) -> String {
    let mut codes: Vec<String> = meld.tiles().iter().map(|tile| code(*tile).to_string()).collect();
    let place = usize::from(3 - meld.from().turns_after(seat));
    let (place, marked) = match meld.kind() {
        MeldKind::Chi => (place, format!("c{}", codes.remove(0))),
        MeldKind::Pon => (place, format!("p{}", codes.remove(0))),
        MeldKind::OpenKan => (if place == 2 { 3 } else { place }, format!("m{}", codes.remove(0))),
        MeldKind::AddedKan => (place, format!("k{}{}", codes.remove(3), codes.remove(0))),
        MeldKind::ClosedKan => (3, format!("a{}", codes.remove(3))),
    };
    codes.insert(place, marked);
    codes.concat()
}

pub(super) fn call(actor: Seat, text: &str) -> Option<Event> {
    if text == KITA {
        return Some(Event::Kita { actor, pai: Kind::NORTH.plain() });
    }
    let (at, letter) = text.bytes().enumerate().find(|(_, letter)| !letter.is_ascii_digit())?;
    let (before, after) = (tiles(text.get(..at)?)?, tiles(text.get(at + 1..)?)?);
    let (&pai, after) = after.split_first()?;
    let own = [&before, after].concat();
    let target = actor.after(3 - before.len().min(2) as u8);
    Some(match letter {
        b'c' => Event::Chi { actor, target: actor.after(3), pai, consumed: own.try_into().ok()? },
        b'p' => Event::Pon { actor, target, pai, consumed: own.try_into().ok()? },
        b'm' => Event::Daiminkan { actor, target, pai, consumed: own.try_into().ok()? },
        b'k' => Event::Kakan { actor, pai, consumed: own.try_into().ok()? },
        b'a' => Event::Ankan { actor, consumed: [&own[..], &[pai]].concat().try_into().ok()? },
        _ => return None,
    })
}

fn tiles(digits: &str) -> Option<Vec<Tile>> {
    (0..digits.len()).step_by(2).map(|at| tile(digits.get(at..at + 2)?.parse().ok()?)).collect()
}

//! Dates as records spell them. One without a zone is taken as UTC.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

/// Reads RFC 3339, and what a browser's `toLocaleString` writes: the year first, the month first
/// with `AM` or `PM` as in the United States, or else the day first.
pub(super) fn parse(text: &str) -> Option<Timestamp> {
    if let Ok(exact) = text.trim().parse() {
        return Some(exact);
    }
    let numbers = text.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let numbers: Vec<i16> = numbers.take(6).map(|digits| digits.parse().ok()).collect::<Option<_>>()?;
    let (&[first, second, third], clock) = numbers.split_first_chunk()?;
    let has = |words: &[&str]| words.iter().any(|word| text.contains(word));
    let (year, month, day) = match (first, second) {
        (1000.., _) => (first, second, third),
        (_, 13..) => (third, first, second),
        (..=12, _) if has(&["AM", "PM"]) => (third, first, second),
        _ => (third, second, first),
    };
    let [hour, minute, second] = std::array::from_fn(|index| clock.get(index).copied().unwrap_or(0));
    let hour = match (has(&["AM", "am", "午前", "上午", "오전"]), has(&["PM", "pm", "午後", "下午", "오후"]))
    {
        (true, _) => hour % 12,
        (_, true) => hour % 12 + 12,
        _ => hour,
    };
    at(year, [month, day, hour, minute, second], Offset::UTC)
}

/// The date in a game's id: `2026010921gm-...` in Japan's time, or Mahjong Soul's `260109-...`.
pub(super) fn of_reference(id: &str) -> Option<Timestamp> {
    let pair = |index: usize| id.get(index..index + 2)?.parse::<i16>().ok();
    if id.get(10..13) == Some("gm-") {
        at(pair(0)? * 100 + pair(2)?, [pair(4)?, pair(6)?, pair(8)?, 0, 0], Offset::constant(9))
    } else if id.get(6..7) == Some("-") {
        at(2000 + pair(0)?, [pair(2)?, pair(4)?, 0, 0, 0], Offset::UTC)
    } else {
        None
    }
}

fn at(year: i16, rest: [i16; 5], offset: Offset) -> Option<Timestamp> {
    let [month, day, hour, minute, second] = rest.map(|number| i8::try_from(number).unwrap_or(-1));
    let time = DateTime::new(year, month, day, hour, minute, second, 0).ok()?;
    offset.to_timestamp(time).ok().filter(|_| year >= 1900)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_time() {
        for text in [
            "2026-02-05T21:10:57Z",
            "2026-02-06T06:10:57+09:00",
            "2/5/2026, 9:10:57 PM",
            "2/5/2026, 9:10:57\u{202f}PM",
            "05/02/2026, 21:10:57",
            "5/2/2026, 9:10:57 pm",
            "5.2.2026, 21:10:57",
            "2026/2/5 21:10:57",
            "2026/2/5 下午9:10:57",
        ] {
            assert_eq!(parse(text), "2026-02-05T21:10:57Z".parse().ok(), "{text}");
        }
        assert_eq!(parse("8/1/2025, 12:41:21 AM"), "2025-08-01T00:41:21Z".parse().ok());
        assert_eq!(of_reference("2026020609gm-0001"), "2026-02-06T00:00:00Z".parse().ok());
    }

    #[test]
    fn other_text_is_no_date() {
        for text in ["", "final table", "1/2/3", "31/31/2026", "99999999/1/1"] {
            assert_eq!(parse(text).or(of_reference(text)), None, "{text}");
        }
    }
}

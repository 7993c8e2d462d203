//! Dates as records spell them. Text that could mean two dates, or is only partly understood, gives none.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use jiff::civil::{Date, Time};
use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp};
use regex_lite::{Captures, Regex};
use unicode_normalization::UnicodeNormalization;

/// Years outside these are placeholders, or of another calendar.
const YEARS: RangeInclusive<i16> = 1990..=2099;
/// How far the Thai calendar is ahead.
const BUDDHIST_ERA: i16 = 543;
const MAX_TITLE: usize = 200;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MORNING: [&str; 7] = ["am", "午前", "上午", "凌晨", "清晨", "早上", "오전"];
const AFTERNOON: [&str; 7] = ["pm", "午後", "下午", "中午", "傍晚", "晚上", "오후"];
/// Words that locales put around a time.
const FILLERS: [&str; 11] = ["", "t", "at", "um", "uhr", "klo", "kl", "à", "г", "น", "h"];
/// With their hours east of UTC. `CST` and `IST` each name several zones.
const ZONES: [(&str, i8); 13] = [
    ("z", 0),
    ("utc", 0),
    ("gmt", 0),
    ("jst", 9),
    ("kst", 9),
    ("hkt", 8),
    ("sgt", 8),
    ("cet", 1),
    ("cest", 2),
    ("est", -5),
    ("edt", -4),
    ("pst", -8),
    ("pdt", -7),
];

fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is fixed")
}

static DATES: LazyLock<[Regex; 4]> = LazyLock::new(|| {
    let name = r"(?<name>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
    [
        pattern(
            r"(?:^|\D)(?<year>\d{4})(?:[-/]|[.年년] ?)(?<month>\d\d?)(?:[-/]|[.月월] ?)(?<day>\d+)[.日일]?",
        ),
        pattern(r"(?:^|\D)(?<day>\d\d?)(?<mark>[-/]|\. ?)(?<month>\d\d?)(?:[-/]|\. ?)(?<year>\d{4,})\.?"),
        pattern(&format!(r"(?i)\b(?<day>\d\d?)[ -]{name}[ -](?<year>\d{{4,}})")),
        pattern(&format!(r"(?i)\b{name}\.? (?<day>\d\d?),? (?<year>\d{{4,}})")),
    ]
});
static CLOCK: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(\d+)(?:[:.時时]| h )(\d\d)(?:(?:[:.分]| min )(\d\d)(?:[.,]\d+|秒| s\b)?|分)?")
});
static OFFSET: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?:gmt|utc)?([-+])(\d\d?)(?::?(\d\d))?\b"));
/// A weekday, or a zone's name after its offset.
static BRACKETS: LazyLock<Regex> = LazyLock::new(|| pattern(r"\([月火水木金土日]\)|\([^()]*\)$"));

/// When a game was played, by the lines of its title or else its id. The id also tells a day from a month.
pub(super) fn of_game(
    title: impl DoubleEndedIterator<Item = impl AsRef<str>>,
    id: Option<&str>,
) -> Option<Timestamp> {
    let by_id = id.and_then(of_id);
    title.rev().find_map(|line| parse_near(line.as_ref(), by_id)).or(by_id)
}

/// A time with no zone is UTC.
pub(super) fn parse(text: &str) -> Option<Timestamp> {
    parse_near(text, None)
}

fn parse_near(text: &str, near: Option<Timestamp>) -> Option<Timestamp> {
    // This turns full-width digits and unusual spaces into ASCII.
    let text: String = text.trim().nfkc().take(MAX_TITLE).collect();
    if let Some(exact) = exact(&text) {
        return Some(exact);
    }
    let date = DATES.iter().find_map(|pattern| pattern.captures(&text))?;
    let place = date.get(0)?.range();
    let (before, after) = (&text[..place.start], &text[place.end..]);
    // Vietnamese has the time first.
    let rest =
        if CLOCK.is_match(after) || !before.contains(':') { after } else { &format!("{before} {after}") };
    let (time, offset) = time_of_day(&rest.to_lowercase())?;

    let number = |name| date.name(name)?.as_str().parse::<i16>().ok();
    let named = |name: &str| (1..).zip(MONTHS).find(|(_, month)| name.to_lowercase().starts_with(month));
    let month = number("month").or_else(|| Some(named(date.name("name")?.as_str())?.0))?;
    let (year, day) = (number("year")?, number("day")?);
    let at = |month, day| offset.to_timestamp(civil(year, month, day)?.to_datetime(time)).ok();
    match (at(month, day), at(day, month).filter(|_| date.name("mark").is_some())) {
        (Some(day_first), Some(month_first)) if day_first != month_first => match near {
            Some(near) => {
                let is_near =
                    |time: &Timestamp| time.duration_since(near).abs() < SignedDuration::from_hours(48);
                [day_first, month_first].into_iter().find(is_near)
            }
            None => is_day_first(&date, after).map(|is| if is { day_first } else { month_first }),
        },
        (one, other) => one.or(other),
    }
}

/// RFC 3339, or seconds or milliseconds since 1970.
fn exact(text: &str) -> Option<Timestamp> {
    let whole =
        text.split_once('.').filter(|(_, rest)| rest.parse::<u64>().is_ok()).map_or(text, |(whole, _)| whole);
    let time = match (whole.len(), whole.parse()) {
        // Ten digits that start with 20 are more likely a date and an hour, or an id.
        (10, Ok(seconds @ ..2_000_000_000)) => Timestamp::from_second(seconds).ok()?,
        (13, Ok(milliseconds @ ..2_000_000_000_000)) => Timestamp::from_millisecond(milliseconds).ok()?,
        _ => text.parse().ok()?,
    };
    (1970..=*YEARS.end()).contains(&Offset::UTC.to_datetime(time).year()).then_some(time)
}

/// The order of a date such as `5/2/2026`, if only browsers with one order spell it so.
fn is_day_first(date: &Captures<'_>, time: &str) -> Option<bool> {
    let is_padded = date["day"].starts_with('0') || date["month"].starts_with('0');
    let has_any = |words: &[&str]| words.iter().any(|word| time.contains(word));
    if date["mark"].starts_with('.') || date["year"].parse().is_ok_and(|year: i16| year > *YEARS.end()) {
        Some(true)
    } else if has_any(&["AM", "PM"]) {
        (!is_padded).then_some(false)
    } else {
        let is_lowercase = has_any(&["am", "pm", "a. m.", "p. m."]) && time.starts_with(',');
        (is_lowercase || (is_padded && CLOCK.is_match(time) && !has_any(&["m.", "M.", "am", "pm"])))
            .then_some(true)
    }
}

/// Midnight, if the text has no time. Any word beside a time could change its meaning, so each must be known.
fn time_of_day(text: &str) -> Option<(Time, Offset)> {
    let Some(clock) = CLOCK.captures(text) else { return Some((Time::midnight(), Offset::UTC)) };
    let number = |found: &Captures<'_>, group| {
        found.get(group).map_or(Some(0), |digits| digits.as_str().parse::<i8>().ok())
    };
    let place = clock.get(0)?.range();
    let (before, mut after) = (&text[..place.start], text[place.end..].to_owned());
    let (mut hour, mut offset) = (number(&clock, 1)?, Offset::UTC);
    if let Some(found) = OFFSET.captures(&after.clone()) {
        let seconds = 3_600 * i32::from(number(&found, 2)?) + 60 * i32::from(number(&found, 3)?);
        offset = Offset::from_seconds(if &found[1] == "-" { -seconds } else { seconds }).ok()?;
        after = BRACKETS.replace(&after.replacen(&found[0], " ", 1), "").into_owned();
    }
    let words = format!("{} {after}", BRACKETS.replace(before, "")).replace(". m", "m").replace('.', "");
    for word in words.split([' ', ',', '(', ')', '-', '_']).filter(|word| !FILLERS.contains(word)) {
        match ZONES.iter().find(|(name, _)| *name == word) {
            Some((_, hours)) if offset == Offset::UTC => offset = Offset::constant(*hours),
            Some(_) => {}
            None if MORNING.contains(&word) && hour <= 12 => hour %= 12,
            None if word == "晚上" && hour == 12 => return None,
            None if AFTERNOON.contains(&word) && hour < 24 => hour = hour % 12 + 12,
            None => return None,
        }
    }
    Some((Time::new(hour, number(&clock, 2)?, number(&clock, 3)?, 0).ok()?, offset))
}

fn civil(year: i16, month: i16, day: i16) -> Option<Date> {
    let year = [year, year - BUDDHIST_ERA].into_iter().find(|year| YEARS.contains(year))?;
    Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()
}

/// The date in a game's id: `2026010921gm-...` in Japan's time, or Mahjong Soul's `260109-...`.
fn of_id(id: &str) -> Option<Timestamp> {
    let pair = |index: usize| id.get(index..index + 2)?.parse::<u8>().ok().map(i16::from);
    if id.get(10..13) == Some("gm-") {
        let date = civil(pair(0)? * 100 + pair(2)?, pair(4)?, pair(6)?)?;
        Offset::constant(9).to_timestamp(date.to_datetime(Time::new(pair(8)? as i8, 0, 0, 0).ok()?)).ok()
    } else if id.get(6..7) == Some("-") {
        Offset::UTC.to_timestamp(civil(2000 + pair(0)?, pair(2)?, pair(4)?)?.into()).ok()
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dated(title: &str, id: Option<&str>) -> Option<String> {
        of_game([title].into_iter(), id).map(|time| time.to_string())
    }

    #[test]
    fn every_spelling_gives_the_same_time() {
        for text in [
            "2026-02-05T21:10:57Z",
            "2026-02-06T06:10:57+09:00",
            "2026-02-05T21:10:57",
            "2569-02-05T21:10:57Z",
            "1770325857",
            "1770325857.0",
            "1770325857000",
            "Thu, 05 Feb 2026 21:10:57 GMT",
            "Fri Feb 06 2026 06:10:57 GMT+0900 (日本標準時)",
            "February 5, 2026 at 9:10:57 PM",
            "2/5/2026, 9:10:57 PM",
            "2/5/2026, 9:10:57\u{202f}PM",
            "2/5/2026, 4:10:57 PM EST",
            "05/02/2026, 21:10:57",
            "5/2/2026, 9:10:57 pm",
            "5/2/2026, 9:10:57 p.\u{a0}m.",
            "5/2/2569 21:10:57",
            "5.2.2026, 21:10:57",
            "5. 2. 2026 21:10:57",
            "5.2.2026 klo 21.10.57",
            "21:10:57 05.02.2026",
            "2026-02-05, 9:10:57 p.m.",
            "2026-02-05 21 h 10 min 57 s",
            "2026-02-06 06:10:57 +0900",
            "2026-02-05 17:40:57.123 -03:30",
            "2026/02/06 6:10:57 JST",
            "2026/02/06 5:10:57 (UTC+8)",
            "2026/2/5 21:10:57",
            "2026/2/5 下午9:10:57",
            "2026. 2. 5. 오후 9:10:57",
            "２０２６年２月５日(木) 21時10分57秒",
            "Final table 2026-02-05 21:10:57",
        ] {
            assert_eq!(dated(text, None).as_deref(), Some("2026-02-05T21:10:57Z"), "{text}");
        }
        assert_eq!(dated("8/1/2025, 12:41:21 AM", None).unwrap(), "2025-08-01T00:41:21Z");
        assert_eq!(dated("2026-02-05 table 2", None).unwrap(), "2026-02-05T00:00:00Z");
        assert_eq!(dated("", Some("2026020609gm-0001")).unwrap(), "2026-02-06T00:00:00Z");
    }

    #[test]
    fn other_text_is_no_date() {
        for text in [
            "",
            "final table",
            "Season 2025 round 3 table 2",
            "1/2/3",
            "31/31/2026",
            "99999999/1/1",
            "2026020521",
            "0001-01-01T00:00:00Z",
            "Thu, 01 Jan 1970 00:00:00 GMT",
            "1404/11/16 21:10:57",
            "2026-02-05 21:10:57 CST",
            "2026-02-05 9:10:57 μ.μ.",
        ] {
            assert_eq!(dated(text, Some(text)), None, "{text}");
        }
    }

    #[test]
    fn only_the_id_can_tell_the_order_of_some_dates() {
        for text in ["5/2/2026, 21:10:57", "05/02/2026, 9:10:57 PM"] {
            assert_eq!(dated(text, None), None);
            assert_eq!(dated(text, Some("260206-a")).unwrap(), "2026-02-05T21:10:57Z");
            assert_eq!(dated(text, Some("260502-a")).unwrap(), "2026-05-02T21:10:57Z");
            assert_eq!(dated(text, Some("260909-a")).unwrap(), "2026-09-09T00:00:00Z");
        }
    }
}

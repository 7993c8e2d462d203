//! Days, and the periods of days by which tallies are kept.

use std::ops::Range;

use jiff::civil::{Date, date};

/// The lengths of periods, in days. Each divides the next.
pub(super) const SPANS: [i64; 3] = [1, 7, 91];
const DAY_MS: i64 = 86_400_000;
/// Day 0 is a Monday, so that weeks begin on one.
const FIRST: Date = date(1969, 12, 29);
const DAYS_BEFORE_EPOCH: i64 = 3;

/// A day in UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Day(pub(super) i64);

impl Day {
    pub fn at(millisecond: i64) -> Day {
        Day(millisecond.div_euclid(DAY_MS) + DAYS_BEFORE_EPOCH)
    }

    pub fn of(date: Date) -> Day {
        Day(date.duration_since(FIRST).as_hours() / 24)
    }

    pub fn next(self) -> Day {
        Day(self.0 + 1)
    }

    pub fn first_millisecond(self) -> i64 {
        (self.0 - DAYS_BEFORE_EPOCH) * DAY_MS
    }

    /// The first day of the period that holds this one.
    pub(super) fn floor(self, span: i64) -> Day {
        Day(self.0 - self.0.rem_euclid(span))
    }
}

/// The fewest periods of at most `longest` days that make up `days`: runs of them, each with its span.
pub(super) fn cover(days: Range<Day>, longest: i64) -> Vec<(i64, Range<Day>)> {
    let (mut runs, mut rest) = (Vec::new(), days);
    for (index, span) in SPANS.into_iter().enumerate() {
        let longer = SPANS.get(index + 1).filter(|longer| **longer <= longest);
        let middle =
            longer.map(|&longer| Day(rest.start.0 + longer - 1).floor(longer)..rest.end.floor(longer));
        let Some(middle) = middle.filter(|middle| !middle.is_empty()) else {
            runs.push((span, rest));
            break;
        };
        runs.extend([(span, rest.start..middle.start), (span, middle.end..rest.end)]);
        rest = middle;
    }
    runs.retain(|(_, run)| !run.is_empty());
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_holds_each_day_once_in_few_periods() {
        for (start, end) in
            (-100..100).step_by(3).flat_map(|start| (0..400).step_by(11).map(move |n| (start, start + n)))
        {
            for longest in SPANS {
                let periods = cover(Day(start)..Day(end), longest).into_iter().flat_map(|(span, run)| {
                    (run.start.0..run.end.0)
                        .filter(move |day| day % span == 0)
                        .map(move |day| day..day + span)
                });
                let periods: Vec<_> = periods.collect();
                assert!(periods.iter().all(|period| period.end - period.start <= longest));
                assert!(longest < 91 || periods.len() <= 40);
                let mut days: Vec<_> = periods.into_iter().flatten().collect();
                days.sort_unstable();
                assert!(days.into_iter().eq(start..end));
            }
        }
    }

    #[test]
    fn weeks_begin_on_monday() {
        let (monday, sunday) = (Day::of(date(2025, 8, 4)), Day::of(date(2025, 8, 10)));
        assert_eq!(sunday.floor(7), monday);
        assert_eq!(monday.first_millisecond(), 1_754_265_600_000);
        assert_eq!(Day::at(monday.next().first_millisecond() - 1), monday);
    }
}

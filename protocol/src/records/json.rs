//! Taking values out of loosely typed JSON, with an error that says what was expected.

use serde_json::Value;
use yomi_engine::riichi::{BySeat, Points, Seat};

use super::Problem;

const MAX_GAME: usize = 2 << 20;

/// A game that is one JSON object.
pub(super) fn game(json: &str) -> Result<Value, Problem> {
    if json.len() > MAX_GAME {
        return Err(Problem::TooLarge("2 MiB a game in Tenhou's or Majiang's format"));
    }
    serde_json::from_str(json).map_err(|error| Problem::Json(error.to_string()))
}

pub(super) fn list<'a>(value: &'a Value, wanted: &str) -> Result<&'a [Value], Problem> {
    value.as_array().map(Vec::as_slice).ok_or_else(|| unexpected(value, wanted))
}

/// A game of three may leave out the fourth.
pub(super) fn points_by_seat(value: &Value, seats: usize) -> Result<BySeat<Points>, Problem> {
    const WANTED: &str = "each seat's points";
    let points = list(value, WANTED)?.iter().map(|points| whole(points, "a number of points"));
    let mut points: Vec<Points> = points.collect::<Result<_, _>>()?;
    points.extend((points.len() == seats && seats == 3).then_some(0));
    points.try_into().map(BySeat).map_err(|_| unexpected(value, WANTED))
}

/// A result such as `-21.2`, in points.
pub(super) fn thousands(value: &Value, wanted: &str) -> Result<Points, Problem> {
    Ok((number(value).ok_or_else(|| unexpected(value, wanted))? * 1_000.0).round() as Points)
}

pub(super) fn seat(value: &Value) -> Result<Seat, Problem> {
    Seat::from_index(whole(value, "a seat")?).ok_or_else(|| unexpected(value, "a seat"))
}

pub(super) fn whole<T: TryFrom<i64>>(value: &Value, wanted: &str) -> Result<T, Problem> {
    let whole = number(value).filter(|number| number.fract() == 0.0);
    whole.and_then(|number| T::try_from(number as i64).ok()).ok_or_else(|| unexpected(value, wanted))
}

/// Tools write 12 as `12.0` and `"12"` too.
pub(super) fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok()).filter(|number: &f64| number.is_finite())
}

/// A name or a title, which some tools write as a number if it looks like one.
pub(super) fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) => number.to_string(),
        _ => String::new(),
    }
}

pub(super) fn unexpected(value: &Value, wanted: &str) -> Problem {
    Problem::Malformed(format!("expected {wanted}, but found {:.80}", value.to_string()))
}

//! Tables as downloads that a spreadsheet opens rightly, and runs nothing from.

use std::borrow::Cow;

use axum::http::header;
use axum::response::{IntoResponse, Response};
use csv::{ReaderBuilder, Terminator, Writer, WriterBuilder};
use serde::Serialize;
use yomi_protocol::api::ErrorCode;

use crate::Refusal;

/// Without it, Excel reads UTF-8 in the local code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// Japanese spreadsheets take the full-width forms too.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Rows to be saved as `NAME.csv`. A row is a flat struct, whose fields name the columns. Its
/// default is what gives a table with no rows its heading.
pub(super) struct Csv<T>(pub &'static str, pub Vec<T>);

impl<T: Serialize + Default> IntoResponse for Csv<T> {
    fn into_response(self) -> Response {
        let headers = [
            (header::CONTENT_TYPE, "text/csv; charset=utf-8".to_owned()),
            (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{}.csv\"", self.0)),
        ];
        match write(&self.1) {
            Ok(bytes) => (headers, bytes).into_response(),
            Err(error) => Refusal::new(ErrorCode::Internal, error).into_response(),
        }
    }
}

fn write<T: Serialize + Default>(rows: &[T]) -> csv::Result<Vec<u8>> {
    let mut plain = Writer::from_writer(Vec::new());
    rows.iter().chain([&T::default()]).try_for_each(|row| plain.serialize(row))?;
    let plain = plain.into_inner().map_err(|error| error.into_error())?;

    let mut safe = WriterBuilder::new().terminator(Terminator::CRLF).from_writer(Vec::from(BYTE_ORDER_MARK));
    for record in
        ReaderBuilder::new().has_headers(false).from_reader(&plain[..]).records().take(rows.len() + 1)
    {
        record?.iter().try_for_each(|cell| safe.write_field(escape_formula(cell).as_bytes()))?;
        safe.write_record(None::<&[u8]>)?;
    }
    Ok(safe.into_inner().map_err(|error| error.into_error())?)
}

/// Puts an apostrophe before text that would be taken for a formula. A negative number stays one.
fn escape_formula(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.trim_start().starts_with(FORMULA_STARTS) || cell.starts_with(['\t', '\r']);
    if is_formula && !cell.parse().is_ok_and(f64::is_finite) {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Default, Serialize)]
    struct Row {
        name: &'static str,
        score: Option<f64>,
    }

    fn text(rows: &[Row]) -> String {
        String::from_utf8(write(rows).unwrap()).unwrap()
    }

    #[test]
    fn names_stay_text_and_numbers_stay_numbers() {
        for (name, cell) in [
            ("山田", "山田"),
            ("=1+1", "'=1+1"),
            (" @SUM(A1)", "' @SUM(A1)"),
            ("-2+3", "'-2+3"),
            ("＝A1", "'＝A1"),
            ("\tx", "'\tx"),
            ("a,\"b\"\n=c", "\"a,\"\"b\"\"\n=c\""),
        ] {
            assert_eq!(
                text(&[Row { name, score: Some(-1.5) }]),
                format!("\u{feff}name,score\r\n{cell},-1.5\r\n")
            );
        }
    }

    #[test]
    fn an_empty_table_has_its_heading() {
        assert_eq!(text(&[]), "\u{feff}name,score\r\n");
    }
}

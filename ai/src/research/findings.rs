//! What an experiment found. It prints as Markdown.

use std::fmt::{self, Display};

use serde::Serialize;

use super::Plot;
use crate::stats::Estimate;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Findings {
    /// What a reader must know to trust the figures: the data, the sizes, the departures.
    pub notes: Vec<String>,
    pub tables: Vec<ResultTable>,
    pub plots: Vec<Plot>,
}

impl Findings {
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct ResultTable {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl ResultTable {
    pub(crate) fn new(title: impl Into<String>, columns: &[&str]) -> ResultTable {
        ResultTable {
            title: title.into(),
            columns: columns.iter().map(|name| (*name).to_owned()).collect(),
            rows: Vec::new(),
        }
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let cells: Vec<Cell> = cells.into_iter().collect();
        assert_eq!(cells.len(), self.columns.len(), "a row of {:?} has a cell for each column", self.title);
        self.rows.push(cells);
    }
}

/// In JSON: null, a string, or `{"mean", "ci95"}`, in which a percentage is from 0 to 100.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Cell {
    /// Such as a figure that the paper does not give.
    Blank,
    Text(String),
    Figure {
        #[serde(flatten)]
        value: Estimate,
        #[serde(skip)]
        places: usize,
    },
}

impl Cell {
    pub fn text(text: impl Display) -> Cell {
        Cell::Text(text.to_string())
    }

    /// A figure with no interval, such as a paper's or a count.
    pub fn number(mean: f64, places: usize) -> Cell {
        Cell::estimate(Estimate { mean, ci95: None }, places)
    }

    pub fn estimate(value: Estimate, places: usize) -> Cell {
        Cell::Figure { value, places }
    }

    /// From a share between 0 and 1. The column's name should carry the % sign.
    pub fn percent(share: Estimate) -> Cell {
        Cell::estimate(Estimate { mean: share.mean * 100.0, ci95: share.ci95.map(|half| half * 100.0) }, 1)
    }
}

impl Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cell::Blank => f.write_str("–"),
            Cell::Text(text) => f.write_str(text),
            Cell::Figure { value, places } => write!(f, "{value:.places$}"),
        }
    }
}

/// Padded, so that it also reads in a terminal.
impl Display for ResultTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![self.columns.clone()];
        lines.extend(self.rows.iter().map(|row| row.iter().map(Cell::to_string).collect()));
        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).fold(3, usize::max);
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        lines.insert(1, widths.iter().map(|width| "-".repeat(*width)).collect());
        writeln!(f, "{}\n", self.title)?;
        for line in lines {
            line.iter().zip(&widths).try_for_each(|(cell, width)| write!(f, "| {cell:width$} "))?;
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// The notes and the tables.
impl Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notes.iter().try_for_each(|note| writeln!(f, "{note}\n"))?;
        self.tables.iter().try_for_each(|table| writeln!(f, "{table}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_prints_as_markdown() {
        let mut table = ResultTable::new("Wins", &["α", "Paper", "Ours, %"]);
        table.row([
            Cell::number(0.3, 1),
            Cell::Blank,
            Cell::percent(Estimate { mean: 0.25, ci95: Some(0.012) }),
        ]);
        let lines =
            ["| α   | Paper | Ours, %    |", "| --- | ----- | ---------- |", "| 0.3 | –     | 25.0 ± 1.2 |"];
        assert_eq!(table.to_string(), format!("Wins\n\n{}\n", lines.join("\n")));
    }
}

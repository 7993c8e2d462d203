//! Line plots with 95% intervals, as SVG.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use serde::Serialize;

use super::ResearchError;
use crate::learning::Curve;
use crate::stats::Estimate;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLORS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
const FONT: &str = "sans-serif";

#[derive(Clone, Debug, Default, Serialize)]
pub struct Plot {
    /// The name of its file, without `.svg`.
    pub name: &'static str,
    pub title: &'static str,
    pub x_label: &'static str,
    pub y_label: &'static str,
    /// Every x must then be above 0.
    pub log_x: bool,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Series {
    pub label: String,
    /// A paper's figures are drawn dashed.
    pub published: bool,
    pub points: Curve,
}

impl Series {
    pub fn ours(label: impl Into<String>, points: impl IntoIterator<Item = (f64, Estimate)>) -> Series {
        Series { label: label.into(), published: false, points: points.into_iter().collect() }
    }

    pub fn paper(label: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Series {
        let points = points.into_iter().map(|(x, mean)| (x, Estimate { mean, ci95: None }));
        Series { published: true, ..Series::ours(label, points) }
    }
}

impl Plot {
    pub fn to_svg(&self) -> Result<String, ResearchError> {
        let mut svg = String::new();
        self.draw(&mut svg).map_err(|error| ResearchError::Plot(error.to_string()))?;
        Ok(svg)
    }

    /// Points that cannot be drawn are left out.
    fn placed<'a>(&self, series: &'a Series) -> impl Iterator<Item = (f64, f64, f64)> + Clone + use<'a> {
        let log_x = self.log_x;
        let place = move |(x, y): &(f64, Estimate)| {
            (if log_x { x.log10() } else { *x }, y.mean, y.ci95.unwrap_or(0.0))
        };
        series.points.iter().map(place).filter(|(x, y, half)| (x + y + half).is_finite())
    }

    fn draw(&self, svg: &mut String) -> Result<(), Box<dyn std::error::Error>> {
        let points = || self.series.iter().flat_map(|series| self.placed(series));
        let xs = span(points().map(|point| point.0), 0.04, 0.04);
        // The legend takes the top left corner.
        let headroom = 0.05 + 0.08 * self.series.len() as f64;
        let ys = span(points().flat_map(|(_, y, half)| [y - half, y + half]), 0.05, headroom);

        let canvas = SVGBackend::with_string(svg, (720, 440)).into_drawing_area();
        canvas.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&canvas)
            .caption(self.title, (FONT, 21))
            .margin(14)
            .x_label_area_size(46)
            .y_label_area_size(66)
            .build_cartesian_2d(Ticked(xs.clone().into(), self.x_ticks(xs)), ys)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 16))
            .x_desc(self.x_label)
            .y_desc(self.y_label)
            .x_label_formatter(&|x| tick(if self.log_x { 10_f64.powf(*x) } else { *x }))
            .y_label_formatter(&|y| tick(*y))
            .draw()?;

        for (series, color) in self.series.iter().zip(COLORS.into_iter().cycle()) {
            let (points, stroke) = (self.placed(series), color.stroke_width(2));
            let line = points.clone().map(|(x, y, _)| (x, y));
            let drawn = match series.published {
                true => chart.draw_series(DashedLineSeries::new(line.clone(), 6, 5, stroke))?,
                false => chart.draw_series(LineSeries::new(line.clone(), stroke))?,
            };
            drawn.label(&series.label).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], stroke));
            chart.draw_series(line.map(|point| Circle::new(point, 3, color.filled())))?;
            let bar = |(x, y, half)| PathElement::new([(x, y - half), (x, y + half)], color);
            chart.draw_series(points.map(bar))?;
        }
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 16))
            .background_style(WHITE.mix(0.8))
            .draw()?;
        Ok(canvas.present()?)
    }

    fn x_ticks(&self, xs: Range<f64>) -> Vec<f64> {
        if !self.log_x {
            return RangedCoordf64::from(xs).key_points(11);
        }
        let steps: &[f64] = if xs.end - xs.start > 3.0 { &[1.0] } else { &[1.0, 2.0, 5.0] };
        let decades = xs.start.floor() as i32..=xs.end.floor() as i32;
        let ticks = decades.flat_map(|decade| steps.iter().map(move |step| f64::from(decade) + step.log10()));
        ticks.filter(|x| xs.contains(x)).collect()
    }
}

/// An axis with ticks of our choosing.
struct Ticked(RangedCoordf64, Vec<f64>);

impl Ranged for Ticked {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        self.0.map(value, limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.1.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.0.range()
    }
}

/// The range of `values`, widened at each end by a share of itself.
fn span(values: impl Iterator<Item = f64>, below: f64, above: f64) -> Range<f64> {
    let ends = values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let (low, high) = ends.unwrap_or_default();
    let width = if high > low { high - low } else { 1.0 };
    low - below * width..high + above * width
}

fn tick(value: f64) -> String {
    // Adding 0 turns −0 into 0.
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plot_has_its_labels_and_survives_points_that_cannot_be_drawn() {
        let series = vec![Series::paper("a < b", [(0.0, 1.0), (10.0, f64::NAN), (100.0, 2.0), (1e4, 3.0)])];
        let svg = Plot { log_x: true, series, ..Plot::default() }.to_svg().unwrap();
        assert!(svg.contains("a &lt; b") && svg.contains("\n1000\n"), "{svg}");
        assert!(Plot::default().to_svg().is_ok());
    }
}

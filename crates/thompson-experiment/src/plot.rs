//! Success against M, in one panel for each s.

use crate::{Row, Summary};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use std::collections::BTreeSet;

const WIDTH: u32 = 760;
const PANEL: u32 = 300;
const LEGEND_LINE: u32 = 22;
/// About the width of a letter.
const LETTER: u32 = 7;
const FONT: (&str, u32) = ("sans-serif", 18);

/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 0, 0),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

/// Between two dashes.
const GAP: u32 = 3;

/// The colour of a series, and its length of dash once the colours have been used up.
fn look(series: usize) -> (RGBColor, Option<u32>) {
    let round = (series / COLOURS.len()) as u32;
    (COLOURS[series % COLOURS.len()], round.checked_sub(1).map(|earlier| 2 + 4 * earlier))
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

type Result<T> = std::result::Result<T, DrawingAreaErrorKind<std::io::Error>>;

impl Summary {
    /// A plot of success against M, with a panel for each s, or `None` if there are no results.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "drawing in memory does not fail")]
    pub fn to_svg(&self) -> Option<String> {
        let budget = self.labels().shared_budget();
        (!self.is_empty()).then(|| svg(&self.rows(), budget).expect("the plot is drawn in memory"))
    }
}

/// A line of the legend.
struct Line {
    text: String,
    /// The number of the series whose sample stands before the text.
    series: Option<usize>,
    is_indented: bool,
}

fn legend_lines(rows: &[Row], budget: Option<String>) -> Vec<Line> {
    let mut lines = Vec::new();
    for (number, series) in rows.chunk_by(|row, next| row.label == next.label).enumerate() {
        lines.push(Line { text: series[0].label.clone(), series: Some(number), is_indented: true });
        let trials: u64 = series.iter().map(|row| row.trials).sum();
        for (place, name) in Row::BUDGETS.into_iter().enumerate() {
            if let stopped @ 1.. = series.iter().map(|row| row.by_budget()[place]).sum::<u64>() {
                let text = format!("({stopped} of {trials} trials ran out of {name})");
                lines.push(Line { text, series: None, is_indented: true });
            }
        }
    }
    let mut notes = vec!["Bars are 95% Wilson intervals.".to_owned()];
    if rows.iter().any(|row| row.out_of_budget() > 0) {
        notes.push("At a hollow point, the budget stopped some trials.".into());
    }
    notes.extend(budget);
    lines.extend(notes.into_iter().map(|text| Line { text, series: None, is_indented: false }));
    lines
}

fn svg(rows: &[Row], budget: Option<String>) -> Result<String> {
    let all_s: BTreeSet<u32> = rows.iter().map(|row| row.s).collect();
    let all_m: BTreeSet<u32> = rows.iter().map(|row| row.m).collect();
    let mut labels: Vec<String> = rows.iter().map(|row| row.label.clone()).collect();
    labels.dedup();
    let lines = legend_lines(rows, budget);
    let panels_height = PANEL * all_s.len() as u32;
    let height = panels_height + LEGEND_LINE * (lines.len() as u32 + 1);
    let longest = lines.iter().map(|line| line.text.chars().count()).max().unwrap_or(0);
    let width = WIDTH.max(130 + LETTER * longest as u32);

    let mut text = String::new();
    let root = SVGBackend::with_string(&mut text, (width, height)).into_drawing_area();
    root.fill(&WHITE)?;
    let (panels, legend) = root.split_vertically(panels_height);
    for (area, &s) in panels.split_evenly((all_s.len(), 1)).iter().zip(&all_s) {
        panel(area, s, rows, &all_m, &labels)?;
    }
    for (place, line) in (0..).zip(&lines) {
        let y = (LEGEND_LINE * place + LEGEND_LINE / 2) as i32;
        if let Some(series) = line.series {
            sample(&legend, series, y)?;
        }
        let x = if line.is_indented { 115 } else { 75 };
        legend.draw(&Text::new(line.text.as_str(), (x, y - 6), FONT))?;
    }
    root.present()?;
    drop((root, panels, legend));
    Ok(text)
}

/// A short piece of a series' line, for the legend.
fn sample(legend: &Area<'_>, series: usize, y: i32) -> Result<()> {
    let (colour, dash) = look(series);
    let ends = [(75, y), (105, y)];
    let stroke = colour.stroke_width(2);
    match dash {
        None => legend.draw(&PathElement::new(ends, stroke))?,
        Some(dash) => legend.draw(&DashedPathElement::new(ends, dash, GAP, stroke))?,
    }
    legend.draw(&Circle::new((90, y), 3, colour.filled()))
}

fn panel(
    area: &Area<'_>,
    s: u32,
    rows: &[Row],
    all_m: &BTreeSet<u32>,
    labels: &[String],
) -> Result<()> {
    let places: Vec<f64> = all_m.iter().map(|&m| f64::from(m).log2()).collect();
    let span = (places[places.len() - 1] - places[0]).max(0.1);
    let mut ticks = places.clone();
    ticks.dedup_by(|next, kept| *next - *kept < span / 20.0);
    let x_axis = places[0] - span / 20.0..places[places.len() - 1] + span / 20.0;

    let mut chart = ChartBuilder::on(area)
        .caption(if s == 0 { "given lists".into() } else { format!("s = {s}") }, (FONT.0, 20))
        .margin(12)
        .x_label_area_size(42)
        .y_label_area_size(62)
        .build_cartesian_2d(x_axis, -3.0..103.0)?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .x_labels(0)
        .y_labels(6)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .y_label_formatter(&|rate| format!("{rate:.0}%"))
        .x_desc("M (logarithmic)")
        .y_desc("exchanges broken")
        .label_style(FONT)
        .draw()?;
    for tick in ticks {
        let (x, y) = chart.backend_coord(&(tick, -3.0));
        let (left, top) = area.get_base_pixel();
        let (x, y) = (x - left, y - top);
        let name = format!("{:.0}", tick.exp2());
        area.draw(&PathElement::new([(x, y), (x, y + 5)], BLACK))?;
        area.draw(&Text::new(name.as_str(), (x - 9 * name.len() as i32 / 2, y + 9), FONT))?;
    }

    for (number, label) in labels.iter().enumerate() {
        let (colour, dash) = look(number);
        // A slight offset keeps equal rates from hiding each other.
        let step = span * f64::min(0.007, 0.08 / labels.len() as f64);
        let offset = step * (number as f64 - (labels.len() - 1) as f64 / 2.0);
        let x = |row: &Row| f64::from(row.m).log2() + offset;
        let series = rows.iter().filter(|row| row.s == s && row.label == *label);
        let points = series.clone().map(|row| (x(row), 100.0 * row.rate()));
        let stroke = colour.filled().stroke_width(2);
        chart.draw_series(points.clone().map(|point| Circle::new(point, 3, stroke)))?;
        match dash {
            None => chart.draw_series(LineSeries::new(points, stroke))?,
            Some(dash) => chart.draw_series(DashedLineSeries::new(points, dash, GAP, stroke))?,
        };
        chart.draw_series(series.clone().map(|row| {
            let (low, high) = row.interval();
            PathElement::new([(x(row), 100.0 * low), (x(row), 100.0 * high)], colour)
        }))?;
        for row in series.filter(|row| row.out_of_budget() > 0) {
            let point = (x(row), 100.0 * row.rate());
            let ring = [colour.filled(), WHITE.filled()].into_iter().zip([5, 3]);
            chart.draw_series(ring.map(|(fill, radius)| Circle::new(point, radius, fill)))?;
        }
    }
    Ok(())
}

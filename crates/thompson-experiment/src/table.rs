//! A report as a table or as CSV. A cell is a number, a name of ours, or a checked [`Name`](crate::Name).

use crate::{Row, Summary};
use std::fmt;
use std::time::Duration;

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        aligned(&self.rows(), f)
    }
}

#[cfg(feature = "csv")]
impl Summary {
    /// The rows as CSV, with a header. The last two columns, `protocol` and `lists`, are there unless all
    /// results are of the paper's exchange.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "writing to memory does not fail")]
    pub fn to_csv(&self) -> String {
        csv(&self.rows()).expect("numbers and names are written to memory")
    }
}

fn aligned(rows: &[Row], out: &mut impl fmt::Write) -> fmt::Result {
    let header =
        ["method", "s", "M", "solved", "rate", "95% interval", "median steps", "median time"];
    let mut lines = vec![header.map(String::from)];
    lines.extend(rows.iter().map(|row| {
        let (low, high) = row.interval();
        [
            row.label.clone(),
            if row.lists.is_some() { "-".into() } else { row.s.to_string() },
            row.m.to_string(),
            format!("{}/{}", row.solved, row.trials),
            format!("{:.1}%", 100.0 * row.rate()),
            format!("{:.1}-{:.1}%", 100.0 * low, 100.0 * high),
            format!("{:.0}", row.median_steps),
            format!(
                "{:.1?}",
                Duration::try_from_secs_f64(row.median_seconds).unwrap_or(Duration::MAX)
            ),
        ]
    }));
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let widths: [usize; 8] = std::array::from_fn(width);
    for line in &lines {
        write!(out, "{:1$}", line[0], widths[0])?;
        for (cell, width) in line.iter().zip(widths).skip(1) {
            write!(out, "  {cell:>width$}")?;
        }
        writeln!(out)?;
    }
    for series in rows.chunk_by(|row, next| row.label == next.label) {
        if let wrong @ 1.. = series.iter().map(|row| row.wrong_keys).sum::<u64>() {
            let trials: u64 = series.iter().map(|row| row.trials).sum();
            writeln!(out, "{} gave a wrong key in {wrong} of {trials} trials.", series[0].label)?;
        }
    }
    Ok(())
}

#[cfg(feature = "csv")]
fn csv(rows: &[Row]) -> Result<String, Box<dyn std::error::Error>> {
    let mut table = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    let results = [
        "method",
        "s",
        "m",
        "trials",
        "solved",
        "rate",
        "low",
        "high",
        "median_steps",
        "median_seconds",
    ];
    let settings =
        ["max_steps", "timeout_ns", "max_memory", "score", "width", "lookahead", "restarts"];
    let is_papers = |row: &Row| row.protocol == crate::Protocol::default() && row.lists.is_none();
    let last_columns = if rows.iter().all(is_papers) { 0 } else { 2 };
    table.serialize((results, settings, &["protocol", "lists"][..last_columns]))?;
    for row in rows {
        // A spreadsheet would run a cell that starts like a formula.
        let quote = if row.method_name().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        let (name, s) = ([quote, row.method_name()].concat(), row.lists.is_none().then_some(row.s));
        let last =
            [row.protocol.to_string(), row.lists.map(|id| id.to_string()).unwrap_or_default()];
        let counts = (name, s, row.m, row.trials, row.solved);
        table.serialize((
            counts,
            row.rate(),
            row.interval(),
            row.median_steps,
            row.median_seconds,
            row.settings.0,
            &last[..last_columns],
        ))?;
    }
    Ok(String::from_utf8(table.into_inner()?)?)
}

//! A report as a table.

use crate::{Row, Summary};
use std::fmt;
use std::time::Duration;

/// A heading, and then a cell for each row.
type Column = Vec<String>;

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows();
        aligned(&columns(&rows), f)?;
        for series in rows.chunk_by(|row, next| row.label == next.label) {
            let label = &series[0].label;
            let trials: u64 = series.iter().map(|row| row.trials).sum();
            if let wrong @ 1.. = series.iter().map(|row| row.wrong_keys).sum::<u64>() {
                writeln!(f, "{label} gave a wrong key in {wrong} of {trials} trials.")?;
            }
            if let refused @ 1.. = series.iter().map(|row| row.impossible).sum::<u64>() {
                writeln!(
                    f,
                    "{label} found the messages impossible in {refused} of {trials} trials: the exchange does \
                     not follow the protocol that it names."
                )?;
            }
        }
        self.labels().shared_budget().map_or(Ok(()), |sentence| writeln!(f, "{sentence}"))
    }
}

/// The last ones are there only if some row has something to say in them.
fn columns(rows: &[Row]) -> Vec<Column> {
    let column = |heading: &str, cell: &dyn Fn(&Row) -> String| -> Column {
        std::iter::once(heading.to_owned()).chain(rows.iter().map(cell)).collect()
    };
    let mut columns = vec![
        column("method", &|row| row.label.clone()),
        column("s", &|row| if row.lists.is_some() { "-".into() } else { row.s.to_string() }),
        column("M", &|row| row.m.to_string()),
        column("solved", &|row| format!("{}/{}", row.solved, row.trials)),
        column("rate", &|row| format!("{:.1}%", 100.0 * row.rate())),
        column("95% interval", &|row| {
            let (low, high) = row.interval();
            format!("{:.1}-{:.1}%", 100.0 * low, 100.0 * high)
        }),
        column("median steps", &|row| format!("{:.0}", row.median_steps)),
        column("median time", &|row| {
            format!(
                "{:.1?}",
                Duration::try_from_secs_f64(row.median_seconds).unwrap_or(Duration::MAX)
            )
        }),
    ];
    for place in 0..Row::BUDGETS.len() {
        let stopped = |row: &Row| row.by_budget()[place];
        if rows.iter().any(|row| stopped(row) > 0) {
            let heading = format!("out of {}", Row::BUDGETS[place]);
            columns.push(column(&heading, &|row| stopped(row).to_string()));
        }
    }
    if rows.iter().any(|row| row.own_factors.is_some()) {
        let cell = |row: &Row| row.own_factors.map_or("-".into(), |count| count.to_string());
        columns.push(column("own factors", &cell));
    }
    columns
}

/// The first column is flush left, and the others flush right.
fn aligned(columns: &[Column], out: &mut impl fmt::Write) -> fmt::Result {
    let width = |column: &Column| column.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = columns.iter().map(width).collect();
    for (line, label) in columns[0].iter().enumerate() {
        write!(out, "{label:0$}", widths[0])?;
        for (column, &width) in columns.iter().zip(&widths).skip(1) {
            write!(out, "  {:>width$}", column[line])?;
        }
        writeln!(out)?;
    }
    Ok(())
}

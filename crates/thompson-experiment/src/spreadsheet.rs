//! A report as CSV. A cell is a number, a name of ours, or a checked [`Name`].

use crate::{Name, Protocol, Row, Summary};

const RESULTS: [&str; 10] = [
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
const SETTINGS: [&str; 7] =
    ["max_steps", "timeout_ns", "max_memory", "score", "width", "lookahead", "restarts"];

/// A column that only some reports have: its heading, and its cell in a row.
type Column = (&'static str, fn(&Row) -> String);

const FAMILY: [Column; 2] = [
    ("protocol", |row| or_empty(row.exchange.is_none().then_some(row.protocol))),
    ("lists", |row| or_empty(row.lists)),
];

const OWN: [Column; 3] = [
    ("exchange", |row| name_cell(row.exchange)),
    ("equation", |row| or_empty(row.settings.equations)),
    ("own_score", |row| name_cell(row.settings.own_score)),
];

const OUTCOMES: [Column; 7] = [
    ("out_of_steps", |row| row.out_of_steps.to_string()),
    ("out_of_time", |row| row.out_of_time.to_string()),
    ("out_of_memory", |row| row.out_of_memory.to_string()),
    ("gave_up", |row| row.gave_up.to_string()),
    ("wrong_keys", |row| row.wrong_keys.to_string()),
    ("failed", |row| {
        let counted = row.solved + row.out_of_budget() + row.gave_up + row.wrong_keys;
        row.trials.saturating_sub(counted).to_string()
    }),
    ("own_factors", |row| or_empty(row.own_factors)),
];

impl Summary {
    /// The rows as CSV, with a header. The columns `protocol` and `lists` follow unless all results are of
    /// the paper's exchange, and then `exchange`, `equation` and `own_score` if any result has one of those.
    #[must_use]
    pub fn to_csv(&self) -> String {
        csv(&self.rows(), &[])
    }

    /// [`to_csv`](Self::to_csv), and last the columns that count why trials stopped: `out_of_steps`,
    /// `out_of_time`, `out_of_memory`, `gave_up`, `wrong_keys` and `failed`; and `own_factors`.
    #[must_use]
    pub fn to_csv_with_outcomes(&self) -> String {
        csv(&self.rows(), &OUTCOMES)
    }
}

fn csv(rows: &[Row], last: &[Column]) -> String {
    let is_papers = |row: &Row| {
        row.protocol == Protocol::default() && row.lists.is_none() && row.exchange.is_none()
    };
    let mut more = Vec::new();
    if !rows.iter().all(is_papers) {
        more.extend(FAMILY);
    }
    if rows.iter().any(|row| OWN.iter().any(|(_, cell)| !cell(row).is_empty())) {
        more.extend(OWN);
    }
    more.extend(last);
    written(rows, &more).expect("numbers and names are written to memory")
}

fn written(rows: &[Row], more: &[Column]) -> Result<String, Box<dyn std::error::Error>> {
    let mut table = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    let headings: Vec<_> = more.iter().map(|(heading, _)| heading).collect();
    table.serialize((RESULTS, SETTINGS, headings))?;
    for row in rows {
        let s = row.lists.is_none().then_some(row.s);
        let cells: Vec<_> = more.iter().map(|(_, cell)| cell(row)).collect();
        table.serialize((
            (as_text(row.method_name()), s, row.m, row.trials, row.solved),
            row.rate(),
            row.interval(),
            row.median_steps,
            row.median_seconds,
            row.settings.fields,
            cells,
        ))?;
    }
    Ok(String::from_utf8(table.into_inner()?)?)
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn name_cell(name: Option<Name>) -> String {
    as_text(&or_empty(name))
}

/// A spreadsheet would run a cell that starts like a formula.
fn as_text(name: &str) -> String {
    if name.starts_with(['=', '+', '-', '@']) { format!("'{name}") } else { name.to_owned() }
}

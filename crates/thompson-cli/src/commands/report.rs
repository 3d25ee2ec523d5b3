use crate::files::{self, Overwrite, ensure_distinct};
use crate::{Out, seeds, terminal};
use anyhow::{Context, Result, ensure};
use std::io::Write;
use std::path::{Path, PathBuf};
use thompson_experiment::{Records, Summary};

/// Summarise experiments: success rates with 95% Wilson intervals, and median times
///
/// A trial that is in several files counts once. Seeds are pooled; other exchanges, protocols, lists and
/// settings get rows of their own. The table also counts the trials that each budget stopped.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson report runs.jsonl --svg success.svg")]
pub(crate) struct Args {
    /// Results from `experiment`, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print CSV instead of a table
    #[arg(long)]
    csv: bool,
    /// Add to the CSV the columns that count why trials stopped
    #[arg(long, requires = "csv")]
    outcomes: bool,
    /// Also plot success against M; with -, print only the plot
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    overwrite: Overwrite,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let prints_plot = self.svg.as_deref().is_some_and(files::is_dash);
        ensure!(!(prints_plot && self.csv), "--csv and --svg - cannot share standard output");
        let mut summary = Summary::new();
        for path in &self.files {
            add(path, &mut summary)?;
        }
        ensure!(!summary.is_empty(), "the files hold no results");
        if let count @ 1.. = summary.disagreements() {
            terminal::warn(format_args!(
                "{count} repeated trials ended differently; the first of each counts"
            ));
        }
        if let Some(path) = &self.svg {
            let is_svg = path.extension().is_none_or(|ending| ending.eq_ignore_ascii_case("svg"));
            ensure!(is_svg, "{}: the plot is SVG, so the name must end in .svg", path.display());
            ensure_distinct(path, self.files.iter().filter(|file| !files::is_dash(file)))?;
            self.overwrite.write(path, &summary.to_svg().unwrap_or_default(), out)?;
        }
        if prints_plot {
            return Ok(());
        }
        let text = match (self.csv, self.outcomes) {
            (true, true) => summary.to_csv_with_outcomes(),
            (true, false) => summary.to_csv(),
            (false, _) => summary.to_string(),
        };
        Ok(out.write_all(text.as_bytes())?)
    }
}

fn add(path: &Path, summary: &mut Summary) -> Result<()> {
    let name = files::name_of(path);
    let mut largest_seed = 0;
    let mut records = Records::new(files::open(path)?).with_context(|| name.clone())?;
    for found in &mut records {
        let (_, record) = found.with_context(|| name.clone())?;
        largest_seed = largest_seed.max(record.seed);
        summary.add(&record);
    }
    seeds::check(largest_seed);
    if records.is_torn() {
        terminal::warn(format_args!("{name}: the last line is cut short, and is left out"));
    }
    Ok(())
}

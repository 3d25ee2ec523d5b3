//! The rows on the command.

use crate::MILLION;
use crate::programs::{sibling, time_command};
use crate::table::{Table, Target};
use anyhow::Result;
use std::path::Path;
use std::process::Command;
use tempfile::{NamedTempFile, TempPath};
use thompson_benches::inputs;

/// A file of 300,000 lines of 32 letters.
pub(crate) fn many_lines() -> Result<TempPath> {
    let file = NamedTempFile::new()?.into_temp_path();
    let lines = (0..300_000).map(|seed| format!("{}\n", inputs::word(seed, 32, 2)));
    std::fs::write(&file, lines.collect::<String>())?;
    Ok(file)
}

pub(crate) fn rows(table: &Table) -> Result<()> {
    for (generators, most) in [(11, 0.6), (100_000, 1.0)] {
        let name = format!("cli: `nf --file`, 5·10^6 letters on {generators}");
        table.row([&name, "`gzip -1`"], Target::AtMost(most), || {
            let file = NamedTempFile::new()?.into_temp_path();
            let mut seed = 0;
            table.ratio(|| {
                std::fs::write(&file, inputs::word(seed, 5 * MILLION, generators).to_string())?;
                seed += 1;
                let mut ours = sibling("thompson")?;
                ours.env("RAYON_NUM_THREADS", "1").args(["nf", "--file"]).arg(&file);
                Ok((time_command(&mut ours)?, gzip(&file)?))
            })
        })?;
    }
    let name = "cli: `nf --file`, 300,000 lines of 32 letters";
    table.row([name, "`gzip -1`"], Target::AtMost(0.7), || {
        let file = many_lines()?;
        let mut ours = sibling("thompson")?;
        ours.args(["nf", "--jobs", "1", "--file"]).arg(&file);
        table.ratio(|| Ok((time_command(&mut ours)?, gzip(&file)?)))
    })
}

/// The seconds that compressing the file takes.
fn gzip(file: &Path) -> Result<f64> {
    time_command(Command::new("gzip").args(["-1", "-c"]).arg(file))
}

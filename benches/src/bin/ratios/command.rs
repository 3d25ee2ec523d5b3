//! The rows on the command.

use crate::table::{Table, Target, time};
use crate::{MILLION, sibling};
use anyhow::{Result, ensure};
use std::process::{Command, Stdio};
use tempfile::{NamedTempFile, TempPath};
use thompson_benches::inputs;

/// The seconds that a command takes.
pub(crate) fn run(command: &mut Command) -> Result<f64> {
    let mut status = None;
    let seconds = time(1, || status = command.stdout(Stdio::null()).status().ok());
    ensure!(status.is_some_and(|status| status.success()), "{command:?} failed; is it installed?");
    Ok(seconds)
}

/// A file of 300,000 lines of 32 letters.
pub(crate) fn many_lines() -> Result<TempPath> {
    let file = NamedTempFile::new()?.into_temp_path();
    let lines = (0..300_000).map(|seed| format!("{}\n", inputs::word(seed, 32, 2)));
    std::fs::write(&file, lines.collect::<String>())?;
    Ok(file)
}

pub(crate) fn rows(table: &Table) -> Result<()> {
    for (generators, most) in [(11, 0.6), (100_000, 1.0)] {
        table.row(
            [&format!("cli: `nf --file`, 5·10^6 letters on {generators}"), "`gzip -1`"],
            Target::AtMost(most),
            || {
                let (folder, mut seeds) = (tempfile::tempdir()?, 0..);
                let file = folder.path().join("word");
                table.ratio(|| {
                    std::fs::write(
                        &file,
                        inputs::word(seeds.next().unwrap_or_default(), 5 * MILLION, generators)
                            .to_string(),
                    )?;
                    let ours = run(sibling("thompson")?
                        .env("RAYON_NUM_THREADS", "1")
                        .args(["nf", "--file"])
                        .arg(&file))?;
                    Ok((ours, run(Command::new("gzip").args(["-1", "-c"]).arg(&file))?))
                })
            },
        )?;
    }
    table.row(
        ["cli: `nf --file`, 300,000 lines of 32 letters", "`gzip -1`"],
        Target::AtMost(0.7),
        || {
            let file = many_lines()?;
            table.ratio(|| {
                let ours =
                    run(sibling("thompson")?.args(["nf", "--jobs", "1", "--file"]).arg(&file))?;
                Ok((ours, run(Command::new("gzip").args(["-1", "-c"]).arg(&file))?))
            })
        },
    )
}

//! The other programs that some rows run.

use crate::table::{Figure, timed};
use anyhow::{Context, Result, ensure};
use std::env::consts::EXE_SUFFIX;
use std::process::{Command, Stdio};

/// A program that was built beside this one.
pub(crate) fn sibling(name: &str) -> Result<Command> {
    Ok(Command::new(std::env::current_exe()?.with_file_name(format!("{name}{EXE_SUFFIX}"))))
}

/// The seconds that a command takes.
pub(crate) fn time_command(command: &mut Command) -> Result<f64> {
    let (status, seconds) = timed(|| command.stdout(Stdio::null()).status());
    ensure!(status.is_ok_and(|status| status.success()), "{command:?} failed; is it installed?");
    Ok(seconds)
}

/// The worst figure that the program `peak` gives for several lines of arguments.
pub(crate) fn peak_heap(runs: &[String]) -> Result<Figure> {
    let mut value: f64 = 0.0;
    for run in runs {
        let output = sibling("peak")?.args(run.split_whitespace()).output();
        let printed = output.context("cannot run peak")?.stdout;
        value = value.max(String::from_utf8(printed)?.trim().parse()?);
    }
    Ok(Figure { value, detail: "peak heap".into() })
}

//! `cargo xtask bench` builds the command and the benchmarks, runs those of criterion, and then prints the
//! table of ratios.

use anyhow::Result;
use xshell::{Shell, cmd};

pub(crate) fn run(shell: &Shell, quick: bool, filter: Option<&str>) -> Result<()> {
    // The command is built alone, as users build it.
    cmd!(shell, "cargo build --release --package thompson-cli").run()?;
    cmd!(shell, "cargo build --release --package thompson-benches").run()?;
    let short: &[&str] = if quick {
        &["--warm-up-time", "0.02", "--measurement-time", "0.1", "--nresamples", "2000"]
    } else {
        &[]
    };
    // Criterion takes a regular expression, and the filter is plain text.
    let pattern: Option<String> =
        filter.map(|text| text.chars().map(|c| format!("\\x{{{:x}}}", u32::from(c))).collect());
    cmd!(shell, "cargo bench --package thompson-benches --bench layers -- {short...} {pattern...}")
        .run()?;
    let quick = quick.then_some("--quick");
    Ok(cmd!(shell, "cargo run --quiet --release --package thompson-benches --bin ratios -- {quick...} {filter...}").run()?)
}

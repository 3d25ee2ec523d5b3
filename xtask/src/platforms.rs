//! `cargo xtask platforms` runs clippy for macOS and Windows. That needs their standard libraries, but no linker.

use crate::tools::add_target;
use anyhow::Result;
use xshell::{Shell, cmd};

pub(crate) fn run(shell: &Shell) -> Result<()> {
    for target in ["aarch64-apple-darwin", "x86_64-pc-windows-msvc"] {
        add_target(shell, target)?;
        // Criterion compiles C, which would take that platform's own compiler.
        let code = ["--workspace", "--all-features", "--exclude=thompson-benches", "--all-targets"];
        cmd!(shell, "cargo clippy --locked --target {target} {code...} -- -D warnings").run()?;
        cmd!(
            shell,
            "cargo clippy --locked --target {target} --package thompson-benches -- -D warnings"
        )
        .run()?;
    }
    Ok(())
}

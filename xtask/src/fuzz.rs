//! `cargo xtask fuzz` runs every target in `fuzz/` for some seconds.

use crate::tools::works;
use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

pub(crate) fn run(shell: &Shell, seconds: u32) -> Result<()> {
    ensure!(
        works(cmd!(shell, "cargo fuzz --version")),
        "cargo-fuzz is missing; install it with `cargo install cargo-fuzz`"
    );
    let has_nightly = works(cmd!(shell, "rustup run nightly rustc --version"));
    if !has_nightly {
        eprintln!(
            "There is no nightly toolchain, so the targets run on this one, without a sanitizer."
        );
    }
    let toolchain = has_nightly.then_some("+nightly");
    let sanitizer: &[&str] = if has_nightly { &[] } else { &["--sanitizer", "none"] };
    let time = format!("-max_total_time={seconds}");
    for target in cmd!(shell, "cargo fuzz list").read()?.lines() {
        cmd!(shell, "cargo {toolchain...} fuzz run {sanitizer...} {target} -- {time} -timeout=20")
            .run()?;
    }
    Ok(())
}

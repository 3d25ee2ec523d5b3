//! Finding and installing what a task needs.

use crate::target_dir;
use anyhow::{Context, Result};
use xshell::{Cmd, Shell, cmd};

/// Whether the command can be run, and succeeds. It prints nothing.
pub(crate) fn works(command: Cmd<'_>) -> bool {
    command.quiet().ignore_stdout().ignore_stderr().run().is_ok()
}

/// Makes the standard library for `target` available.
pub(crate) fn add_target(shell: &Shell, target: &str) -> Result<()> {
    let libraries = cmd!(shell, "rustc --print target-libdir --target {target}").quiet().read()?;
    if !shell.path_exists(libraries) {
        let added = cmd!(shell, "rustup target add {target}").run();
        added.with_context(|| format!("the standard library for {target} is needed"))?;
    }
    Ok(())
}

/// The path of this version of `program`, which is built into the cache if need be.
pub(crate) fn installed(
    shell: &Shell,
    program: &str,
    version: &str,
    options: &[&str],
) -> Result<std::path::PathBuf> {
    // Outside the checkout, so that a fresh clone does not build it again.
    let cache =
        std::env::home_dir().map_or_else(|| target_dir(shell), |home| home.join(".cache/thompson"));
    let root = cache.join(format!("{program}-{version}"));
    let path = root.join("bin").join(program).with_extension(std::env::consts::EXE_EXTENSION);
    if !path.exists() {
        // Optimising a tool would take longer than all its runs.
        cmd!(shell, "cargo install --debug --locked --root {root} --version {version} {options...} --bin {program} {program}").run()?;
    }
    Ok(path)
}

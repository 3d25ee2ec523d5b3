//! `cargo xtask windows` builds the tests for Windows with MinGW-w64, and runs them under Wine.

use crate::tools::{add_target, works};
use crate::{target_dir, workspace};
use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

const TARGET: &str = "x86_64-pc-windows-gnu";
const GCC: &str = "x86_64-w64-mingw32-gcc";

pub(crate) fn run(shell: &Shell, arguments: &[String]) -> Result<()> {
    ensure!(
        works(cmd!(shell, "wine --version")) && works(cmd!(shell, "{GCC} --version")),
        "Wine and MinGW-w64 are needed; Debian has them as wine, wine64 and gcc-mingw-w64-x86-64"
    );
    add_target(shell, TARGET)?;
    let work = shell.create_dir(target_dir(shell).join("windows"))?;
    let source = "xtask/src/windows/prng.c";
    let library = work.join("bcryptprimitives.dll");
    cmd!(shell, "{GCC} -shared -o {library} {source} -ladvapi32").run()?;

    let _wine = [
        shell.push_env("WINEPREFIX", work.join("prefix")),
        shell.push_env("WINEPATH", &work),
        shell.push_env("WINEDEBUG", "-all"),
        // Otherwise a new prefix offers to download .NET and a browser engine, and adds to the menus.
        shell.push_env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe="),
        // Wine reads the names of files by the locale.
        shell.push_env("LC_ALL", "C.UTF-8"),
        shell.push_env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER", "wine"),
    ];
    cmd!(shell, "wine wineboot").run()?;
    let crates = workspace::published(shell)?;
    let crates = workspace::selecting(&crates);
    let options = ["--locked", "--all-features", "--no-fail-fast", "--target", TARGET];
    Ok(cmd!(shell, "cargo test {options...} {crates...} {arguments...}").run()?)
}

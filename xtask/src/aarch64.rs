//! `cargo xtask aarch64` builds the tests for Linux on Arm, and runs them under QEMU.
//!
//! The emulator shows that the kernels give the right results with NEON. It says nothing of their speed.

use crate::tools::{add_target, works};
use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

const TARGET: &str = "aarch64-unknown-linux-gnu";
const GCC: &str = "aarch64-linux-gnu-gcc";
const QEMU: &str = "qemu-aarch64";

/// Where Debian puts the C library of that target.
const LIBRARIES: &str = "/usr/aarch64-linux-gnu";

/// The crates that are tested unless the arguments name others.
const KERNELS: [&str; 2] = ["--package=thompson-word", "--package=thompson-nf"];

pub(crate) fn run(shell: &Shell, arguments: &[String]) -> Result<()> {
    ensure!(
        works(cmd!(shell, "{QEMU} --version")) && works(cmd!(shell, "{GCC} --version")),
        "QEMU and a cross compiler are needed; Debian has them as qemu-user, gcc-aarch64-linux-gnu \
         and libc6-dev-arm64-cross"
    );
    add_target(shell, TARGET)?;
    let _settings = [
        shell.push_env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", GCC),
        shell.push_env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", QEMU),
        shell
            .push_env("QEMU_LD_PREFIX", shell.var_os("QEMU_LD_PREFIX").unwrap_or(LIBRARIES.into())),
    ];
    let names_packages =
        arguments.iter().any(|word| word.starts_with("-p") || word.starts_with("--package"));
    let packages: &[&str] = if names_packages { &[] } else { &KERNELS };
    let options = ["--locked", "--all-features", "--no-fail-fast", "--target", TARGET];
    Ok(cmd!(shell, "cargo test {options...} {packages...} {arguments...}").run()?)
}

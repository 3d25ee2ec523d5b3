//! `cargo xtask wheels` builds the wheels for Linux. It links them against an old glibc, so that they run on
//! old distributions too.

use crate::python::{self, PACKAGE};
use crate::target_dir;
use crate::tools::add_target;
use anyhow::{Result, ensure};
use std::env::consts::{ARCH, OS};
use std::ffi::OsString;
use std::path::PathBuf;
use xshell::{Shell, cmd};

/// The oldest glibc that the wheels run on: that of manylinux2014.
pub(crate) const GLIBC: &str = "2.17";

pub(crate) fn linux_target(architecture: &str) -> String {
    format!("{architecture}-unknown-linux-gnu")
}

/// A `PATH` that starts with zig, which links against an old glibc, and the tools that go with it.
pub(crate) fn path_with_zig(shell: &Shell) -> Result<OsString> {
    let tools = python::with_requirements(shell, "requirements-dist.txt")?.with_file_name("");
    let rest = shell.var_os("PATH").unwrap_or_default();
    Ok(std::env::join_paths([tools].into_iter().chain(std::env::split_paths(&rest)))?)
}

/// Builds and audits the wheels, tests the one that runs here, and returns their paths.
pub(crate) fn run(shell: &Shell) -> Result<Vec<PathBuf>> {
    ensure!(OS == "linux", "the wheels are built on Linux");
    let python = python::with_tools(shell)?;
    let _path = shell.push_env("PATH", path_with_zig(shell)?);
    let _target = shell.push_env("CARGO_TARGET_DIR", target_dir(shell));
    let mut wheels = Vec::new();
    for architecture in ["x86_64", "aarch64"] {
        let target = &linux_target(architecture);
        add_target(shell, target)?;
        let _inside = shell.push_dir(PACKAGE);
        let out = target_dir(shell).join("wheels").join(architecture);
        let options = ["--release", "--zig", "--compatibility=manylinux2014", "--target", target];
        let wheel = python::wheel(shell, &python, target, &options, &out)?;

        let audit = cmd!(shell, "{python} -m auditwheel show --json {wheel}").read()?;
        let tag = format!("manylinux_{}_{architecture}", GLIBC.replace('.', "_"));
        let found: serde_json::Value = serde_json::from_str(&audit)?;
        ensure!(found["overall_tag"] == tag, "{} is not {tag}: {audit}", wheel.display());
        if architecture == ARCH {
            python::install_outside(shell, &wheel)?;
            python::install(shell, &python, &wheel)?;
            python::test(shell, &python)?;
        }
        println!("{} is {tag}.", wheel.display());
        wheels.push(wheel);
    }
    Ok(wheels)
}

//! `cargo xtask compat`

use crate::tools::installed;
use anyhow::Result;
use xshell::{Shell, cmd};

/// The commit of the last release, and the libraries that it had.
const RELEASE: &str = "0cebcd1";
const LIBRARIES: [&str; 5] =
    ["thompson-word", "thompson-nf", "thompson-geom", "thompson-kex", "thompson-attack"];

pub(crate) fn run(shell: &Shell) -> Result<()> {
    let checker = installed(shell, "cargo-semver-checks", "0.51.0", "cargo-semver-checks")?;
    let packages = LIBRARIES.map(|name| format!("--package={name}"));
    // A minor release may add things and break nothing, which is our promise at any version number.
    let options = ["--release-type=minor", "--all-features"];
    Ok(cmd!(shell, "{checker} semver-checks --baseline-rev {RELEASE} {options...} {packages...}")
        .run()?)
}

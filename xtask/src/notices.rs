//! The licences of the code that is compiled into the command, the wheels and the site.

use crate::tools::installed;
use anyhow::Result;
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

/// The Python package takes in every `LICENSE-*` beside its manifest.
pub(crate) const FILE: &str = "LICENSE-THIRD-PARTY.txt";

/// It compares every file with every known licence, which takes minutes unless these are optimised.
const OPTIONS: [&str; 3] = [
    "--features=cli",
    "--config=profile.dev.package.spdx.opt-level=3",
    "--config=profile.dev.package.regex-automata.opt-level=1",
];

/// Writes the notices for a crate, as it is built for `target`, into `folder`.
pub(crate) fn write(shell: &Shell, package: &str, target: &str, folder: &Path) -> Result<PathBuf> {
    let about = installed(shell, "cargo-about", "0.9.3", &OPTIONS)?;
    let settings = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/notices");
    let rules = settings.join("about.toml");
    let template = settings.join("about.hbs");
    let manifest = crate::root().join("crates").join(package).join("Cargo.toml");
    let file = folder.join(FILE);
    // With every source at hand it can work offline, so the notices follow from the lock file alone.
    cmd!(shell, "cargo fetch --locked").run()?;
    cmd!(shell, "{about} generate --frozen --fail --all-features --target {target}")
        .args(["--manifest-path".as_ref(), manifest.as_path(), "--config".as_ref(), &rules])
        .args(["--output-file".as_ref(), file.as_path(), &template])
        .run()?;
    Ok(file)
}

//! What the workspace holds, by Cargo's own account.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

pub(crate) const VERSION: &str = env!("CARGO_PKG_VERSION");
pub(crate) const COMMAND: &str = "thompson-cli";

/// The crates that may be published: the libraries and the command.
pub(crate) fn published(shell: &Shell) -> Result<Vec<String>> {
    let metadata = cmd!(shell, "cargo metadata --no-deps --format-version=1").read()?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("Cargo listed no packages")?;
    let published = packages.iter().filter(|package| package["publish"].is_null());
    published.map(|package| Ok(serde_json::from_value(package["name"].clone())?)).collect()
}

/// The options that select `crates`.
pub(crate) fn selecting(crates: &[String]) -> impl Iterator<Item = String> {
    crates.iter().map(|name| format!("--package={name}"))
}

//! The workspace's own tasks, which `cargo xtask --help` lists. Each has a module of its name.

mod aarch64;
mod bench;
mod compat;
mod dist;
mod features;
mod fuzz;
mod notices;
mod packages;
mod platforms;
mod python;
mod tools;
mod web;
mod wheels;
mod windows;
mod workspace;

use anyhow::Result;
use clap::Parser;
use std::path::{Path, PathBuf};
use xshell::Shell;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks, then print each ratio beside its target
    Bench {
        /// A short, rougher pass
        #[arg(long)]
        quick: bool,
        /// Only benchmarks and rows whose names contain this, such as nf or exchange
        filter: Option<String>,
    },
    /// Run every fuzz target
    Fuzz {
        /// The time for each target
        #[arg(long, value_name = "N", default_value_t = 60, value_parser = clap::value_parser!(u32).range(1..))]
        seconds: u32,
    },
    /// Build each feature alone, and show that word, nf and kex do not need std
    Features,
    /// Package the crates, then test and use them outside the checkout; also use them from git HEAD
    Packages,
    /// Fail if a library, the Python package or the command has lost part of the last release's interface
    Compat,
    /// Type-check the workspace for macOS and Windows
    Platforms,
    /// Run the tests of the libraries and the command for Windows, under Wine
    Windows {
        /// More for `cargo test`, such as --test command
        #[arg(allow_hyphen_values = true, trailing_var_arg = true)]
        arguments: Vec<String>,
    },
    /// Run the tests of the kernels for aarch64 Linux, under QEMU
    Aarch64 {
        /// More for `cargo test`, such as --lib, or --package thompson-geom
        #[arg(allow_hyphen_values = true, trailing_var_arg = true)]
        arguments: Vec<String>,
    },
    /// Build the Python package in a virtual environment of its own, then lint and test it
    Python(python::Options),
    /// Build manylinux2014 wheels for x86-64 and aarch64, audit them, and test the one that runs here
    Wheels,
    /// Put the command, the wheels and the site in target/dist
    Dist,
    /// Build the page into target/web
    Web(web::Options),
}

fn main() -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(root());
    match Task::parse() {
        Task::Bench { quick, filter } => bench::run(&shell, quick, filter.as_deref()),
        Task::Fuzz { seconds } => fuzz::run(&shell, seconds),
        Task::Features => features::run(&shell),
        Task::Compat => compat::run(&shell),
        Task::Platforms => platforms::run(&shell),
        Task::Windows { arguments } => windows::run(&shell, &arguments),
        Task::Aarch64 { arguments } => aarch64::run(&shell, &arguments),
        Task::Packages => packages::run(&shell),
        Task::Python(options) => python::run(&shell, &options),
        Task::Wheels => wheels::run(&shell).map(drop),
        Task::Dist => dist::run(&shell),
        Task::Web(options) => web::run(&shell, &options),
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

fn target_dir(shell: &Shell) -> PathBuf {
    root().join(shell.var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// The manifest of a scratch package that belongs to no workspace.
fn manifest(name: &str, dependencies: &str) -> String {
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n[dependencies]\n{dependencies}\n"
    )
}

/// A path as a TOML string.
fn quoted(path: &Path) -> String {
    format!("\"{}\"", path.display().to_string().replace('\\', "\\\\").replace('"', "\\\""))
}

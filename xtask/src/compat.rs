//! `cargo xtask compat` fails if anything that the last release offered is gone or has changed: an item of
//! a library, a name of the Python package, or an option of the command.

use crate::tools::installed;
use crate::{python, target_dir};
use anyhow::{Result, ensure};
use std::collections::BTreeSet;
use std::path::Path;
use xshell::{Shell, cmd};

/// The commit of the last release, and the libraries that it had.
const RELEASE: &str = "c6d11b0";
const LIBRARIES: [&str; 8] = [
    "thompson-word",
    "thompson-nf",
    "thompson-geom",
    "thompson-v",
    "thompson-kex",
    "thompson-attack",
    "thompson-protocols",
    "thompson-experiment",
];

/// Items that have moved to a lower crate, and are re-exported under their released paths. The checker cannot
/// follow a re-export from another crate, so they are hidden from it. The release's tests still use those paths.
const MOVED: [(&str, &str); 3] = [
    ("crates/thompson-geom/src/metric/cayley/element.rs", "pub trait GroupElement"),
    ("crates/thompson-geom/src/metric/cayley/code.rs", "pub struct Packer"),
    ("crates/thompson-geom/src/metric/cayley/code.rs", "pub struct Unpacker"),
];

pub(crate) fn run(shell: &Shell) -> Result<()> {
    let work = target_dir(shell).join("compat");
    let release = shell.create_dir(work.join(RELEASE))?;
    let archive = work.join("release.tar");
    cmd!(shell, "git archive --output {archive} {RELEASE}").run()?;
    cmd!(shell, "tar -xf {archive} -C {release}").run()?;
    check_libraries(shell, &release)?;
    check_python_names(shell, &release)?;
    check_options(shell, &release)
}

fn check_libraries(shell: &Shell, release: &Path) -> Result<()> {
    for (file, declaration) in MOVED {
        let path = release.join(file);
        let source = shell.read_file(&path)?;
        ensure!(source.contains(declaration), "the release has no `{declaration}` in {file}");
        shell.write_file(
            path,
            source.replace(declaration, &format!("#[doc(hidden)] {declaration}")),
        )?;
    }
    let checker = installed(shell, "cargo-semver-checks", "0.51.0", &[])?;
    let packages = LIBRARIES.map(|name| format!("--package={name}"));
    // A minor release may add things and break nothing, which is our promise at any version number.
    let options = ["--release-type=minor", "--all-features"];
    Ok(cmd!(shell, "{checker} semver-checks --baseline-root {release} {options...} {packages...}")
        .run()?)
}

/// Compares sources and stubs. `cargo xtask python` holds the stubs to the built module.
fn check_python_names(shell: &Shell, release: &Path) -> Result<()> {
    let python = python::with_tools(shell)?;
    let package = Path::new(python::PACKAGE);
    let script = package.join("tools/compat.py");
    let now = package.join("python");
    let before = release.join(&now);
    Ok(cmd!(shell, "{python} {script} {before} {now}").run()?)
}

fn check_options(shell: &Shell, release: &Path) -> Result<()> {
    let arguments = ["--quiet", "--package=thompson-cli", "--", "completions", "fish"];
    let now = cmd!(shell, "cargo run {arguments...}").read()?;
    let _inside = shell.push_dir(release);
    let before = cmd!(shell, "cargo run --locked --config=profile.dev.opt-level=0 {arguments...}");
    let before = before.env("CARGO_TARGET_DIR", release.join("target")).read()?;
    let before = offers(&before);
    let now = offers(&now);
    ensure!(before.contains("nf --from trees"), "the release's completions were not understood");
    let lost: Vec<_> = before.difference(&now).collect();
    ensure!(lost.is_empty(), "the command has lost {lost:#?}");
    println!("The command has all {} commands, options and values of {RELEASE}.", before.len());
    Ok(())
}

/// What a completion script for fish offers: `nf`, `nf --steps`, `nf --from VALUE`, `nf --from trees`.
fn offers(script: &str) -> BTreeSet<String> {
    let mut offers = BTreeSet::new();
    for entry in script.split("\ncomplete ") {
        let Some((_, rest)) = entry.split_once("_using_subcommand ") else { continue };
        let command = rest.split_once('"').map_or(rest, |(command, _)| command);
        // `help` has one condition that lists every command.
        if command.contains(';') {
            continue;
        }
        offers.insert(command.to_owned());
        let (names, rest) = entry.split_once(" -d '").unwrap_or((entry, ""));
        let takes_value = rest.ends_with("' -r") || rest.contains("' -r ");
        let values = rest.split_once(" -a \"").map_or("", |(_, values)| values);
        for name in names.split(" -l ").skip(1) {
            offers.insert(format!("{command} --{name}{}", if takes_value { " VALUE" } else { "" }));
            let values = values.lines().filter_map(|line| line.split("\\t").next());
            offers.extend(values.map(|value| format!("{command} --{name} {value}")));
        }
    }
    offers
}

//! `cargo xtask packages` tests the crates as users get them, from their archives and from git. That finds
//! what works only inside the checkout, such as a file that a package leaves out.

use crate::workspace::{self, COMMAND, VERSION};
use crate::{manifest, quoted, target_dir};
use anyhow::{Result, ensure};
use std::path::Path;
use xshell::{Shell, cmd};

/// A crate, a program that needs nothing else, and what it prints.
const USERS: [(&str, &str, &str); 2] = [
    (
        "thompson-nf",
        r#"fn main() { println!("{}", "x1 x0".parse::<thompson_nf::NormalForm>().unwrap()); }"#,
        "x0 x2",
    ),
    (
        "thompson-kex",
        r#"use thompson_kex::{Alice, Bob, Parameters, Secret};
fn main() {
    let g = |text: &str| text.parse().unwrap();
    let parameters = Parameters::new(2, 2, g("x2^-1 x0^-1")).unwrap();
    let alice = Secret::<Alice>::new(&parameters, g("x0 x1^-1"), g("x3 x4")).unwrap();
    let bob = Secret::<Bob>::new(&parameters, g("x0 x1^-1"), g("x3^2")).unwrap();
    println!("{}", alice.agree(bob.message()).unwrap().element());
}"#,
        "x0 x4^2 x6 x7 x3^-1 x1^-2",
    ),
];

pub(crate) fn run(shell: &Shell) -> Result<()> {
    let crates = &workspace::published(shell)?;
    let selected = workspace::selecting(crates);
    // The tests below build each package, which is all that verifying would do.
    cmd!(shell, "cargo package --allow-dirty --no-verify {selected...}").run()?;
    let packages = target_dir(shell).join("package");
    let git_url = format!("file://{}", shell.current_dir().display());

    let outside = tempfile::tempdir()?;
    let unpacked = |name: &str| outside.path().join(format!("{name}-{VERSION}"));
    let _outside = shell.push_dir(outside.path());
    let _target = shell.push_env("CARGO_TARGET_DIR", outside.path().join("target"));
    for name in crates {
        let archive = packages.join(format!("{name}-{VERSION}.crate"));
        cmd!(shell, "tar -xzf {archive}").run()?;
    }

    // The unpacked archives stand in for the registry.
    let patch =
        |name: &String| format!("--config=patch.crates-io.{name}.path={}", quoted(&unpacked(name)));
    let patches = &Vec::from_iter(crates.iter().filter(|name| *name != COMMAND).map(patch));
    for name in crates {
        let _inside = shell.push_dir(unpacked(name));
        cmd!(shell, "cargo test --all-features {patches...}").run()?;
    }
    use_libraries(shell, "packaged", &format!("\"{VERSION}\""), patches)?;
    let command = unpacked(COMMAND);
    cmd!(shell, "cargo install --debug --root packaged --path {command} {patches...}").run()?;
    run_demo(shell, &outside.path().join("packaged"))?;

    use_libraries(shell, "git", &format!("{{ git = {git_url:?} }}"), &[])?;
    cmd!(shell, "cargo install --debug --root git --git {git_url} {COMMAND}").run()?;
    run_demo(shell, &outside.path().join("git"))?;
    println!(
        "The libraries and the command pass their tests from the packages, and work from those and from git."
    );
    Ok(())
}

/// Builds and runs each of the [`USERS`], with its dependency taken from `source`.
fn use_libraries(shell: &Shell, origin: &str, source: &str, options: &[String]) -> Result<()> {
    for (name, program, expected) in USERS {
        let user = format!("{origin}-{name}-user");
        let _inside = shell.push_dir(shell.create_dir(&user)?);
        shell.write_file("Cargo.toml", manifest(&user, &format!("{name} = {source}")))?;
        shell.write_file("src/main.rs", program)?;
        let printed = cmd!(shell, "cargo run {options...}").read()?;
        ensure!(printed == expected, "{user} printed {printed}");
    }
    Ok(())
}

/// Runs the command that is installed under `root`.
pub(crate) fn run_demo(shell: &Shell, root: &Path) -> Result<()> {
    let thompson = root.join("bin/thompson");
    let printed = cmd!(shell, "{thompson} demo").read()?;
    ensure!(printed.contains("The keys are equal"), "the demo printed {printed}");
    Ok(())
}

//! `cargo xtask python` builds the Python package in a virtual environment under `target/python`, and lints
//! and tests it. The other tasks that need Python use that environment too.

use crate::{notices, root, target_dir};
use anyhow::{Context, Result, ensure};
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

pub(crate) const PACKAGE: &str = "crates/thompson-py";
const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

/// Makes a virtual environment unless it is there, and returns its Python.
fn environment(shell: &Shell, folder: &Path) -> Result<PathBuf> {
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if !python.exists() {
        cmd!(shell, "{PYTHON} -m venv {folder}").run().context("Python 3.11 or later is needed")?;
    }
    Ok(python)
}

/// The Python of the environment that has the tools for development.
pub(crate) fn with_tools(shell: &Shell) -> Result<PathBuf> {
    with_requirements(shell, "requirements-dev.txt")
}

/// The Python of that environment, once it has these requirements.
pub(crate) fn with_requirements(shell: &Shell, requirements: &str) -> Result<PathBuf> {
    let python = environment(shell, &target_dir(shell).join("python/environment"))?;
    cmd!(shell, "{python} -m pip install --quiet --requirement {PACKAGE}/{requirements}").run()?;
    Ok(python)
}

/// Runs maturin into an empty folder, and returns the one file that it made.
fn run_maturin(shell: &Shell, python: &Path, arguments: &[&str], out: &Path) -> Result<PathBuf> {
    shell.remove_path(out)?;
    let maturin = python.with_file_name("maturin");
    cmd!(shell, "{maturin} {arguments...} --out {out}").run()?;
    shell.read_dir(out)?.pop().context("maturin made no file")
}

/// Builds a wheel that holds the notices for `target`. The shell is in the package's folder.
pub(crate) fn wheel(
    shell: &Shell,
    python: &Path,
    target: &str,
    options: &[&str],
    out: &Path,
) -> Result<PathBuf> {
    let notices = notices::write(shell, "thompson-py", target, &shell.current_dir())?;
    let licences = shell.read_file(&notices)?;
    let wheel = run_maturin(shell, python, &[&["build", "--locked"], options].concat(), out);
    // Left there, they would go stale and into pip's own builds.
    shell.remove_path(notices)?;
    let wheel = wheel?;
    let files = cmd!(shell, "{python} -m zipfile --list {wheel}").read()?;
    ensure!(files.contains(notices::FILE), "{} lacks {}", wheel.display(), notices::FILE);
    check_licence_expression(&shell.read_file("pyproject.toml")?, &licences)?;
    Ok(wheel)
}

/// The package's licence has to name each that a crate inside it is used under.
fn check_licence_expression(manifest: &str, notices: &str) -> Result<()> {
    let expression = manifest.lines().find_map(|line| line.strip_prefix("license = "));
    let expression = expression.context("pyproject.toml has no license")?.trim_matches('"');
    for used in notices.lines().filter_map(|line| line.strip_prefix("SPDX name: ")) {
        let is_named = expression.split(" AND ").any(|named| named == used);
        ensure!(
            is_named,
            "the wheel holds code under {used}; add it to the license in pyproject.toml"
        );
    }
    Ok(())
}

pub(crate) fn install(shell: &Shell, python: &Path, wheel: &Path) -> Result<()> {
    Ok(cmd!(shell, "{python} -m pip install --quiet --force-reinstall --no-deps {wheel}").run()?)
}

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run its benchmarks instead
    #[arg(long, conflicts_with = "installs")]
    bench: bool,
    /// Instead, install it outside the checkout from the wheel, the sdist and git HEAD
    #[arg(long)]
    installs: bool,
}

pub(crate) fn run(shell: &Shell, &Options { bench, installs }: &Options) -> Result<()> {
    let root = root();
    let target = target_dir(shell);
    let work = target.join("python");
    let _target = shell.push_env("CARGO_TARGET_DIR", &target);
    let python = &with_tools(shell)?;
    let _inside = shell.push_dir(PACKAGE);
    let _caches = shell.push_env("PYTHONPYCACHEPREFIX", work.join("bytecode"));

    let profile: &[&str] = if bench || installs { &["--release"] } else { &[] };
    let host = cmd!(shell, "rustc --print host-tuple").read()?;
    let wheel = wheel(shell, python, &host, profile, &work.join("wheel"))?;
    install(shell, python, &wheel)?;
    if bench {
        cmd!(shell, "cargo build --release --package thompson-benches --bin products").run()?;
        let products = target.join(format!("release/products{EXE_SUFFIX}"));
        cmd!(shell, "{python} benchmarks/products.py {products}").run()?;
        return Ok(cmd!(shell, "{python} benchmarks/ways_in.py").run()?);
    }
    if installs {
        let sdist = run_maturin(shell, python, &["sdist"], &work.join("sdist"))?;
        let git = format!("git+file://{}#subdirectory={PACKAGE}", root.display());
        return [wheel, sdist, git.into()]
            .iter()
            .try_for_each(|source| install_outside(shell, source));
    }

    lint(shell, python, &work.join("mypy"))?;
    test(shell, python)
}

/// Checks the style and the types, and holds the stubs to the built module.
fn lint(shell: &Shell, python: &Path, cache: &Path) -> Result<()> {
    cmd!(shell, "{python} -m ruff check --no-cache").run()?;
    cmd!(shell, "{python} -m ruff format --no-cache --check").run()?;
    cmd!(shell, "{python} -m mypy --cache-dir {cache}").run()?;
    cmd!(shell, "{python} -m mypy.stubtest --mypy-config-file pyproject.toml thompson_group")
        .env("MYPY_CACHE_DIR", cache)
        .run()?;
    Ok(())
}

/// Tests the package that `python` has. The shell is in the package's folder.
pub(crate) fn test(shell: &Shell, python: &Path) -> Result<()> {
    // This makes the command with the features of `cargo test`, so nothing is compiled a second time.
    cmd!(shell, "cargo test --workspace --test command --no-run").run()?;
    let command = target_dir(shell).join(format!("debug/thompson{EXE_SUFFIX}"));
    Ok(cmd!(shell, "{python} -m pytest -p no:cacheprovider")
        .env("THOMPSON_COMMAND", command)
        .run()?)
}

/// Installs into a new environment outside the checkout, and computes there.
pub(crate) fn install_outside(shell: &Shell, source: &Path) -> Result<()> {
    let outside = tempfile::tempdir()?;
    let python = environment(shell, outside.path())?;
    let _outside = shell.push_dir(outside.path());
    cmd!(shell, "{python} -m pip install --quiet --no-cache-dir {source}").run()?;
    let program = "import thompson_group as tg; print(tg.x(1) * tg.x(0))";
    let printed = cmd!(shell, "{python} -c {program}").read()?;
    ensure!(printed == "x0 x2", "the package from {} printed {printed}", source.display());
    Ok(())
}

//! `cargo xtask dist` gathers all that is handed to users in `target/dist`: the wheels, the command and the site.

use crate::workspace::{COMMAND, VERSION};
use crate::{notices, packages, target_dir, web, wheels};
use anyhow::Result;
use std::env::consts::ARCH;
use std::path::Path;
use xshell::{Shell, cmd};

/// Each shell's script, at the place under a prefix where the shell looks, if it has one.
const COMPLETIONS: [(&str, &str); 5] = [
    ("bash", "share/bash-completion/completions/thompson"),
    ("fish", "share/fish/vendor_completions.d/thompson.fish"),
    ("zsh", "share/zsh/site-functions/_thompson"),
    ("elvish", "share/elvish/lib/thompson.elv"),
    ("powershell", "share/thompson/thompson.ps1"),
];

pub(crate) fn run(shell: &Shell) -> Result<()> {
    // The folder takes its name only when it is whole.
    let [dist, partial] = ["dist", "dist.partial"].map(|name| target_dir(shell).join(name));
    shell.remove_path(&partial)?;
    let folder = shell.create_dir(partial.join("wheels"))?;
    for wheel in wheels::run(shell)? {
        shell.copy_file(wheel, &folder)?;
    }
    lay_out_command(shell, &partial.join(format!("thompson-{VERSION}-{ARCH}-linux")))?;
    web::build(shell, &partial.join("site"))?;
    shell.remove_path(&dist)?;
    std::fs::rename(partial, &dist)?;
    println!("The command, the wheels and the site are in {}.", dist.display());
    Ok(())
}

/// Lays the command out as under /usr/local. It needs no newer glibc than the wheels do.
fn lay_out_command(shell: &Shell, prefix: &Path) -> Result<()> {
    let target = &wheels::linux_target(ARCH);
    let glibc = wheels::GLIBC;
    // A folder of its own, since maturin sets another linker and each would undo the other's work.
    let built = target_dir(shell).join("command");
    let options = ["--locked", "--release", "--config=profile.release.strip=true"];
    let _path = shell.push_env("PATH", wheels::path_with_zig(shell)?);
    cmd!(shell, "cargo zigbuild {options...} --package {COMMAND} --target {target}.{glibc}")
        .env("CARGO_TARGET_DIR", &built)
        .run()?;
    let thompson = shell.create_dir(prefix.join("bin"))?.join("thompson");
    shell.copy_file(built.join(target).join("release/thompson"), &thompson)?;
    packages::run_demo(shell, prefix)?;

    let pages = prefix.join("share/man/man1");
    cmd!(shell, "{thompson} man --out {pages}").run()?;
    for (name, place) in COMPLETIONS {
        let script = cmd!(shell, "{thompson} completions {name}").output()?.stdout;
        shell.write_file(prefix.join(place), script)?;
    }
    let licences = shell.create_dir(prefix.join("share/doc/thompson"))?;
    notices::write(shell, COMMAND, target, &licences)?;
    for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
        shell.copy_file(name, &licences)?;
    }
    Ok(())
}

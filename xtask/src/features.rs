//! `cargo xtask features` builds each feature of the libraries alone, since the workspace as a whole turns them
//! all on. It also proves that the crates which promise `no_std` do not link `std`.

use crate::{manifest, quoted, target_dir};
use anyhow::Result;
use xshell::{Shell, cmd};

/// A crate, a feature or none, and whether that works without `std`.
const BUILDS: &[(&str, &str, bool)] = &[
    ("thompson-word", "", true),
    ("thompson-word", "serde", true),
    ("thompson-word", "files", false),
    ("thompson-nf", "", true),
    ("thompson-nf", "serde", true),
    ("thompson-nf", "zeroize", true),
    ("thompson-nf", "rayon", false),
    ("thompson-kex", "", true),
    ("thompson-kex", "key-files", true),
    ("thompson-kex", "seeds", true),
    ("thompson-kex", "serde", true),
    ("thompson-geom", "", false),
    ("thompson-v", "", false),
    ("thompson-attack", "", false),
    ("thompson-attack", "transcripts", false),
    ("thompson-protocols", "", false),
    ("thompson-protocols", "transcripts", false),
    ("thompson-experiment", "", false),
    ("thompson-experiment", "csv", false),
    ("thompson-experiment", "plot", false),
];

/// `std` has a panic handler too, so this fails to build if any dependency links it.
const WITHOUT_STD: &str = "#![no_std]
extern crate checked;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
";

pub(crate) fn run(shell: &Shell) -> Result<()> {
    let root = shell.current_dir();
    let target = target_dir(shell);
    let probe = target.join("no-std-probe");
    for (name, feature, is_no_std) in BUILDS.iter().copied() {
        cmd!(shell, "cargo clippy --package {name} --features={feature} -- -D warnings").run()?;
        if is_no_std {
            let path = quoted(&root.join("crates").join(name));
            let features = Vec::from_iter(feature.split_terminator(','));
            let dependency = format!(
                "checked = {{ package = \"{name}\", path = {path}, features = {features:?} }}"
            );
            shell.write_file(probe.join("Cargo.toml"), manifest("no-std-probe", &dependency))?;
            shell.write_file(probe.join("src/lib.rs"), WITHOUT_STD)?;
            shell.copy_file("Cargo.lock", &probe)?;
            let _inside = shell.push_dir(&probe);
            cmd!(shell, "cargo check --quiet").run()?;
        }
    }
    Ok(())
}

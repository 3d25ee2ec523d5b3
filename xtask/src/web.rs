//! `cargo xtask web` compiles the page's WebAssembly and puts the site in `target/web`. It can then test or
//! serve it.

use crate::tools::{add_target, works};
use crate::{notices, target_dir};
use anyhow::{Context, Result, ensure};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

const CRATE: &str = "crates/thompson-web";
const TARGET: &str = "wasm32-unknown-unknown";
const MOST_BYTES: u64 = 1_000_000;
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

/// The glue's large dependencies. Optimising them would take longer than all their runs.
const UNOPTIMISED: [&str; 5] =
    ["wasm-bindgen-cli-support", "walrus", "wasmparser", "wasm-encoder", "gimli"];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Then lint and type-check the scripts, and drive the page in Chromium and Firefox; needs Node.js
    #[arg(long)]
    check: bool,
    /// Then serve it on the loopback address; needs Node.js
    #[arg(long)]
    serve: bool,
    /// The port to serve on; 0 takes a free one
    #[arg(long, value_name = "N", default_value_t = 8000, requires = "serve")]
    port: u16,
}

pub(crate) fn run(shell: &Shell, options: &Options) -> Result<()> {
    let site = target_dir(shell).join("web");
    if options.check || options.serve {
        ensure!(works(cmd!(shell, "{NPM} --version")), "--check and --serve need Node.js and npm");
    }
    build(shell, &site)?;
    let _inside = shell.push_dir(CRATE);
    let _site = shell.push_env("THOMPSON_SITE", &site);
    let install = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
    if options.check {
        cmd!(shell, "{NPM} {install...}").run()?;
        for script in ["lint", "types", "test"] {
            cmd!(shell, "{NPM} run --silent {script}").run()?;
        }
    } else if options.serve && !works(cmd!(shell, "{NPM} ls --omit=dev")) {
        cmd!(shell, "{NPM} {install...} --omit=dev").run()?;
    }
    if options.serve {
        let port = options.port.to_string();
        cmd!(shell, "node tools/serve.js {port}").run()?;
    }
    Ok(())
}

pub(crate) fn build(shell: &Shell, site: &Path) -> Result<()> {
    let module = compile(shell)?;
    // The glue goes beside the scripts that import it, where the type checker looks for it.
    let source = shell.current_dir().join(CRATE).join("site");
    let glue = source.join("wasm");
    shell.remove_path(&glue)?;
    let quick = UNOPTIMISED.map(|name| format!("--config=profile.dev.package.{name}.opt-level=0"));
    let binary = ["--package=xtask", "--features=web-glue", "--bin=web-glue"];
    cmd!(shell, "cargo run --locked {binary...} {quick...} -- {module} {glue}").quiet().run()?;

    // Most static hosts would not compress it, and it is nine tenths of the site.
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&shell.read_binary_file(glue.join("thompson_web_bg.wasm"))?)?;
    shell.write_file(glue.join("thompson_web_bg.wasm.gz"), packed.finish()?)?;

    shell.remove_path(site)?;
    let bytes = copy(shell, &source, site)?;
    ensure!(bytes <= MOST_BYTES, "the site has {bytes} bytes, and may have {MOST_BYTES}");
    // The page does not load these, so they are not counted.
    notices::write(shell, "thompson-web", TARGET, site)?;
    println!("The site is in {}: {bytes} bytes.", site.display());
    Ok(())
}

/// The path of the WebAssembly module.
fn compile(shell: &Shell) -> Result<PathBuf> {
    let build =
        ["build", "--locked", "--package=thompson-web", "--profile=wasm", "--target", TARGET];
    match add_target(shell, TARGET) {
        Ok(()) => cmd!(shell, "cargo {build...}").run()?,
        Err(missing) => {
            eprintln!("{missing}; trying to build it with Debian's Rust");
            compile_with_std(shell, &build).with_context(|| {
                format!(
                    "run `rustup target add {TARGET}`, or install Debian's rustc-web, cargo-web \
                     and rust-web-src"
                )
            })?;
        }
    }
    Ok(target_dir(shell).join(TARGET).join("wasm/thompson_web.wasm"))
}

/// Debian ships the standard library's source but no linker for WebAssembly, and rustup the reverse.
fn compile_with_std(shell: &Shell, build: &[&str]) -> Result<()> {
    let libraries = PathBuf::from(cmd!(shell, "rustc --print target-libdir").read()?);
    let linker = libraries.with_file_name("bin").join("rust-lld");
    Ok(cmd!(shell, "/usr/bin/cargo {build...} -Zbuild-std=std,panic_abort")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker)
        .run()?)
}

/// Copies a folder without its type declarations and its uncompressed module, and counts the bytes.
fn copy(shell: &Shell, from: &Path, to: &Path) -> Result<u64> {
    shell.create_dir(to)?;
    let mut bytes = 0;
    for path in shell.read_dir(from)? {
        let copied = to.join(path.strip_prefix(from)?);
        if path.is_dir() {
            bytes += copy(shell, &path, &copied)?;
        } else if path.extension().is_none_or(|ending| ending != "ts" && ending != "wasm") {
            bytes += std::fs::copy(&path, copied)?;
        }
    }
    Ok(bytes)
}

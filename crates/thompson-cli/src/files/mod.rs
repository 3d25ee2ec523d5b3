//! Files by name, where `-` is standard input or output.

mod output;

pub(crate) use output::{Overwrite, ensure_distinct, is_stream};
pub(crate) use thompson_word::files::Access;

use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use thompson_word::files::Lines;

pub(crate) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What a message calls an input.
pub(crate) fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// Whether an input is a plain file, and no pipe or terminal. In doubt it is not.
pub(crate) fn never_waits(path: &Path) -> bool {
    let path = if is_dash(path) && cfg!(unix) { Path::new("/dev/stdin") } else { path };
    !is_dash(path) && path.is_file()
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>> {
    static HAS_READ_STDIN: AtomicBool = AtomicBool::new(false);
    if is_dash(path) {
        ensure!(
            !HAS_READ_STDIN.swap(true, Ordering::Relaxed),
            "standard input can be read only once"
        );
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?))
}

pub(crate) fn lines(path: &Path) -> Result<Lines<'static>> {
    Lines::new(open(path)?).with_context(|| format!("cannot read {}", name_of(path)))
}

/// Reads a text file with `parse`, and names the file in any error.
pub(crate) fn read<T, E: Into<anyhow::Error>>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<T> {
    let text = lines(path)?.into_text().with_context(|| name_of(path))?;
    parse(&text).map_err(|error| error.into().context(name_of(path)))
}

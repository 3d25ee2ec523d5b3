//! Reading and writing files as the command does.

use crate::errors::{bad, warn};
use pyo3::exceptions::{PyFileExistsError, PyOSError};
use pyo3::prelude::*;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use thompson_word::files::{Access, Existing, Lines, NewFile};

pub(crate) fn bad_file(path: &Path, error: impl Display) -> PyErr {
    bad(format_args!("{}: {error}", path.display()))
}

pub(crate) fn io_error(path: &Path, error: io::Error) -> PyErr {
    let name = path.display().to_string();
    match (error.kind(), error.raw_os_error()) {
        (ErrorKind::InvalidData, _) => bad_file(path, error),
        (ErrorKind::AlreadyExists, _) => {
            PyFileExistsError::new_err(format!("{name} exists; force=True replaces it"))
        }
        (_, Some(code)) if cfg!(unix) => PyOSError::new_err((code, error.kind().to_string(), name)),
        (kind, _) => io::Error::new(kind, format!("{name}: {error}")).into(),
    }
}

pub(crate) fn load<T, E: Display>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> PyResult<T> {
    let text = File::open(path).and_then(Lines::new).and_then(Lines::into_text);
    parse(&text.map_err(|error| io_error(path, error))?).map_err(|error| bad_file(path, error))
}

pub(crate) fn save(path: &Path, text: &str, access: Access, force: bool) -> PyResult<()> {
    let write = || {
        let mut file = NewFile::create(
            path,
            access,
            if force { Existing::Replace } else { Existing::Refuse },
        )?;
        let is_exposed = access == Access::Owner && file.is_readable_by_others()?;
        file.write_all(text.as_bytes())?;
        file.commit().map(|()| is_exposed)
    };
    if write().map_err(|error| io_error(path, error))? {
        let cause = "this file system ignores mode 0600, so others can read the secret";
        Python::attach(|py| warn(py, format!("{}: {cause}", path.display())))?;
    }
    Ok(())
}

#[pyfunction]
pub(crate) fn _save_picture(path: PathBuf, svg: &str, tikz: &str, force: bool) -> PyResult<()> {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("svg") => save(&path, svg, Access::Usual, force),
        Some("tex" | "tikz") => save(&path, tikz, Access::Usual, force),
        _ => Err(bad_file(&path, "the name must end in .svg, .tex or .tikz")),
    }
}

//! The libraries' errors as Python's.

use pyo3::exceptions::{PyKeyboardInterrupt, PyTypeError};
use pyo3::import_exception;
use pyo3::prelude::*;
use std::fmt::Display;
use thompson_geom::{ReadError, ReadErrorKind, ShapeError};
use thompson_nf::{Halt, ParseErrorKind};
use thompson_v::ElementError;

import_exception!(thompson_group._errors, Error);
import_exception!(thompson_group._errors, LimitError);
import_exception!(thompson_group._errors, ParseError);
import_exception!(thompson_group._errors, ReadingWarning);
import_exception!(thompson_group._errors, SecretUsedError);

pub(crate) fn bad(error: impl Display) -> PyErr {
    Error::new_err(error.to_string())
}

pub(crate) fn too_large(error: impl Display) -> PyErr {
    LimitError::new_err(error.to_string())
}

pub(crate) fn warn(py: Python<'_>, message: String) -> PyResult<()> {
    py.import("warnings")?.call_method1("warn", (message,)).map(drop)
}

/// Where the command prints a note on how a text was read.
pub(crate) fn warn_of_reading(py: Python<'_>, message: String) -> PyResult<()> {
    let category = py.get_type::<ReadingWarning>();
    py.import("warnings")?.call_method1("warn", (message, category)).map(drop)
}

/// A watch stops only once the caller has an exception of its own, so this one is never seen.
pub(crate) fn interrupted<T>(_: T) -> PyErr {
    PyKeyboardInterrupt::new_err(())
}

pub(crate) trait Watched<T, E> {
    fn or_raise(self, raise: impl FnOnce(E) -> PyErr) -> PyResult<T>;
}

impl<T, E> Watched<T, E> for Result<T, Halt<E>> {
    fn or_raise(self, raise: impl FnOnce(E) -> PyErr) -> PyResult<T> {
        self.map_err(|halt| match halt {
            Halt::Failed(error) => raise(error),
            Halt::Interrupted => interrupted(()),
        })
    }
}

pub(crate) fn no_caret() -> PyErr {
    PyTypeError::new_err(
        "outside Sage, ^ binds more loosely than *; write g**n for a power and g**h for a conjugate",
    )
}

pub(crate) fn refused(error: ElementError) -> PyErr {
    match &error {
        ElementError::TooLarge(_) => too_large(error),
        ElementError::Read(cause) if is_limit(cause) => too_large(error),
        _ => bad(error),
    }
}

/// Whether a text is refused for its size, and not for its spelling.
pub(crate) fn is_limit(error: &ReadError) -> bool {
    match error.kind() {
        ReadErrorKind::Word(error) => matches!(
            error.kind(),
            ParseErrorKind::IndexLimit(_)
                | ParseErrorKind::LetterLimit(_)
                | ParseErrorKind::NestingLimit(_)
        ),
        ReadErrorKind::Shape(ShapeError::TooLarge(_)) | ReadErrorKind::Overflow(_) => true,
        _ => false,
    }
}

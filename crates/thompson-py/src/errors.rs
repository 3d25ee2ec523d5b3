//! The libraries' errors as Python's.

use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::import_exception;
use pyo3::prelude::*;
use std::fmt::Display;
use thompson_nf::Halt;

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

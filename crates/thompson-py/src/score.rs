//! A score that is a Python function.

use crate::classes::Element;
use crate::errors::bad;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use thompson_nf::NormalForm;

pub(crate) struct Score(Py<PyAny>);

impl Score {
    pub(crate) fn of(given: &Bound<'_, PyAny>) -> PyResult<Self> {
        if !given.is_callable() {
            return Err(PyTypeError::new_err("score must be a name or a function"));
        }
        Ok(Self(given.clone().unbind()))
    }

    /// Its value at the object that `element` makes.
    pub(crate) fn at(
        &self,
        element: impl for<'py> FnOnce(Python<'py>) -> PyResult<Bound<'py, PyAny>>,
    ) -> PyResult<f64> {
        Python::attach(|py| {
            let value = self.0.bind(py).call1((element(py)?,))?;
            match value.extract::<f64>() {
                Ok(number) if number.is_nan() => Err(bad("the score returned NaN")),
                Err(error) if error.is_instance_of::<PyTypeError>(py) => {
                    let kind = value.get_type().name()?;
                    Err(PyTypeError::new_err(format!("the score must return a number, not {kind}")))
                }
                number => number,
            }
        })
    }

    pub(crate) fn in_f(&self, element: &NormalForm) -> PyResult<f64> {
        self.at(|py| Element(element.clone()).into_bound_py_any(py))
    }
}

/// A score's value for a search. An exception is put by, and gives NaN, which ends the search at once.
pub(crate) fn or_nan(value: PyResult<f64>, raised: &mut Option<PyErr>) -> f64 {
    value.unwrap_or_else(|error| {
        *raised = Some(error);
        f64::NAN
    })
}

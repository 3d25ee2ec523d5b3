//! The methods of an experiment: names, and Python functions.

use crate::attack::preset;
use crate::convert::{self, one_or_many};
use crate::family::public_data;
use crate::reading;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyString};
use std::error::Error;
use thompson_attack::{NormalForm, Preset};
use thompson_experiment::{Instance, OwnAttack};

pub(crate) struct Function(Py<PyAny>);

impl OwnAttack for Function {
    fn attack(
        &self,
        instance: &Instance,
    ) -> Result<Option<NormalForm>, Box<dyn Error + Send + Sync>> {
        Ok(Python::attach(|py| {
            let answer = self
                .0
                .bind(py)
                .call1((convert::build("Instance", &public_data(py, instance)?)?,))?;
            (!answer.is_none()).then(|| reading::element(&answer)).transpose()
        })?)
    }

    /// Only there does Ctrl-C reach it, and the function need not be safe for threads.
    fn runs_on_any_thread(&self) -> bool {
        false
    }
}

#[derive(Default)]
pub(crate) struct Methods {
    pub(crate) presets: Vec<Preset>,
    pub(crate) own: Vec<(String, Function)>,
}

impl Methods {
    /// A name, a function, a mapping from names to functions, or an iterable of those.
    pub(crate) fn of(given: &Bound<'_, PyAny>) -> PyResult<Self> {
        let is_one = given.is_callable() || given.cast::<PyMapping>().is_ok();
        let items =
            if is_one { vec![given.clone()] } else { one_or_many(given, |item| Ok(item.clone()))? };
        let mut methods = Self::default();
        for item in items {
            if let Ok(named) = item.cast::<PyMapping>() {
                for entry in named.items()? {
                    let (name, function): (String, Bound<'_, PyAny>) = entry.extract()?;
                    // Iterating over a dict has always given its keys, as names of methods.
                    match function.is_callable() {
                        true => methods.own.push((name, Function(function.unbind()))),
                        false => methods.presets.push(preset(&name)?),
                    }
                }
            } else if item.is_instance_of::<PyString>() {
                methods.presets.push(preset(&item.extract::<String>()?)?);
            } else if item.is_callable() {
                methods.own.push((name_of(&item)?, Function(item.unbind())));
            } else {
                let kind = item.get_type().name()?;
                return Err(PyTypeError::new_err(format!(
                    "a method is a name or a function, not {kind}"
                )));
            }
        }
        Ok(methods)
    }
}

/// Its own name, that of the function inside a `partial`, or that of its class.
fn name_of(function: &Bound<'_, PyAny>) -> PyResult<String> {
    let name =
        function.getattr("__name__").or_else(|_| function.getattr("func")?.getattr("__name__"));
    name.or_else(|_| function.get_type().getattr("__name__"))?.extract()
}

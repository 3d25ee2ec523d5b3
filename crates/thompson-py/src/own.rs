//! A user's own code in an experiment: attacks, exchanges and scores, as Python functions.
//!
//! None of it runs on any thread but the caller's. Only there does Ctrl-C reach it, and a function need not
//! be safe for threads.

use crate::convert::{self, one_or_many};
use crate::family::{instance_of, public_data};
use crate::reading;
use crate::score::Score;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyString};
use std::any::Any;
use std::error::Error;
use thompson_attack::NormalForm;
use thompson_experiment::{Instance, OwnAttack, OwnExchange, OwnScore, Played};

type Answer<T> = Result<T, Box<dyn Error + Send + Sync>>;

pub(crate) struct Function(pub(crate) Py<PyAny>);

/// The object that an exchange or an attack of this module has put in a box.
fn object_in(held: &dyn Any) -> Answer<&Py<PyAny>> {
    Ok(held.downcast_ref().ok_or("expected a Python object")?)
}

impl OwnAttack for Function {
    fn attack(&self, instance: &Instance) -> Answer<Option<NormalForm>> {
        Ok(Python::attach(|py| {
            let instance = convert::build("Instance", &public_data(py, instance)?)?;
            let answer = self.0.bind(py).call1((instance,))?;
            (!answer.is_none()).then(|| reading::element(&answer)).transpose()
        })?)
    }

    fn attack_other(&self, public: &dyn Any) -> Answer<Option<Box<dyn Any>>> {
        let public = object_in(public)?;
        Python::attach(|py| {
            let answer = self.0.call1(py, (public,))?;
            Ok((!answer.is_none(py)).then(|| Box::new(answer) as Box<dyn Any>))
        })
    }

    fn runs_on_any_thread(&self) -> bool {
        false
    }
}

impl OwnExchange for Function {
    fn play(&self, s: u32, m: u32, seed: u64) -> Answer<Played> {
        Ok(Python::attach(|py| played(&self.0.bind(py).call1((s, m, seed))?))?)
    }

    fn runs_on_any_thread(&self) -> bool {
        false
    }
}

fn played(returned: &Bound<'_, PyAny>) -> PyResult<Played> {
    let Ok((public, shared)) = returned.extract::<(Bound<'_, PyAny>, Bound<'_, PyAny>)>() else {
        let advice = "an exchange must return a pair: the public data, and the shared value";
        return Err(PyTypeError::new_err(advice));
    };
    if shared.is_none() {
        let advice = "the shared value cannot be None, which is how an attack gives up";
        return Err(PyTypeError::new_err(advice));
    }
    if public.is_instance(&public.py().import("thompson_group._results")?.getattr("Instance")?)? {
        return Ok(Played::new(instance_of(&public)?, reading::element(&shared)?));
    }
    let shared = shared.unbind();
    Ok(Played::judged_by(public.unbind(), move |answer| {
        let answer = object_in(answer)?;
        Ok(Python::attach(|py| answer.bind(py).eq(&shared))?)
    }))
}

impl OwnScore for Score {
    fn score(&self, element: &NormalForm) -> Answer<f64> {
        Ok(self.in_f(element)?)
    }

    fn runs_on_any_thread(&self) -> bool {
        false
    }
}

/// An argument that chooses built-in things by name, and a user's as functions.
#[derive(Default)]
pub(crate) struct Choices<'py> {
    pub(crate) names: Vec<String>,
    pub(crate) functions: Vec<(String, Bound<'py, PyAny>)>,
}

impl<'py> Choices<'py> {
    /// A name, a function, a mapping from names to functions, or an iterable of those. `what` is one of
    /// them, for an error.
    pub(crate) fn of(given: &Bound<'py, PyAny>, what: &str) -> PyResult<Self> {
        let is_one = given.is_callable() || given.cast::<PyMapping>().is_ok();
        let items =
            if is_one { vec![given.clone()] } else { one_or_many(given, |item| Ok(item.clone()))? };
        let mut choices = Self::default();
        for item in items {
            if let Ok(named) = item.cast::<PyMapping>() {
                for entry in named.items()? {
                    let (name, function): (String, Bound<'_, PyAny>) = entry.extract()?;
                    // Iterating over a dict has always given its keys, as names of methods.
                    if function.is_callable() {
                        choices.functions.push((name, function));
                    } else {
                        choices.names.push(name);
                    }
                }
            } else if item.is_instance_of::<PyString>() {
                choices.names.push(item.extract()?);
            } else if item.is_callable() {
                choices.functions.push((name_of(&item)?, item));
            } else {
                let kind = item.get_type().name()?;
                return Err(PyTypeError::new_err(format!(
                    "{what} is a name or a function, not {kind}"
                )));
            }
        }
        Ok(choices)
    }
}

/// Its own name, that of the function inside a `partial`, or that of its class.
fn name_of(function: &Bound<'_, PyAny>) -> PyResult<String> {
    let name =
        function.getattr("__name__").or_else(|_| function.getattr("func")?.getattr("__name__"));
    name.or_else(|_| function.get_type().getattr("__name__"))?.extract()
}

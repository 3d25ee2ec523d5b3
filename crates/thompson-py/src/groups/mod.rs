//! The classes `T` and `V`. Both hold an element of V, and their base knows which it stands for.

mod class;
mod conjugacy;
mod methods;
pub(crate) mod pictures;
pub(crate) mod places;
mod reading;
mod work;

pub(crate) use class::{ConjugacyClass, Hashed};
pub(crate) use conjugacy::{Comparison, group_of, powers_object};
pub(crate) use reading::{generators, read};

use crate::classes::{T, TOrV, V};
use crate::convert::Source;
use crate::reading::Options;
use pyo3::prelude::*;
use thompson_v::Group;

#[pymethods]
impl T {
    #[new]
    #[pyo3(signature = (source = Source(None), *, form = "text", generators = None, action = "left"))]
    fn new(
        source: Source<'_>,
        form: &str,
        generators: Option<&Bound<'_, PyAny>>,
        action: &str,
    ) -> PyResult<PyClassInitializer<Self>> {
        let base = TOrV::new(Group::T, source, &Options::new(form, generators, action)?)?;
        Ok(PyClassInitializer::from(base).add_subclass(Self))
    }
}

#[pymethods]
impl V {
    #[new]
    #[pyo3(signature = (source = Source(None), *, form = "text", generators = None, action = "left"))]
    fn new(
        source: Source<'_>,
        form: &str,
        generators: Option<&Bound<'_, PyAny>>,
        action: &str,
    ) -> PyResult<PyClassInitializer<Self>> {
        let base = TOrV::new(Group::V, source, &Options::new(form, generators, action)?)?;
        Ok(PyClassInitializer::from(base).add_subclass(Self))
    }
}

impl TOrV {
    fn new(group: Group, source: Source<'_>, options: &Options) -> PyResult<Self> {
        let pair = source.0.map(|source| read(group, &source, options)).transpose()?;
        Ok(Self { group, pair: pair.unwrap_or_default() })
    }
}

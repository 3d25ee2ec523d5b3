//! Elements of T and V from whatever a Python user has.

use crate::classes::{Element, Pair, TOrV};
use crate::convert::one_or_many;
use crate::errors::{bad, too_large};
use crate::long::{self, leaves};
use crate::memory;
use crate::reading::{Options, spanning};
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::sync::Arc;
use thompson_v::{Group, Member};

/// Whatever the constructors take, as an element of `group`.
pub(crate) fn read(
    group: Group,
    source: &Bound<'_, PyAny>,
    options: &Options,
) -> PyResult<Arc<Pair>> {
    let pair = if let Ok(own) = source.cast::<TOrV>() {
        Arc::clone(&own.get().pair)
    } else if let Ok(in_f) = source.cast::<Element>() {
        let held = in_f.clone().unbind();
        Arc::new(long::sized(source.py(), leaves([&in_f.get().0]), move |_| {
            memory::need_trees([&held.get().0])?;
            Pair::from_f(&held.get().0).map_err(too_large)
        })?)
    } else {
        Arc::new(options.spelt(source)?)
    };
    pair.check_in(group).map_err(bad)?;
    Ok(pair)
}

/// The elements of a text that is a list, or of an iterable; without either, the standard generators.
pub(crate) fn generators(group: Group, given: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<Pair>> {
    let options = Options::default();
    let Some(given) = given else {
        return Ok(Pair::generators()
            .into_iter()
            .filter(|g| g.smallest_group() <= group)
            .collect());
    };
    let Ok(text) = given.cast::<PyString>() else {
        return one_or_many(&spanning(given)?, |each| {
            read(group, each, &options).map(Arc::unwrap_or_clone)
        });
    };
    let all: Vec<Pair> = options.list(given.py(), text.to_cow()?.into_owned())?;
    all.iter().try_for_each(|pair| pair.check_in(group)).map_err(bad)?;
    Ok(all)
}

//! Where a `T` or a `V` does what.

use crate::classes::{Pair, TOrV};
use crate::convert::result;
use crate::errors::{Watched, too_large};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use thompson_v::{Action, Cones};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// There may be enough of them for a Ctrl-C.
pub(crate) fn addresses<'py>(py: Python<'py>, cones: &Cones) -> PyResult<Bound<'py, PyTuple>> {
    let checked = cones.addresses().map(|address| py.check_signals().map(|()| address));
    PyTuple::new(py, checked.collect::<PyResult<Vec<_>>>()?)
}

pub(super) fn periodic_cones<'py>(py: Python<'py>, g: &TOrV) -> PyResult<Bound<'py, PyTuple>> {
    let found =
        g.on_exponential(py, 0, |g, watch| g.periodic_cones_watched(watch).or_raise(too_large))?;
    let cones = found
        .iter()
        .map(|(address, period)| result!(py, PeriodicCone { address: address, period: period }));
    PyTuple::new(py, cones.collect::<PyResult<Vec<_>>>()?)
}

pub(super) fn fixed_set<'py>(py: Python<'py>, g: &TOrV) -> Object<'py> {
    let found = g.on(py, g.diagram(), |g, watch| g.fixed_set_watched(watch).or_raise(too_large))?;
    let points = PyTuple::new(py, found.points.iter().map(ToString::to_string))?;
    result!(py, FixedSet { cones: addresses(py, &found.cones)?, points: points })
}

pub(super) fn support<'py>(py: Python<'py>, g: &TOrV) -> PyResult<Bound<'py, PyTuple>> {
    addresses(py, &g.on(py, g.diagram(), |g, watch| g.support_watched(watch).or_raise(too_large))?)
}

pub(super) fn revealing_pair<'py>(py: Python<'py>, g: &TOrV, action: Action) -> Object<'py> {
    let (rules, found) = g.on_exponential(py, 0, move |g: &Pair, watch| {
        let found = g.as_left(action).revealing_pair_watched(watch).or_raise(too_large)?;
        Ok((found.to_string(), found))
    })?;
    result!(
        py,
        RevealingPair {
            rules: rules,
            attractors: addresses(py, found.attractors())?,
            repellers: addresses(py, found.repellers())?,
        }
    )
}

//! Jones's links.

use crate::convert::{self, result};
use crate::element::list;
use crate::errors::too_large;
use crate::long::{self, leaves};
use crate::{memory, reading};
use pyo3::prelude::*;

/// Jones's knot or link of an element of F, as a Link. SnapPy and Sage take its pd as it is.
///
/// >>> trefoil = tg.link("x1 x2^-1 x0^-2")
/// >>> len(trefoil.pd), trefoil.components, trefoil.oriented
/// (8, 1, False)
#[pyfunction]
#[pyo3(signature = (element, *, action = "left"))]
pub(crate) fn link<'py>(element: &Bound<'py, PyAny>, action: &str) -> PyResult<Bound<'py, PyAny>> {
    let py = element.py();
    let g = reading::element(element)?;
    let action = convert::action(action)?;
    let link = long::sized(py, leaves([&g]), move |_| {
        // The link takes about as much again as its trees.
        memory::need_trees([&g, &g])?;
        thompson_geom::Link::from_element(&action.as_left(&g)).map_err(too_large)
    })?;
    let pd = list(py, link.pd_code().iter())?;
    result!(py, Link { pd: pd, components: link.components(), oriented: link.is_oriented() })
}

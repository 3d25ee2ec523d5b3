//! An element's trees, map and pictures.

use super::work::{on, on_trees};
use crate::classes::Element;
use crate::convert::{fraction, point};
use crate::errors::{bad, too_large};
use crate::groups::pictures;
use crate::long::leaves;
use crate::memory;
use pyo3::prelude::*;
use thompson_geom::shapes::value_at;
use thompson_geom::{Action, BigRational, Map, NormalForm, TreePair};

pub(super) type Intervals<'py> = Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>;

pub(super) fn trees(g: &Bound<'_, Element>, action: Action) -> PyResult<(String, String)> {
    on_trees(g, 1, move |g, _| {
        let pair = TreePair::from_element(&action.as_left(g)).map_err(too_large)?;
        Ok((pair.domain().to_string(), pair.range().to_string()))
    })
}

pub(super) fn of_map<'py>(
    g: &Bound<'py, Element>,
    action: Action,
    pairs: fn(Map) -> Vec<(BigRational, BigRational)>,
) -> PyResult<Intervals<'py>> {
    // A map's numbers are as long as its trees are deep.
    let pairs = on_trees(g, 8, move |g, _| {
        Map::from_element(&action.as_left(g)).map(pairs).map_err(too_large)
    })?;
    pairs.into_iter().map(|(a, b)| Ok((fraction(g.py(), a)?, fraction(g.py(), b)?))).collect()
}

pub(super) fn image<'py>(
    g: &Bound<'py, Element>,
    t: &Bound<'py, PyAny>,
    action: Action,
) -> PyResult<Bound<'py, PyAny>> {
    let t = point(t)?;
    // A letter takes a nanosecond, and a digit of the point far more.
    let digits = t.denom().bits() as usize;
    let size = |g: &NormalForm| g.len() / 256 + digits;
    let image = on(g, size, move |g, _| Ok(value_at(&action.as_left(g), &t)))?;
    fraction(g.py(), image.ok_or_else(|| bad("expected a number from 0 to 1"))?)
}

pub(super) fn draw<'py>(
    g: &Bound<'py, Element>,
    kind: &str,
    action: Action,
    times: Option<NormalForm>,
) -> PyResult<Bound<'py, PyAny>> {
    let drawing = pictures::drawing(kind)?;
    let size = leaves([&g.get().0].into_iter().chain(&times));
    let picture = on(
        g,
        |_| size,
        move |g, _| {
            memory::need_trees([g].into_iter().chain(&times))?;
            pictures::draw(g, drawing, times.as_ref(), action)
        },
    )?;
    pictures::object(g.py(), &picture)
}

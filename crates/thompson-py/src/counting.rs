//! Listing the elements of one size.

use crate::classes::Element;
use crate::convert::Int;
use crate::errors::{Watched, bad, too_large};
use crate::long::{self, BRIEF, locked};
use pyo3::prelude::*;
use std::sync::Mutex;
use thompson_geom::{BigUint, Elements};

/// Past every limit, which then gives its own message.
pub(crate) fn bounded(number: Int, name: &str) -> PyResult<u32> {
    Int(number.0.min(u32::MAX.into())).to(name)
}

/// The iterator that sphere returns.
#[pyclass(frozen, module = "thompson_group")]
pub(crate) struct Sphere {
    /// The number of elements in the whole sphere, whatever the shard.
    #[pyo3(get)]
    size: BigUint,
    elements: Mutex<Elements>,
}

#[pymethods]
impl Sphere {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Element>> {
        // `list` and `sum` would never look.
        py.check_signals()?;
        Ok(locked(&self.elements).next().map(Element))
    }
}

/// Each element of one word length once, or each with so many carets in its reduced trees.
///
/// shard=(i, n) gives only part i of n, counted from 1.
///
/// >>> sorted(map(str, tg.sphere(1)))
/// ['x0', 'x0^-1', 'x1', 'x1^-1']
/// >>> tg.sphere(carets=20).size
/// 8518677674587163584
#[pyfunction]
#[pyo3(signature = (radius = None, *, carets = None, shard = None))]
pub(crate) fn sphere(
    py: Python<'_>,
    radius: Option<Int>,
    carets: Option<Int>,
    shard: Option<(Int, Int)>,
) -> PyResult<Sphere> {
    let (number, count) = shard.unwrap_or((Int(1), Int(1)));
    let number = number.to("the shard's number")?;
    let count = count.to("the number of shards")?;
    let (size, by_radius) = match (radius, carets) {
        (Some(radius), None) => (bounded(radius, "radius")?, true),
        (None, Some(carets)) => (bounded(carets, "carets")?, false),
        _ => return Err(bad("give either radius or carets")),
    };
    long::sized(py, BRIEF, move |watch| {
        let sphere = if by_radius {
            thompson_geom::Sphere::of_radius_watched(size, watch)
        } else {
            thompson_geom::Sphere::of_carets_watched(size, watch)
        };
        let sphere = sphere.or_raise(too_large)?;
        let elements = Mutex::new(sphere.shard(number, count).map_err(bad)?);
        Ok(Sphere { size: sphere.size().clone(), elements })
    })
}

//! What a user's own exchanges and scores are built from.

use crate::classes::{Element, tuple};
use crate::convert::{Int, named, point};
use crate::errors::{Watched, bad, too_large};
use crate::long::{self, leaves};
use crate::{memory, reading};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use thompson_geom::algebra::copy_on_interval_watched;
use thompson_geom::{Dyadic, ShapeError};
use thompson_kex::{Subgroup, Subgroups};
use thompson_protocols::spell_watched;

fn subgroups(s: Int) -> PyResult<Subgroups> {
    Subgroups::new(s.to("s")?).map_err(bad)
}

fn subgroup(name: &str) -> PyResult<Subgroup> {
    named("subgroup", name, &[Subgroup::A, Subgroup::B], |subgroup| match subgroup {
        Subgroup::A => "A",
        Subgroup::B => "B",
    })
}

/// The paper's S_A and S_B, which generate the commuting subgroups A_s and B_s.
///
/// >>> tg.standard_lists(2)
/// ((Element('x0 x1^-1'), Element('x0 x2^-1')), (Element('x3'), Element('x4')))
#[pyfunction]
pub(crate) fn standard_lists(
    py: Python<'_>,
    s: Int,
) -> PyResult<(Bound<'_, PyTuple>, Bound<'_, PyTuple>)> {
    let subgroups = subgroups(s)?;
    let list = |subgroup| tuple(py, &subgroups.generators(subgroup));
    Ok((list(Subgroup::A)?, list(Subgroup::B)?))
}

/// An element of A_s or B_s as a product of its standard list, or None if it is not in that subgroup.
///
/// subgroup is "A" or "B". The product is signed numbers in the list, from 1, as search gives them. It takes
/// linear time, and need not be a shortest one.
///
/// >>> tg.spell("x0 x2^-1 x1 x0^-1", 2, "A"), tg.spell("x5", 2, "B"), tg.spell("x0", 2, "A")
/// ([2, -1], [-1, 2, 1], None)
#[pyfunction]
pub(crate) fn spell(
    element: &Bound<'_, PyAny>,
    s: Int,
    subgroup: &str,
) -> PyResult<Option<Vec<i32>>> {
    let subgroups = subgroups(s)?;
    let subgroup = self::subgroup(subgroup)?;
    let g = reading::element(element)?;
    memory::need_trees([&g])?;
    long::sized(element.py(), leaves([&g]), move |watch| {
        spell_watched(&g, subgroups, subgroup, watch).or_raise(too_large)
    })
}

/// The score of the attack "distance": how far an element is from A_s or B_s. It is 0 just inside.
///
/// >>> tg.distance_to("x0 x2 x9", 3, "B"), tg.distance_to("x0 x2^-1", 3, "A")
/// (6, 0)
#[pyfunction]
pub(crate) fn distance_to(element: &Bound<'_, PyAny>, s: Int, subgroup: &str) -> PyResult<u64> {
    let element = reading::element(element)?;
    Ok(thompson_attack::distance_to(&element, subgroups(s)?, self::subgroup(subgroup)?))
}

/// The default score of search: the letters of the normal form, plus the number of its last leaf.
///
/// >>> tg.size("x0 x5^-2")
/// 10
#[pyfunction]
pub(crate) fn size(element: &Bound<'_, PyAny>) -> PyResult<u64> {
    Ok(thompson_attack::size(&reading::element(element)?))
}

/// The element that acts on [start, end] as this one does on [0, 1], and fixes the rest.
///
/// The ends are dyadic. For each interval this is an isomorphism from F onto all that moves only points
/// inside it. With the point p = 1 - 2^-(s+1), the copies on [0, p] are A_s and those on [p, 1] are B_s.
///
/// >>> tg.copy_on_interval("x0", "3/4", 1), tg.copy_on_interval("x0", 0, Fraction(1, 2))
/// (Element('x2'), Element('x0^2 x1^-1 x0^-1'))
#[pyfunction]
pub(crate) fn copy_on_interval(
    element: &Bound<'_, PyAny>,
    start: &Bound<'_, PyAny>,
    end: &Bound<'_, PyAny>,
) -> PyResult<Element> {
    let g = reading::element(element)?;
    let interval = dyadic(start, "start")?..=dyadic(end, "end")?;
    let digits = interval.start().exponent() + interval.end().exponent();
    memory::need_trees([&g])?;
    long::sized(element.py(), leaves([&g]) + digits as usize, move |watch| {
        copy_on_interval_watched(&g, &interval, watch).map(Element).or_raise(|error| match error {
            ShapeError::TooLarge(_) => too_large(error),
            _ => bad(error),
        })
    })
}

fn dyadic(given: &Bound<'_, PyAny>, name: &str) -> PyResult<Dyadic> {
    let (above, below) = point(given)?.into_raw();
    let exponent = below.trailing_zeros().filter(|&twos| twos + 1 == below.bits());
    let found = above.to_biguint().zip(exponent).and_then(|(above, twos)| Dyadic::new(above, twos));
    found.ok_or_else(|| bad(format_args!("{name} must be a dyadic point of [0, 1], such as 3/8")))
}

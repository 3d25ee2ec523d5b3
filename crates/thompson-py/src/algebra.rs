//! Conjugacy, centralisers and decompositions.

use crate::classes::{Element, TOrV, tuple};
use crate::convert::{fraction, ordered, result};
use crate::errors::{Watched, bad, too_large};
use crate::long::{self, algebra_size, leaves};
use crate::{groups, memory, reading};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};
use thompson_geom::algebra::conjugate_powers_watched;
use thompson_geom::{
    Group, are_conjugate_watched, centraliser_watched, conjugator_watched, decomposition_watched,
    simultaneous_conjugator_watched,
};

/// A c with g**c == h, or None. Given two lists, one c for all their pairs.
///
/// >>> c = tg.conjugator(["x1", "x2"], ["x3", "x4"])
/// >>> tg.x(1)**c, tg.x(2)**c
/// (Element('x3'), Element('x4'))
/// >>> tg.conjugator("x0", "x1") is None
/// True
///
/// In T and V it takes one pair. The group is that of their class, or is named.
///
/// >>> tg.conjugator("c1", "c1^-1", group="T") is None
/// True
#[pyfunction]
#[pyo3(signature = (g, h, *, group = None))]
pub(crate) fn conjugator<'py>(
    g: &Bound<'py, PyAny>,
    h: &Bound<'py, PyAny>,
    group: Option<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    if is_list_outside_f(g, group)? {
        return Err(PyTypeError::new_err(
            "simultaneous conjugacy works only in F; in T and V, give one pair",
        ));
    }
    match groups::Comparison::outside_f([g, h], group)? {
        Some(pair) => pair.conjugator(g.py())?.into_bound_py_any(g.py()),
        None => conjugator_in_f(g, h)?.into_bound_py_any(g.py()),
    }
}

/// Whether this is a list of elements, and either they or the named group are T or V.
fn is_list_outside_f(g: &Bound<'_, PyAny>, group: Option<&str>) -> PyResult<bool> {
    if !g.is_instance_of::<PyList>() && !g.is_instance_of::<PyTuple>() {
        return Ok(false);
    }
    let is_named = groups::group_of(&[], group)? != Group::F;
    Ok(g.get_item(0).is_ok_and(|first| {
        let is_word = first.is_instance_of::<PyString>() || first.is_instance_of::<Element>();
        first.is_instance_of::<TOrV>() || is_named && is_word
    }))
}

fn conjugator_in_f(g: &Bound<'_, PyAny>, h: &Bound<'_, PyAny>) -> PyResult<Option<Element>> {
    let py = g.py();
    let g = reading::elements(ordered(g)?)?;
    let h = reading::elements(ordered(h)?)?;
    if g.len() != h.len() {
        return Err(bad(format_args!("the lists have {} and {} elements", g.len(), h.len())));
    }
    long::sized(py, algebra_size(g.iter().chain(&h)), |watch| {
        memory::need_trees(g.iter().chain(&h))?;
        let found = match &g.into_iter().zip(h).collect::<Vec<_>>()[..] {
            [(g, h)] => conjugator_watched(g, h, watch),
            pairs => simultaneous_conjugator_watched(pairs, watch),
        };
        Ok(found.or_raise(too_large)?.map(Element))
    })
}

/// Whether g and h are conjugate. It decides even where a conjugator is too long to build.
///
/// >>> tg.are_conjugate("x1", "x7"), tg.are_conjugate("c1", "c1^-1", group="V")
/// (True, True)
#[pyfunction]
#[pyo3(signature = (g, h, *, group = None))]
pub(crate) fn are_conjugate(
    g: &Bound<'_, PyAny>,
    h: &Bound<'_, PyAny>,
    group: Option<&str>,
) -> PyResult<bool> {
    if let Some(pair) = groups::Comparison::outside_f([g, h], group)? {
        return pair.are_conjugate(g.py());
    }
    let py = g.py();
    let g = reading::element(g)?;
    let h = reading::element(h)?;
    long::sized(py, leaves([&g, &h]), move |watch| {
        memory::need_trees([&g, &h])?;
        are_conjugate_watched(&g, &h, watch).or_raise(too_large)
    })
}

/// ConjugatePowers of g and h: exponents a and b, not 0, and a c with (g**a)**c == h**b; or None.
///
/// The exponents need not be the least: for two elements of finite order they may be the orders. The
/// group is chosen as for conjugator.
///
/// >>> tg.conjugate_powers("x1^4", "x3^-6")
/// ConjugatePowers(exponents=(3, -2), conjugator=Element('x0^2'))
#[pyfunction]
#[pyo3(signature = (g, h, *, group = None))]
pub(crate) fn conjugate_powers<'py>(
    g: &Bound<'py, PyAny>,
    h: &Bound<'py, PyAny>,
    group: Option<&str>,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    let py = g.py();
    if let Some(pair) = groups::Comparison::outside_f([g, h], group)? {
        return pair.conjugate_powers(py);
    }
    let [g, h] = [reading::element(g)?, reading::element(h)?];
    let found = long::sized(py, algebra_size([&g, &h]), move |watch| {
        memory::need_trees([&g, &h])?;
        conjugate_powers_watched(&g, &h, watch).or_raise(too_large)
    })?;
    let Some(found) = found else { return Ok(None) };
    groups::powers_object(found.exponents, Element(found.conjugator).into_bound_py_any(py)?)
        .map(Some)
}

/// A pair (l, r) with l w r == u, where l commutes with all of left and r with all of right; or None.
///
/// >>> tg.decomposition("x2", "x0^3 x2 x1^-2", ["x0"], ["x1"])
/// (Element('x0^3'), Element('x1^-2'))
#[pyfunction]
pub(crate) fn decomposition(
    w: &Bound<'_, PyAny>,
    u: &Bound<'_, PyAny>,
    left: &Bound<'_, PyAny>,
    right: &Bound<'_, PyAny>,
) -> PyResult<Option<(Element, Element)>> {
    let py = w.py();
    let w = reading::element(w)?;
    let u = reading::element(u)?;
    let (left, right) = (reading::elements(left)?, reading::elements(right)?);
    long::sized(py, algebra_size([&w, &u].into_iter().chain(&left).chain(&right)), move |watch| {
        memory::need_trees([&w, &u].into_iter().chain(&left).chain(&right))?;
        let found = decomposition_watched(&w, &u, &left, &right, watch).or_raise(too_large)?;
        Ok(found.map(|(l, r)| (Element(l), Element(r))))
    })
}

/// All that commutes with an element, or with each of several.
///
/// >>> found = tg.centraliser("x1^2")
/// >>> [(piece.factor, piece.end) for piece in found.pieces]
/// [('F', Fraction(1, 2)), ('Z', Fraction(1, 1))]
#[pyfunction]
pub(crate) fn centraliser<'py>(elements: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = elements.py();
    let elements = reading::elements(elements)?;
    let found = long::sized(py, algebra_size(&elements), move |watch| {
        memory::need_trees(&elements)?;
        centraliser_watched(&elements, watch).or_raise(too_large)
    })?;
    let pieces = found.pieces().iter().map(|piece| {
        result!(
            py,
            Piece {
                start: fraction(py, piece.interval.start().to_rational())?,
                end: fraction(py, piece.interval.end().to_rational())?,
                factor: piece.factor.to_string(),
                generators: tuple(py, piece.factor.generators())?,
            }
        )
    });
    result!(
        py,
        Centraliser {
            f_factors: found.f_factors(),
            z_factors: found.z_factors(),
            generators: tuple(py, found.generators())?,
            pieces: PyTuple::new(py, pieces.collect::<PyResult<Vec<_>>>()?)?,
        }
    )
}

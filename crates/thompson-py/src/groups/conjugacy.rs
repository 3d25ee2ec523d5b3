//! Conjugacy in T and V.

use super::reading::read;
use crate::classes::{self, Pair, TOrV, object};
use crate::convert::{self, result};
use crate::errors::{Watched, bad, too_large};
use crate::reading::Options;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::sync::Arc;
use thompson_v::{BigInt, ConjugatePowers, Element, Group, T};

/// Two elements, and the group in which to compare them.
pub(crate) struct Comparison(TOrV, Arc<Pair>);

pub(super) fn in_t(pair: &Pair) -> PyResult<Element<T>> {
    pair.to_group().map_err(bad)
}

/// The group that is named, or else that of the operands' classes, or else F.
pub(crate) fn group_of(operands: &[Bound<'_, PyAny>], name: Option<&str>) -> PyResult<Group> {
    if let Some(name) = name {
        return convert::group(name);
    }
    let mut classes = operands.iter().filter_map(|each| match each.cast::<TOrV>() {
        Ok(own) => Some(own.get().group),
        Err(_) => each.is_instance_of::<classes::Element>().then_some(Group::F),
    });
    let first = classes.next().unwrap_or_default();
    match classes.find(|&other| other != first) {
        None => Ok(first),
        Some(other) => Err(PyTypeError::new_err(format!(
            "these lie in {first} and in {other}; name one with group="
        ))),
    }
}

pub(crate) fn powers_object<'py>(
    exponents: [BigInt; 2],
    conjugator: Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = conjugator.py();
    result!(py, ConjugatePowers { exponents: PyTuple::new(py, exponents)?, conjugator: conjugator })
}

impl Comparison {
    /// `None` if the group is F: by name, or as neither operand is a `T` or a `V`.
    pub(crate) fn outside_f(
        operands: [&Bound<'_, PyAny>; 2],
        group: Option<&str>,
    ) -> PyResult<Option<Self>> {
        let group = group_of(&operands.map(Bound::clone), group)?;
        if group == Group::F {
            return Ok(None);
        }
        let [g, h] = operands.map(|each| read(group, each, &Options::default()));
        Ok(Some(Self(TOrV { group, pair: g? }, h?)))
    }

    fn size(&self) -> usize {
        self.0.diagram() + 4 * self.1.leaf_count()
    }

    pub(crate) fn are_conjugate(self, py: Python<'_>) -> PyResult<bool> {
        let size = self.size();
        let Self(g, h) = self;
        let group = g.group;
        g.on(py, size, move |g, watch| {
            let found = match group {
                Group::T => in_t(g)?.is_conjugate_to_watched(&in_t(&h)?, watch),
                _ => g.is_conjugate_to_watched(&h, watch),
            };
            found.or_raise(too_large)
        })
    }

    pub(crate) fn conjugator(self, py: Python<'_>) -> PyResult<Option<Bound<'_, PyAny>>> {
        let Self(g, h) = self;
        let group = g.group;
        let found = g.on_exponential(py, h.leaf_count(), move |g, watch| {
            let found = match group {
                Group::T => {
                    in_t(g)?.conjugator_watched(&in_t(&h)?, watch).map(|c| c.map(Pair::from))
                }
                _ => g.conjugator_watched(&h, watch),
            };
            found.or_raise(too_large)
        })?;
        found.map(|c| object(py, group, c)).transpose()
    }

    pub(crate) fn conjugate_powers(self, py: Python<'_>) -> PyResult<Option<Bound<'_, PyAny>>> {
        let Self(g, h) = self;
        let group = g.group;
        let found = g.on_exponential(py, h.leaf_count(), move |g, watch| {
            if group == Group::T {
                let found =
                    in_t(g)?.conjugate_powers_watched(&in_t(&h)?, watch).or_raise(too_large)?;
                return Ok(found
                    .map(|found| ConjugatePowers::new(found.exponents, found.conjugator.into())));
            }
            g.conjugate_powers_watched(&h, watch).or_raise(too_large)
        })?;
        found
            .map(|found| powers_object(found.exponents, object(py, group, found.conjugator)?))
            .transpose()
    }
}

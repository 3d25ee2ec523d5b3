//! Conjugacy in T and V.

use super::reading::read;
use super::work::QUICK;
use crate::classes::{self, Pair, TOrV, object};
use crate::convert;
use crate::errors::{Watched, bad, too_large};
use crate::reading::Options;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use std::sync::Arc;
use thompson_v::{Element, Group, T};

/// Two elements, and the group in which to compare them.
pub(crate) struct Comparison(TOrV, Arc<Pair>);

fn in_t(pair: &Pair) -> PyResult<Element<T>> {
    pair.to_group().map_err(bad)
}

impl Comparison {
    /// `None` if the group is F: by name, or as neither operand is a `T` or a `V`.
    pub(crate) fn outside_f(
        operands: [&Bound<'_, PyAny>; 2],
        group: Option<&str>,
    ) -> PyResult<Option<Self>> {
        let classes = operands.map(|each| match each.cast::<TOrV>() {
            Ok(own) => Some(own.get().group),
            Err(_) => each.is_instance_of::<classes::Element>().then_some(Group::F),
        });
        let group = match (group, classes) {
            (Some(name), _) => convert::group(name)?,
            (None, [Some(one), Some(other)]) if one != other => {
                let advice = format!("these lie in {one} and in {other}; name one with group=");
                return Err(PyTypeError::new_err(advice));
            }
            (None, [one, other]) => one.or(other).unwrap_or_default(),
        };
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
        let (size, group, Self(g, h)) = (self.size(), self.0.group, self);
        g.on(py, size, move |g, watch| {
            let found = match group {
                Group::T => in_t(g)?.is_conjugate_to_watched(&in_t(&h)?, watch),
                _ => g.is_conjugate_to_watched(&h, watch),
            };
            found.or_raise(too_large)
        })
    }

    pub(crate) fn conjugator(self, py: Python<'_>) -> PyResult<Option<Bound<'_, PyAny>>> {
        // A conjugator can be exponential in the leaves, so only tiny pairs are surely brief.
        let least = if self.size() > 128 { QUICK * crate::long::BRIEF } else { 0 };
        let (size, group, Self(g, h)) = (self.size().max(least), self.0.group, self);
        let found = g.on(py, size, move |g, watch| {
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
}

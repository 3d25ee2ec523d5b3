//! The group operations, within the command's limit on letters.

use super::{Element, on};
use crate::errors::{Watched, too_large};
use crate::long::BRIEF;
use pyo3::prelude::*;
use thompson_nf::{Limits, NormalForm, PowerError, Watch};

/// A product takes so little for each letter that it is brief for this many times longer.
const QUICK: usize = 64;

fn times(left: &NormalForm, right: &NormalForm, watch: &mut Watch<'_>) -> PyResult<NormalForm> {
    let (product, most) =
        (left.try_mul_watched(right, watch).or_raise(too_large)?, Limits::new().max_letters());
    if product.len() > most { Err(too_large(PowerError::Letters(most))) } else { Ok(product) }
}

#[inline]
pub(super) fn product(left: &Bound<'_, Element>, right: &Bound<'_, Element>) -> PyResult<Element> {
    let size = (left.get().0.len() + right.get().0.len()) / QUICK;
    if size < BRIEF {
        return left.get().0.try_mul(&right.get().0).map(Element).map_err(too_large);
    }
    let right = right.clone().unbind();
    on(left, |_| size, move |left, watch| times(left, &right.get().0, watch).map(Element))
}

fn conjugated(g: &NormalForm, by: &NormalForm, watch: &mut Watch<'_>) -> PyResult<NormalForm> {
    times(&times(&by.inverse(), g, watch)?, by, watch)
}

pub(super) fn conjugate(g: &Bound<'_, Element>, by: NormalForm) -> PyResult<Element> {
    let len = by.len();
    on(g, |g| (g.len() + len) / QUICK, move |g, watch| conjugated(g, &by, watch).map(Element))
}

pub(super) fn commutator(g: &Bound<'_, Element>, h: NormalForm) -> PyResult<Element> {
    let len = h.len();
    on(
        g,
        |g| (g.len() + len) / QUICK,
        move |g, watch| times(&g.inverse(), &conjugated(g, &h, watch)?, watch).map(Element),
    )
}

pub(super) fn power(g: &Bound<'_, Element>, exponent: i64) -> PyResult<Element> {
    let count = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
    on(
        g,
        |g| g.len().saturating_mul(count) / QUICK,
        move |g, watch| {
            g.try_pow_within_watched(exponent, Limits::new(), watch)
                .or_raise(too_large)
                .map(Element)
        },
    )
}

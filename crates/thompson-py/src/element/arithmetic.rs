//! The group operations, within the command's limit on letters.

use super::work::on;
use crate::classes::Element;
use crate::errors::{Watched, too_large};
use crate::long::BRIEF;
use crate::memory::{self, COPY, PRODUCT};
use pyo3::prelude::*;
use thompson_nf::{Limits, NormalForm, PowerError, Watch};

/// A product takes so little for each letter that it is brief for this many times longer.
const QUICK: usize = 64;

fn times(left: &NormalForm, right: &NormalForm, watch: &mut Watch<'_>) -> PyResult<NormalForm> {
    memory::need(left.len() + right.len(), PRODUCT)?;
    let product = left.try_mul_watched(right, watch).or_raise(too_large)?;
    let most = Limits::new().max_letters();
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

pub(super) fn inverse(g: &NormalForm) -> PyResult<NormalForm> {
    memory::need(g.len(), COPY).map(|()| g.inverse())
}

fn conjugated(g: &NormalForm, by: &NormalForm, watch: &mut Watch<'_>) -> PyResult<NormalForm> {
    times(&times(&inverse(by)?, g, watch)?, by, watch)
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
        move |g, watch| times(&inverse(g)?, &conjugated(g, &h, watch)?, watch).map(Element),
    )
}

pub(super) fn power(g: &Bound<'_, Element>, exponent: i64) -> PyResult<Element> {
    let count = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
    on(
        g,
        |g| g.len().saturating_mul(count) / QUICK,
        move |g, watch| {
            make_room_for_power(g, count, watch)?;
            g.try_pow_within_watched(exponent, Limits::new(), watch)
                .or_raise(too_large)
                .map(Element)
        },
    )
}

fn make_room_for_power(g: &NormalForm, count: usize, watch: &mut Watch<'_>) -> PyResult<()> {
    let most = Limits::new().max_letters();
    // An exponent past the limit is refused at once.
    if count <= 1 || count > most || memory::fits(g.len().saturating_mul(count), PRODUCT) {
        return memory::need(g.len(), COPY);
    }
    // That bound is far too high where much cancels, so see what one more factor adds.
    let square = times(g, g, watch)?;
    let each = square.len().saturating_sub(g.len()).max(1);
    memory::need(each.saturating_mul(count).min(2 * most) + 2 * g.len(), PRODUCT)
}

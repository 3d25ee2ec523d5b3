//! Running work on an element, on another thread if it is long.

use crate::classes::Element;
use crate::long::{self, leaves};
use crate::memory;
use pyo3::prelude::*;
use thompson_nf::{NormalForm, Watch};

/// Runs work on an element, which is of the size that `size` gives.
pub(super) fn on<T: Send + 'static>(
    element: &Bound<'_, Element>,
    size: impl FnOnce(&NormalForm) -> usize,
    work: impl FnOnce(&NormalForm, &mut Watch<'_>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let held = element.clone().unbind();
    long::sized(element.py(), size(&element.get().0), move |watch| work(&held.get().0, watch))
}

/// Runs work that builds an element's trees, and takes so many times as long as that.
pub(super) fn on_trees<T: Send + 'static>(
    element: &Bound<'_, Element>,
    times: usize,
    work: impl FnOnce(&NormalForm, &mut Watch<'_>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let size = |g: &NormalForm| leaves([g]).saturating_mul(times);
    on(element, size, |g, watch| memory::need_trees([g]).and_then(|()| work(g, watch)))
}

//! Running work on a `T` or a `V`, on another thread if it is long.

use crate::classes::{Pair, TOrV};
use crate::errors::bad;
use crate::long;
use crate::memory::{self, MOST_LEAVES, TREES};
use pyo3::prelude::*;
use std::sync::Arc;
use thompson_v::{NormalForm, Watch};

impl TOrV {
    pub(crate) fn in_f(own: &Bound<'_, Self>) -> PyResult<NormalForm> {
        own.get().on(own.py(), 0, |g, _| g.to_f().map_err(bad))
    }

    /// Runs work on the element, and on about so many other leaves.
    pub(super) fn on<A: Send + 'static>(
        &self,
        py: Python<'_>,
        more: usize,
        work: impl FnOnce(&Pair, &mut Watch<'_>) -> PyResult<A> + Send + 'static,
    ) -> PyResult<A> {
        let pair = Arc::clone(&self.pair);
        let size = pair.leaf_count().saturating_add(more);
        long::sized(py, size / QUICK, move |watch| {
            memory::need(size.min(3 * MOST_LEAVES), TREES)?;
            work(&pair, watch)
        })
    }

    /// Like [`on`](Self::on), for work on diagrams that can be exponential in the leaves, so that only
    /// tiny pairs are surely brief.
    pub(super) fn on_exponential<A: Send + 'static>(
        &self,
        py: Python<'_>,
        other_leaves: usize,
        work: impl FnOnce(&Pair, &mut Watch<'_>) -> PyResult<A> + Send + 'static,
    ) -> PyResult<A> {
        let size = self.diagram() + 4 * other_leaves;
        let least =
            if self.pair.leaf_count().max(other_leaves) > TINY { QUICK * long::BRIEF } else { 0 };
        self.on(py, size.max(least), work)
    }

    /// The leaves that stand for the memory of a closed diagram, beyond the element's own.
    pub(super) fn diagram(&self) -> usize {
        3 * self.pair.leaf_count()
    }
}

/// A leaf takes so little that work is brief for this many times more of them.
const QUICK: usize = 8;

/// No period of a pair with so few leaves passes a few thousand.
const TINY: usize = 12;

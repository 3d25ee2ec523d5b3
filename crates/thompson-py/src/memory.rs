//! Asking for memory beforehand. An allocation that fails in Rust ends the whole interpreter.

use crate::long::leaves;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use std::fmt;
use thompson_nf::NormalForm;

/// If even this much cannot be had, nothing can be saved.
const NOT_WORTH_ASKING: usize = 1 << 20;

/// The most bytes at once, for each letter of the operands or leaf of their trees.
pub(crate) const COPY: usize = 4;
pub(crate) const PRODUCT: usize = 16;
pub(crate) const WORD: usize = 24;
pub(crate) const TREES: usize = 48;

/// Larger trees are refused before they are built.
pub(crate) const MOST_LEAVES: usize = 10_000_003;

pub(crate) fn fits(count: usize, bytes_each: usize) -> bool {
    let bytes = count.saturating_mul(bytes_each);
    let mut room = Vec::<u8>::new();
    let fits = bytes < NOT_WORTH_ASKING || room.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(room);
    fits
}

pub(crate) fn refused(count: usize, bytes_each: usize) -> PyErr {
    let megabytes = count.saturating_mul(bytes_each).div_ceil(1_000_000);
    PyMemoryError::new_err(format!("this may take {megabytes} MB, which the system refuses"))
}

pub(crate) fn need(count: usize, bytes_each: usize) -> PyResult<()> {
    if fits(count, bytes_each) { Ok(()) } else { Err(refused(count, bytes_each)) }
}

/// The most items, of up to `wanted`, that there is room for, to within a tenth.
pub(crate) fn most(wanted: usize, bytes_each: usize) -> usize {
    let mut fewer = std::iter::successors(Some(wanted), |count| Some(count / 10 * 9));
    fewer.find(|&count| fits(count, bytes_each)).unwrap_or(0)
}

pub(crate) fn need_trees<'a>(elements: impl IntoIterator<Item = &'a NormalForm>) -> PyResult<()> {
    let built =
        elements.into_iter().map(|g| leaves([g])).filter(|&leaves| leaves <= 3 * MOST_LEAVES);
    need(built.map(|leaves| leaves.min(MOST_LEAVES)).sum(), TREES)
}

/// A text whose writing fails where it cannot grow.
pub(crate) struct Growing(pub(crate) String);

impl fmt::Write for Growing {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        self.0.try_reserve(more.len()).map(|()| self.0.push_str(more)).or(Err(fmt::Error))
    }
}

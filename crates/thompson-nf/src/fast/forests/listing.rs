//! Which cells hold carets, and of which forest.
//!
//! The [readout](super::readout) passes over each forest twice. With these lists it needs no branch to
//! skip the other cells.

use super::carets::Cell;
use crate::fast::memory::Lengths;
use fearless_simd::prelude::*;

/// Room past the end of a list, which may be overwritten: one vector, at the widest level.
pub(super) const SLACK: usize = 16;

/// Writes the numbers of the cells that hold range carets, and those of the domain carets, in ascending
/// order. Each list has room for them and the [`SLACK`], or else for all cells.
#[inline(always)]
pub(super) fn list_carets<S: Simd>(
    simd: S,
    cells: &[Cell],
    range: &mut [u32],
    domain: &mut [u32],
) -> Lengths {
    let lanes = S::u32s::LEN;
    let mut listed = Lengths::default();
    let mut numbers = S::u32s::from_fn(simd, |lane| lane as u32);
    let chunks = cells.chunks_exact(lanes);
    let rest = chunks.remainder();
    for chunk in chunks {
        let [left, right] = Cell::nodes_of::<S, S::u32s>(simd, chunk);
        // These are `Cell::is_range_caret` and `Cell::is_domain_caret`.
        let is_range = right.simd_eq(left & !3 | 1);
        let is_domain = !(is_range | right.simd_eq(left));
        numbers.compress(is_range).store_slice(&mut range[listed.positive..][..lanes]);
        numbers.compress(is_domain).store_slice(&mut domain[listed.negative..][..lanes]);
        listed.positive += is_range.to_bitmask().count_ones() as usize;
        listed.negative += is_domain.to_bitmask().count_ones() as usize;
        numbers += lanes as u32;
    }
    for (cell, number) in rest.iter().zip((cells.len() - rest.len()) as u32..) {
        range[listed.positive] = number;
        domain[listed.negative] = number;
        listed.positive += usize::from(cell.is_range_caret());
        listed.negative += usize::from(cell.is_domain_caret());
    }
    listed
}

//! Rows of different widths in one allocation, each aligned for vectors.

use super::row::LANES;

pub(super) struct Triangle {
    cells: Vec<u32>,
    starts: Vec<usize>,
}

impl Triangle {
    /// Rows of zeros.
    pub(super) fn new(widths: impl Iterator<Item = usize> + Clone) -> Self {
        let widths = widths.map(|width| width.next_multiple_of(LANES));
        let cells = vec![0; widths.clone().sum::<usize>() + 2 * LANES];
        let first = cells.as_ptr().align_offset(size_of::<[u32; LANES]>()) % LANES;
        let mut starts = Vec::new();
        let mut next = first;
        for width in widths {
            starts.push(next);
            next += width;
        }
        Self { cells, starts }
    }

    /// Row `n` with its padding, and all that follows it.
    #[inline]
    pub(super) fn row(&mut self, n: usize) -> &mut [u32] {
        &mut self.cells[self.starts[n]..]
    }
}

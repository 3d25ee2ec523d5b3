//! From carets to the normal form.
//!
//! In preorder a forest's carets are its letters in ascending order, and the index of each is the number of
//! its leftmost leaf. Call those two numbers the *start* of the subtree under a caret. The left child starts
//! one caret later, at the same leaf. If it has k carets, the right child starts k + 1 carets and k + 1
//! leaves after their parent.
//!
//! So one pass up the trees finds the sizes of the subtrees, and one pass down their starts. As cells are
//! in order of age, each is a pass over a list, where walking the trees would wait on every pointer.

use super::carets::{Carets, Cell, Node};
use super::listing::{SLACK, list_carets};
use crate::fast::memory::{Lengths, PartsMut, Scratch};
use crate::fast::simd::{Level, vectorized};
use core::hint::select_unpredictable as select;
use core::mem::replace;

/// Working memory, kept between forests.
#[derive(Default)]
pub(crate) struct Readout {
    /// Two entries for each cell. They hold a subtree's size, and later its start.
    subtrees: Scratch<[u64; 2]>,
    range_cells: Scratch<u32>,
    domain_cells: Scratch<u32>,
}

/// A subtree's start is its first leaf times this, plus its first caret.
const LEAF: u64 = 1 << 32;

/// A subtree's size is its carets times this: each is one more leaf, and one more caret.
const CARET: u64 = LEAF + 1;

impl Readout {
    /// With room for a forest of so many cells, of which about half hold carets.
    pub(crate) fn with_capacity(cells: usize) -> Self {
        Self {
            subtrees: Scratch::with_capacity(cells),
            range_cells: Scratch::with_capacity(cells / 2),
            domain_cells: Scratch::with_capacity(cells / 2),
        }
    }

    /// Lists the carets, whose numbers say how much room their form needs.
    pub(super) fn list<'a>(&'a mut self, level: Level, carets: &'a Carets) -> Listed<'a> {
        let cells = carets.cells();
        let Self { subtrees, range_cells, domain_cells } = self;
        range_cells.resize_losing_contents(carets.count() + SLACK);
        domain_cells.resize_losing_contents(carets.count() + SLACK);
        let lengths =
            vectorized!(level, |simd| list_carets(simd, cells, range_cells, domain_cells));
        subtrees.resize(0);
        subtrees.resize_losing_contents(cells.len());
        Listed {
            cells,
            range: &range_cells[..lengths.positive],
            domain: &domain_cells[..lengths.negative],
            subtrees,
        }
    }
}

/// Cells, those of them that hold the carets of each forest, and two zeros for each cell.
pub(super) struct Listed<'a> {
    pub(super) cells: &'a [Cell],
    pub(super) range: &'a [u32],
    pub(super) domain: &'a [u32],
    pub(super) subtrees: &'a mut [[u64; 2]],
}

impl Listed<'_> {
    pub(super) fn lengths(&self) -> Lengths {
        Lengths { positive: self.range.len(), negative: self.domain.len() }
    }

    /// Fills `out` from the numbers and nodes of the roots, and returns the largest index. `watch` is
    /// told the carets of each stretch.
    #[inline(always)]
    pub(super) fn write<E>(
        self,
        range_roots: impl Iterator<Item = (u64, Node)>,
        domain_roots: impl Iterator<Item = (u64, Node)>,
        base: u32,
        out: PartsMut<'_>,
        mut watch: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<u64, E> {
        let Self { cells, range, domain, subtrees } = self;
        let watch = &mut watch;
        watched_pass(domain.chunks(STRETCH), watch, |carets| {
            measure_domain(cells, carets, subtrees);
        })?;
        let last_domain_tree = start_trees(domain_roots, base, subtrees, |root| root % 4 == 0);

        watched_pass(range.rchunks(STRETCH), watch, |carets| {
            measure_range(cells, carets, subtrees);
        })?;
        let last_range_tree = start_trees(range_roots, base, subtrees, |_| true);
        watched_pass(range.chunks(STRETCH), watch, |carets| {
            write_range(cells, carets, subtrees, out.positive);
        })?;

        // This goes last, as it overwrites the leaves' entries, which belong to the range.
        watched_pass(domain.rchunks(STRETCH), watch, |carets| {
            write_domain(cells, carets, subtrees, out.negative);
        })?;
        Ok(last_index(last_range_tree, out.positive)
            .max(last_index(last_domain_tree, out.negative)))
    }
}

/// Carets between two looks at the watch.
const STRETCH: usize = 1 << 15;

#[inline(always)]
fn watched_pass<'a, E>(
    stretches: impl Iterator<Item = &'a [u32]>,
    watch: &mut impl FnMut(usize) -> Result<(), E>,
    mut work: impl FnMut(&[u32]),
) -> Result<(), E> {
    for carets in stretches {
        work(carets);
        watch(carets.len())?;
    }
    Ok(())
}

/// A cell is a domain caret or a range caret, never both, so 4t and 4t + 1 share an entry.
#[inline(always)]
fn entry(subtrees: &mut [[u64; 2]], node: Node) -> &mut u64 {
    &mut subtrees.as_flattened_mut()[node as usize / 2]
}

/// The start of the right child, from its parent's and the size of the left.
#[inline(always)]
fn right_start(start: u64, left_size: u64) -> u64 {
    start.wrapping_add(left_size + CARET)
}

/// A domain caret's size goes to its first entry. Its second is no node's, and takes the left size.
#[inline(never)]
fn measure_domain(cells: &[Cell], carets: &[u32], subtrees: &mut [[u64; 2]]) {
    let subtrees = &mut subtrees[..cells.len()];
    for &own in carets {
        let cell = cells[own as usize];
        let (left, right) = (*entry(subtrees, cell.left), *entry(subtrees, cell.right));
        subtrees[own as usize] = [left + right + CARET, left];
    }
}

#[inline(never)]
fn measure_range(cells: &[Cell], carets: &[u32], subtrees: &mut [[u64; 2]]) {
    let subtrees = &mut subtrees[..cells.len()];
    for &own in carets.iter().rev() {
        let [left, right] = subtrees[own as usize];
        *entry(subtrees, cells[own as usize].left) = left + right + CARET;
    }
}

/// Gives each root its start, and returns the first leaf of the last tree with a caret. A leaf among
/// the roots of the domain is a node of the range, and keeps its zero.
#[inline(always)]
fn start_trees(
    roots: impl Iterator<Item = (u64, Node)>,
    base: u32,
    subtrees: &mut [[u64; 2]],
    is_own: impl Fn(Node) -> bool,
) -> u64 {
    // A fold keeps its state in registers, also over the roots' chained iterators.
    let (_, last_tree) = roots.fold((0, 0), |(written, last_tree), (number, root)| {
        let first_leaf = u64::from(base) + number + written;
        let start = select(is_own(root), first_leaf.wrapping_mul(LEAF) + written, 0);
        let carets = replace(entry(subtrees, root), start) % LEAF;
        (written + carets, select(carets > 0, first_leaf, last_tree))
    });
    last_tree
}

#[inline(never)]
fn write_domain(cells: &[Cell], carets: &[u32], subtrees: &mut [[u64; 2]], out: &mut [u32]) {
    let subtrees = &mut subtrees[..cells.len()];
    for &own in carets.iter().rev() {
        let cell = cells[own as usize];
        let [start, left_size] = subtrees[own as usize];
        out[(start % LEAF) as usize] = (start / LEAF) as u32;
        *entry(subtrees, cell.left) = start + 1;
        *entry(subtrees, cell.right) = right_start(start, left_size);
    }
}

#[inline(never)]
fn write_range(cells: &[Cell], carets: &[u32], subtrees: &mut [[u64; 2]], out: &mut [u32]) {
    let subtrees = &mut subtrees[..cells.len()];
    for &own in carets {
        let start = *entry(subtrees, cells[own as usize].left);
        out[(start % LEAF) as usize] = (start / LEAF) as u32;
        let children = &mut subtrees[own as usize];
        *children = [start + 1, right_start(start, children[0])];
    }
}

/// The last index in full, of which `part` has only the low 32 bits. It lies under 2^32 leaves after the
/// first leaf of the last tree.
fn last_index(last_tree: u64, part: &[u32]) -> u64 {
    part.last().map_or(0, |last| last_tree + u64::from(last.wrapping_sub(last_tree as u32)))
}

//! The carets of a pair of forests, and what a letter does to the trees that it finds.
//!
//! The worked figure in `docs/kernels.md` shows these cells letter by letter; start there.
//!
//! A *cell* holds one caret, of either forest, as two nodes. A *step* is the work of one letter. Every step
//! takes the next cell, whether or not it makes a caret there, so that it needs no branch. Hence cells are
//! in order of age: a domain caret comes after its children, and a range caret before them.

use crate::fast::memory::Scratch;
use core::cell::Cell as Shared;
use core::hint::{black_box, select_unpredictable as select};
use fearless_simd::{prelude::*, u32x8};

/// 4t is the domain caret in cell t; 4t + 1 and 4t + 2 are the children of the range caret there.
/// A domain tree is one of these. A root of the range forest is 4t + 1 in a cell of its own.
pub(super) type Node = u32;

/// A domain caret holds its children. A range caret holds the node that it hangs from, then the first
/// child in that node's cell: a pair that is never two neighbouring trees. An unused cell is zero.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Cell {
    pub(super) left: Node,
    pub(super) right: Node,
}

impl Cell {
    /// No node is 3 modulo 4.
    pub(super) const RANGE_ROOT: Self = Self { left: 3, right: 3 };
    pub(super) const UNUSED: Self = Self { left: 0, right: 0 };

    /// Whether the step that has just written this cell removes a caret.
    #[inline(always)]
    fn is_removal(self) -> bool {
        self.right == self.left + 1
    }

    /// The left nodes and the right nodes of as many cells as a vector has lanes.
    #[inline(always)]
    pub(super) fn nodes_of<S: Simd, V: SimdBase<S, Element = Node>>(
        simd: S,
        cells: &[Self],
    ) -> [V; 2] {
        // The compiler makes this two plain loads.
        let mut halves = [V::splat(simd, 0); 2];
        for (half, cells) in halves.iter_mut().zip(cells.chunks_exact(V::LEN / 2)) {
            for (pair, cell) in half.as_mut_slice().as_chunks_mut().0.iter_mut().zip(cells) {
                *pair = [cell.left, cell.right];
            }
        }
        halves[0].deinterleave(halves[1]).into()
    }

    #[inline(always)]
    pub(super) fn is_range_caret(self) -> bool {
        self.right == first_child_in_cell_of(self.left)
    }

    #[inline(always)]
    pub(super) fn is_domain_caret(self) -> bool {
        (self.left != self.right) & !self.is_range_caret()
    }
}

#[derive(Clone)]
pub(super) struct Carets {
    cells: Scratch<Cell>,
    /// The carets of both forests.
    count: usize,
}

/// [`Carets`] taken apart, so that a loop of steps keeps its state in registers.
pub(super) struct Stepper<'a> {
    cells: &'a [Shared<Cell>],
    /// The cell of the first step.
    first: usize,
}

#[inline(always)]
fn cell_of(node: Node) -> usize {
    node as usize / 4
}

#[inline(always)]
pub(super) const fn first_child_in(cell: usize) -> Node {
    4 * cell as Node + 1
}

#[inline(always)]
fn first_child_in_cell_of(node: Node) -> Node {
    node & !3 | 1
}

impl Carets {
    pub(super) fn with_capacity(cells: usize) -> Self {
        Self { cells: Scratch::with_capacity(cells), count: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.cells.resize(0);
        self.count = 0;
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The carets of both forests: the length of the normal form.
    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Adds leaves that are whole trees in both forests. They are the node returned, and every fourth after it.
    #[inline]
    pub(super) fn add_roots(&mut self, count: usize) -> Node {
        let first = self.cells.len();
        self.cells.resize(first + count);
        self.cells[first..].fill(Cell::RANGE_ROOT);
        first_child_in(first)
    }

    /// Runs `work`, which takes at most so many steps, and returns how many it took.
    #[inline(always)]
    pub(super) fn steps(
        &mut self,
        simd: impl Simd,
        most: usize,
        work: impl FnOnce(Stepper<'_>) -> usize,
    ) -> usize {
        let first = self.cells.len();
        self.cells.resize(first + most.next_multiple_of(8));
        let steps = work(Stepper::new(&mut self.cells, first));
        let removals = settle_removals(simd, &mut self.cells, first);
        self.cells.resize(first + steps);
        self.count = self.count + steps - 2 * removals;
        steps
    }

    /// Takes one step: see [`step`].
    #[inline(always)]
    pub(super) fn step(&mut self, trees: [Node; 2], join: bool) -> Cell {
        let new = self.cells.len();
        self.cells.push(Cell::UNUSED);
        let cells = Shared::from_mut(&mut *self.cells).as_slice_of_cells();
        let made = step(cells, &cells[new], first_child_in(new), trees, join);
        if self.cells[new].is_removal() {
            self.cells[new] = Cell::UNUSED;
            self.cells[cell_of(trees[0])] = Cell::UNUSED;
            self.count -= 1;
        } else {
            self.count += 1;
        }
        made
    }

    /// Drops the unused cells, and returns what renames a node from before.
    pub(super) fn compact(&mut self) -> impl Fn(Node) -> Node + use<> {
        let mut moved_to = Scratch::<u32>::zeroed(self.cells.len());
        let rename = |moved_to: &[u32], node: Node| 4 * moved_to[cell_of(node)] + node % 4;
        let mut kept = 0;
        for old in 0..self.cells.len() {
            let cell = self.cells[old];
            moved_to[old] = kept as u32;
            self.cells[kept] =
                Cell { left: rename(&moved_to, cell.left), right: rename(&moved_to, cell.right) };
            kept += usize::from(cell != Cell::UNUSED);
        }
        self.cells.resize(kept);
        move |node| rename(&moved_to, node)
    }
}

/// Clears the cells that the steps from cell `first` on have spent, and returns how many carets they have
/// removed. The number of those cells is a multiple of 8, and cell 0 is a root.
///
/// A step that cleared cells itself would need a branch, or make later steps wait for its store.
#[inline(always)]
pub(super) fn settle_removals<S: Simd>(simd: S, cells: &mut [Cell], first: usize) -> usize {
    let mut removals = 0;
    for start in (first..cells.len()).step_by(8) {
        let eight = &mut cells[start..start + 8];
        let [left, right] = Cell::nodes_of::<S, u32x8<S>>(simd, eight);
        let removes = right.simd_eq(left + 1);
        removals += removes.to_bitmask().count_ones() as usize;

        let removes = removes.to_vector().cast_unsigned();
        let (low, high) = (left & !removes).interleave(right & !removes);
        for (cell, &[left, right]) in eight.iter_mut().zip(low.combine(high).as_chunks().0) {
            *cell = Cell { left, right };
        }
        // A step that removes nothing clears cell 0 instead. Eight numbers are read faster from memory
        // than from the lanes of a register, so the compiler must not see where they come from.
        let removed_cells = ((left >> 2) & removes).to_array();
        for &removed in black_box(&removed_cells) {
            cells[removed as usize] = Cell::UNUSED;
        }
    }
    cells[0] = Cell::RANGE_ROOT;
    removals
}

impl<'a> Stepper<'a> {
    /// The steps will take the cells from `first` on. Then [`settle_removals`] must follow.
    #[inline(always)]
    pub(super) fn new(cells: &'a mut [Cell], first: usize) -> Self {
        Self { cells: Shared::from_mut(cells).as_slice_of_cells(), first }
    }

    /// Calls `each` for every item, with a function that takes the item's [`step`], until it returns
    /// `false` in place of taking one. Returns the number of steps.
    #[inline(always)]
    pub(super) fn step_while<T>(
        self,
        items: impl IntoIterator<Item = T>,
        mut each: impl FnMut(T, &dyn Fn([Node; 2], bool) -> Cell) -> bool,
    ) -> usize {
        let mut first_child = first_child_in(self.first);
        for (item, new) in items.into_iter().zip(&self.cells[self.first..]) {
            if !each(item, &|trees, join| step(self.cells, new, first_child, trees, join)) {
                break;
            }
            first_child += 4;
        }
        cell_of(first_child) - self.first
    }
}

/// Joins the trees `left` and `right` into the left node of the result, or splits `left` into both nodes.
///
/// A join of range siblings, or a split of a domain caret, removes the caret in the cell of `left`, and
/// gives back what that cell holds. Otherwise the `new` cell, whose first child is `made`, is a caret.
#[inline(always)]
fn step(
    cells: &[Shared<Cell>],
    new: &Shared<Cell>,
    made: Node,
    [left, right]: [Node; 2],
    join: bool,
) -> Cell {
    let right = select(join, right, first_child_in_cell_of(left));
    let held = cells[cell_of(left)].get();
    new.set(Cell { left, right });
    let removes = right == left + 1;
    Cell {
        left: select(removes, held.left, select(join, made - 1, made)),
        right: select(removes, held.right, made + 1),
    }
}

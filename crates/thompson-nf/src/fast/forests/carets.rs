//! The carets of a reduced forest pair, and what a letter does to two neighbouring domain trees.
//!
//! The worked figure in `docs/kernels.md` shows these cells letter by letter; start there.
//!
//! The range forest is the positive part of the normal form and the domain forest the negative part.
//! Every letter takes the next cell, whether or not it makes a caret there, so that a step needs no
//! branch. Cells are in order of age: a domain caret comes after its children, a range caret before.

use crate::fast::memory::Scratch;
use core::cell::Cell as Shared;
use core::hint::select_unpredictable as select;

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
    count: usize,
}

/// [`Carets`] taken apart, so that a loop of steps keeps its state in registers.
pub(super) struct Stepper<'a> {
    cells: &'a [Shared<Cell>],
    /// The first child in the next cell.
    next: Node,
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

    /// Carets in both forests: the length of the normal form.
    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Leaves that are whole trees in both forests: the node returned, and every fourth after it.
    #[inline]
    pub(super) fn add_roots(&mut self, count: usize) -> Node {
        let first = self.cells.len();
        self.cells.resize(first + count);
        self.cells[first..].fill(Cell::RANGE_ROOT);
        first_child_in(first)
    }

    /// Runs `work`, which takes at most a step for each place in `victims`, its working memory.
    #[inline(always)]
    pub(super) fn steps<T>(
        &mut self,
        victims: &mut [u32],
        work: impl FnOnce(&mut Stepper<'_>) -> T,
    ) -> T {
        let first = self.cells.len();
        self.cells.resize(first + victims.len());
        let (result, Taken { steps, removals }) = take_steps(&mut self.cells, victims, work);
        self.cells.resize(first + steps);
        self.count = self.count + steps - 2 * removals;
        result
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
            kept += usize::from(cell != Cell::default());
        }
        self.cells.resize(kept);
        move |node| rename(&moved_to, node)
    }
}

/// How many steps were taken, and how many of them removed a caret.
pub(super) struct Taken {
    steps: usize,
    removals: usize,
}

/// [`Carets::steps`] on cells of which the last are free, one for each place in `victims`.
#[inline(always)]
pub(super) fn take_steps<T>(
    cells: &mut [Cell],
    victims: &mut [u32],
    work: impl FnOnce(&mut Stepper<'_>) -> T,
) -> (T, Taken) {
    let first = cells.len() - victims.len();
    let mut stepper =
        Stepper { cells: Shared::from_mut(cells).as_slice_of_cells(), next: first_child_in(first) };
    let result = work(&mut stepper);
    let end = cell_of(stepper.next);

    // Removals are settled here, where that takes vector instructions. Free cells remove nothing.
    let mut removals = 0;
    for (cell, victim) in cells[first..].iter_mut().zip(&mut *victims) {
        let removes = u32::from(cell.right == cell.left + 1);
        *victim = cell_of(cell.left) as u32 & removes.wrapping_neg();
        *cell = Cell {
            left: cell.left & removes.wrapping_sub(1),
            right: cell.right & removes.wrapping_sub(1),
        };
        removals += removes;
    }
    let (eights, rest) = victims.as_chunks::<8>();
    let mut remove = |&victim: &u32| cells[victim as usize] = Cell::default();
    eights.iter().for_each(|eight| eight.iter().for_each(&mut remove));
    rest.iter().for_each(remove);
    // The steps that removed nothing have struck the first cell, which is always a root.
    cells[0] = Cell::RANGE_ROOT;
    (result, Taken { steps: end - first, removals: removals as usize })
}

impl Stepper<'_> {
    /// Joins the trees `left` and `right` into the left of the result; or splits `left` into both.
    #[inline(always)]
    pub(super) fn step(&mut self, left: Node, right: Node, join: bool) -> Cell {
        self.next += 4;
        step(self.cells, (&self.cells[cell_of(self.next - 4)], self.next - 4), [left, right], join)
    }

    /// Takes a step for each item, which spares the loop a bounds check.
    #[inline(always)]
    pub(super) fn step_each<T>(
        &mut self,
        items: &[T],
        mut each: impl FnMut(&T, &dyn Fn([Node; 2], bool) -> Cell),
    ) {
        let (cells, mut next) = (self.cells, self.next);
        for (item, new) in items.iter().zip(&cells[cell_of(next)..]) {
            each(item, &|trees, join| step(cells, (new, next), trees, join));
            next += 4;
        }
        self.next = next;
    }
}

/// Joining range siblings, or splitting a domain caret, removes the caret in the cell of `left` and
/// gives back what that cell holds. Otherwise the new cell, whose first child is `made`, is a caret.
#[inline(always)]
fn step(
    cells: &[Shared<Cell>],
    (new, made): (&Shared<Cell>, Node),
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

//! The roots of both forests, in memory that does not depend on how large the indices are.
//!
//! A forest has infinitely many trees, nearly all of them single leaves that no letter has touched. A root
//! gets a cell only when a letter comes near it, and a stretch of untouched roots is just a count.
//!
//! The roots of the range never change their numbers. Those of the domain do, with every letter before
//! them, so they are kept on a stack with root 0 on top, where a low letter moves only a few.

use super::carets::{Carets, Node};
use crate::fast::memory::Scratch;

/// An index below this gives every root before it a cell.
const NEAR: usize = 2048;

/// Neighbouring roots of the domain forest.
#[derive(Clone, Copy)]
enum Run {
    Tree(Node),
    /// Leaves that no letter has touched. They are the range roots `first..first + count`.
    Untouched {
        first: u64,
        count: u64,
    },
}

impl Run {
    fn count(self) -> u64 {
        match self {
            Self::Tree(_) => 1,
            Self::Untouched { count, .. } => count,
        }
    }
}

/// All the roots of the identity.
impl Default for Run {
    fn default() -> Self {
        Self::Untouched { first: 0, count: u64::MAX }
    }
}

/// The range roots `first..first + count`, which have neighbouring cells from `node` on.
#[derive(Clone, Copy, Default)]
struct RangeRoots {
    first: u64,
    count: u32,
    node: Node,
}

#[derive(Clone)]
pub(super) struct Roots {
    /// The first domain roots, last to first.
    near: Scratch<Node>,
    /// The others, last to first.
    far: Scratch<Run>,
    /// The range roots that have a cell, in order.
    range: Scratch<RangeRoots>,
    range_count: usize,
}

impl Roots {
    pub(super) fn new() -> Self {
        Self {
            near: Scratch::with_capacity(512),
            far: Scratch::zeroed(1),
            range: Scratch::with_capacity(8),
            range_count: 0,
        }
    }

    pub(super) fn clear(&mut self) {
        self.near.resize(0);
        self.far.resize(1);
        self.far[0] = Run::default();
        self.range.resize(0);
        self.range_count = 0;
    }

    /// The number of range roots that have a cell.
    pub(super) fn range_count(&self) -> usize {
        self.range_count
    }

    /// The numbers and nodes of the range roots that have a cell, in order.
    pub(super) fn range(&self) -> impl Iterator<Item = (u64, Node)> {
        let expand = |&RangeRoots { first, count, node }| {
            (0..count).map(move |k| (first + u64::from(k), node + 4 * k))
        };
        self.range.iter().flat_map(expand)
    }

    /// The numbers and nodes of the domain roots that have a cell, in order.
    pub(super) fn domain(&self) -> impl Iterator<Item = (u64, Node)> {
        let mut next = self.near.len() as u64;
        let far = self.far.iter().rev().filter_map(move |&run| {
            let number = next;
            next = next.saturating_add(run.count());
            if let Run::Tree(node) = run { Some((number, node)) } else { None }
        });
        let near = self.near.iter().rev().enumerate().map(|(number, &node)| (number as u64, node));
        near.chain(far)
    }

    pub(super) fn rename(&mut self, rename: impl Fn(Node) -> Node) {
        self.near.iter_mut().for_each(|node| *node = rename(*node));
        self.range.iter_mut().for_each(|roots| roots.node = rename(roots.node));
        for run in self.far.iter_mut() {
            if let Run::Tree(node) = run {
                *node = rename(*node);
            }
        }
    }

    /// A stack of at least the first `count` domain roots, last to first.
    #[inline(always)]
    pub(super) fn near(&mut self, count: usize, carets: &mut Carets) -> &mut Scratch<Node> {
        if self.near.len() < count {
            self.extend_near(count - self.near.len() + 32, carets);
        }
        &mut self.near
    }

    /// Moves so many roots from `far` to the bottom of `near`.
    fn extend_near(&mut self, mut more: usize, carets: &mut Carets) {
        let old = self.near.len();
        self.near.resize(old + more);
        self.near.copy_within(..old, more);
        while more > 0 {
            let top = self.far.len() - 1;
            let run = self.far[top];
            let taken = run.count().min(more as u64);
            let first_node = match run {
                Run::Tree(node) => node,
                Run::Untouched { first, count } => {
                    self.far[top] = Run::Untouched { first: first + taken, count: count - taken };
                    self.add_range_roots(first, taken as u32, carets)
                }
            };
            if taken == run.count() {
                self.far.resize(top);
            }
            let roots = self.near[more - taken as usize..more].iter_mut().rev();
            for (k, root) in roots.enumerate() {
                *root = first_node + 4 * k as Node;
            }
            more -= taken as usize;
        }
    }

    fn add_range_roots(&mut self, first: u64, count: u32, carets: &mut Carets) -> Node {
        let node = carets.add_roots(count as usize);
        let place = self.range.partition_point(|roots| roots.first < first);
        self.range.insert(place, RangeRoots { first, count, node });
        self.range_count += count as usize;
        node
    }

    /// Multiplies by one letter, moving the roots before it. The plain twin of the batched kernels.
    #[inline]
    pub(super) fn apply(&mut self, index: usize, join: bool, carets: &mut Carets) {
        if index >= NEAR && index + 2 > self.near.len() {
            return self.apply_far(index as u64, join, carets);
        }
        let near = self.near(index + 2, carets);
        let place = near.len() - 1 - index;
        let made = carets.step([near[place], near[place - 1]], join);
        near[place] = made.left;
        if join {
            near.remove(place - 1);
        } else {
            near.insert(place, made.right);
        }
    }

    /// Multiplies by a letter without giving cells to the untouched roots before it.
    fn apply_far(&mut self, index: u64, join: bool, carets: &mut Carets) {
        for &node in self.near.iter() {
            self.far.push(Run::Tree(node));
        }
        self.near.resize(0);
        // Cutting a run moves the runs before it, so the later root goes first.
        let (_, right) = self.isolate(index + 1, carets);
        let (place, left) = self.isolate(index, carets);
        let made = carets.step([left, right], join);
        self.far[place] = Run::Tree(made.left);
        if join {
            self.far.remove(place - 1);
        } else {
            self.far.insert(place, Run::Tree(made.right));
        }
    }

    /// Makes a root of `far` a [`Run::Tree`], and returns its place and its node.
    fn isolate(&mut self, mut index: u64, carets: &mut Carets) -> (usize, Node) {
        let mut place = self.far.len() - 1;
        while index >= self.far[place].count() {
            index -= self.far[place].count();
            place -= 1;
        }
        let (first, count) = match self.far[place] {
            Run::Tree(node) => return (place, node),
            Run::Untouched { first, count } => (first, count),
        };
        let node = self.add_range_roots(first + index, 1, carets);
        self.far[place] = Run::Tree(node);
        if index > 0 {
            self.far.insert(place + 1, Run::Untouched { first, count: index });
        }
        if index + 1 < count {
            let after = Run::Untouched { first: first + index + 1, count: count - index - 1 };
            self.far.insert(place, after);
            place += 1;
        }
        (place, node)
    }
}

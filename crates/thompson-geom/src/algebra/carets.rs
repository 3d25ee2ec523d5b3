//! Trees that can be walked from the root down.

use crate::{TooLarge, Tree, TreePair};
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

pub(super) struct Carets {
    /// For each caret in preorder, the first leaf of its right half.
    middles: Vec<u32>,
}

/// A caret with all that is under it, or a leaf.
#[derive(Clone, Copy)]
pub(super) struct Subtree {
    /// The carets that come before it in preorder.
    caret: u32,
    pub(super) first_leaf: u32,
    /// One past its last leaf.
    pub(super) end: u32,
}

impl Subtree {
    pub(super) fn leaves(self) -> u32 {
        self.end - self.first_leaf
    }
}

impl Carets {
    pub(super) fn new(tree: &Tree, watch: &mut Watch<'_>) -> Result<Self, Interrupted> {
        let mut middles = Vec::with_capacity(tree.leaf_count() - 1);
        // The carets whose left halves are not yet complete.
        let mut open = Vec::new();
        for (next_leaf, &carets) in (1..).zip(tree.openings()) {
            watch.work(1)?;
            for _ in 0..carets {
                open.push(middles.len() as u32);
                middles.push(0);
            }
            if let Some(caret) = open.pop() {
                middles[caret as usize] = next_leaf;
            }
        }
        Ok(Self { middles })
    }

    pub(super) fn root(&self) -> Subtree {
        Subtree { caret: 0, first_leaf: 0, end: self.middles.len() as u32 + 1 }
    }

    /// The first leaf of the right half of the caret that has this number in preorder.
    pub(super) fn middle(&self, caret: u32) -> u32 {
        self.middles[caret as usize]
    }

    /// The left and the right half, or `None` for a leaf.
    pub(super) fn halves(&self, tree: Subtree) -> Option<[Subtree; 2]> {
        (tree.leaves() > 1).then(|| {
            let middle = self.middle(tree.caret);
            let left = Subtree { caret: tree.caret + 1, end: middle, ..tree };
            [left, Subtree { caret: tree.caret + left.leaves(), first_leaf: middle, ..tree }]
        })
    }

    /// The way from the root to a leaf: the binary digits of its left end.
    pub(super) fn address(&self, leaf: u32) -> impl Iterator<Item = u8> {
        let mut tree = self.root();
        std::iter::from_fn(move || {
            let halves = self.halves(tree)?;
            let digit = if leaf < halves[0].end { 0 } else { 1 };
            tree = halves[usize::from(digit)];
            Some(digit)
        })
    }
}

/// The reduced trees of an element.
pub(super) struct CaretPair {
    pub(super) domain: Carets,
    pub(super) range: Carets,
}

impl CaretPair {
    pub(super) fn new(element: &NormalForm, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        Ok(Self::of_trees(&TreePair::from_element(element)?, watch)?)
    }

    pub(super) fn of_trees(pair: &TreePair, watch: &mut Watch<'_>) -> Result<Self, Interrupted> {
        Ok(Self {
            domain: Carets::new(pair.domain(), watch)?,
            range: Carets::new(pair.range(), watch)?,
        })
    }

    pub(super) fn leaves(&self) -> u32 {
        self.domain.root().end
    }

    /// The bumps from left to right, each as its first leaf and the one past its last. A bump is a
    /// stretch between two dyadic fixed points with none inside.
    ///
    /// A dyadic fixed point is in a fixed leaf or between two leaves. There it is the middle of a
    /// caret that both trees have, with equally many leaves to its left.
    pub(super) fn bumps(&self, watch: &mut Watch<'_>) -> Result<Vec<[u32; 2]>, Interrupted> {
        let mut is_fixed = vec![false; self.leaves() as usize + 1];
        is_fixed[self.leaves() as usize] = true;
        let mut shared = vec![(self.domain.root(), self.range.root())];
        while let Some((from, to)) = shared.pop() {
            watch.work(1)?;
            if let (Some(from), Some(to)) = (self.domain.halves(from), self.range.halves(to)) {
                is_fixed[from[0].end as usize] |= from[0].end == to[0].end;
                shared.extend([(from[1], to[1]), (from[0], to[0])]);
            }
        }
        let mut bumps = Vec::new();
        let mut start = 0;
        for end in (1..=self.leaves()).filter(|&leaf| is_fixed[leaf as usize]) {
            // A single leaf between two fixed points is fixed itself.
            if end - start > 1 {
                bumps.push([start, end]);
            }
            start = end;
        }
        Ok(bumps)
    }
}

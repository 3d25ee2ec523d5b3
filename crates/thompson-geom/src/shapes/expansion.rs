//! Laying one tree on another, and adding carets to a pair.
//!
//! A pair stands for the same element after one subtree is hung under a leaf and under its image. That is
//! how its domain or its range is made to contain a given tree.

use super::{LabelledPair, Tree};
use crate::TooLarge;
use std::ops::Range;

/// For `thompson-v`: one past the last leaf of the subtree that starts at leaf `first` with this many
/// of its openings.
#[doc(hidden)]
#[inline]
#[must_use]
pub fn subtree_end(openings: &[u32], first: usize, carets: u32) -> usize {
    let mut end = first + 1;
    let mut waiting = carets;
    while waiting > 0 {
        // A leaf closes at most one subtree, so this many more leaves are certain.
        let certain = &openings[end..end + waiting as usize];
        end += certain.len();
        waiting = certain.iter().sum();
    }
    end
}

/// For `thompson-v`: for each leaf of the largest tree that both trees contain, the leaves of each that
/// lie under it. In one of them at least, that is a single leaf.
#[doc(hidden)]
pub fn overlaps(trees: [&Tree; 2]) -> impl Iterator<Item = [Range<usize>; 2]> {
    let openings = trees.map(Tree::openings);
    let mut firsts = [0, 0];
    std::iter::from_fn(move || {
        let carets = [*openings[0].get(firsts[0])?, openings[1][firsts[1]]];
        let shared = carets[0].min(carets[1]);
        let leaves = [0, 1].map(|which| {
            firsts[which]..subtree_end(openings[which], firsts[which], carets[which] - shared)
        });
        firsts = [leaves[0].end, leaves[1].end];
        Some(leaves)
    })
}

/// A subtree that is hung under a leaf: the openings of its first leaf, and those of the others.
#[derive(Clone, Copy, Default)]
struct Graft<'a> {
    first: u32,
    rest: &'a [u32],
}

/// The openings of a tree with a graft under each leaf.
fn grafted<'a>(openings: &[u32], grafts: impl Iterator<Item = Graft<'a>>) -> Vec<u32> {
    let mut grown = Vec::with_capacity(openings.len());
    for (above, graft) in openings.iter().zip(grafts) {
        grown.push(above + graft.first);
        grown.extend_from_slice(graft.rest);
    }
    grown
}

impl LabelledPair {
    /// The smallest pair of the same element that contains this one, and whose domain contains `tree`.
    /// Linear in the leaves of both.
    ///
    /// ```
    /// use thompson_geom::shapes::LabelledPair;
    ///
    /// let swap: LabelledPair = "0->1, 1->0".parse()?;
    /// let expanded = swap.expanded(&"((..).)".parse()?)?;
    /// assert_eq!(expanded, "00->10, 01->11, 1->0".parse()?);
    /// assert_eq!(expanded.reduced(), swap);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If it would have more than 10^7 leaves.
    pub fn expanded(&self, tree: &Tree) -> Result<Self, TooLarge> {
        let [domain, range, images] = self.parts();
        // By the leaves of the range.
        let mut grafts = vec![Graft::default(); images.len()];
        for [own, other] in overlaps([self.domain(), tree]).filter(|[_, other]| other.len() > 1) {
            let subtree = &tree.openings()[other];
            grafts[images[own.start] as usize] =
                Graft { first: subtree[0] - domain[own.start], rest: &subtree[1..] };
        }
        let mut starts = vec![0];
        for graft in &grafts {
            starts.push(starts[starts.len() - 1] + 1 + graft.rest.len() as u32);
        }
        TooLarge::LEAVES.check(starts[grafts.len()].into())?;

        let images = images.iter().map(|&image| image as usize);
        Ok(Self::from_parts([
            grafted(domain, images.clone().map(|image| grafts[image])),
            grafted(range, grafts.iter().copied()),
            images.flat_map(|image| starts[image]..starts[image + 1]).collect(),
        ]))
    }

    /// [`expanded`](Self::expanded), until the range contains `tree`.
    ///
    /// # Errors
    /// If it would have more than 10^7 leaves.
    pub fn expanded_in_range(&self, tree: &Tree) -> Result<Self, TooLarge> {
        Ok(self.inverse().expanded(tree)?.inverse())
    }
}

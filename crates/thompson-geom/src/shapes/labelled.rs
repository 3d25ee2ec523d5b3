//! Pairs of trees whose leaves are matched in any order.

use crate::{Group, ShapeError, Tree, TreePair};
use std::fmt::{self, Write};

/// Two trees, and a bijection from the leaves of the first to those of the second: an element of F, T
/// or V as it is written and drawn. It need not be reduced, so `==` is not that of the group.
///
/// It prints as nvTrees does, `{10100,10100,2 3 1}`: the trees in preorder, and for each leaf of the
/// range the leaf of the domain that goes there, from 1. It reads from every spelling of a [`TreePair`].
///
/// ```
/// use thompson_geom::Group;
/// use thompson_geom::shapes::LabelledPair;
///
/// let pair: LabelledPair = "00->10, 01->11, 1->0".parse()?;
/// assert_eq!(pair.images(), [1, 2, 0]);
/// assert_eq!(pair.group(), Group::T);
/// assert_eq!(pair.reduced().to_string(), "{100,100,2 1}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LabelledPair {
    domain: Tree,
    range: Tree,
    images: Vec<u32>,
}

impl LabelledPair {
    /// The pair that sends leaf i of `domain` to leaf `images[i]` of `range`, both from 0. O(n).
    ///
    /// # Errors
    /// If the trees have different numbers of leaves, or `images` does not name each leaf once.
    pub fn new(domain: Tree, range: Tree, images: Vec<u32>) -> Result<Self, ShapeError> {
        let leaves = domain.leaf_count();
        if leaves != range.leaf_count() {
            return Err(ShapeError::LeafCounts(leaves, range.leaf_count()));
        }
        let mut is_free = vec![true; leaves];
        for (leaf, &image) in images.iter().enumerate() {
            match is_free.get_mut(image as usize) {
                Some(is_free @ true) => *is_free = false,
                _ => return Err(ShapeError::Images(leaf + 1)),
            }
        }
        if images.len() < leaves {
            return Err(ShapeError::Images(images.len() + 1));
        }
        Ok(Self { domain, range, images })
    }

    /// The tree that cuts the domain.
    #[must_use]
    pub fn domain(&self) -> &Tree {
        &self.domain
    }

    /// The tree that cuts the range.
    #[must_use]
    pub fn range(&self) -> &Tree {
        &self.range
    }

    /// For each leaf of the domain, the leaf of the range that it goes to, from 0.
    #[must_use]
    pub fn images(&self) -> &[u32] {
        &self.images
    }

    /// For each leaf of the range, the leaf of the domain that goes there, from 0. O(n).
    #[must_use]
    pub fn sources(&self) -> Vec<u32> {
        let mut sources = vec![0; self.images.len()];
        (0..).zip(&self.images).for_each(|(leaf, &image)| sources[image as usize] = leaf);
        sources
    }

    /// The pair of the inverse element. O(n).
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self { domain: self.range.clone(), range: self.domain.clone(), images: self.sources() }
    }

    /// The smallest group that holds the element. O(n).
    #[must_use]
    pub fn group(&self) -> Group {
        let last = self.images.len() as u32 - 1;
        let follows = |pair: &[u32]| pair[1] == if pair[0] == last { 0 } else { pair[0] + 1 };
        if !self.images.windows(2).all(follows) {
            Group::V
        } else if self.images[0] != 0 {
            Group::T
        } else {
            Group::F
        }
    }

    /// The element of F. O(n).
    ///
    /// # Errors
    /// If the leaves are rotated or permuted.
    pub fn to_pair(&self) -> Result<TreePair, ShapeError> {
        match self.group() {
            Group::F => TreePair::new(&self.domain, &self.range),
            Group::T => Err(ShapeError::InT),
            Group::V => Err(ShapeError::InV),
        }
    }

    /// For `thompson-v`: the openings of both trees, and the images. A leaf's openings are the
    /// carets whose leftmost leaf it is.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn parts(&self) -> [&[u32]; 3] {
        [self.domain.openings(), self.range.openings(), &self.images]
    }

    /// For `thompson-v`, which answers for their being the [`parts`](Self::parts) of a pair.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn from_parts([domain, range, images]: [Vec<u32>; 3]) -> Self {
        Self { domain: Tree::from_openings(domain), range: Tree::from_openings(range), images }
    }
}

impl From<&TreePair> for LabelledPair {
    fn from(pair: &TreePair) -> Self {
        let images = (0..pair.domain().leaf_count() as u32).collect();
        Self { domain: pair.domain().clone(), range: pair.range().clone(), images }
    }
}

impl fmt::Display for LabelledPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('{')?;
        for tree in [&self.domain, &self.range] {
            for &carets in tree.openings() {
                (0..carets).try_for_each(|_| f.write_char('1'))?;
                f.write_char('0')?;
            }
            f.write_char(',')?;
        }
        for (leaf, source) in self.sources().into_iter().enumerate() {
            write!(f, "{}{}", if leaf == 0 { "" } else { " " }, source + 1)?;
        }
        f.write_char('}')
    }
}

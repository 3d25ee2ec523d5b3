//! Revealing pairs, after Brin.
//!
//! In the fold of one element, each cycle is an attracting or a repelling orbit, and has one entrance.
//! Unfold it down to the entrances. The leaves at an entrance are then cones round the points of that
//! orbit, one each, and the element takes each to the next, except that it takes the last into the first
//! or over it. A leaf without children goes to a cone of the same state. So the smallest pair whose two
//! trees both contain that tree is revealing, and they share just that tree.

use super::fold::Fold;
use super::set::Cones;
use crate::pair::Pair;
use crate::write::write_pair;
use crate::{Element, LabelledPair, Picture, TOrV, TooLarge};
use std::fmt;
use thompson_geom::shapes::overlaps;
use thompson_nf::{Halt, Watch};

/// A pair of trees for an element, usually not reduced, that shows all its dynamics.
///
/// The carets that only the range has form subtrees, each under a leaf of the domain. Follow that leaf
/// for as long as its images are leaves of both trees. In a revealing pair it ends at a leaf of its own
/// subtree: the *attractor*, which holds one point of an attracting orbit. Likewise each subtree that only
/// the domain has holds a *repeller*, a leaf that is carried onto the subtree's root.
///
/// It prints as an [`Element`] does, without being reduced.
///
/// ```
/// use thompson_v::{Element, V};
///
/// let g: Element<V> = "x0".parse()?;
/// let revealing = g.revealing_pair()?;
/// assert_eq!(revealing.to_string(), "0->00, 10->01, 11->1");
/// assert!(revealing.attractors().addresses().eq(["00"]));
/// assert!(revealing.repellers().addresses().eq(["11"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RevealingPair {
    pair: Pair,
    attractors: Cones,
    repellers: Cones,
}

impl RevealingPair {
    /// The trees.
    #[must_use]
    pub fn pair(&self) -> &LabelledPair {
        &self.pair
    }

    /// Leaves of the range, one for each attracting orbit.
    #[must_use]
    pub fn attractors(&self) -> &Cones {
        &self.attractors
    }

    /// Leaves of the domain, one for each repelling orbit.
    #[must_use]
    pub fn repellers(&self) -> &Cones {
        &self.repellers
    }

    /// The trees with numbered leaves. Carets that only one tree has are thick, a repeller has a ring,
    /// and an attractor a disc.
    ///
    /// # Errors
    /// If the pair is too large for a picture.
    pub fn picture(&self) -> Result<Picture, TooLarge> {
        Picture::revealing(&self.pair, self.repellers.leaves(), self.attractors.leaves())
    }
}

impl fmt::Display for RevealingPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_pair(&self.pair, f)
    }
}

/// The attractors of a revealing pair. Finding each of them verifies one half of the definition.
fn attractors(pair: &Pair) -> Result<Cones, TooLarge> {
    // For each leaf of the range that is also one of the domain, its number there.
    let mut in_domain = vec![None; pair.images().len()];
    let mut subtrees = Vec::new();
    for [domain, range] in overlaps([pair.domain(), pair.range()]) {
        if range.len() > 1 {
            subtrees.push((domain.start, range));
        } else if domain.len() == 1 {
            in_domain[range.start] = Some(domain.start as u32);
        }
    }
    let mut leaves = Vec::new();
    for (root, under) in subtrees {
        let mut image = pair.images()[root];
        while let Some(leaf) = in_domain[image as usize] {
            image = pair.images()[leaf as usize];
        }
        assert!(under.contains(&(image as usize)), "the revealing pair failed verification");
        leaves.push(image);
    }
    Cones::new(pair.range().clone(), leaves)
}

impl<G: TOrV> Element<G> {
    /// A verified [`RevealingPair`]. It is the reduced pair if that is one.
    ///
    /// The time is nearly linear in the element's leaves and in those of the result. Those are at least
    /// as many as the longest period, which can be exponential.
    ///
    /// # Errors
    /// If it has over 10^7 leaves, or the addresses of its attractors or repellers over 2^27 digits.
    pub fn revealing_pair(&self) -> Result<RevealingPair, TooLarge> {
        Watch::without(|watch| self.revealing_pair_watched(watch))
    }

    /// [`revealing_pair`](Self::revealing_pair) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`revealing_pair`](Self::revealing_pair), or if the watch stops it.
    pub fn revealing_pair_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<RevealingPair, Halt<TooLarge>> {
        let shared = Fold::of(&[self.pair()], watch)?.unfold(|_| false, watch)?.tree;
        let pair = self.pair().expanded(&shared)?.expanded_in_range(&shared)?;
        watch.work(pair.images().len())?;
        Ok(RevealingPair {
            attractors: attractors(&pair)?,
            repellers: attractors(&pair.inverse())?,
            pair,
        })
    }
}

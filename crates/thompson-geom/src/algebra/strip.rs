//! Cutting an element of F into parts, and putting parts together, in linear time.
//!
//! A normal form is a pair of forests. Give each root a unit interval, and it maps one row of intervals onto
//! another, which may be longer or shorter. We call such a map a *strip*. Strips are useful because they
//! are cut, and laid end to end, just by slicing and appending letters. A cut may go wherever the strip takes
//! the end of one root to the end of another.
//!
//! A *top* is a tree whose leaves stand for the intervals of a row, and so gathers the row into [0, 1]. To
//! *hang* a strip from two tops is to put one on each forest, which makes a pair of trees, an element of F.
//! To *unhang* the element gives the strip back. Here the strip x0 x2⁻¹ is hung from two tops:
//!
//! ```text
//!   top of the domain          .
//!                            /   \
//!                           .     \
//!                          / \     \
//!   roots of the domain   o   o     o
//!                         |   |    / \
//!   leaves                0   1   2   3      the strip may be cut between 1 and 2
//!                          \ /    |   |
//!   roots of the range      o     o   o
//!                            \     \ /
//!                             \     .
//!                              \   /
//!   top of the range             .
//! ```

use super::products::times;
use crate::shapes::element_of;
use crate::{TooLarge, Tree, TreePair};
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

/// A tree, as the positive word that takes a row of unit intervals to its leaves.
pub(super) struct Top(NormalForm);

impl Top {
    /// The tree whose carets, in preorder, have these first leaves.
    pub(super) fn new(first_leaves: Vec<u32>) -> Self {
        Self(form(first_leaves, Vec::new()))
    }

    /// The right spine. Leaf j starts at 1 - 2^-j.
    pub(super) fn spine(leaves: usize) -> Self {
        Self::new((0..leaves as u32 - 1).collect())
    }

    pub(super) fn tree(&self) -> Tree {
        Tree::from_first_tree(self.0.positive())
    }
}

fn form(positive: Vec<u32>, negative: Vec<u32>) -> NormalForm {
    NormalForm::from_parts(positive, negative).expect("reduced forests, within the limits")
}

/// The element of a strip from one interval to one.
fn element_in_first_tree(
    strip: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let [domain, range] = [strip.negative(), strip.positive()].map(Tree::from_first_tree);
    watch.work(strip.len())?;
    Ok(element_of(&domain, &range))
}

/// The element that maps the leaves of `domain` to those of `range` as `strip` maps its rows.
pub(super) fn hang(
    strip: &NormalForm,
    domain: &Top,
    range: &Top,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let inside = times(&times(&range.0, strip, watch)?, &domain.0.inverse(), watch)?;
    element_in_first_tree(&inside, watch)
}

/// The strip that [`hang`] makes into `element`.
pub(super) fn unhang(
    element: &NormalForm,
    domain: &Top,
    range: &Top,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Halt<TooLarge>> {
    let pair = TreePair::from_element(element)?;
    watch.work(pair.domain().leaf_count())?;
    let inside =
        form(pair.range().first_leaves().collect(), pair.domain().first_leaves().collect());
    Ok(times(&times(&range.0.inverse(), &inside, watch)?, &domain.0, watch)?)
}

/// Cuts a strip from left to right.
pub(super) struct Cutter<'a> {
    /// What is left of the domain forest and of the range forest.
    rest: [&'a [u32]; 2],
    /// The leaves that are gone.
    leaves: u32,
}

impl<'a> Cutter<'a> {
    pub(super) fn new(strip: &'a NormalForm) -> Self {
        Self { rest: [strip.negative(), strip.positive()], leaves: 0 }
    }

    /// Cuts off this many roots of the domain and of the range, which the strip maps onto each other.
    pub(super) fn take(&mut self, roots: [usize; 2]) -> NormalForm {
        let [negative, positive] = [0, 1].map(|side| {
            let rest = self.rest[side];
            let end = self.leaves as usize + roots[side];
            // Each caret that is taken brings one more leaf.
            let mut carets = 0;
            while rest.get(carets).is_some_and(|&leaf| (leaf as usize) < end + carets) {
                carets += 1;
            }
            self.rest[side] = &rest[carets..];
            rest[..carets].iter().map(|leaf| leaf - self.leaves).collect::<Vec<_>>()
        });
        let leaves = roots[0] + negative.len();
        assert_eq!(leaves, roots[1] + positive.len(), "a strip is cut inside a tree");
        self.leaves += leaves as u32;
        form(positive, negative)
    }
}

/// Lays strips end to end.
#[derive(Default)]
pub(super) struct Joiner {
    positive: Vec<u32>,
    negative: Vec<u32>,
    leaves: u32,
}

impl Joiner {
    pub(super) fn push(&mut self, strip: &NormalForm, domain_roots: usize) {
        self.positive.extend(strip.positive().iter().map(|leaf| leaf + self.leaves));
        self.negative.extend(strip.negative().iter().map(|leaf| leaf + self.leaves));
        self.leaves += (domain_roots + strip.negative().len()) as u32;
    }

    pub(super) fn letters(&self) -> usize {
        self.positive.len() + self.negative.len()
    }

    pub(super) fn finish(self) -> NormalForm {
        form(self.positive, self.negative)
    }
}

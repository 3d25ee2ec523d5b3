//! Elements as reduced pairs of trees.
//!
//! Each part of a normal form is a forest, with a letter x_k for each caret whose leftmost leaf is k. Hanging
//! the negative part from a right spine gives the domain tree, and the positive part the range tree. A form has
//! no bad pair exactly when no caret of that pair cancels.

use crate::{ShapeError, TooLarge, Tree};
use std::fmt;
use thompson_nf::{NormalForm, SeminormalForm};

/// The reduced pair of trees of an element, which sends each leaf of the domain tree linearly onto
/// the same leaf of the range tree. It prints as `domain -> range`, and reads from all of these:
///
/// | spelling | x0 |
/// |---|---|
/// | two [trees](Tree), with `->`, `/`, `\|` or a comma between | `(o(oo)) / ((oo)o)`, `[(*(**))\|((**)*)]` |
/// | nvTrees and thompyson | `{10100,11000,1 2 3}`, `TreePair("10100", "11000", 1)` |
/// | [rules](crate::Rules) on addresses, in any order | `0->00, 10->01, 11->1`, `0,10,11 -> 00,01,1` |
///
/// ```
/// use thompson_geom::shapes::TreePair;
///
/// let pair = TreePair::from_element(&"x1".parse()?)?;
/// assert_eq!(pair.to_string(), "(.(.(..))) -> (.((..).))");
/// let read: TreePair = "0->00, 10->01, 11->1".parse()?;
/// assert_eq!(read.to_element().to_string(), "x0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TreePair {
    domain: Tree,
    range: Tree,
}

/// The element of two trees with equally many leaves.
pub(crate) fn element_of(domain: &Tree, range: &Tree) -> NormalForm {
    let form = SeminormalForm::from_parts(range.to_part(), domain.to_part());
    form.expect("a tree's leaves ascend and are within the limit").erase_bad_pairs()
}

/// The leaves of each tree of an element, found without building them.
pub(crate) fn leaves_of(element: &NormalForm) -> u64 {
    Tree::leaves_for(element.positive()).max(Tree::leaves_for(element.negative()))
}

impl TreePair {
    /// The reduced pair for the element that two trees give. O(n).
    ///
    /// # Errors
    /// If they have different numbers of leaves.
    pub fn new(domain: &Tree, range: &Tree) -> Result<Self, ShapeError> {
        if domain.leaf_count() != range.leaf_count() {
            return Err(ShapeError::LeafCounts(domain.leaf_count(), range.leaf_count()));
        }
        Ok(Self::from_element(&element_of(domain, range))?)
    }

    /// The pair of an element. Linear in the number of leaves, which the largest index bounds from
    /// below.
    ///
    /// # Errors
    /// If a tree would have more than 10^7 leaves.
    pub fn from_element(element: &NormalForm) -> Result<Self, TooLarge> {
        let leaves = leaves_of(element);
        TooLarge::LEAVES.check(leaves)?;
        let tree = |part| Tree::from_part(part, leaves as usize);
        Ok(Self { domain: tree(element.negative()), range: tree(element.positive()) })
    }

    /// The element. O(n).
    #[must_use]
    pub fn to_element(&self) -> NormalForm {
        element_of(&self.domain, &self.range)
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
}

impl fmt::Display for TreePair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}", self.domain, self.range)
    }
}

//! F × F × … inside F.
//!
//! Elements that move disjoint intervals commute. The trees of a forest stand for [0, 1/2], [1/2, 3/4], …,
//! so it is enough to make the trees of the k-th element the k-th trees of a pair of forests.

use crate::shapes::leaves_of;
use crate::{TooLarge, TreePair};
use thompson_nf::NormalForm;

/// The element that acts as the k-th of these on the k-th of [0, 1/2], [1/2, 3/4], …, and fixes the rest.
///
/// Products go place by place, so this turns equations that share an unknown into one. O(leaves).
///
/// ```
/// use thompson_geom::{NormalForm, side_by_side};
///
/// let factors = [NormalForm::identity(), "x0".parse()?];
/// assert_eq!(side_by_side(&factors)?.to_string(), "x1^2 x2^-1 x1^-1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If their trees have over 10^7 leaves in all.
#[expect(
    clippy::missing_panics_doc,
    reason = "reduced pairs of trees make a reduced pair of forests"
)]
pub fn side_by_side(elements: &[NormalForm]) -> Result<NormalForm, TooLarge> {
    TooLarge::LEAVES.check(elements.iter().map(leaves_of).sum())?;
    let mut positive = Vec::new();
    let mut negative = Vec::new();
    let mut first_leaf = 0;
    for element in elements {
        let pair = TreePair::from_element(element)?;
        positive.extend(pair.range().first_leaves().map(|leaf| first_leaf + leaf));
        negative.extend(pair.domain().first_leaves().map(|leaf| first_leaf + leaf));
        first_leaf += pair.domain().leaf_count() as u32;
    }
    Ok(NormalForm::from_parts(positive, negative).expect("the forests are reduced"))
}

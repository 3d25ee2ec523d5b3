//! F × F × … inside F.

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
/// let (one, x0): (_, NormalForm) = (NormalForm::identity(), "x0".parse()?);
/// assert_eq!(side_by_side(&[one, x0])?.to_string(), "x1^2 x2^-1 x1^-1");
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
    let (mut positive, mut negative, mut first_leaf) = (Vec::new(), Vec::new(), 0);
    for element in elements {
        let pair = TreePair::from_element(element)?;
        for (part, tree) in [(&mut positive, pair.range()), (&mut negative, pair.domain())] {
            for (leaf, &carets) in (first_leaf..).zip(tree.openings()) {
                part.extend(std::iter::repeat_n(leaf, carets as usize));
            }
        }
        first_leaf += pair.domain().leaf_count() as u32;
    }
    Ok(NormalForm::from_parts(positive, negative).expect("the forests are reduced"))
}

//! Arithmetic on labelled pairs of trees, with no limits and no regard to the group.
//!
//! A tree is held as its *openings*: for each leaf, the carets whose leftmost leaf it is. So a leaf is
//! a left child exactly when it has an opening, and two neighbours are siblings exactly when the first
//! has one and the second has none.

mod parents;
mod product;

pub(crate) use parents::Parents;
pub(crate) use product::product;
pub(crate) use thompson_geom::LabelledPair as Pair;
pub(crate) use thompson_geom::shapes::{is_reduced, reduced, subtree_end};

pub(crate) fn identity() -> Pair {
    Pair::from_parts([vec![0], vec![0], vec![0]])
}

pub(crate) fn leaves(pair: &Pair) -> usize {
    pair.images().len()
}

/// The images of `leaves` leaves that keep their cyclic order.
pub(crate) fn rotation(leaves: usize, first_image: usize) -> Vec<u32> {
    (first_image as u32..leaves as u32).chain(0..first_image as u32).collect()
}

/// The bits of the last leaf's number.
pub(crate) fn width(leaves: usize) -> u32 {
    leaves.next_power_of_two().trailing_zeros()
}

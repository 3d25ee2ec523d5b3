//! The algorithms of §4 of Shpilrain and Ushakov (2005), written to be read beside the paper.
//! [`crate::fast`] is tested against them.
//!
//! They all apply the rules R, which for i < k move the lower letter outwards and raise the other:
//!
//! ```text
//! x_k x_i       → x_i x_{k+1}           x_k^-1 x_i    → x_i x_{k+1}^-1        x_i^-1 x_i → 1
//! x_i^-1 x_k    → x_{k+1} x_i^-1        x_i^-1 x_k^-1 → x_{k+1}^-1 x_i^-1
//! ```
//!
//! A word that no rule applies to is a *seminormal form*. It has a *positive part* with rising indices,
//! and then a *negative part* with falling ones (condition NF1). Both are held as ascending lists.
//!
//! A *bad pair* is x_i and x_i^-1 in a form that has neither x_{i+1} nor its inverse. A seminormal form
//! without one is *normal* (condition NF2), and each element has exactly one normal form. δ_k is the map
//! that adds k to every index.

pub(crate) mod algorithm2_merge_negative_positive;
pub(crate) mod algorithm3_merge;
pub(crate) mod algorithm4_seminormal_form;
pub(crate) mod algorithm5_erase_bad_pairs;

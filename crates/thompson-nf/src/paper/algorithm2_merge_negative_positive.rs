//! Algorithm 2: Merge(-,+), which turns a negative word times a positive one into a seminormal form.
//!
//! Where the two words meet stand the lowest letter of each, x_j^-1 x_i. They cancel if j = i. Otherwise
//! the lower one passes the whole of the other word, and raises each of its letters by 1. It is then in
//! its final place. The rises are only counted, as ε1 and ε2, so each letter takes constant time.

use crate::parts::Parts;
use core::cmp::Ordering;

/// The seminormal form of the negative word `n` followed by the positive word `p`, both given by
/// ascending indices. The paper recurses once a letter; this is the same as a loop.
pub(crate) fn merge_negative_positive(mut n: &[u32], mut p: &[u32]) -> Parts {
    let mut out = Parts::EMPTY;
    let mut epsilon1 = 0;
    let mut epsilon2 = 0;
    while let ([j, n_rest @ ..], [i, p_rest @ ..]) = (n, p) {
        match (j + epsilon1).cmp(&(i + epsilon2)) {
            Ordering::Equal => {
                n = n_rest;
                p = p_rest;
            }
            Ordering::Less => {
                out.negative.push(j + epsilon1);
                n = n_rest;
                epsilon2 += 1;
            }
            Ordering::Greater => {
                out.positive.push(i + epsilon2);
                p = p_rest;
                epsilon1 += 1;
            }
        }
    }
    // Step A prints `n p`, but the pending shifts still apply.
    out.negative.extend(n.iter().map(|j| j + epsilon1));
    out.positive.extend(p.iter().map(|i| i + epsilon2));
    out
}

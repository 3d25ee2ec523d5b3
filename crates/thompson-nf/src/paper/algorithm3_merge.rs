//! Algorithm 3: Merge, which multiplies two seminormal forms in linear time.
//!
//! In p1 n1 p2 n2, Algorithm 2 turns the middle into p n. That leaves two positive words side by side, and
//! two negative ones. The paper leaves their merges to the reader, and they are here.

use super::algorithm2_merge_negative_positive::merge_negative_positive;
use crate::parts::Parts;
use alloc::vec::Vec;

/// The seminormal form of a product of two.
pub(crate) fn merge(left: &Parts, right: &Parts) -> Parts {
    let middle = merge_negative_positive(&left.negative, &right.positive);
    Parts {
        positive: merge_positive(&left.positive, &middle.positive),
        negative: merge_negative(&middle.negative, &right.negative),
    }
}

/// Merge(+,+): a letter of `right` that passes the rest of `left` raises all of it by 1.
fn merge_positive(mut left: &[u32], mut right: &[u32]) -> Vec<u32> {
    let mut out = Vec::with_capacity(left.len() + right.len());
    let mut epsilon = 0;
    while let ([k, left_rest @ ..], [i, right_rest @ ..]) = (left, right) {
        if *i < k + epsilon {
            out.push(*i);
            right = right_rest;
            epsilon += 1;
        } else {
            out.push(k + epsilon);
            left = left_rest;
        }
    }
    out.extend(left.iter().map(|k| k + epsilon));
    out.extend(right);
    out
}

/// Merge(-,-), as the inverse of a product of positive words.
fn merge_negative(left: &[u32], right: &[u32]) -> Vec<u32> {
    merge_positive(right, left)
}

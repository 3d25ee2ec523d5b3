//! Algorithm 5: EraseBadPairs, which turns a seminormal form into the normal form in linear time.
//!
//! Between the letters of a bad pair x_i … x_i^-1, every index is at least i + 2. By the relations, erasing
//! the pair and lowering those indices by 1 keeps the element. That can make a pair outside it bad, and
//! never one inside. So one pass from the highest index down finds them all.

use crate::parts::Parts;
use alloc::vec::Vec;

/// The normal form of a seminormal form.
///
/// An erased pair lowers every letter kept before it. The paper tracks that in two stacks; here each
/// kept letter notes how many pairs had gone by then.
pub(crate) fn erase_bad_pairs(mut u: Parts) -> Parts {
    let mut kept_positive = Vec::new();
    let mut kept_negative = Vec::new();
    let mut erased = 0;
    let mut lowest_kept: Option<u32> = None;
    while let Some(index) = u.max_index() {
        let has_positive = u.positive.pop_if(|i| *i == index).is_some();
        let has_negative = u.negative.pop_if(|j| *j == index).is_some();
        if has_positive && has_negative && lowest_kept.is_none_or(|kept| kept > index + 1) {
            erased += 1;
            lowest_kept = lowest_kept.map(|kept| kept - 1);
            continue;
        }
        lowest_kept = Some(index);
        if has_positive {
            kept_positive.push(Kept { index, erased_before: erased });
        }
        if has_negative {
            kept_negative.push(Kept { index, erased_before: erased });
        }
    }
    let lowered = |kept: Vec<Kept>| -> Vec<u32> {
        kept.iter().rev().map(|letter| letter.index - (erased - letter.erased_before)).collect()
    };
    Parts { positive: lowered(kept_positive), negative: lowered(kept_negative) }
}

struct Kept {
    index: u32,
    /// The pairs that had been erased when it was kept. Those lay inside it, and do not lower it.
    erased_before: u32,
}

/// The largest index at which NF2 fails.
pub(crate) fn innermost_bad_pair(u: &Parts) -> Option<u32> {
    let (mut positive, mut negative) = (&u.positive[..], &u.negative[..]);
    let mut above: Option<u32> = None;
    while let ([positive_rest @ .., i], [negative_rest @ .., j]) = (positive, negative) {
        if i == j && above.is_none_or(|above| above > i + 1) {
            return Some(*i);
        }
        above = Some(*i.max(j));
        if i >= j {
            positive = positive_rest;
        } else {
            negative = negative_rest;
        }
    }
    None
}

/// Removes the bad pair at `index` and applies δ_-1 to what stood between its letters.
pub(crate) fn erase_pair(u: &mut Parts, index: u32) {
    for part in [&mut u.positive, &mut u.negative] {
        let place = part.partition_point(|&i| i <= index) - 1;
        part.remove(place);
        part[place..].iter_mut().for_each(|i| *i -= 1);
    }
}

//! Algorithm 4: SemiNormalForm, which takes O(n log n) time for a word of n letters.
//!
//! It halves the word and merges the forms of the halves, as a merge sort does. The merges at one depth
//! handle at most n letters together.

use super::algorithm3_merge::merge;
use crate::parts::Parts;
use thompson_word::Letter;

/// The R-reduced form of a word. The recursion is log₂ n deep.
pub(crate) fn seminormal_form(word: &[Letter]) -> Parts {
    match *word {
        [] => Parts::EMPTY,
        [letter] => Parts::of_letter(letter),
        _ => {
            let (left, right) = word.split_at(word.len() / 2);
            merge(&seminormal_form(left), &seminormal_form(right))
        }
    }
}

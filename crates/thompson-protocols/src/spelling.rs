//! Any element of A_s or B_s as a word in S_A or S_B, in linear time.
//!
//! B_s is F with its indices raised by s + 1, so a shortest word in x0 and x1 spells b in x_{s+1} and
//! x_{s+2}.
//!
//! The two parts of a ∈ A_s have the same length m. So a = P N⁻¹, where P = x_{i_1} ⋯ x_{i_m} x0⁻ᵐ, and N is
//! made likewise from the negative part. P is the product over k of x0^(k-1) x_{i_k} x0⁻ᵏ. With the
//! generators g_j = x0 x_j⁻¹, that factor is:
//!
//! | if | factor |
//! |---|---|
//! | i_k = 0 | 1 |
//! | i_k ≥ k | g_j⁻¹ with j = i_k - k + 1, which is at most s because a is in A_s |
//! | otherwise | g_s^d g_1⁻¹ g_s^-d with d = k - i_k |
//!
//! Neighbouring powers of g_s cancel. From one factor to the next d rises by at most 1, so what is left of
//! them has at most 2m generators.

use crate::{Halt, NormalForm, Watch};
use thompson_geom::{TooLarge, geodesic_watched};
use thompson_kex::{Subgroup, Subgroups};

/// An element as a product of the [generators](Subgroups::generators) of A_s or of B_s, or `None` if it is
/// not in that subgroup. The word is their signed numbers from 1: `[2, -1]` is g₂ g₁⁻¹.
///
/// It is freely reduced, but need not be a shortest one. The time is linear in the element and the word.
///
/// ```
/// use thompson_protocols::kex::{Subgroup, Subgroups};
/// use thompson_protocols::spell;
///
/// let subgroups = Subgroups::new(2)?;
/// let a = "x0 x2^-1 x1 x0^-1".parse()?;
/// assert_eq!(spell(&a, subgroups, Subgroup::A)?, Some(vec![2, -1]));
/// assert_eq!(spell(&a, subgroups, Subgroup::B)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a word in B_s would have over 10^8 letters.
pub fn spell(
    element: &NormalForm,
    subgroups: Subgroups,
    subgroup: Subgroup,
) -> Result<Option<Vec<i32>>, TooLarge> {
    Watch::without(|watch| spell_watched(element, subgroups, subgroup, watch))
}

/// [`spell`] under a [`Watch`].
///
/// # Errors
/// As for [`spell`], or if the watch stops it.
pub fn spell_watched(
    element: &NormalForm,
    subgroups: Subgroups,
    subgroup: Subgroup,
    watch: &mut Watch<'_>,
) -> Result<Option<Vec<i32>>, Halt<TooLarge>> {
    if !subgroups.contains(subgroup, element) {
        return Ok(None);
    }
    Ok(Some(match subgroup {
        Subgroup::A => in_a(element, subgroups.s()),
        Subgroup::B => in_b(element, subgroups.s(), watch)?,
    }))
}

fn in_a(element: &NormalForm, s: u32) -> Vec<i32> {
    let mut word = balanced(element.positive(), s);
    for number in balanced(element.negative(), s).into_iter().rev() {
        push_cancelling(&mut word, -number);
    }
    word
}

/// The word for the letters of a part, times the power of x0 that brings their exponent sum to 0.
fn balanced(part: &[u32], s: u32) -> Vec<i32> {
    let mut word = Vec::new();
    // The word so far is the factors so far, times g_s to this power.
    let mut depth = 0;
    let mut move_to = |word: &mut Vec<i32>, wanted: u32| {
        let number = if wanted > depth { s as i32 } else { -(s as i32) };
        for _ in 0..wanted.abs_diff(depth) {
            push_cancelling(word, number);
        }
        depth = wanted;
    };
    for (k, &index) in (1_u32..).zip(part) {
        if index > 0 {
            // Both other rows of the table: where i_k ≥ k, d is 0, and otherwise j is 1.
            move_to(&mut word, k.saturating_sub(index));
            push_cancelling(&mut word, -(index.saturating_sub(k) as i32 + 1));
        }
    }
    move_to(&mut word, 0);
    word
}

fn push_cancelling(word: &mut Vec<i32>, number: i32) {
    if word.pop_if(|last| *last == -number).is_none() {
        word.push(number);
    }
}

fn in_b(element: &NormalForm, s: u32, watch: &mut Watch<'_>) -> Result<Vec<i32>, Halt<TooLarge>> {
    let lowered = element.shifted(-i64::from(s + 1)).expect("the indices in B_s are above s");
    let shortest = geodesic_watched(&lowered, watch)?;
    let numbers = shortest.letters().iter().map(|letter| {
        let number = letter.index() as i32 + 1;
        if letter.is_negative() { -number } else { number }
    });
    Ok(numbers.collect())
}

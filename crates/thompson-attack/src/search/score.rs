//! How far a guess g' is from solving y = g w h.

use thompson_kex::{Subgroup, Subgroups};
use thompson_nf::NormalForm;

/// What a [`Search`](crate::Search) minimises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Score {
    /// The normal-form length of g'⁻¹ y.
    Length,
    /// The [distance](distance_to) from the complement w⁻¹ g'⁻¹ y to its subgroup.
    Distance,
    /// The normal-form length of g'⁻¹ y w⁻¹. Dividing by w keeps the search from being rewarded for
    /// cancelling w itself.
    Quotient,
}

/// A score of the caller's.
pub(crate) type OwnScore<'a> = dyn FnMut(&NormalForm) -> f64 + 'a;

/// What [`Score::Distance`] minimises. It is 0 exactly for the elements of the subgroup. O(n).
///
/// To B_s, it is the sum of s + 1 - i over the letters with index i ≤ s. To A_s, it is m_p + m_n + |p +
/// m_p - n - m_n|, where p and n are the lengths of the parts, and m_p and m_n the largest i_k - k - s + 1
/// in each, or 0.
#[must_use]
pub fn distance_to(element: &NormalForm, subgroups: Subgroups, target: Subgroup) -> u64 {
    let s = subgroups.s();
    let parts = [element.positive(), element.negative()];
    match target {
        Subgroup::B => {
            let low = parts.into_iter().flat_map(|part| part.iter().take_while(|&&i| i <= s));
            low.map(|&i| u64::from(s + 1 - i)).sum()
        }
        Subgroup::A => {
            let overshoot =
                |part: &[u32]| part.iter().zip(s..).map(|(i, most)| i.saturating_sub(most)).max();
            let [m_p, m_n] = parts.map(|part| u64::from(overshoot(part).unwrap_or(0)));
            m_p + m_n + (parts[0].len() as u64 + m_p).abs_diff(parts[1].len() as u64 + m_n)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Subgroup, Subgroups, distance_to};

    #[test]
    fn distances_follow_their_formulas() {
        let element = "x0 x2 x9 x7^-1 x1^-1".parse().unwrap();
        let subgroups = Subgroups::new(3).unwrap();
        assert_eq!(distance_to(&element, subgroups, Subgroup::B), 4 + 2 + 3);
        assert_eq!(distance_to(&element, subgroups, Subgroup::A), 4 + 3 + 2);
    }
}

//! One equation y = g w h, with the generators of g and the test for h.

use super::distance_to;
use crate::Stop;
use crate::budget::Meter;
use thompson_kex::{Subgroup, Subgroups};
use thompson_nf::{GroupElement, NormalForm};

/// An equation y = g w h for [`Search::peel`](crate::Search::peel), which guesses g one generator at a
/// time until h passes a test.
///
/// ```
/// use std::ops::ControlFlow;
/// use thompson_attack::{Budget, NormalForm, Peeling, Search};
///
/// let [a, b, w]: [NormalForm; 3] = ["x0 x1^-1".parse()?, "x3 x4".parse()?, "x1".parse()?];
/// let y = a.pow(3) * &w * &b;
/// // g is a power of a, and h must commute with a.
/// let list = [a];
/// let equation = Peeling::listed(&list, &list, w, y);
/// let outcome = Search::beam().peel(&[equation], Budget::default(), |_| ControlFlow::Continue(()));
/// assert_eq!(outcome.result?.h, b);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Peeling {
    pub(super) generators: Vec<NormalForm>,
    pub(super) w: NormalForm,
    pub(super) y: NormalForm,
    pub(super) goal: Goal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    In(Subgroups, Subgroup),
    CommutesWith(Vec<NormalForm>),
}

/// A solution of one of several [`Peeling`]s.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Peeled {
    /// Which one, from 0.
    pub equation: usize,
    /// A product of its generators.
    pub g: NormalForm,
    /// w⁻¹ g⁻¹ y, which passes its test.
    pub h: NormalForm,
}

impl Peeling {
    /// g lies in the first of these subgroups, and h in the second.
    #[must_use]
    pub fn standard(
        subgroups: Subgroups,
        [g, h]: [Subgroup; 2],
        w: NormalForm,
        y: NormalForm,
    ) -> Self {
        Self { generators: subgroups.generators(g), w, y, goal: Goal::In(subgroups, h) }
    }

    /// g is a product of `generators`, and h must commute with all of `others`. Its
    /// [distance](crate::Score::Distance) is the sum of the lengths of those commutators.
    #[must_use]
    pub fn listed(
        generators: &[NormalForm],
        others: &[NormalForm],
        w: NormalForm,
        y: NormalForm,
    ) -> Self {
        Self { generators: generators.to_vec(), w, y, goal: Goal::CommutesWith(others.to_vec()) }
    }

    /// The bytes of its elements.
    pub(super) fn held_bytes(&self) -> usize {
        self.generators.iter().chain([&self.w, &self.y]).map(GroupElement::held_bytes).sum()
    }

    /// Whether a bit for each leaf takes no more memory than a search counts for the letters.
    pub(super) fn suits_bits(&self) -> bool {
        let Goal::In(subgroups, _) = self.goal else { return false };
        let largest = self.largest_index() + 2 * subgroups.s() as usize;
        // Bits do not check for overflow, so they keep far from it.
        largest / 16 <= self.y.len() + 8 && self.letters() < 1 << 24
    }

    /// Whether it is so long that labelled trees are faster than bits. A move on those costs about s.
    pub(super) fn suits_trees(&self) -> bool {
        let Goal::In(subgroups, _) = self.goal else { return false };
        self.letters() >= 256 * (subgroups.s() as usize).max(8)
    }

    /// About the leaves of w and y.
    pub(super) fn leaves(&self) -> usize {
        self.letters().max(self.largest_index())
    }

    fn letters(&self) -> usize {
        self.w.len() + self.y.len()
    }

    fn largest_index(&self) -> usize {
        self.w.max_index().max(self.y.max_index()).unwrap_or(0) as usize
    }
}

impl Goal {
    pub(super) fn is_met_by(&self, h: &NormalForm, meter: &mut Meter<'_>) -> Result<bool, Stop> {
        match self {
            Self::In(subgroups, subgroup) => Ok(subgroups.contains(*subgroup, h)),
            Self::CommutesWith(others) => {
                for other in others {
                    if commutator_length(h, other, meter)? > 0 {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
        }
    }

    pub(super) fn distance(&self, h: &NormalForm, meter: &mut Meter<'_>) -> Result<u64, Stop> {
        match self {
            Self::In(subgroups, subgroup) => Ok(distance_to(h, *subgroups, *subgroup)),
            Self::CommutesWith(others) => {
                others.iter().map(|other| commutator_length(h, other, meter)).sum()
            }
        }
    }
}

fn commutator_length(g: &NormalForm, h: &NormalForm, meter: &mut Meter<'_>) -> Result<u64, Stop> {
    meter.work(g.len() + h.len())?;
    Ok(g.try_commutator(h)?.len() as u64)
}

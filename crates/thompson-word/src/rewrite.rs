//! The rewriting system R of §4 of Shpilrain and Ushakov's paper, applied literally.
//!
//! Applying its five rules in any order ends in the same word, a *seminormal form*: positive letters whose
//! indices never fall, and then negative letters whose indices never rise. Each rule is a relation of F, so
//! the element stays the same. The rules end because each one cancels two letters, or moves the letter with the
//! lower index outwards: to the left if it is positive, and to the right if it is negative. The paper proves
//! that the order does not matter. This file is the slow reference, which the fast kernels are tested against.

use crate::{Letter, Overflow, Word};
use core::fmt;

/// A rule of R, named for the signs of the two letters that it rewrites. In each, i < k.
///
/// ```
/// use thompson_word::{Rule, Word};
///
/// let mut word: Word = "x1 x0".parse()?;
/// assert_eq!(word.rewrite_at(0)?, Some(Rule::SortPositive));
/// assert_eq!(word.to_string(), "x0 x2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    /// `x_k x_i -> x_i x_{k+1}`
    SortPositive,
    /// `x_k^-1 x_i -> x_i x_{k+1}^-1`
    PositiveMovesLeft,
    /// `x_i^-1 x_k -> x_{k+1} x_i^-1`
    NegativeMovesRight,
    /// `x_i^-1 x_k^-1 -> x_{k+1}^-1 x_i^-1`
    SortNegative,
    /// `x_i^-1 x_i -> 1`
    Cancel,
}

/// One use of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The rule used.
    pub rule: Rule,
    /// The place of the first of its two letters, counted from 0.
    pub position: usize,
}

impl Rule {
    /// The rule whose left side is `left right`, if there is one.
    #[must_use]
    pub fn matching(left: Letter, right: Letter) -> Option<Self> {
        use core::cmp::Ordering::{Equal, Greater, Less};
        let order = left.index().cmp(&right.index());
        match (left.is_negative(), right.is_negative(), order) {
            (false, false, Greater) => Some(Self::SortPositive),
            (true, false, Greater) => Some(Self::PositiveMovesLeft),
            (true, false, Less) => Some(Self::NegativeMovesRight),
            (true, true, Less) => Some(Self::SortNegative),
            (true, false, Equal) => Some(Self::Cancel),
            _ => None,
        }
    }

    /// The right side for `left right`, or `None` when they cancel.
    fn apply(self, left: Letter, right: Letter) -> Result<Option<[Letter; 2]>, Overflow> {
        let raised = |letter: Letter| letter.shifted(1).map_err(|_| Overflow::Index);
        Ok(match self {
            Self::SortPositive | Self::PositiveMovesLeft => Some([right, raised(left)?]),
            Self::NegativeMovesRight | Self::SortNegative => Some([raised(right)?, left]),
            Self::Cancel => None,
        })
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::SortPositive => "x_k x_i -> x_i x_{k+1}",
            Self::PositiveMovesLeft => "x_k^-1 x_i -> x_i x_{k+1}^-1",
            Self::NegativeMovesRight => "x_i^-1 x_k -> x_{k+1} x_i^-1",
            Self::SortNegative => "x_i^-1 x_k^-1 -> x_{k+1}^-1 x_i^-1",
            Self::Cancel => "x_i^-1 x_i -> 1",
        })
    }
}

impl Word {
    /// Applies the rule of R that fits the letters at `position` and `position + 1`, if one does.
    /// O(1), or O(n) when they cancel.
    ///
    /// # Errors
    /// If an index would pass [`Letter::MAX_INDEX`]. The word is then unchanged.
    pub fn rewrite_at(&mut self, position: usize) -> Result<Option<Rule>, Overflow> {
        let Some(&[left, right, ..]) = self.letters.get(position..) else {
            return Ok(None);
        };
        let Some(rule) = Rule::matching(left, right) else {
            return Ok(None);
        };
        match rule.apply(left, right)? {
            Some(pair) => self.letters[position..position + 2].copy_from_slice(&pair),
            None => drop(self.letters.drain(position..position + 2)),
        }
        Ok(Some(rule))
    }

    /// Applies the leftmost rule that fits, or returns `None` for a seminormal form. O(n).
    ///
    /// # Errors
    /// As for [`Self::rewrite_at`].
    pub fn rewrite_step(&mut self) -> Result<Option<Step>, Overflow> {
        self.rewrite_from(0)
    }

    /// Applies R to the end, which leaves a seminormal form. O(n²); `thompson-nf` finds the same
    /// word in O(n log n).
    ///
    /// # Errors
    /// If an index would pass [`Letter::MAX_INDEX`]. The word is still the same element of F.
    pub fn rewrite(&mut self) -> Result<(), Overflow> {
        let mut start = 0;
        while let Some(step) = self.rewrite_from(start)? {
            start = step.position.saturating_sub(1);
        }
        Ok(())
    }

    fn rewrite_from(&mut self, start: usize) -> Result<Option<Step>, Overflow> {
        for position in start..self.len() {
            if let Some(rule) = self.rewrite_at(position)? {
                return Ok(Some(Step { rule, position }));
            }
        }
        Ok(None)
    }
}

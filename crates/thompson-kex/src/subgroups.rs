//! The commuting subgroups A_s and B_s of the paper's §2.
//!
//! As a map of [0, 1], x_i moves only points to the right of 1 - 2^-i. Let φ = 1 - 2^-(s+1). Then B_s, which
//! x_{s+1} and x_{s+2} generate, moves only points to the right of φ. There x_0 and x_i agree for i ≤ s, so
//! A_s, which the x_0 x_i⁻¹ generate, moves only points to the left. That is why the two commute.

use crate::ParameterError;
use alloc::vec::Vec;
use core::fmt;
use thompson_nf::{Letter, NormalForm, Word};

/// One of the two subgroups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subgroup {
    /// A_s: all that fixes [φ, 1] pointwise, where φ = 1 - 2^-(s+1).
    A,
    /// B_s: all that fixes [0, φ] pointwise.
    B,
}

impl Subgroup {
    /// The subgroup that this one commutes with.
    #[must_use]
    pub const fn other(self) -> Self {
        match self {
            Self::A => Self::B,
            Self::B => Self::A,
        }
    }
}

impl fmt::Display for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::A { "A_s" } else { "B_s" })
    }
}

/// A_s and B_s for one valid s.
///
/// ```
/// use thompson_kex::{Subgroup, Subgroups};
///
/// let subgroups = Subgroups::new(2)?;
/// let a = &subgroups.generators(Subgroup::A)[0];
/// let b = &subgroups.generators(Subgroup::B)[0];
/// assert_eq!(format!("{a}, {b}"), "x0 x1^-1, x3");
/// assert_eq!(a * b, b * a);
/// assert!(subgroups.contains(Subgroup::B, &"x9 x4^-1".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subgroups {
    s: u32,
}

/// x_index, for an index made from s.
#[inline]
pub(crate) fn x(index: u32) -> Letter {
    Letter::positive(index).expect("s is at most 1024")
}

impl Subgroups {
    /// The largest s.
    pub const MAX_S: u32 = 1024;

    /// The subgroups for `s`.
    ///
    /// # Errors
    /// Unless 2 ≤ s ≤ [`Self::MAX_S`].
    pub const fn new(s: u32) -> Result<Self, ParameterError> {
        if s < 2 || s > Self::MAX_S {
            return Err(ParameterError::S(s));
        }
        Ok(Self { s })
    }

    /// The parameter s.
    #[must_use]
    pub const fn s(self) -> u32 {
        self.s
    }

    /// S_A = x_0 x_1^-1, …, x_0 x_s^-1, or S_B = x_{s+1}, …, x_{2s}.
    #[must_use]
    pub fn generators(self, subgroup: Subgroup) -> Vec<NormalForm> {
        let generator = |i: u32| match subgroup {
            Subgroup::A => NormalForm::from(x(0)) * NormalForm::from(x(i).inverse()),
            Subgroup::B => x(self.s + i).into(),
        };
        (1..=self.s).map(generator).collect()
    }

    /// The letters of a product of the [`generators`](Self::generators), which is given as their signed
    /// numbers from 1: `[2, -1]` is g₂ g₁⁻¹. Nothing is cancelled, so each of S_A takes two letters.
    ///
    /// # Panics
    /// If a number is 0, or beyond ±s.
    #[must_use]
    pub fn letters_of(self, subgroup: Subgroup, numbers: &[i32]) -> Word {
        let generators = self.generators(subgroup);
        let inverses: Vec<_> = generators.iter().map(NormalForm::inverse).collect();
        let factor = |&number: &i32| {
            let list = if number > 0 { &generators } else { &inverses };
            list[number.unsigned_abs() as usize - 1].letters()
        };
        numbers.iter().flat_map(factor).collect()
    }

    /// Whether `element` lies in the subgroup. O(n) for A_s and O(1) for B_s.
    #[must_use]
    pub fn contains(self, subgroup: Subgroup, element: &NormalForm) -> bool {
        let parts = [element.positive(), element.negative()];
        match subgroup {
            // The paper bounds i_k - k only for k ≤ s; the bound is needed for every k.
            Subgroup::A => {
                let bounded = |part: &&[u32]| part.iter().zip(self.s..).all(|(&i, most)| i <= most);
                parts[0].len() == parts[1].len() && parts.iter().all(bounded)
            }
            Subgroup::B => parts.iter().all(|part| part.first().is_none_or(|&i| i > self.s)),
        }
    }
}

//! The four equations that an exchange gives, by name.

use std::fmt;
use std::str::FromStr;
use thompson_kex::Party;

/// An equation y = g w' h that a [`Search`](crate::Search) can work on, by guessing g. The formulas are
/// those of the paper's protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Equation {
    /// Alice's message: u = a₁ w b₁.
    U,
    /// Bob's message: v = b₂ w a₂.
    V,
    /// u⁻¹ = b₁⁻¹ w⁻¹ a₁⁻¹.
    UInverse,
    /// v⁻¹ = a₂⁻¹ w⁻¹ b₂⁻¹.
    VInverse,
}

impl Equation {
    /// All four.
    pub const ALL: &[Self] = &[Self::U, Self::V, Self::UInverse, Self::VInverse];

    /// The equation of a party's message.
    #[must_use]
    pub const fn of_message(party: Party) -> Self {
        match party {
            Party::Alice => Self::U,
            Party::Bob => Self::V,
        }
    }

    /// The equation of the inverse of a party's message.
    #[must_use]
    pub const fn of_inverse(party: Party) -> Self {
        match party {
            Party::Alice => Self::UInverse,
            Party::Bob => Self::VInverse,
        }
    }

    /// Whose message it needs.
    #[must_use]
    pub const fn party(self) -> Party {
        match self {
            Self::U | Self::UInverse => Party::Alice,
            Self::V | Self::VInverse => Party::Bob,
        }
    }

    /// `u`, `v`, `u-inverse` or `v-inverse`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::U => "u",
            Self::V => "v",
            Self::UInverse => "u-inverse",
            Self::VInverse => "v-inverse",
        }
    }
}

/// One or more [`Equation`]s. As text it is `all`, or their names joined by `+`.
///
/// ```
/// use thompson_attack::{Equation, Equations};
///
/// let alices: Equations = "u+u-inverse".parse()?;
/// assert_eq!(alices, Equations::from(Equation::U).union(Equation::UInverse.into()));
/// assert!(!alices.contains(Equation::V));
/// # Ok::<(), thompson_attack::UnknownEquation>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Equations {
    /// A bit for each equation.
    bits: u8,
}

/// A text that names no [`Equations`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected u, v, u-inverse or v-inverse, several of them joined by +, or all")]
#[non_exhaustive]
pub struct UnknownEquation;

impl Equations {
    /// All four.
    pub const ALL: Self = Self { bits: 0b1111 };

    /// Those that are in either.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self { bits: self.bits | other.bits }
    }

    /// Whether this one is among them.
    #[must_use]
    pub const fn contains(self, equation: Equation) -> bool {
        self.bits >> equation as u8 & 1 == 1
    }

    /// Each of them, in the order of [`Equation::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Equation> {
        Equation::ALL.iter().copied().filter(move |&equation| self.contains(equation))
    }
}

impl From<Equation> for Equations {
    fn from(equation: Equation) -> Self {
        Self { bits: 1 << equation as u8 }
    }
}

impl FromStr for Equations {
    type Err = UnknownEquation;

    fn from_str(text: &str) -> Result<Self, UnknownEquation> {
        if text == "all" {
            return Ok(Self::ALL);
        }
        let mut all = Self { bits: 0 };
        for name in text.split('+') {
            let named = Equation::ALL.iter().copied().find(|equation| equation.name() == name);
            all = all.union(named.ok_or(UnknownEquation)?.into());
        }
        Ok(all)
    }
}

impl fmt::Display for Equations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::ALL {
            return f.pad("all");
        }
        f.pad(&self.iter().map(Equation::name).collect::<Vec<_>>().join("+"))
    }
}

impl fmt::Debug for Equations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

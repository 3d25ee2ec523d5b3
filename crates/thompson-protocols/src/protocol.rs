//! The members of the family, by name.

use crate::family::{self, Rules};
use crate::{Error, Party};
use std::fmt;
use std::str::FromStr;

/// A key exchange. Every one of them is broken.
///
/// ```
/// use thompson_protocols::{Party, Protocol};
///
/// let protocol: Protocol = "Ko-Lee".parse()?;
/// assert_eq!(protocol.formulas(Party::Alice).message, "a^-1 w a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// The paper's: a₁ w b₁ and b₂ w a₂.
    #[default]
    ShpilrainUshakov,
    /// The plain protocol that the paper modifies: a₁ w a₂ and b₁ w b₂.
    Decomposition,
    /// Ko, Lee and others': a⁻¹ w a and b⁻¹ w b.
    KoLee,
    /// Stickel's: aⁱ w bʲ and aᵏ w bˡ.
    Stickel,
    /// Shpilrain and Ushakov's later one: p w b and a w q, where p commutes with A and q with B.
    Twisted,
    /// Anshel, Anshel and Goldfeld's: a⁻¹ B a and b⁻¹ A b.
    Commutator,
}

/// A protocol in symbols, for showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formulas {
    /// The names of the party's secrets, such as `a1` and `b1`, in the order of [`Side::secrets`](crate::Side::secrets).
    pub secrets: &'static [&'static str],
    /// Its message, such as `a1 w b1`.
    pub message: &'static str,
    /// The shared element as it finds it, from Alice's message u or Bob's v.
    pub shared: &'static str,
    /// The set of all its messages, such as `A w B`.
    pub possible: &'static str,
}

impl Protocol {
    /// Every protocol.
    pub const ALL: &[Self] = &[
        Self::ShpilrainUshakov,
        Self::Decomposition,
        Self::KoLee,
        Self::Stickel,
        Self::Twisted,
        Self::Commutator,
    ];

    /// `shpilrain-ushakov`, `decomposition`, `ko-lee`, `stickel`, `twisted` or `commutator`. Parsing
    /// ignores case and punctuation, and takes `aag` for `commutator`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::ShpilrainUshakov => "shpilrain-ushakov",
            Self::Decomposition => "decomposition",
            Self::KoLee => "ko-lee",
            Self::Stickel => "stickel",
            Self::Twisted => "twisted",
            Self::Commutator => "commutator",
        }
    }

    /// What a party does.
    #[must_use]
    pub fn formulas(self, party: Party) -> Formulas {
        self.rules().formulas(party)
    }

    /// Whether each of A must commute with each of B. Then s stands for A_s and B_s in an exchange too.
    #[must_use]
    pub const fn needs_commuting_lists(self) -> bool {
        matches!(self, Self::ShpilrainUshakov | Self::Decomposition | Self::KoLee)
    }

    /// Whether there is a base element w, and a message is one element. Otherwise it is a list.
    #[must_use]
    pub const fn has_w(self) -> bool {
        !matches!(self, Self::Commutator)
    }

    pub(crate) fn rules(self) -> &'static dyn Rules {
        match self {
            Self::ShpilrainUshakov => &family::ShpilrainUshakov,
            Self::Decomposition => &family::Decomposition,
            Self::KoLee => &family::KoLee,
            Self::Stickel => &family::Stickel,
            Self::Twisted => &family::Twisted,
            Self::Commutator => &family::Commutator,
        }
    }

    pub(crate) fn names() -> String {
        Self::ALL.iter().map(|protocol| protocol.name()).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Protocol {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = thompson_attack::protocol_named(text);
        let found = Self::ALL.iter().copied().find(|protocol| Some(protocol.name()) == name);
        found.ok_or_else(|| Error::UnknownProtocol(text.chars().take(60).collect()))
    }
}

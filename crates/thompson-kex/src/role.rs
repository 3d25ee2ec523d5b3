//! The two parties, as values and as types.

use crate::Subgroup;
use core::{fmt, hash::Hash};
use thompson_nf::{NormalForm, Overflow};
use zeroize::Zeroizing;

/// A party, as a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Party {
    /// Sends a w b.
    Alice,
    /// Sends b w a.
    Bob,
}

impl Party {
    /// The other party.
    #[must_use]
    pub const fn peer(self) -> Self {
        match self {
            Self::Alice => Self::Bob,
            Self::Bob => Self::Alice,
        }
    }

    /// `alice` or `bob`, as in files and JSON.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Alice => "alice",
            Self::Bob => "bob",
        }
    }

    /// The party with this [`name`](Self::name), in any case.
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Alice, Self::Bob].into_iter().find(|party| party.name().eq_ignore_ascii_case(name))
    }

    /// The subgroup that this party multiplies by on the left.
    #[must_use]
    pub const fn left(self) -> Subgroup {
        match self {
            Self::Alice => Subgroup::A,
            Self::Bob => Subgroup::B,
        }
    }

    /// `a middle b` for Alice and `b middle a` for Bob. Around w this is the party's message, and
    /// around the peer's message the shared element. O(n).
    ///
    /// # Errors
    /// If a product is too large.
    pub fn surround(
        self,
        a: &NormalForm,
        middle: &NormalForm,
        b: &NormalForm,
    ) -> Result<NormalForm, Overflow> {
        let (left, right) = if self == Self::Alice { (a, b) } else { (b, a) };
        Zeroizing::new(left.try_mul(middle)?).try_mul(right)
    }
}

/// `Alice` or `Bob`.
impl fmt::Display for Party {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Alice { "Alice" } else { "Bob" })
    }
}

/// A party, as a type: [`Alice`] or [`Bob`].
pub trait Role: sealed::Sealed + Copy + fmt::Debug + Eq + Hash + Send + Sync + 'static {
    /// The other party.
    type Peer: Role<Peer = Self>;
    /// This party as a value.
    const PARTY: Party;
}

/// The [`Role`] that sends a w b.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alice {}

/// The [`Role`] that sends b w a.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bob {}

impl Role for Alice {
    type Peer = Bob;
    const PARTY: Party = Party::Alice;
}

impl Role for Bob {
    type Peer = Alice;
    const PARTY: Party = Party::Bob;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Alice {}
    impl Sealed for super::Bob {}
}

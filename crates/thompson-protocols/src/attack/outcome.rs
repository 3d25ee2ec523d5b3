//! How an attack ended.

use crate::{NormalForm, Party, Preset, Progress, Protocol, SharedSecret, Stop};
use std::fmt;
use thompson_geom::TooLarge;
use thompson_kex::nf::Word;
use thompson_kex::{Halt, Overflow};

/// The end of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The verified solution, or why there is none.
    pub result: Result<Solution, Failure>,
    /// What the run used.
    pub progress: Progress,
}

/// Elements l and r that give one party's message as its own do: as l w r, or in the commutator
/// protocol as l g r for each g, with l = r⁻¹. They need not be its own, but they give the same key.
///
/// Nor need they be products of its lists, so a solution does not show that a secret gives the message.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) party: Party,
    pub(super) sides: [NormalForm; 2],
    pub(super) shared: Option<SharedSecret>,
    pub(super) is_papers: bool,
    pub(super) paths: Option<[Word; 2]>,
}

impl Solution {
    /// Whose message this is.
    #[must_use]
    pub fn party(&self) -> Party {
        self.party
    }

    /// The element on the left.
    #[must_use]
    pub fn l(&self) -> &NormalForm {
        &self.sides[0]
    }

    /// The element on the right.
    #[must_use]
    pub fn r(&self) -> &NormalForm {
        &self.sides[1]
    }

    /// The shared element and the key, if the instance has both messages.
    #[must_use]
    pub fn shared_secret(&self) -> Option<&SharedSecret> {
        self.shared.as_ref()
    }

    /// For the [paper's exchange](crate::Setup::base): l and r as the element of A_s and that of B_s.
    #[must_use]
    pub fn a_and_b(&self) -> Option<[&NormalForm; 2]> {
        let mut both = self.sides.each_ref();
        both.rotate_left(usize::from(self.party == Party::Bob));
        self.is_papers.then_some(both)
    }

    /// From `paper` and `widening` on the paper's exchange: a and b, spelled in its generators.
    #[must_use]
    pub fn paths(&self) -> Option<&[Word; 2]> {
        self.paths.as_ref()
    }
}

/// Why an attack has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// It stopped.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// No secret gives this party's message.
    #[error("{party}'s message is not in {}: {cause}", possible(*protocol, *party, *is_standard))]
    #[non_exhaustive]
    Impossible {
        /// The protocol that it was said to be of.
        protocol: Protocol,
        /// Whose message it was said to be.
        party: Party,
        /// Whether the lists are A_s and B_s.
        is_standard: bool,
        /// The likely mistake.
        cause: Cause,
    },
    /// Each message has a solution, but the two give different keys, which no honest exchange does.
    #[error(
        "the messages give different keys, so no secrets give both: check that the lists are whole, and that the messages are from this exchange"
    )]
    TwoKeys,
    /// The instance is past a limit of `thompson-geom`.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The method is not for this instance.
    #[error(transparent)]
    Unsuited(#[from] Unsuited),
}

/// What would make an impossible message possible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// Every message fits the other party.
    SwappedParties,
    /// Every message fits this protocol.
    OtherProtocol(Protocol),
    /// Every message fits this s, the nearest that does.
    OtherS(u32),
    /// None of these helps.
    Unknown,
}

/// A method that does not apply to a protocol or its lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the method {method} {}; use algebraic", match method {
    Preset::Structural => "needs A_s and B_s, in shpilrain-ushakov, decomposition or ko-lee".to_owned(),
    _ => format!("does not apply to {protocol}"),
})]
pub struct Unsuited {
    pub(super) method: Preset,
    pub(super) protocol: Protocol,
}

fn possible(protocol: Protocol, party: Party, is_standard: bool) -> String {
    let set = protocol.formulas(party).possible;
    if is_standard { set.replace('A', "A_s").replace('B', "B_s") } else { set.to_owned() }
}

impl Failure {
    /// The value of `stopped` in JSON: that of [`Stop::name`], `no_solution` or `failed`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Stopped(stop) => stop.name(),
            Self::Impossible { .. } | Self::TwoKeys => Stop::Impossible.name(),
            Self::TooLarge(_) | Self::Unsuited(_) => Stop::Unverified.name(),
        }
    }
}

impl From<Overflow> for Failure {
    fn from(error: Overflow) -> Self {
        Self::Stopped(error.into())
    }
}

impl From<Failure> for Halt<Failure> {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use thompson_attack::Cause as Standard;
        match *self {
            Self::SwappedParties => Standard::SwappedParties.fmt(f),
            Self::OtherProtocol(other) => {
                write!(f, "it fits {other}, so the protocol may be wrong")
            }
            Self::OtherS(s) => Standard::OtherS(s).fmt(f),
            Self::Unknown => f.write_str(
                "check s or the lists, any w, and that the message is whole and from this exchange",
            ),
        }
    }
}

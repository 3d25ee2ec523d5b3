//! Why an attack has no solution.

use crate::{Party, Preset, Protocol, Stop};
use std::fmt;
use thompson_geom::TooLarge;
use thompson_kex::{Halt, Overflow};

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

/// A method that does not apply to a protocol, its lists or the messages that were seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Unsuited(pub(crate) Mismatch);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Mismatch {
    #[error(
        "the method structural needs A_s and B_s, in shpilrain-ushakov, decomposition or ko-lee; use algebraic"
    )]
    NoFormula,
    #[error("the method {0} does not apply to {1}; use algebraic")]
    Protocol(Preset, Protocol),
    #[error("a party's own secret is recovered only in shpilrain-ushakov with A_s and B_s")]
    NoOwnSecret,
    #[error("the equations that were chosen need {0}'s message")]
    NoMessage(Party),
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

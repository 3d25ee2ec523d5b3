//! Public data that a protocol cannot run with.

use crate::{Party, Protocol};
use thompson_geom::TooLarge;
use thompson_kex::{Halt, Overflow, ParameterError};

/// Why there is no setup, exchange or instance. Lists are named `'A'` and `'B'`, and places in them
/// count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// This is no protocol's name.
    #[error("there is no protocol `{name}`; expected one of {names}", name = .0.escape_debug(), names = Protocol::names())]
    UnknownProtocol(String),
    /// s, M or w is not valid.
    #[error(transparent)]
    Parameters(#[from] ParameterError),
    /// Neither s nor the lists are given.
    #[error("give s, or the lists A and B")]
    NoLists,
    /// This list has no element.
    #[error("the list {0} is empty")]
    EmptyList(char),
    /// This list is given without the other.
    #[error("the list {0} is given alone; give both A and B")]
    OneList(char),
    /// This s is given beside lists that are not A_s and B_s.
    #[error(
        "s = {0} stands for A_s and B_s in this protocol, but other lists are given; leave one out, or check the protocol"
    )]
    OtherLists(u32),
    /// The elements at these places in A and in B do not commute.
    #[error("element {1} of A does not commute with element {2} of B, as {0} needs")]
    NotCommuting(Protocol, usize, usize),
    /// A and B have so many elements, where each must have one.
    #[error("this protocol needs one element in each list, but A has {0} and B has {1}")]
    NotSingle(usize, usize),
    /// The public data of a Stickel exchange has s in place of its two elements.
    #[error("this protocol needs the exchange's own lists, which s does not tell")]
    NeedsLists,
    /// Only 1 commutes with this list, so a party of the twisted exchange would have no secret.
    #[error("only 1 commutes with the list {0}, so a party has no secret to draw")]
    TrivialCentraliser(char),
    /// There is no message.
    #[error("there is no message; give Alice's, Bob's or both")]
    NoMessage,
    /// A message has the wrong number of elements.
    #[error("{party}'s message has length {found} as a list, where {protocol} needs {expected}")]
    #[non_exhaustive]
    MessageLength {
        /// The protocol.
        protocol: Protocol,
        /// Whose message it is.
        party: Party,
        /// How many it must have.
        expected: usize,
        /// How many it has.
        found: usize,
    },
    /// The peer's message is for another protocol, other lists or another w.
    #[error("the message is for another protocol, other lists or another w")]
    OtherSetup,
    /// A product is too large.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// A centraliser is too large.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The system has no memory for a product of this many letters.
    #[error("the exchange needs a product of {0} letters, for which the system gives no memory")]
    Memory(usize),
    /// The exchange would be past the limits of the algebraic attack.
    #[error(
        "too large: the algebraic attack takes trees of up to 10^7 leaves, and this exchange would have larger ones"
    )]
    TooLargeToAttack,
    /// A transcript lacks a value.
    #[cfg(feature = "transcripts")]
    #[error(transparent)]
    Transcript(#[from] thompson_attack::TranscriptError),
}

impl From<Error> for Halt<Error> {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// A halt with a wider error.
pub(crate) fn widened<E: Into<F>, F>(halt: Halt<E>) -> Halt<F> {
    match halt {
        Halt::Interrupted => Halt::Interrupted,
        Halt::Failed(error) => Halt::Failed(error.into()),
    }
}

pub(crate) fn failed(error: impl Into<Error>) -> Halt<Error> {
    Halt::Failed(error.into())
}

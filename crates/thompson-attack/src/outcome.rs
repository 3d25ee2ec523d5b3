//! How an attack ended.

use crate::{Progress, Solution};
use std::fmt;
use thompson_kex::Party;
use thompson_nf::Overflow;

/// The end of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<T = Solution> {
    /// The verified solution, or why there is none.
    pub result: Result<T, Stop>,
    /// What the run used.
    pub progress: Progress,
}

/// Why an attack stopped without a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The budget of steps ran out.
    #[error("the budget of steps ran out")]
    Steps,
    /// The budget of time ran out.
    #[error("the budget of time ran out")]
    Time,
    /// The budget of memory ran out, or the system refused more.
    #[error("the budget of memory ran out")]
    Memory,
    /// The observer asked to stop.
    #[error("the attack was interrupted")]
    Interrupted,
    /// A search without restarts has tried each equation once.
    #[error("the search has tried each equation once")]
    Exhausted,
    /// No secret gives this party's message.
    #[error("{party}'s message is not in {}: {cause}", double_coset(*party))]
    #[non_exhaustive]
    NoSolution {
        /// Whose message it was said to be.
        party: Party,
        /// The likely mistake.
        cause: Cause,
    },
    /// The instance's indices are too near the largest one.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// A method's answer failed the final check, which is a bug in the method.
    #[error("the method's answer failed verification; this is a bug")]
    Unverified,
    /// A method ended before its budget did. A solution may still exist.
    #[error("the method gave up")]
    GaveUp,
    /// A [`Problem`](crate::Problem) has no solution: exponent sums rule one out, or the search has seen
    /// all that the lists reach from one end.
    #[error(
        "there is no solution: exponent sums rule one out, or the search has seen all that the lists reach"
    )]
    Impossible,
    /// The caller's score was NaN.
    #[error("the score is not a number")]
    NotANumber,
    /// In another group than F, a product failed.
    #[error("a product is too large for the group's type")]
    TooLarge,
}

/// What would make an impossible message possible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// Every message fits the other party.
    SwappedParties,
    /// Every message fits this s, the nearest that does.
    OtherS(u32),
    /// Neither helps.
    Unknown,
}

fn double_coset(party: Party) -> &'static str {
    if party == Party::Alice { "A_s w B_s" } else { "B_s w A_s" }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SwappedParties => {
                f.write_str("it fits the other party, so Alice and Bob may be swapped")
            }
            Self::OtherS(s) => write!(f, "it fits s = {s}, so s may be wrong"),
            Self::Unknown => {
                f.write_str("check s and w, and that the message is whole and from this exchange")
            }
        }
    }
}

//! How an attack ended.

use crate::{Failure, NormalForm, Party, Progress, SharedSecret};
use std::fmt;
use thompson_attack::Equation;
use thompson_kex::nf::Word;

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
    pub(super) details: Details,
}

/// What only some methods tell.
#[derive(Clone, Debug, Default)]
pub(super) struct Details {
    pub(super) paths: Option<[Word; 2]>,
    pub(super) spellings: Option<[Vec<i32>; 2]>,
    pub(super) equation: Option<Equation>,
    pub(super) is_exact: Option<bool>,
    pub(super) notes: Vec<Note>,
}

/// What a user should know about a [`Solution`]. It prints as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// A party's own a or b has another length than w, though the paper draws all three with M letters.
    #[non_exhaustive]
    OtherLengths {
        /// The letters of a.
        a: usize,
        /// The letters of b.
        b: usize,
        /// The letters of w.
        w: usize,
    },
    /// The secret that the public data determine is this party's, whose message was not seen.
    DeterminedIsUnseen(Party),
    /// This party's Ko-Lee message is too large for the test that it is a conjugate of w.
    NotShownConjugate(Party),
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OtherLengths { a, b, w } => write!(
                f,
                "a has {a} letters and b has {b}, where w has {w}: a message may be damaged, or the secret was drawn in another way than the paper's"
            ),
            Self::DeterminedIsUnseen(party) => {
                write!(
                    f,
                    "for this w only {party}'s own secret is determined, and {party}'s message is missing"
                )
            }
            Self::NotShownConjugate(party) => write!(
                f,
                "{party}'s message is too large to be tested as a conjugate of w; the key is right if the message is honest"
            ),
        }
    }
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
        let both = match self.party {
            Party::Alice => [self.l(), self.r()],
            Party::Bob => [self.r(), self.l()],
        };
        self.is_papers.then_some(both)
    }

    /// From `paper`, `widening` and [`Attack::secrets`](crate::Attack::secrets) on the paper's exchange: a
    /// and b as the letters of products of S_A and of S_B.
    #[must_use]
    pub fn paths(&self) -> Option<&[Word; 2]> {
        self.details.paths.as_ref()
    }

    /// From [`Attack::secrets`](crate::Attack::secrets): a and b as [`spell`](crate::spell) gives them.
    #[must_use]
    pub fn spellings(&self) -> Option<&[Vec<i32>; 2]> {
        self.details.spellings.as_ref()
    }

    /// From [`Attack::secrets`](crate::Attack::secrets): whether no other secret gives the message, so that
    /// this is the party's own.
    #[must_use]
    pub fn is_exact(&self) -> Option<bool> {
        self.details.is_exact
    }

    /// From `distance` and `beam`: the equation that was solved.
    #[must_use]
    pub fn equation(&self) -> Option<Equation> {
        self.details.equation
    }

    /// What to tell the user beside the solution.
    #[must_use]
    pub fn notes(&self) -> &[Note] {
        &self.details.notes
    }
}

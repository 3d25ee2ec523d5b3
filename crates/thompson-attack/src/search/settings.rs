//! The choices that make up a search.

use super::Score;
use crate::Equations;
use std::num::NonZeroU32;

/// A search that peels generators off the left of y = g w h until the complement w⁻¹ g'⁻¹ y lies in
/// the other subgroup. It works on each message and its inverse in turn, and never revisits an
/// element within a pass.
///
/// It uses only products, inverses, membership tests and its score, so it carries over to other
/// groups. The ideas are those of Ruinskiy, Shamir and Tsaban; it is
/// not an exact reproduction of their algorithms.
///
/// ```
/// use thompson_attack::{Attack, Equation, Method, Search, Trial};
///
/// let search = Search::beam().with_width(8.try_into()?).with_equations(Equation::V.into());
/// let trial = Trial::new(1, 3, 8, 0)?;
/// let found = Attack::new(Method::Search(search)).run(trial.instance()).result?;
/// assert_eq!(found.equation(), Some(Equation::V));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Search {
    score: Score,
    width: NonZeroU32,
    lookahead: u8,
    restarts: bool,
    equations: Equations,
}

impl Search {
    /// The deepest look-ahead.
    pub const MAX_LOOKAHEAD: u8 = 8;

    /// Greedy search by [`Score::Distance`], with restarts. Without them it is the plain greedy form.
    #[must_use]
    pub const fn distance() -> Self {
        Self {
            score: Score::Distance,
            width: NonZeroU32::MIN,
            lookahead: 0,
            restarts: true,
            equations: Equations::ALL,
        }
    }

    /// A beam of 2 by [`Score::Quotient`], with restarts.
    #[must_use]
    pub const fn beam() -> Self {
        Self {
            score: Score::Quotient,
            width: NonZeroU32::MIN.saturating_add(1),
            ..Self::distance()
        }
    }

    /// Sets what the search minimises.
    #[must_use]
    pub const fn with_score(self, score: Score) -> Self {
        Self { score, ..self }
    }

    /// Sets how many candidates survive each move. Each of them takes a step.
    #[must_use]
    pub const fn with_width(self, width: NonZeroU32) -> Self {
        Self { width, ..self }
    }

    /// Scores a candidate by the best element within this many further moves, at most
    /// [`Self::MAX_LOOKAHEAD`]. Each level multiplies the steps by about 2s.
    #[must_use]
    pub fn with_lookahead(self, moves: u8) -> Self {
        Self { lookahead: moves.min(Self::MAX_LOOKAHEAD), ..self }
    }

    /// With restarts, passes go on until the budget ends, each from the best point so far times a
    /// random power of a generator.
    /// Without, each equation gets one pass of 2|w| moves.
    #[must_use]
    pub const fn with_restarts(self, restarts: bool) -> Self {
        Self { restarts, ..self }
    }

    /// Confines an [`Attack`](crate::Attack) to these equations. If it has the message of none of them,
    /// it ends with [`Stop::Exhausted`](crate::Stop::Exhausted).
    #[must_use]
    pub const fn with_equations(self, equations: Equations) -> Self {
        Self { equations, ..self }
    }

    /// The equations that an attack works on.
    #[must_use]
    pub const fn equations(self) -> Equations {
        self.equations
    }

    /// What the search minimises.
    #[must_use]
    pub const fn score(self) -> Score {
        self.score
    }

    /// How many candidates survive each move.
    #[must_use]
    pub const fn width(self) -> NonZeroU32 {
        self.width
    }

    /// How many further moves a score looks at.
    #[must_use]
    pub const fn lookahead(self) -> u8 {
        self.lookahead
    }

    /// Whether the search restarts.
    #[must_use]
    pub const fn restarts(self) -> bool {
        self.restarts
    }
}

//! How much work the reading of a map may take. A short text can ask for any amount.

use crate::{Limit, TooLarge};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Effort {
    /// For a text that is meant to be a map.
    #[default]
    Full,
    /// For a guess that it may be one, which is worth some milliseconds.
    Guess,
}

impl Effort {
    fn lowered(self, limit: TooLarge, for_a_guess: u64) -> TooLarge {
        match self {
            Self::Full => limit,
            Self::Guess => TooLarge::new(limit.limit(), for_a_guess, "steps in a guess"),
        }
    }

    /// The binary digits of one number.
    pub(crate) fn depth(self) -> TooLarge {
        self.lowered(TooLarge::DEPTH, 1 << 12)
    }

    /// The binary digits of all numbers.
    pub(crate) fn digits(self) -> TooLarge {
        self.lowered(TooLarge::DIGITS, 1 << 20)
    }

    pub(crate) fn leaves(self) -> TooLarge {
        self.lowered(TooLarge::LEAVES, 1 << 18)
    }

    /// The tries to read a number or a bracket in a text of so many bytes. An honest text needs a few for
    /// each; only brackets that are read again and again need more.
    pub(crate) fn tries(self, bytes: usize) -> TooLarge {
        let most = (1 << 18) + 16 * bytes as u64;
        self.lowered(TooLarge::new(Limit::Nesting, most, "tries to read these brackets"), 1 << 15)
    }
}

//! The shape that both forms share: a positive part and a negative part.

use crate::fast::PartsRef;
use alloc::vec::Vec;
use thompson_word::{Letter, Overflow, ParseError};

/// The most letters in one computation. A letter raises an index by at most 1, so with indices
/// below 2^31 no intermediate index passes `u32::MAX`, and one check of the result is enough.
pub(crate) const MAX_LEN: usize = 1 << 30;

/// Why something is not a seminormal or a normal form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormError {
    /// The text is not a word.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// An index or the length is too large.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// Condition NF1 fails.
    #[error("not a seminormal form: the letters are out of order")]
    Unsorted,
    /// Condition NF2 fails at this index.
    #[error("not a normal form: x{0} and x{0}^-1 are a bad pair")]
    BadPair(u32),
}

/// x_{i_1} ⋯ x_{i_s} x_{j_t}^-1 ⋯ x_{j_1}^-1 as the two ascending lists i and j.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Parts {
    pub(crate) positive: Vec<u32>,
    pub(crate) negative: Vec<u32>,
}

#[inline]
pub(crate) fn check_len(len: usize) -> Result<(), Overflow> {
    if len > MAX_LEN { Err(Overflow::Length) } else { Ok(()) }
}

impl Parts {
    pub(crate) const EMPTY: Self = Self { positive: Vec::new(), negative: Vec::new() };

    pub(crate) fn of_letter(letter: Letter) -> Self {
        let mut parts = Self::EMPTY;
        let part = if letter.is_negative() { &mut parts.negative } else { &mut parts.positive };
        part.push(letter.index());
        parts
    }

    #[inline]
    pub(crate) fn within_limits(self) -> Result<Self, Overflow> {
        PartsRef::of(&self).check_limits()?;
        Ok(self)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.positive.len() + self.negative.len()
    }

    #[inline]
    pub(crate) fn max_index(&self) -> Option<u32> {
        PartsRef::of(self).max_index()
    }
}

impl<'a> PartsRef<'a> {
    /// Checks NF1 and the limits.
    pub(crate) fn check(self) -> Result<(), FormError> {
        if !self.positive.is_sorted() || !self.negative.is_sorted() {
            return Err(FormError::Unsorted);
        }
        Ok(self.check_limits()?)
    }

    #[inline]
    pub(crate) fn check_limits(self) -> Result<(), Overflow> {
        check_len(self.lengths().sum())?;
        if self.max_index() > Some(Letter::MAX_INDEX) { Err(Overflow::Index) } else { Ok(()) }
    }

    /// The letters of parts that are within the limits.
    pub(crate) fn letters(self) -> impl DoubleEndedIterator<Item = Letter> + Clone + use<'a> {
        let negative = self.negative.iter().rev().map(generator).map(Letter::inverse);
        self.positive.iter().map(generator).chain(negative)
    }

    /// The first and the last letter of each part.
    pub(crate) fn extreme_letters(self) -> impl Iterator<Item = Letter> + use<'a> {
        let [positive, negative] = [self.positive, self.negative]
            .map(|part| part.first().into_iter().chain(part.last()).map(generator));
        positive.chain(negative.map(Letter::inverse))
    }
}

#[inline]
fn generator(&index: &u32) -> Letter {
    Letter::positive(index).expect("a checked index")
}

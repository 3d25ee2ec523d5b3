//! The generators and their inverses.

use core::fmt;

/// A generator x_i or its inverse, in four bytes.
///
/// ```
/// use thompson_word::Letter;
///
/// let letter = Letter::positive(3)?.inverse();
/// assert_eq!(letter.to_string(), "x3^-1");
/// assert_eq!(Letter::from_int(-4), Some(letter));
/// # Ok::<(), thompson_word::Overflow>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter(u32);

/// A result that is too large to represent. Nothing wraps around.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Overflow {
    /// An index would pass [`Letter::MAX_INDEX`].
    #[error("an index would pass the largest one, {}", Letter::MAX_INDEX)]
    Index,
    /// A computation would hold more letters than its indices can count.
    #[error("the result would have too many letters")]
    Length,
}

/// The shift δ_ε is undefined on a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("shifting {letter} by {by} is undefined: indices run from 0 to {}", Letter::MAX_INDEX)]
#[non_exhaustive]
pub struct ShiftError {
    /// The letter whose index would leave the range.
    pub letter: Letter,
    /// The amount ε.
    pub by: i64,
}

impl Letter {
    /// The largest index, 2^31 - 1.
    pub const MAX_INDEX: u32 = u32::MAX >> 1;

    /// The generator x_index.
    ///
    /// # Errors
    /// [`Overflow::Index`] if `index` is above [`Self::MAX_INDEX`].
    #[inline]
    pub const fn positive(index: u32) -> Result<Self, Overflow> {
        if index > Self::MAX_INDEX {
            return Err(Overflow::Index);
        }
        Ok(Self::pack(index, false))
    }

    /// The inverse x_index^-1.
    ///
    /// # Errors
    /// [`Overflow::Index`] if `index` is above [`Self::MAX_INDEX`].
    #[inline]
    pub const fn negative(index: u32) -> Result<Self, Overflow> {
        match Self::positive(index) {
            Ok(letter) => Ok(letter.inverse()),
            Err(overflow) => Err(overflow),
        }
    }

    /// The letter that a number of a Tietze list stands for: ±(i + 1) is x_i^±1. There is none for 0, or
    /// past the largest index.
    #[inline]
    #[must_use]
    pub const fn from_int(number: i64) -> Option<Self> {
        let index = number.unsigned_abs().wrapping_sub(1);
        if index > Self::MAX_INDEX as u64 {
            return None;
        }
        Some(Self::pack(index as u32, number < 0))
    }

    /// Its number in a Tietze list. This undoes [`from_int`](Self::from_int).
    #[inline]
    #[must_use]
    pub const fn to_int(self) -> i64 {
        let size = self.index() as i64 + 1;
        if self.is_negative() { -size } else { size }
    }

    /// For an index already known to be in range.
    #[inline]
    pub(crate) const fn pack(index: u32, negative: bool) -> Self {
        debug_assert!(index <= Self::MAX_INDEX);
        Self(index << 1 | negative as u32)
    }

    /// The i of x_i^±1.
    #[inline]
    #[must_use]
    pub const fn index(self) -> u32 {
        self.0 >> 1
    }

    /// Whether this is x_i^-1 and not x_i.
    #[inline]
    #[must_use]
    pub const fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    /// The same index with the other sign.
    #[inline]
    #[must_use]
    pub const fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// δ_by: the same sign with `by` added to the index.
    ///
    /// # Errors
    /// If the index would be negative or above [`Self::MAX_INDEX`].
    #[inline]
    pub fn shifted(self, by: i64) -> Result<Self, ShiftError> {
        match u32::try_from(i64::from(self.index()).saturating_add(by)) {
            Ok(index @ ..=Self::MAX_INDEX) => Ok(Self::pack(index, self.is_negative())),
            _ => Err(ShiftError { letter: self, by }),
        }
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::Notation::Text.display([*self]).fmt(f)
    }
}

impl fmt::Debug for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! Words in the generators of T and V.

use crate::{Letter, Notation};
use alloc::vec::Vec;
use core::fmt;

/// A family of the generators of Cannon, Floyd and Parry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Family {
    /// x_0, x_1, …, which generate F.
    X,
    /// c_1, c_2, …, which lie in T. Authors disagree on c_0, so there is none.
    C,
    /// π_0, π_1, …, which lie in V.
    Pi,
}

impl Family {
    /// The largest index of a [`VLetter`] of this family.
    #[must_use]
    pub const fn max_index(self) -> u32 {
        match self {
            Self::X => (1 << 30) - 1,
            Self::C | Self::Pi => (1 << 29) - 1,
        }
    }

    /// The grammar knows only [`Letter`]s, so the families share their indices. Each starts here.
    pub(crate) const fn first_code(self) -> u32 {
        match self {
            Self::X => 0,
            Self::C => 2 << 29,
            Self::Pi => 3 << 29,
        }
    }
}

/// One of x_i, c_i and π_i, or its inverse, in four bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VLetter(pub(crate) Letter);

impl VLetter {
    /// The generator, or `None` for c_0 and past [`Family::max_index`].
    #[inline]
    #[must_use]
    pub fn new(family: Family, index: u32) -> Option<Self> {
        let exists = index <= family.max_index() && (family, index) != (Family::C, 0);
        exists.then(|| Self(Letter::pack(family.first_code() + index, false)))
    }

    /// Whether it is an x, a c or a π.
    #[inline]
    #[must_use]
    pub const fn family(self) -> Family {
        [Family::X, Family::X, Family::C, Family::Pi][self.0.index() as usize >> 29]
    }

    /// Its index within the family.
    #[inline]
    #[must_use]
    pub const fn index(self) -> u32 {
        self.0.index() - self.family().first_code()
    }

    /// Whether this is the inverse of a generator.
    #[inline]
    #[must_use]
    pub const fn is_negative(self) -> bool {
        self.0.is_negative()
    }

    /// The same generator with the other sign.
    #[inline]
    #[must_use]
    pub const fn inverse(self) -> Self {
        Self(self.0.inverse())
    }
}

impl fmt::Debug for VLetter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Notation::Text.printed([*self]), f)
    }
}

/// A sequence of [`VLetter`]s, kept as written. The crate `thompson-v` has the elements.
///
/// ```
/// use thompson_word::{Notation, VWord};
///
/// let word: VWord = r"c_1^2 \pi_0^{x_0}".parse()?;
/// assert_eq!(word.to_string(), "c1^2 x0^-1 pi0 x0");
/// assert!(word.display(Notation::Ints).is_none());
/// # Ok::<(), thompson_word::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct VWord(Vec<VLetter>);

impl VWord {
    /// The letters, from left to right.
    #[must_use]
    pub fn letters(&self) -> &[VLetter] {
        &self.0
    }

    /// Prints the word, or gives `None` for [`Notation::Ints`], which has numbers only for x_i.
    #[must_use]
    pub fn display(&self, notation: Notation) -> Option<impl fmt::Display> {
        (notation != Notation::Ints).then(|| notation.printed(self.0.iter().copied()))
    }
}

impl From<Vec<VLetter>> for VWord {
    fn from(letters: Vec<VLetter>) -> Self {
        Self(letters)
    }
}

impl From<VWord> for Vec<VLetter> {
    fn from(word: VWord) -> Self {
        word.0
    }
}

impl AsRef<[VLetter]> for VWord {
    fn as_ref(&self) -> &[VLetter] {
        &self.0
    }
}

impl fmt::Display for VWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Notation::Text.printed(self.0.iter().copied()).fmt(f)
    }
}

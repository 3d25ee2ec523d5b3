//! Words as sequences of letters.

use crate::{Letter, Notation, ShiftError};
use alloc::vec::Vec;
use core::fmt;

/// A finite sequence of letters, kept as written.
///
/// Words are equal when their letters are, so `x0 x0^-1` is not the empty word. To compare elements
/// of F, use the normal forms of `thompson-nf`.
///
/// ```
/// use thompson_word::Word;
///
/// let word: Word = "x0 x1 x1^-1 x2".parse()?;
/// assert_eq!(word.len(), 4);
/// assert_eq!(word.freely_reduced().inverse().to_string(), "x2^-1 x0^-1");
/// # Ok::<(), thompson_word::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Word {
    pub(crate) letters: Vec<Letter>,
}

impl Word {
    /// The empty word.
    #[must_use]
    pub const fn new() -> Self {
        Self { letters: Vec::new() }
    }

    /// The letters, from left to right.
    #[must_use]
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The number of letters.
    #[must_use]
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// Whether there are no letters.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// Appends a letter, without cancelling.
    pub fn push(&mut self, letter: Letter) {
        self.letters.push(letter);
    }

    /// The inverse letters in the opposite order. O(n).
    #[must_use]
    pub fn inverse(&self) -> Self {
        self.into_iter().rev().map(Letter::inverse).collect()
    }

    /// The word left when no letter stands beside its inverse. O(n).
    #[must_use]
    pub fn freely_reduced(&self) -> Self {
        let mut letters = Vec::new();
        for letter in self {
            if letters.last() == Some(&letter.inverse()) {
                letters.pop();
            } else {
                letters.push(letter);
            }
        }
        Self { letters }
    }

    /// δ_by: adds `by` to every index. O(n).
    ///
    /// # Errors
    /// Names the first letter whose index would be negative or above [`Letter::MAX_INDEX`].
    pub fn shifted(&self, by: i64) -> Result<Self, ShiftError> {
        self.into_iter().map(|letter| letter.shifted(by)).collect()
    }

    /// Prints the word in the given notation. [`Display`](fmt::Display) uses [`Notation::Text`].
    #[must_use]
    pub fn display(&self, notation: Notation) -> impl fmt::Display {
        notation.display(self)
    }
}

impl From<Vec<Letter>> for Word {
    fn from(letters: Vec<Letter>) -> Self {
        Self { letters }
    }
}

impl From<Word> for Vec<Letter> {
    fn from(word: Word) -> Self {
        word.letters
    }
}

impl AsRef<[Letter]> for Word {
    fn as_ref(&self) -> &[Letter] {
        &self.letters
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Self {
        Vec::from_iter(letters).into()
    }
}

impl Extend<Letter> for Word {
    fn extend<I: IntoIterator<Item = Letter>>(&mut self, letters: I) {
        self.letters.extend(letters);
    }
}

impl IntoIterator for Word {
    type Item = Letter;
    type IntoIter = alloc::vec::IntoIter<Letter>;

    fn into_iter(self) -> Self::IntoIter {
        self.letters.into_iter()
    }
}

impl<'a> IntoIterator for &'a Word {
    type Item = Letter;
    type IntoIter = core::iter::Copied<core::slice::Iter<'a, Letter>>;

    fn into_iter(self) -> Self::IntoIter {
        self.letters.iter().copied()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(Notation::Text).fmt(f)
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Word({self})")
    }
}

//! Bounds on untrusted input.

/// The largest input that a reader accepts. Each limit can be lowered; a value above the default
/// is taken as the default.
///
/// ```
/// use thompson_word::{Limits, Notation, Word};
///
/// let limits = Limits::new().with_max_letters(1000);
/// assert!(Word::parse_with("(x0^100)^100", Notation::Text, limits).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    index: u32,
    letters: usize,
    nesting: usize,
}

impl Limits {
    /// The defaults: indices to 10^9, 10^8 letters, brackets nested 256 deep.
    #[must_use]
    pub const fn new() -> Self {
        Self { index: 1_000_000_000, letters: 100_000_000, nesting: crate::lexer::MOST_NESTED }
    }

    /// Sets the largest index.
    #[must_use]
    pub fn with_max_index(self, index: u32) -> Self {
        Self { index: index.min(Self::new().index), ..self }
    }

    /// Sets the most letters after powers are expanded. Letters under a power 0 count once.
    #[must_use]
    pub fn with_max_letters(self, letters: usize) -> Self {
        Self { letters: letters.min(Self::new().letters), ..self }
    }

    /// Sets the deepest nesting of brackets.
    #[must_use]
    pub fn with_max_nesting(self, nesting: usize) -> Self {
        Self { nesting: nesting.min(Self::new().nesting), ..self }
    }

    /// The largest index.
    #[must_use]
    pub const fn max_index(self) -> u32 {
        self.index
    }

    /// The most letters after powers are expanded.
    #[must_use]
    pub const fn max_letters(self) -> usize {
        self.letters
    }

    /// The deepest nesting of brackets.
    #[must_use]
    pub const fn max_nesting(self) -> usize {
        self.nesting
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

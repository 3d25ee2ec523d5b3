//! Reading with options.

use super::{
    Expansion, Generators, Limits, ParseError, brackets, grammar, ints, lists, pairs, plain,
};
use crate::Word;
use alloc::vec::Vec;

/// Reads words, under limits and with the user's names for the generators.
///
/// Every method takes time linear in the text and the result for each level of brackets. Limits are
/// checked before powers are expanded, so a refusal takes memory in proportion to the text alone.
///
/// ```
/// use thompson_word::Parser;
///
/// let parser = Parser::new().with_generators("a,b".parse()?);
/// assert_eq!(parser.word("aB^2")?.word.to_string(), "x0 x1^-2");
/// assert_eq!(parser.list("[ a*b, b/a ]")?[1].word.to_string(), "x1 x0^-1");
/// assert_eq!(parser.pairs("((b, 2), (0, -1))")?.to_string(), "x1^2 x0^-1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Parser {
    pub(super) generators: Generators,
    pub(super) limits: Limits,
}

/// A word, and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The letters.
    pub word: Word,
    /// Whether all of it was one `[g, h]` or `(g, h)`: a commutator here, and a list to GAP or Python.
    pub is_pair: bool,
}

impl Parser {
    /// For `x0`, `x1`, …, under the default limits.
    #[must_use]
    pub const fn new() -> Self {
        Self { generators: Generators::STANDARD, limits: Limits::new() }
    }

    /// Sets the names of the generators.
    #[must_use]
    pub fn with_generators(self, generators: Generators) -> Self {
        Self { generators, ..self }
    }

    /// Sets the limits. The words of a list count together.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Reads a word in any mixture of the notations that [`Word::parse_with`] lists.
    ///
    /// # Errors
    /// If the text is malformed, could mean two things, or passes a limit.
    pub fn word(&self, text: &str) -> Result<Written, ParseError> {
        if self.generators.is_standard()
            && let Some(letters) = plain::read_line(text.as_bytes(), self.limits)
        {
            return Ok(Written { word: letters.into(), is_pair: false });
        }
        let (word, is_pair) = self.expand(text, |out| grammar::read(text, self, out))?;
        Ok(Written { word, is_pair })
    }

    /// Reads a GAP, Sage, Magma or Python list of words, or a paper's `⟨g, h⟩` or `\{g, h\}`. The
    /// brackets may be left out.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn list(&self, text: &str) -> Result<Vec<Written>, ParseError> {
        let (all, items) = self.expand(text, |out| lists::read(text, self, out))?;
        let mut start = 0;
        let cut = |(end, is_pair): lists::Item| {
            let letters = all.letters()[core::mem::replace(&mut start, end)..end].to_vec();
            Written { word: letters.into(), is_pair }
        };
        Ok(items.into_iter().map(cut).collect())
    }

    /// Whether a text is a [`list`](Self::list) in angles or braces, which no commutator has.
    #[must_use]
    pub fn is_set(text: &str) -> bool {
        brackets::is_set(text)
    }

    /// Reads a list of integers such as `[1, 1, -4]`, where ±(i + 1) stands for x_i^±1.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn ints(&self, text: &str) -> Result<Word, ParseError> {
        Ok(self.expand(text, |out| ints::read(text, self.limits, out))?.0)
    }

    /// Reads (index or generator, exponent) pairs such as `[[0, 2], [3, -1]]`, where x0 is 0.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn pairs(&self, text: &str) -> Result<Word, ParseError> {
        Ok(self.expand(text, |out| pairs::read(text, self, out))?.0)
    }

    /// Reads again, with the room that it takes, a text whose powers are longer than itself.
    fn expand<T>(
        &self,
        text: &str,
        read: impl Fn(&mut Expansion) -> Result<T, ParseError>,
    ) -> Result<(Word, T), ParseError> {
        let mut room = text.len() + 64;
        loop {
            let mut expansion = Expansion::new(room, self.limits);
            let found = read(&mut expansion)?;
            match expansion.finish() {
                Ok(letters) => return Ok((letters.into(), found)),
                Err(needed) => room = needed,
            }
        }
    }
}

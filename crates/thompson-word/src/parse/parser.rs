//! Reading with options.

use super::cursor::{Cursor, Parsed};
use super::dialect::Dialect;
use super::error::ParseError;
use super::expansion::{Expansion, Finished};
use super::generators::{Generators, Habits};
use super::grammar::{self, Item};
use super::limits::Limits;
use super::shapes::Shapes;
use super::{brackets, ints, lists, pairs, plain};
use crate::{Letter, VLetter, VWord, Word};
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
pub struct Written<W = Word> {
    /// The letters.
    pub word: W,
    /// Whether all of it was one `[g, h]` or `(g, h)`: a commutator here, and a list to GAP or Python.
    pub is_pair: bool,
    habits: Habits,
}

impl<W: AnyWord> Written<W> {
    fn new(codes: Vec<Letter>, item: Item) -> Self {
        Self { word: W::from_codes(codes), is_pair: item.is_pair, habits: item.habits }
    }

    /// Whether a bar stood on a single generator. It was read as the inverse, but in Guba's papers x̄₁
    /// is x1 x0⁻¹.
    #[must_use]
    pub fn has_barred_generator(&self) -> bool {
        self.habits.has_barred_generator
    }

    /// The text of each different factor that was a map.
    #[doc(hidden)]
    pub fn shapes(&self) -> impl Iterator<Item = &str> {
        self.habits.shapes.iter().map(AsRef::as_ref)
    }
}

/// A [`Word`] or a [`VWord`]: what the methods of a [`Parser`] that end in `_as` can read.
pub trait AnyWord: sealed::Sealed {}

impl AnyWord for Word {}
impl AnyWord for VWord {}

mod sealed {
    use super::{Letter, VLetter, VWord, Vec, Word};

    pub trait Sealed {
        const HAS_FAMILIES: bool;

        fn from_codes(codes: Vec<Letter>) -> Self;
    }

    impl Sealed for Word {
        const HAS_FAMILIES: bool = false;

        fn from_codes(codes: Vec<Letter>) -> Self {
            codes.into()
        }
    }

    impl Sealed for VWord {
        const HAS_FAMILIES: bool = true;

        fn from_codes(codes: Vec<Letter>) -> Self {
            Vec::from_iter(codes.into_iter().map(VLetter)).into()
        }
    }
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

    /// The names of the generators.
    #[must_use]
    pub fn generators(&self) -> &Generators {
        &self.generators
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
        self.word_as(text)
    }

    /// [`word`](Self::word), for either kind of word.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn word_as<W: AnyWord>(&self, text: &str) -> Result<Written<W>, ParseError> {
        self.word_with_shapes(text, None)
    }

    /// [`word_as`](Self::word_as), where a factor may be a map.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    #[doc(hidden)]
    pub fn word_with_shapes<W: AnyWord>(
        &self,
        text: &str,
        shapes: Option<&dyn Shapes>,
    ) -> Result<Written<W>, ParseError> {
        if self.generators.is_standard()
            && let Some(letters) = plain::read_line(text.as_bytes(), self.limits)
        {
            let word = W::from_codes(letters);
            return Ok(Written { word, is_pair: false, habits: Habits::default() });
        }
        let (codes, item) = self.codes(text, W::HAS_FAMILIES, shapes)?;
        Ok(Written::new(codes, item))
    }

    pub(super) fn codes(
        &self,
        text: &str,
        takes_families: bool,
        shapes: Option<&dyn Shapes>,
    ) -> Parsed<(Vec<Letter>, Item)> {
        let dialect = self.dialect(shapes);
        self.expand(text, takes_families, |start, out| grammar::read(start, dialect, out))
    }

    /// Reads a GAP, Sage, Magma or Python list of words, GAP's `Group([g, h])`, or a paper's `⟨g, h⟩`
    /// or `\{g, h\}`. The brackets may be left out.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn list(&self, text: &str) -> Result<Vec<Written>, ParseError> {
        self.list_as(text)
    }

    /// [`list`](Self::list), for either kind of word.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn list_as<W: AnyWord>(&self, text: &str) -> Result<Vec<Written<W>>, ParseError> {
        self.list_with_shapes(text, None)
    }

    /// [`list_as`](Self::list_as), where a factor may be a map.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    #[doc(hidden)]
    pub fn list_with_shapes<W: AnyWord>(
        &self,
        text: &str,
        shapes: Option<&dyn Shapes>,
    ) -> Result<Vec<Written<W>>, ParseError> {
        let dialect = self.dialect(shapes);
        let (all, items) =
            self.expand(text, W::HAS_FAMILIES, |start, out| lists::read(start, dialect, out))?;
        let mut start = 0;
        let cut = |item: Item| {
            let codes = all[start..item.end].to_vec();
            start = item.end;
            Written::new(codes, item)
        };
        Ok(items.into_iter().map(cut).collect())
    }

    /// Whether a text is a [`list`](Self::list) in angles, braces or `Group(…)`, which no commutator has.
    #[must_use]
    pub fn is_set(text: &str) -> bool {
        brackets::is_set(text)
    }

    /// Reads a list of integers such as `[1, 1, -4]`, where ±(i + 1) stands for x_i^±1.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn ints(&self, text: &str) -> Result<Word, ParseError> {
        self.ints_as(text)
    }

    /// [`ints`](Self::ints), for either kind of word.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn ints_as<W: AnyWord>(&self, text: &str) -> Result<W, ParseError> {
        let (codes, ()) =
            self.expand(text, false, |start, out| ints::read(start, self.limits, out))?;
        Ok(W::from_codes(codes))
    }

    /// Reads (index or generator, exponent) pairs such as `[[0, 2], [3, -1]]`, where x0 is 0.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn pairs(&self, text: &str) -> Result<Word, ParseError> {
        self.pairs_as(text)
    }

    /// [`pairs`](Self::pairs), for either kind of word.
    ///
    /// # Errors
    /// As for [`word`](Self::word).
    pub fn pairs_as<W: AnyWord>(&self, text: &str) -> Result<W, ParseError> {
        let (codes, ()) = self.expand(text, W::HAS_FAMILIES, |start, out| {
            pairs::read(start, &self.generators, out)
        })?;
        Ok(W::from_codes(codes))
    }

    fn dialect<'a>(&'a self, shapes: Option<&'a dyn Shapes>) -> Dialect<'a> {
        Dialect { generators: &self.generators, limits: self.limits, shapes }
    }

    /// Reads again, with the room that it takes, a text whose powers are longer than itself.
    fn expand<T>(
        &self,
        text: &str,
        takes_families: bool,
        read: impl Fn(Cursor<'_>, &mut Expansion) -> Parsed<T>,
    ) -> Parsed<(Vec<Letter>, T)> {
        let start = grammar::framed(text, self.dialect(None));
        let mut room = text.len() + 64;
        loop {
            let mut expansion = Expansion::new(room, self.limits, takes_families);
            let found = read(start, &mut expansion)?;
            match expansion.finish() {
                Finished::Written(letters) => return Ok((letters, found)),
                Finished::OnlyCounted { room_needed } => room = room_needed,
            }
        }
    }
}

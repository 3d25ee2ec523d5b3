//! Reading an element in any written form.
//!
//! A [`Reader`] takes words, lists, tree pairs and maps; its [`Form`] says which. Where people could mean
//! another thing by a text, the [`Reading`] has a [`Note`]. Where it does not read, the [`ReadError`] has a
//! [`Hint`] for each other way in which it would.

mod error;
mod form;
mod hints;
mod namings;
mod readable;

pub use error::{ReadError, ReadErrorKind};
pub use form::Form;
pub use hints::Hint;
pub use readable::{Readable, VSource};

use crate::shapes::is_plainly_pair;
use crate::{Action, LabelledPair, Map, ShapeError};
use hints::Wanted;
use std::fmt;
use thompson_nf::{Limits, NormalForm, Word};
use thompson_word::{Continuation, Generators, Parser, Written};

/// A line without the backslash with which GAP broke it, if it did. Two end a row in LaTeX.
fn unwrapped(line: &str) -> Option<&str> {
    line.strip_suffix('\\').filter(|line| !line.ends_with('\\'))
}

/// Reads elements in any [`Form`], as the `thompson` command does.
///
/// ```
/// use thompson_geom::{Action, Form, Reader};
///
/// let trees = Reader::new().with_form(Form::Trees).with_action(Action::Right);
/// assert_eq!(trees.element("11000 -> 10100")?.to_string(), "x0");
///
/// let error = Reader::new().element("A^-1 B A").unwrap_err();
/// let names = error.hints()[0].generators().ok_or("no names")?;
/// assert_eq!(Reader::new().with_generators(names.clone()).element("A^-1 B A")?.to_string(), "x2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reader {
    form: Form,
    action: Action,
    parser: Parser,
    limits: Limits,
    takes_sets: bool,
    has_third_name: bool,
}

/// What a text held.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading<W = Word> {
    /// The words as they were written: exactly one, unless the text was read as a list.
    pub words: Vec<W>,
    /// What the user should be told about how they were read.
    pub notes: Vec<Note>,
}

/// A reading that another tool would not share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Note {
    /// A whole word was `[g, h]` or `(g, h)`, and was read as a commutator.
    Commutator,
    /// This many lines, which do not look wrapped, were multiplied into one word.
    Lines(usize),
    /// A text with nothing but blanks and comments was read as a list.
    Empty,
    /// In T or V, the third of the generators' names was read as x2.
    ThirdName,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Commutator => {
                f.write_str("a pair [g, h] is read as the commutator g^-1 h^-1 g h")
            }
            Self::Lines(count) => write!(f, "{count} lines are multiplied into one word"),
            Self::Empty => f.write_str("there are no words, so the list is empty"),
            Self::ThirdName => {
                f.write_str("the third name is read as x2; for c1, write as in A,B,C=c1")
            }
        }
    }
}

impl Reader {
    /// For words in `x0`, `x1`, …, under the left action and the default limits.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how the text is written.
    #[must_use]
    pub fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Sets the action under which trees and breakpoints are meant.
    #[must_use]
    pub fn with_action(self, action: Action) -> Self {
        Self { action, ..self }
    }

    /// Sets the names of the generators.
    #[must_use]
    pub fn with_generators(self, generators: Generators) -> Self {
        let has_third_name = generators.third_name().is_some();
        Self { parser: self.parser.with_generators(generators), has_third_name, ..self }
    }

    /// Sets the limits on words. Those of a list count together.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { parser: self.parser.with_limits(limits), limits, ..self }
    }

    /// Where any number of elements fit, as for a subgroup: [`Form::Text`] then reads `⟨g, h⟩` and
    /// `{g, h}` as lists. `[g, h]` stays a commutator.
    #[must_use]
    pub fn taking_sets(self) -> Self {
        Self { takes_sets: true, ..self }
    }

    /// Takes the options of a hint.
    #[must_use]
    pub fn following(self, hint: &Hint) -> Self {
        let reader = Self { form: hint.form().unwrap_or(self.form), ..self };
        hint.generators().cloned().into_iter().fold(reader, Self::with_generators)
    }

    /// Reads one word, or any number of them from a list. Linear in the text and the result.
    ///
    /// # Errors
    /// If the text is malformed, could mean two things, or passes a limit.
    pub fn read(&self, text: &str) -> Result<Reading, ReadError> {
        self.read_as(text)
    }

    /// [`read`](Self::read), for F or for T and V. For those, [`Form::Text`] and a line of a list also
    /// take what can only be a pair of trees: a text with an arrow, `{10100,11000,2 3 1}` or `TreePair(…)`.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_as<W: Readable>(&self, text: &str) -> Result<Reading<W>, ReadError> {
        self.attempt(text).map_err(|error| hints::add::<W>(error, self, text, Wanted::Any))
    }

    /// Reads a list of words whatever the form is, for an argument that is always a list. Its hints
    /// change only the names.
    ///
    /// ```
    /// use thompson_geom::{Form, Reader};
    ///
    /// let reader = Reader::new().with_form(Form::Ints).with_generators("a,b".parse()?);
    /// assert_eq!(reader.read_list("⟨ab, B⟩")?.words, ["x0 x1".parse()?, "x1^-1".parse()?]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_list(&self, text: &str) -> Result<Reading, ReadError> {
        self.read_list_as(text)
    }

    /// [`read_list`](Self::read_list), for F or for T and V.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_list_as<W: Readable>(&self, text: &str) -> Result<Reading<W>, ReadError> {
        let reader = self.clone().with_form(Form::List);
        reader.attempt(text).map_err(|error| hints::add::<W>(error, &reader, text, Wanted::List))
    }

    /// Like [`read`](Self::read), where there is room for exactly one word.
    ///
    /// # Errors
    /// Also for a list of more or fewer.
    pub fn read_one(&self, text: &str) -> Result<(Word, Vec<Note>), ReadError> {
        self.read_one_as(text)
    }

    /// [`read_one`](Self::read_one), for F or for T and V.
    ///
    /// # Errors
    /// As for [`read_one`](Self::read_one).
    pub fn read_one_as<W: Readable>(&self, text: &str) -> Result<(W, Vec<Note>), ReadError> {
        let Reading { words, notes } =
            self.attempt(text).map_err(|error| hints::add::<W>(error, self, text, Wanted::One))?;
        let [word] = words.try_into().map_err(|words: Vec<_>| ReadErrorKind::Count(words.len()))?;
        Ok((word, notes))
    }

    /// The element of [`read_one`](Self::read_one), without the notes. O(n log n).
    ///
    /// # Errors
    /// As for [`read_one`](Self::read_one).
    pub fn element(&self, text: &str) -> Result<NormalForm, ReadError> {
        Ok(NormalForm::from_word(self.read_one(text)?.0).map_err(ReadErrorKind::from)?)
    }

    fn attempt<W: Readable>(&self, text: &str) -> Result<Reading<W>, ReadError> {
        let mut reading = Reading::of(Vec::new());
        let of_map = |map: Map| W::of_element(&self.action.as_left(&map.to_element()?));
        let one = |word| Reading::of(vec![word]);
        match self.form {
            Form::Text if !W::IS_IN_F && is_plainly_pair(text) => return self.pair(text).map(one),
            Form::Text if self.takes_sets && Parser::is_set(text) => return self.lists(text),
            Form::Text => reading.push(self.parser.word_as(text)?),
            Form::Ints => reading.words.push(W::of_word(self.parser.ints_as(text)?)),
            Form::Pairs => reading.words.push(W::of_word(self.parser.pairs_as(text)?)),
            Form::List => return self.lists(text),
            Form::Trees => return self.pair(text).map(one),
            Form::Breakpoints => return shape(text, |text| of_map(text.parse()?)).map(one),
            Form::Cases => return shape(text, |text| of_map(Map::from_cases(text)?)).map(one),
        }
        if text.contains('\n') {
            let lines = Continuation::entries(text).count();
            reading.notes.extend((lines > 1).then_some(Note::Lines(lines)));
        }
        reading.notes.extend(self.note_on_names::<W>());
        Ok(reading)
    }

    fn note_on_names<W: Readable>(&self) -> Option<Note> {
        (!W::IS_IN_F && self.has_third_name).then_some(Note::ThirdName)
    }

    /// Each entry is a list, so that separate lines are never multiplied.
    fn lists<W: Readable>(&self, text: &str) -> Result<Reading<W>, ReadError> {
        let (mut reading, mut room) = (Reading::<W>::of(Vec::new()), self.limits.max_letters());
        let mut parser = self.parser.clone();
        for (line, entry) in Continuation::entries(text) {
            if !W::IS_IN_F && is_plainly_pair(entry) {
                reading.words.push(self.pair(entry).map_err(|error| error.starting_at_line(line))?);
                continue;
            }
            for item in parser.list_as(entry).map_err(|error| error.starting_at_line(line))? {
                reading.push(item);
                room -= reading.words.last().map_or(0, W::letter_count);
            }
            parser = parser.with_limits(self.limits.with_max_letters(room));
        }
        reading.notes.extend(text.lines().all(Continuation::is_blank).then_some(Note::Empty));
        reading.notes.extend(self.note_on_names::<W>());
        Ok(reading)
    }

    fn pair<W: Readable>(&self, text: &str) -> Result<W, ReadError> {
        shape(text, |text| {
            let pair: LabelledPair = text.parse()?;
            W::of_pair(if self.action == Action::Left { pair } else { pair.inverse() })
        })
    }
}

/// Reads a text without its comments and wraps.
fn shape<W>(text: &str, read: impl Fn(&str) -> Result<W, ShapeError>) -> Result<W, ReadError> {
    let code = text.lines().filter_map(|line| line.split('#').next());
    let code = code.collect::<Vec<_>>().join("\n");
    let lines = code.split_inclusive('\n');
    let joined = lines.map(|line| line.strip_suffix('\n').and_then(unwrapped).unwrap_or(line));
    read(&String::from_iter(joined)).map_err(|error| ReadError::of_shape(error, &code))
}

impl Default for Reading {
    fn default() -> Self {
        Self::of(Vec::new())
    }
}

impl<W: Readable> Reading<W> {
    fn of(words: Vec<W>) -> Self {
        Self { words, notes: Vec::new() }
    }

    fn push(&mut self, written: Written<W::Word>) {
        if written.is_pair && self.notes.is_empty() {
            self.notes.push(Note::Commutator);
        }
        self.words.push(W::of_word(written.word));
    }
}

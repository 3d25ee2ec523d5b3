//! From a text in one form to what it holds.

use super::factors::{self, Factors};
use super::hints::{self, Wanted};
use super::{Form, Hint, Note, ReadError, ReadErrorKind, Readable, Reading, wraps};
use crate::shapes::Effort;
use crate::shapes::text::factors::has_more_than_a_factor;
use crate::shapes::text::pairs::{is_plainly_pair, unnamed};
use crate::shapes::text::{cases, cycles, points};
use crate::{Action, Group, LabelledPair, Map, ShapeError};
use thompson_nf::{Limits, NormalForm, Word};
use thompson_word::{Continuation, Generators, Parser, Shapes, Written, lexer};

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
    pub(super) form: Form,
    pub(super) action: Action,
    parser: Parser,
    limits: Limits,
    effort: Effort,
    takes_sets: bool,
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
        let generators = self.parser.generators().clone();
        Self { action, ..self }.with_generators(generators)
    }

    /// Sets the names of the generators.
    #[must_use]
    pub fn with_generators(self, generators: Generators) -> Self {
        let generators = factors::under(self.action, generators);
        Self { parser: self.parser.with_generators(generators), ..self }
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
        match hint.generators() {
            Some(names) => reader.with_generators(names.clone()),
            None => reader,
        }
    }

    /// Whether a text reads, as far as a few milliseconds of work tell. It serves to try a hint on other
    /// texts.
    #[must_use]
    pub fn can_read<W: Readable>(&self, text: &str) -> bool {
        self.guessing(text).is_some_and(|reader| reader.attempt::<W>(text).is_ok())
    }

    /// This reader under the limits for a guess, unless the text is too long for one.
    pub(super) fn guessing(&self, text: &str) -> Option<Self> {
        const MOST_TRIED: usize = 1 << 22;
        let limits = self.limits.with_max_letters(self.limits.max_letters().min(MOST_TRIED));
        let reader = || Self { effort: Effort::Guess, ..self.clone() }.with_limits(limits);
        (text.len() <= MOST_TRIED).then(reader)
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
    /// Such a pair in brackets, or a cycle of addresses such as `(00 01)`, may also be a factor of a word.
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

    pub(super) fn attempt<W: Readable>(&self, text: &str) -> Result<Reading<W>, ReadError> {
        let one = |word| Reading::of(vec![word]);
        let mut reading = Reading::of(Vec::new());
        match self.form {
            Form::Text => {
                if let Some(pair) = self.lone_pair(text) {
                    return pair.map(one);
                }
                if self.takes_sets && Parser::is_set(text) {
                    return self.lists(text);
                }
                let factors = Factors(self.action);
                self.push(self.parser.word_with_shapes(text, maps::<W>(&factors))?, &mut reading);
            }
            Form::Ints => {
                reading.words.push(W::of_word(self.parser.ints_as(text)?));
                reading.note_if(self.parser.generators().has_definitions(), Note::NamesUnused);
            }
            Form::Pairs => reading.words.push(W::of_word(self.parser.pairs_as(text)?)),
            Form::List => return self.lists(text),
            Form::Trees => return self.pair(text).map(one),
            Form::Breakpoints => {
                return shape(text, |text| self.of_map(&points::read(text, self.effort)?)).map(one);
            }
            Form::Cases => return shape(text, |text| self.cases(text)).map(one),
        }
        if lexer::lines(text).nth(1).is_some() {
            let lines = Continuation::entries(text).count();
            reading.note_if(lines > 1, Note::Lines(lines));
        }
        self.note_names(&mut reading);
        Ok(reading)
    }

    fn note_names<W: Readable>(&self, reading: &mut Reading<W>) {
        let has_third_name = self.parser.generators().third_name().is_some();
        reading.note_if(!W::IS_IN_F && has_third_name, Note::ThirdName);
    }

    fn push<W: Readable>(&self, written: Written<W::Word>, reading: &mut Reading<W>) {
        reading.note_if(written.is_pair, Note::Commutator);
        reading.note_if(written.has_barred_generator(), Note::Bar);
        if !W::IS_IN_F && self.action == Action::Left {
            let cycles = written.shapes().filter(|shape| cycles::starts(shape));
            reading.note_if(cycles::overlap(cycles), Note::Cycles);
        }
        reading.words.push(W::of_word(written.word));
    }

    /// Each entry is a list, so that separate lines are never multiplied.
    fn lists<W: Readable>(&self, text: &str) -> Result<Reading<W>, ReadError> {
        let mut reading = Reading::<W>::of(Vec::new());
        let mut room = self.limits.max_letters();
        let mut parser = self.parser.clone();
        let factors = Factors(self.action);
        for (line, entry) in Continuation::entries(text) {
            if let Some(pair) = self.lone_pair(entry) {
                reading.words.push(pair.map_err(|error| error.starting_at_line(line))?);
                continue;
            }
            let items = parser.list_with_shapes(entry, maps::<W>(&factors));
            for item in items.map_err(|error| error.starting_at_line(line))? {
                self.push(item, &mut reading);
                room -= reading.words.last().map_or(0, W::letter_count);
            }
            parser = parser.with_limits(self.limits.with_max_letters(room));
        }
        reading.note_if(lexer::skip(text).is_empty(), Note::Empty);
        self.note_names(&mut reading);
        Ok(reading)
    }

    /// In T and V, the reading of a text that is one pair of trees, and not a word that holds some.
    fn lone_pair<W: Readable>(&self, text: &str) -> Option<Result<W, ReadError>> {
        if W::IS_IN_F || !is_plainly_pair(text) {
            return None;
        }
        let pair = self.pair(text);
        (pair.is_ok() || !has_more_than_a_factor(unnamed(text))).then_some(pair)
    }

    fn pair<W: Readable>(&self, text: &str) -> Result<W, ReadError> {
        shape(text, |text| self.of_pair(text.parse()?))
    }

    fn cases<W: Readable>(&self, text: &str) -> Result<W, ShapeError> {
        if W::IS_IN_F {
            return self.of_map(&cases::map(text, self.effort)?);
        }
        let pair = cases::pair(text, self.effort)?;
        // An element of F comes reduced, as it does from its breakpoints.
        self.of_pair(if pair.group() == Group::F { (&pair.to_pair()?).into() } else { pair })
    }

    fn of_pair<W: Readable>(&self, pair: LabelledPair) -> Result<W, ShapeError> {
        W::of_pair(match self.action {
            Action::Left => pair,
            Action::Right => pair.inverse(),
        })
    }

    fn of_map<W: Readable>(&self, map: &Map) -> Result<W, ShapeError> {
        W::of_element(&self.action.as_left(&map.to_element_within(self.effort)?))
    }
}

/// In F a map needs its form to be named, since the side of the action is easily overlooked.
fn maps<W: Readable>(factors: &Factors) -> Option<&dyn Shapes> {
    if W::IS_IN_F { None } else { Some(factors) }
}

fn shape<W>(text: &str, read: impl FnOnce(&str) -> Result<W, ShapeError>) -> Result<W, ReadError> {
    wraps::read(text, read).map_err(|refusal| {
        let place = refusal.offset.map(|offset| lexer::place_of(text, offset));
        ReadError::of_shape(refusal.error, place)
    })
}

//! Elements from whatever a Python user has.

use crate::classes::{Element, Subgroup, TOrV};
use crate::convert::{self, named, one_or_many, ordered};
use crate::errors::{ParseError, Watched, bad, is_limit, refused, too_large, warn_of_reading};
use crate::ints;
use crate::long::{self, BRIEF};
use crate::memory::{self, MOST_LEAVES, TREES};
use crate::spelling::{is_list_or_tuple, spell_rules, spelled};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString};
use std::sync::Arc;
use thompson_attack::{Field, Transcript};
use thompson_geom::{Form, Note, ReadError, ReadErrorKind, Readable, Reader, Reading, Watch};
use thompson_nf::{Letter, Limits, NormalForm, ParseErrorKind, Word};
use thompson_v::{Group, Member};

/// The keywords `form`, `generators` and `action`.
#[derive(Clone, Default)]
pub(crate) struct Options {
    reader: Reader,
    form: Form,
    /// Whether the function that reads has these keywords.
    has_keywords: bool,
    /// The transcript and the value that the text is taken from.
    origin: Option<(Arc<Transcript>, Field)>,
}

/// Reads one word, any number, or a list.
type Read<W = Word> = fn(&Reader, &str) -> Found<W>;
type Found<W> = Result<(Vec<W>, Vec<Note>), ReadError>;

/// The reader counts letters before it expands powers, so a lower limit asks for memory beforehand.
fn within_memory<W>(read: Read<W>, reader: Reader, text: &str) -> PyResult<Found<W>> {
    let usual = Limits::new().max_letters();
    let most = memory::most(usual, memory::WORD);
    let found = read(&reader.with_limits(Limits::new().with_max_letters(most)), text);
    match found.as_ref().map_err(ReadError::kind) {
        Err(ReadErrorKind::Word(error))
            if most < usual && matches!(error.kind(), ParseErrorKind::LetterLimit(_)) =>
        {
            Err(memory::refused(usual, memory::WORD))
        }
        _ => Ok(found),
    }
}

fn element_of<E: Member>(source: &E::Source, watch: &mut Watch<'_>) -> PyResult<E> {
    // In F, the room for a word includes that for its normal form.
    if E::GROUP != Group::F {
        memory::need(source.work().min(MOST_LEAVES), TREES)?;
    }
    E::from_source_watched(source, watch).or_raise(refused)
}

/// In T and V one letter with a large index is a large tree.
fn work_on<E: Member>(letters: &[Letter]) -> usize {
    if E::GROUP == Group::F {
        return letters.len();
    }
    letters.len() + letters.iter().map(|letter| letter.index() as usize).max().unwrap_or(0)
}

fn parts<W>(reading: Reading<W>) -> (Vec<W>, Vec<Note>) {
    (reading.words, reading.notes)
}

fn read_error(py: Python<'_>, error: &ReadError, has_keywords: bool) -> PyErr {
    let mut message = error.clone().without_hints().to_string();
    if let Some(group) = error.group() {
        message += &format!("\nTo compute in {group}, use the class {group}");
    }
    // A traceback is read from its end, so the likeliest hint comes last.
    for hint in error.hints().iter().rev() {
        let names = hint.generators().map(|names| format!("generators={:?}", names.to_string()));
        let form = hint.form().map(|form| match form {
            Form::List => "read_list".to_owned(),
            _ => format!("form={:?}", form.name()),
        });
        let options: Vec<String> = form.into_iter().chain(names).collect();
        let needs_element = !has_keywords && hint.form() != Some(Form::List);
        let function = if needs_element { "Element with " } else { "" };
        message += &format!("\nIf {}, use {function}{}", hint.condition(), options.join(" with "));
    }
    if is_limit(error) {
        return too_large(message);
    }
    let raised = ParseError::new_err(message);
    let (line, column) = error.place().unzip();
    let placed =
        raised.value(py).setattr("line", line).and(raised.value(py).setattr("column", column));
    placed.err().unwrap_or(raised)
}

/// Python shows a repeated warning once, so each quotes the start of its own text.
fn warn(py: Python<'_>, note: Note, start: &str) -> PyResult<()> {
    let advice = match note {
        Note::Commutator | Note::Lines(_) => "; read_list reads separate words",
        Note::Cycles => "; for theirs, use action=\"right\"",
        _ => "",
    };
    warn_of_reading(py, format!("{start:?}: {note}{advice}"))
}

/// The keyword `generators` as one text. A dict gives names their words.
fn names(given: &Bound<'_, PyAny>) -> PyResult<String> {
    let entry = |name: &Bound<'_, PyAny>| {
        let word = given.cast::<PyDict>().map_or(Ok(None), |words| words.get_item(name))?;
        match word.filter(|word| !word.is_none() && !word.is_instance_of::<PyInt>()) {
            Some(word) if word.is_instance_of::<PyString>() => Ok(format!("{name}={word}")),
            Some(word) if word.is_instance_of::<TOrV>() => {
                Ok(format!("{name}={}", word.call_method1("format", ("text",))?))
            }
            Some(word) => match spell_rules(&word)? {
                Some(rules) => Ok(format!("{name}=({rules})")),
                None => Ok(format!("{name}={}", element(&word)?)),
            },
            None => Ok(name.str()?.to_string()),
        }
    };
    Ok(one_or_many(ordered(given)?, entry)?.join(","))
}

impl Options {
    pub(crate) fn new(
        form: &str,
        generators: Option<&Bound<'_, PyAny>>,
        action: &str,
    ) -> PyResult<Self> {
        let form =
            Form::from_name(form).map_or_else(|| named("form", form, Form::ALL, Form::name), Ok)?;
        let mut reader = Reader::new().with_form(form).with_action(convert::action(action)?);
        if let Some(given) = generators {
            reader = reader
                .with_generators(thompson_geom::read::generators(&names(given)?).map_err(bad)?);
        }
        Ok(Self { reader, form, has_keywords: true, origin: None })
    }

    /// For a value of a transcript, so that an error has its place there.
    pub(crate) fn within(&self, transcript: &Arc<Transcript>, field: Field) -> Self {
        Self { origin: Some((Arc::clone(transcript), field)), ..self.clone() }
    }

    /// Twelve characters can ask for seconds of work, so lower limits find out whether these do.
    fn read_if_brief<W>(&self, text: &str, read: Read<W>) -> Option<(Vec<W>, Vec<Note>)> {
        if text.len() >= BRIEF || matches!(self.form, Form::Breakpoints | Form::Cases) {
            return None;
        }
        let limits = Limits::new().with_max_letters(BRIEF - 1);
        read(&self.reader.clone().with_limits(limits), text).ok()
    }

    fn read_text<E: Member>(
        &self,
        py: Python<'_>,
        text: String,
        read: Read<E::Source>,
    ) -> PyResult<Vec<E>> {
        let brief = self.read_if_brief(&text, read);
        let work =
            |words: &[E::Source]| words.iter().map(Readable::work).fold(0, usize::saturating_add);
        let size = brief.as_ref().map_or(BRIEF, |(words, _)| work(words));
        let reader = self.reader.clone();
        let origin = self.origin.clone();
        let start = format!("{text:.60}");
        let found = long::sized(py, size, move |watch| {
            let found = match brief {
                Some(found) => Ok(found),
                None => within_memory(read, reader, &text)?,
            };
            // A refusal is worded back on the caller's thread, which may use Python.
            let (words, notes) = match found {
                Ok(found) => found,
                Err(error) => {
                    let in_transcript = |place| {
                        let (transcript, field) = origin?;
                        transcript.place(field, &text, place)
                    };
                    return Ok(Err(error.moved_by(in_transcript)));
                }
            };
            let elements = words.into_iter().map(|word| element_of(&word, watch));
            Ok(Ok((elements.collect::<PyResult<Vec<_>>>()?, notes)))
        })?;
        let (elements, notes) = found.map_err(|error| read_error(py, &error, self.has_keywords))?;
        // A transcript has decided which lines belong together.
        let is_news = |note: &Note| self.origin.is_none() || !matches!(note, Note::Lines(_));
        notes.into_iter().filter(is_news).try_for_each(|note| warn(py, note, &start))?;
        Ok(elements)
    }

    pub(crate) fn text<E: Member>(&self, py: Python<'_>, text: String) -> PyResult<E> {
        let read: Read<E::Source> =
            |reader, text| reader.read_one_as(text).map(|(word, notes)| (vec![word], notes));
        Ok(self.read_text(py, text, read)?.remove(0))
    }

    /// The elements of a list in a text.
    pub(crate) fn list<E: Member>(&self, py: Python<'_>, text: String) -> PyResult<Vec<E>> {
        self.read_text(py, text, |reader, text| reader.read_list_as(text).map(parts))
    }

    /// Such a text, one element, or a sequence of them.
    pub(crate) fn elements(&self, source: &Bound<'_, PyAny>) -> PyResult<Vec<NormalForm>> {
        if let Ok(text) = source.cast::<PyString>() {
            return self.list(source.py(), text.to_cow()?.into_owned());
        } else if source.hasattr("array_form")? {
            return Ok(vec![self.element(source)?]);
        }
        one_or_many(ordered(&spanning(source)?)?, |item| self.element(item))
    }

    /// One word, or a list such as `<x0, x1>`.
    fn sets(py: Python<'_>, text: String) -> PyResult<Vec<NormalForm>> {
        let options = Self { reader: Reader::new().taking_sets(), ..Self::default() };
        options.read_text(py, text, |reader, text| reader.read_as(text).map(parts))
    }

    pub(crate) fn element(&self, source: &Bound<'_, PyAny>) -> PyResult<NormalForm> {
        source.cast::<Element>().map_or_else(|_| self.spelt(source), |g| Ok(g.get().0.clone()))
    }

    /// From anything but an element of ours.
    pub(crate) fn spelt<E: Member>(&self, source: &Bound<'_, PyAny>) -> PyResult<E> {
        let py = source.py();
        if let Ok(text) = source.cast::<PyString>() {
            return self.text(py, text.to_cow()?.into_owned());
        }
        if self.form == Form::Ints
            && let Some(letters) = ints::letters(source)?
        {
            // The notes on integers do not depend on which they are.
            let notes = self.reader.read_as::<E::Source>("[]").map(|reading| reading.notes);
            notes.into_iter().flatten().try_for_each(|note| warn(py, note, "[...]"))?;
            return long::sized(py, work_on::<E>(&letters), move |watch| {
                let in_f = NormalForm::from_word_watched(letters, watch).or_raise(too_large)?;
                if E::GROUP != Group::F {
                    memory::need_trees([&in_f])?;
                }
                E::from_normal_form(in_f).map_err(too_large)
            });
        }
        // As text, a generator of SymPy's or Sage's that is named `e` would be the identity.
        if let Ok(pairs) =
            source.getattr("array_form").or_else(|_| source.call_method0("syllables"))
        {
            let reader = self.reader.clone().with_form(Form::Pairs);
            return Self { reader, form: Form::Pairs, ..self.clone() }.text(py, spelled(&pairs)?);
        }
        // With a form named, a list keeps that form's meaning.
        if E::GROUP != Group::F
            && self.form == Form::Text
            && let Some(rules) = spell_rules(source)?
        {
            return self.text(py, rules);
        }
        match (self.form, is_list_or_tuple(source)) {
            (Form::Text | Form::List, true) => Err(bad(
                "one element is needed here, not a list; Element reads a list of numbers, pairs, trees \
                 or points with form=",
            )),
            // Other packages print their tree pairs in spellings that we read.
            (Form::Trees, _) | (_, true) => self.text(py, spelled(source)?),
            (Form::Pairs | Form::Breakpoints, _) if ints::array_view(source)?.is_some() => {
                self.spelt(&source.call_method0("tolist")?)
            }
            _ if ints::array_view(source)?.is_some() => Err(PyTypeError::new_err(
                "an array needs its form: form=\"ints\" if x0 is 1 and its inverse -1, or form=\"pairs\"",
            )),
            _ if source.is_instance_of::<TOrV>() => Err(PyTypeError::new_err(
                "an element of F is needed here; Element(g) converts a T or a V that lies in F, and \
                 some functions take group=",
            )),
            _ => Err(PyTypeError::new_err(format!(
                "expected an Element, a string, or with form= a list or a tree pair, not {}",
                source.get_type().name()?
            ))),
        }
    }
}

/// An element, or a word in the usual notation.
pub(crate) fn element(source: &Bound<'_, PyAny>) -> PyResult<NormalForm> {
    Options::default().element(source)
}

/// One of those, an iterable of them, or a text such as `<x0, x1>`.
pub(crate) fn elements(source: &Bound<'_, PyAny>) -> PyResult<Vec<NormalForm>> {
    if let Ok(text) = source.cast::<PyString>() {
        return Options::sets(source.py(), text.to_cow()?.into_owned());
    } else if source.hasattr("array_form")? {
        return Ok(vec![element(source)?]);
    }
    one_or_many(&spanning(source)?, element)
}

/// The generators of a Subgroup or a Centraliser, and anything else as it is. Other packages' subgroups
/// rename their generators, so the attribute alone will not do.
pub(crate) fn spanning<'py>(source: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    if source.is_instance_of::<Subgroup>() || source.hasattr("f_factors")? {
        source.getattr("generators")
    } else {
        Ok(source.clone())
    }
}

/// The elements of a GAP, Sage, Magma or Python list, of <g, h>, or of a text with a word a line.
///
/// >>> tg.read_list("[ f2*f1, f2^2 ]", generators="f1,f2")
/// [Element('x0 x2'), Element('x1^2')]
#[pyfunction]
#[pyo3(signature = (text, *, generators = None))]
pub(crate) fn read_list(
    py: Python<'_>,
    text: String,
    generators: Option<&Bound<'_, PyAny>>,
) -> PyResult<Vec<Element>> {
    let elements = Options::new("list", generators, "left")?.list(py, text)?;
    Ok(elements.into_iter().map(Element).collect())
}

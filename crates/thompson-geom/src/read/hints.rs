//! Finding other options under which a refused text reads. Each is tried before it is offered.

use super::namings::{Naming, namings};
use super::{Form, Note, ReadError, Readable, Reader, Reading, VSource};
use crate::{Action, Group};
use std::fmt;
use thompson_word::Generators;

/// A hint is not worth more time or memory than this many letters or bytes take.
const MOST_TRIED: usize = 1 << 22;

/// Options under which a refused text reads, and what must be true for that reading to be the right
/// one.
///
/// Its methods give the advice as data. Its `Display` is kept for programs that rely on it, and spells
/// the options as the `thompson` command does; no error of a library prints that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    condition: String,
    form: Option<Form>,
    generators: Option<Generators>,
}

impl Hint {
    /// What must be true, as in "this is a tree pair". It is for people, and may be reworded.
    #[must_use]
    pub fn condition(&self) -> &str {
        &self.condition
    }

    /// The form to read in, if that is to change.
    #[must_use]
    pub fn form(&self) -> Option<Form> {
        self.form
    }

    /// The names to read with, if they are to change.
    #[must_use]
    pub fn generators(&self) -> Option<&Generators> {
        self.generators.as_ref()
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "If {}, use", self.condition)?;
        if let Some(form) = self.form {
            write!(f, " --from {}", form.name())?;
        }
        match self.generators.as_ref().map(Generators::to_string) {
            Some(names) if names.contains(['\\', '$', '^']) => write!(f, " --generators '{names}'"),
            Some(names) => write!(f, " --generators {names}"),
            None => Ok(()),
        }
    }
}

/// How many words a text has to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    One,
    Any,
    /// Any number, and no other form can be asked for.
    List,
}

/// All that reading in this form takes for granted.
fn assumptions(form: Form, action: Action) -> Vec<&'static str> {
    let mut all = match form {
        Form::Text => vec!["this is a word"],
        Form::Ints => vec!["each number is one letter", "x0 is 1", "its inverse is -1"],
        Form::Pairs => vec!["these are (generator, exponent) pairs", "x0 is 0"],
        Form::List => vec!["this is a list of words"],
        Form::Trees => vec!["this is a tree pair with the domain first"],
        Form::Breakpoints => vec!["these are the points (t, f(t)) of a map"],
        Form::Cases => vec!["this is a map given by cases"],
    };
    all.extend(form.is_shape().then_some(match action {
        Action::Left => "fg applies g first",
        Action::Right => "fg applies f first",
    }));
    all
}

/// The hint and the notes of its reading, if the text does read so.
fn tried<W: Readable>(
    reader: &Reader,
    text: &str,
    wanted: Wanted,
    form: Option<Form>,
    naming: Option<&Naming>,
) -> Option<(Hint, Vec<Note>)> {
    let generators = naming.map(|naming| naming.names.parse()).transpose().ok()?;
    let hint = Hint { condition: String::new(), form, generators };
    let Reading { words, mut notes } = reader.clone().following(&hint).attempt::<W>(text).ok()?;
    // The condition says what each name is.
    notes.retain(|&note| note != Note::ThirdName);
    let multiplies = notes.iter().any(|note| matches!(note, Note::Lines(_)));
    // A list of pairs is no list of commutators.
    let is_plain = form != Some(Form::List) || notes.is_empty();
    let fits = words.len() == 1 || (words.len() > 1 && wanted != Wanted::One);

    let mut all = form.map_or(Vec::new(), |form| assumptions(form, reader.action));
    all.extend(naming.iter().flat_map(|naming| &naming.meanings).map(String::as_str));
    all.extend(notes.contains(&Note::Commutator).then_some("[g, h] is g^-1 h^-1 g h"));
    let condition = match all.split_last()? {
        (last, []) => (*last).to_owned(),
        (last, others) => format!("{} and {last}", others.join(", ")),
    };
    (!multiplies && is_plain && fits).then_some((Hint { condition, ..hint }, notes))
}

pub(super) fn add<W: Readable>(
    error: ReadError,
    reader: &Reader,
    text: &str,
    wanted: Wanted,
) -> ReadError {
    let limits = reader.limits.with_max_letters(reader.limits.max_letters().min(MOST_TRIED));
    let reader = &reader.clone().with_limits(limits);
    let is_short = text.len() <= MOST_TRIED;
    let group = (W::IS_IN_F && is_short).then(|| larger_group(reader, text)).flatten();
    let hints = if is_short { find::<W>(reader, text, wanted) } else { Vec::new() };
    error.with_hints(hints, group)
}

fn larger_group(reader: &Reader, text: &str) -> Option<Group> {
    let sources = reader.attempt(text).ok()?.words;
    sources.iter().map(VSource::group).max().filter(|&group| group > Group::F)
}

fn find<W: Readable>(reader: &Reader, text: &str, wanted: Wanted) -> Vec<Hint> {
    // The first reading will do, unless it leaves a doubt: any word is also a list of one.
    let first_sure = |forms: &[Form], naming: Option<&Naming>| {
        let others = forms.iter().filter(|&&form| form != reader.form && wanted != Wanted::List);
        let forms = naming.map(|_| None).into_iter().chain(others.copied().map(Some));
        let mut hints = Vec::new();
        for (hint, notes) in forms.filter_map(|form| tried::<W>(reader, text, wanted, form, naming))
        {
            hints.push(hint);
            if notes.is_empty() {
                break;
            }
        }
        hints
    };
    let mut hints = first_sure(Form::ALL, None);
    if hints.is_empty() {
        for naming in namings(text, W::IS_IN_F) {
            hints.extend(first_sure(&[Form::Pairs, Form::List], Some(&naming)));
        }
    }
    hints
}

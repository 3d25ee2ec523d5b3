//! Finding other options under which a refused text reads. Each is tried before it is offered.

use super::namings::{Naming, namings};
use super::{Form, Hint, Note, ReadError, Readable, Reader, Reading, VSource};
use crate::{Action, Group};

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
    if form.is_shape() {
        all.push(match action {
            Action::Left => "fg applies g first",
            Action::Right => "fg applies f first",
        });
    }
    all
}

/// The hint and the words of its reading, if the text does read so.
fn try_reading<W: Readable>(
    reader: &Reader,
    text: &str,
    wanted: Wanted,
    form: Option<Form>,
    naming: Option<&Naming>,
) -> Option<(Hint, Vec<W>)> {
    let generators = naming.map(|naming| naming.names.parse()).transpose().ok()?;
    let hint = Hint { condition: String::new(), form, generators };
    let Reading { words, notes } = reader.clone().following(&hint).attempt::<W>(text).ok()?;
    let multiplies = notes.iter().any(|note| matches!(note, Note::Lines(_)));
    // A list of pairs is no list of commutators.
    let is_plain = form != Some(Form::List) || !notes.contains(&Note::Commutator);
    let fits = words.len() == 1 || (words.len() > 1 && wanted != Wanted::One);

    if multiplies || !is_plain || !fits {
        return None;
    }

    let mut all = form.map_or(Vec::new(), |form| assumptions(form, reader.action));
    all.extend(naming.iter().flat_map(|naming| &naming.meanings).map(String::as_str));
    if notes.contains(&Note::Commutator) {
        all.push("[g, h] is g^-1 h^-1 g h");
    }
    let condition = match all.split_last()? {
        (last, []) => (*last).to_owned(),
        (last, others) => format!("{} and {last}", others.join(", ")),
    };
    Some((Hint { condition, ..hint }, words))
}

pub(super) fn add<W: Readable>(
    error: ReadError,
    reader: &Reader,
    text: &str,
    wanted: Wanted,
) -> ReadError {
    let Some(reader) = &reader.guessing(text) else { return error };
    let group = if W::IS_IN_F { larger_group(reader, text) } else { None };
    error.with_hints(find::<W>(reader, text, wanted), group)
}

fn larger_group(reader: &Reader, text: &str) -> Option<Group> {
    let sources = reader.attempt(text).ok()?.words;
    sources.iter().map(VSource::group).max().filter(|&group| group > Group::F)
}

/// Other forms come first. Only if none reads are other names tried, in the same form and in those of lists.
fn find<W: Readable>(reader: &Reader, text: &str, wanted: Wanted) -> Vec<Hint> {
    let others = |forms: &'static [Form]| {
        let is_offered = move |form: &Form| *form != reader.form && wanted != Wanted::List;
        forms.iter().copied().filter(is_offered).map(Some)
    };
    let mut hints = all_that_read::<W>(reader, text, wanted, others(Form::ALL), None);
    if hints.is_empty() {
        for naming in namings(text, W::IS_IN_F) {
            let forms = [None].into_iter().chain(others(&[Form::Pairs, Form::List]));
            hints.extend(all_that_read::<W>(reader, text, wanted, forms, Some(&naming)));
        }
    }
    hints
}

/// Among `forms`, `None` is the reader's own.
fn all_that_read<W: Readable>(
    reader: &Reader,
    text: &str,
    wanted: Wanted,
    forms: impl Iterator<Item = Option<Form>>,
    naming: Option<&Naming>,
) -> Vec<Hint> {
    let mut hints = Vec::new();
    let mut readings: Vec<Vec<W>> = Vec::new();
    for (hint, words) in forms.filter_map(|form| try_reading(reader, text, wanted, form, naming)) {
        // Any word is also a list of one.
        if hint.form != Some(Form::List) || !readings.contains(&words) {
            hints.push(hint);
            readings.push(words);
        }
    }
    hints
}

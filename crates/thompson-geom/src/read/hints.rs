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
    all.extend(form.is_shape().then_some(match action {
        Action::Left => "fg applies g first",
        Action::Right => "fg applies f first",
    }));
    all
}

/// The hint and the words of its reading, if the text does read so.
fn tried<W: Readable>(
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

    let mut all = form.map_or(Vec::new(), |form| assumptions(form, reader.action));
    all.extend(naming.iter().flat_map(|naming| &naming.meanings).map(String::as_str));
    all.extend(notes.contains(&Note::Commutator).then_some("[g, h] is g^-1 h^-1 g h"));
    let condition = match all.split_last()? {
        (last, []) => (*last).to_owned(),
        (last, others) => format!("{} and {last}", others.join(", ")),
    };
    (!multiplies && is_plain && fits).then_some((Hint { condition, ..hint }, words))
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

fn find<W: Readable>(reader: &Reader, text: &str, wanted: Wanted) -> Vec<Hint> {
    let all_that_work = |forms: &[Form], naming: Option<&Naming>| {
        let others = forms.iter().filter(|&&form| form != reader.form && wanted != Wanted::List);
        let forms = naming.map(|_| None).into_iter().chain(others.copied().map(Some));
        let mut found: Vec<(Hint, Vec<W>)> = Vec::new();
        for (hint, words) in forms.filter_map(|form| tried(reader, text, wanted, form, naming)) {
            // Any word is also a list of one.
            let is_known = found.iter().any(|(_, known)| *known == words);
            if hint.form != Some(Form::List) || !is_known {
                found.push((hint, words));
            }
        }
        found.into_iter().map(|(hint, _)| hint)
    };
    let mut hints = Vec::from_iter(all_that_work(Form::ALL, None));
    if hints.is_empty() {
        for naming in namings(text, W::IS_IN_F) {
            hints.extend(all_that_work(&[Form::Pairs, Form::List], Some(&naming)));
        }
    }
    hints
}

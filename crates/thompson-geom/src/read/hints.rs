//! Finding other options under which a refused text reads. Each is tried before it is offered.

use super::namings::{Naming, namings};
use super::{Form, Note, Reader, Reading};
use crate::Action;
use std::fmt;
use thompson_word::Generators;

/// A hint is not worth more time or memory than this many letters or bytes take.
const MOST_TRIED: usize = 1 << 22;

/// Options under which a refused text reads, and what must be true for that reading to be the right
/// one. It prints as a sentence with the options of the `thompson` command.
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
fn tried(
    reader: &Reader,
    text: &str,
    wanted: Wanted,
    form: Option<Form>,
    naming: Option<&Naming>,
) -> Option<(Hint, Vec<Note>)> {
    let generators = naming.map(|naming| naming.names.parse()).transpose().ok()?;
    let hint = Hint { condition: String::new(), form, generators };
    let limits = reader.limits.with_max_letters(reader.limits.max_letters().min(MOST_TRIED));
    let other = reader.clone().with_limits(limits).following(&hint);
    let Reading { words, notes } = other.attempt(text).ok()?;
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

pub(super) fn find(reader: &Reader, text: &str, wanted: Wanted) -> Vec<Hint> {
    if text.len() > MOST_TRIED {
        return Vec::new();
    }
    // The first reading will do, unless it leaves a doubt: any word is also a list of one.
    let first_sure = |forms: &[Form], naming: Option<&Naming>| {
        let others = forms.iter().filter(|&&form| form != reader.form && wanted != Wanted::List);
        let forms = naming.map(|_| None).into_iter().chain(others.copied().map(Some));
        let mut hints = Vec::new();
        for (hint, notes) in forms.filter_map(|form| tried(reader, text, wanted, form, naming)) {
            hints.push(hint);
            if notes.is_empty() {
                break;
            }
        }
        hints
    };
    let mut hints = first_sure(Form::ALL, None);
    if hints.is_empty() {
        for naming in namings(text) {
            hints.extend(first_sure(&[Form::Pairs, Form::List], Some(&naming)));
        }
    }
    hints
}

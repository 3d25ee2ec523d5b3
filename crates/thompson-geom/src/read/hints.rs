//! Finding other options under which a refused text reads. Each is tried before it is offered.

use super::{Form, Note, Reader, Reading};
use std::collections::BTreeSet;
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
            Some(names) if names.contains(['\\', '$']) => write!(f, " --generators '{names}'"),
            Some(names) => write!(f, " --generators {names}"),
            None => Ok(()),
        }
    }
}

fn condition(form: Form) -> &'static str {
    match form {
        Form::Text => "this is a word",
        Form::Ints => "each number is one letter and x0 is 1",
        Form::Pairs => "these are (generator, exponent) pairs and x0 is 0",
        Form::List => "this is a list of words",
        Form::Trees => "this is a tree pair",
        Form::Breakpoints => "these are the points of a map",
    }
}

pub(super) fn find(reader: &Reader, text: &str, needs_one: bool) -> Vec<Hint> {
    if text.len() > MOST_TRIED {
        return Vec::new();
    }
    let limits = reader.limits.with_max_letters(reader.limits.max_letters().min(MOST_TRIED));
    let notes_under = |hint: &Hint| {
        let other = reader.clone().with_limits(limits).following(hint);
        let Reading { words, notes } = other.attempt(text).ok()?;
        let multiplies = notes.iter().any(|note| matches!(note, Note::Lines(_)));
        // A list of pairs is no list of commutators.
        let is_plain = other.form != Form::List || notes.is_empty();
        let fits = words.len() == 1 || (words.len() > 1 && !needs_one);
        (!multiplies && is_plain && fits).then_some(notes)
    };
    // The first reading will do, unless it leaves a doubt: any word is also a list of one.
    let first_sure = |candidates: &mut dyn Iterator<Item = Hint>| {
        let mut hints = Vec::new();
        for (notes, hint) in candidates.filter_map(|hint| Some((notes_under(&hint)?, hint))) {
            hints.push(hint);
            if notes.is_empty() {
                break;
            }
        }
        hints
    };
    let other_forms = Form::ALL.iter().filter(|form| **form != reader.form);
    let mut hints = first_sure(&mut other_forms.map(|&form| Hint {
        condition: condition(form).into(),
        form: Some(form),
        generators: None,
    }));
    if hints.is_empty() {
        for (meaning, names) in namings(text) {
            let Ok(generators) = names.parse::<Generators>() else { continue };
            let forms = [None, Some(Form::Pairs), Some(Form::List)].into_iter();
            hints.extend(first_sure(&mut forms.map(|form| Hint {
                condition:
                    form.map_or(meaning.clone(), |form| {
                        format!("{}, and {meaning}", condition(form))
                    }),
                form,
                generators: Some(generators.clone()),
            })));
        }
    }
    hints
}

/// Lists of names that may fit the text, each with what it would mean.
fn namings(text: &str) -> Vec<(String, String)> {
    const MOST_NAMES: usize = 12;
    let (indexed, bare) = names_in(text);
    let listed = |names: Vec<String>| {
        (2..=MOST_NAMES)
            .contains(&names.len())
            .then(|| (format!("{} is x0 and {} is x1", names[0], names[1]), names.join(",")))
    };
    let mut namings = Vec::new();
    if let (Some(&(family, _)), Some(&(last, highest))) = (indexed.first(), indexed.last())
        && family == last
        && family != "x"
    {
        let from_one =
            (1..=highest.clamp(2, MOST_NAMES + 1)).map(|index| format!("{family}{index}"));
        namings.extend(listed(from_one.collect()));
        let family = family.trim_end_matches('_');
        namings.push((format!("{family}1 is x1"), family.to_owned()));
    }
    let mut letters: BTreeSet<char> =
        bare.iter().filter(|name| !name.starts_with('\\')).flat_map(|name| name.chars()).collect();
    if letters.iter().any(char::is_ascii_lowercase) {
        letters = letters.iter().map(char::to_ascii_lowercase).collect();
    }
    // A word in `b` and `c` alone is still in an alphabet that starts with `a`.
    if let Some(&last) = letters.last()
        && let Some(first) =
            [('a', 'b'..='d'), ('A', 'B'..='D')].into_iter().find_map(|(first, near)| {
                (last == first || near.contains(&last)).then_some((first, *near.start()))
            })
    {
        letters.extend(first.0..=last.max(first.1));
    }
    // More letters than this are more likely an English word.
    if letters.len() <= 3 || letters.iter().all(|letter| "abcdABCD".contains(*letter)) {
        namings.extend(listed(letters.iter().map(char::to_string).collect()));
    }
    namings
}

/// The names that carry an index, with it, and those that do not.
fn names_in(text: &str) -> (BTreeSet<(&str, usize)>, BTreeSet<&str>) {
    const KEYWORDS: [&str; 5] = ["Comm", "Id", "IdWord", "One", "identity"];
    let (mut indexed, mut bare) = (BTreeSet::new(), BTreeSet::new());
    // Magma calls the generators of a group without a name $.1, $.2, ….
    let starts = ['\\', if text.contains("$.") { '$' } else { '\\' }];
    for mut rest in text.lines().filter_map(|line| line.split('#').next()) {
        while let Some(start) = rest.find(|c: char| c.is_alphabetic() || starts.contains(&c)) {
            rest = &rest[start..];
            let first = rest.chars().next().map_or(0, char::len_utf8);
            let after = rest[first..].trim_start_matches(char::is_alphabetic);
            let digits = after.trim_start_matches(['.', '_', '{']);
            let later = digits.trim_start_matches(|c: char| c.is_ascii_digit());
            let name = &rest[..rest.len() - after.len()];
            match digits[..digits.len() - later.len()].parse() {
                Ok(index) => {
                    indexed
                        .insert((rest[..rest.len() - digits.len()].trim_end_matches('{'), index));
                }
                Err(_) if KEYWORDS.contains(&name) => {}
                Err(_) => _ = bare.insert(name),
            }
            rest = after;
        }
    }
    (indexed, bare)
}

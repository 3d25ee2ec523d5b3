//! Refusals, with their place and the ways out.

use serde::Serialize;
use thompson_geom::{Form, Group, ReadError};

/// Characters shown on each side of a fault.
const CONTEXT: usize = 24;

#[derive(Serialize)]
pub(crate) struct Problem {
    message: String,
    place: Option<Box<Place>>,
    hints: Vec<Hint>,
    /// A larger group in which the text reads.
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<&'static str>,
}

#[derive(Serialize)]
struct Place {
    /// The text before the fault, its one character, and the text after it.
    excerpt: [String; 3],
    /// In UTF-16 units, as a text box counts, if the text was the whole box.
    offset: Option<usize>,
}

#[derive(Serialize)]
struct Hint {
    condition: String,
    from: Option<&'static str>,
    generators: Option<String>,
}

impl Problem {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None, hints: Vec::new(), group: None }
    }

    pub(crate) fn unknown(what: &str, name: &str) -> Self {
        Self::new(format!("there is no {what} called “{name:.40}”"))
    }

    pub(crate) fn of_reading(error: ReadError, text: &str) -> Self {
        let hints = error.hints().iter().map(|hint| Hint {
            condition: hint.condition().into(),
            from: hint.form().map(Form::name),
            generators: hint.generators().map(ToString::to_string),
        });
        let (hints, place) = (hints.collect(), error.place().and_then(|at| Place::new(text, at)));
        let group = error.group().map(Group::name);
        // The later lines mark the place for a terminal.
        let message = error.without_hints().to_string().lines().take(1).collect();
        Self { message, place, hints, group }
    }

    pub(crate) fn offering(self, group: Group) -> Self {
        Self { group: Some(group.name()), ..self }
    }

    /// For a fault in one named part of what was typed.
    pub(crate) fn within(self, part: &str) -> Self {
        Self {
            message: format!("{part}: {}", self.message),
            place: self.place.map(|place| Box::new(Place { offset: None, ..*place })),
            group: None,
            ..self
        }
    }
}

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self::new(error.to_string())
    }
}

impl Place {
    fn new(text: &str, (line, column): (usize, usize)) -> Option<Box<Self>> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        let line = text[start..].split('\n').next()?;
        let before = line.char_indices().nth(column - 1).map_or(line.len(), |(before, _)| before);

        let hidden = (column - 1).saturating_sub(CONTEXT);
        let ellipsis = |is_cut: bool| is_cut.then_some('…').into_iter();
        let mut rest = line[before..].chars();
        let excerpt = [
            ellipsis(hidden > 0).chain(line[..before].chars().skip(hidden)).collect(),
            rest.next().into_iter().collect(),
            rest.clone().take(CONTEXT).chain(ellipsis(rest.nth(CONTEXT).is_some())).collect(),
        ];
        Some(Box::new(Self {
            excerpt,
            offset: Some(text[..start + before].encode_utf16().count()),
        }))
    }
}

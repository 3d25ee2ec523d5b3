//! Refusals, with their place and the ways out.

use serde::Serialize;
use thompson_geom::{Form, Group, ReadError};
use thompson_word::lexer;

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
    /// How many elements the text has, if it is a list with one a line.
    #[serde(skip_serializing_if = "Option::is_none")]
    items: Option<usize>,
    /// The refusal of a reader, which may yet be moved into a larger text.
    #[serde(skip)]
    cause: Option<ReadError>,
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
    /// For a field that has no reading of its own: its name, and its text written plainly.
    #[serde(skip_serializing_if = "Option::is_none")]
    rewritten: Option<(&'static str, String)>,
}

impl Problem {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            place: None,
            hints: Vec::new(),
            group: None,
            items: None,
            cause: None,
        }
    }

    pub(crate) fn unknown(what: &str, name: &str) -> Self {
        Self::new(format!("there is no {what} called “{name:.40}”"))
    }

    pub(crate) fn of_reading(error: ReadError, text: &str) -> Self {
        let hints = error.hints().iter().map(|hint| Hint {
            condition: hint.condition().into(),
            from: hint.form().map(Form::name),
            generators: hint.generators().map(ToString::to_string),
            rewritten: None,
        });
        let hints = hints.collect();
        let place = error.place().and_then(|at| Place::new(text, at));
        let group = error.group().map(Group::name);
        // The later lines mark the place for a terminal.
        let message = error.clone().without_hints().to_string().lines().take(1).collect();
        Self { message, place, hints, group, items: None, cause: Some(error) }
    }

    /// For a fault in a part of `whole`, where `find` gives the place there of a place in the part.
    pub(crate) fn moved_into(
        mut self,
        whole: &str,
        find: impl FnOnce((usize, usize)) -> Option<(usize, usize)>,
    ) -> Self {
        match self.cause.take() {
            Some(error) => Self::of_reading(error.moved_by(find), whole),
            None => self,
        }
    }

    /// Makes each hint replace the text of `field` by what `rewrite` makes of it under the hint's names.
    pub(crate) fn rewriting(
        mut self,
        field: &'static str,
        rewrite: impl Fn(&str) -> Option<String>,
    ) -> Self {
        self.hints.retain_mut(|hint| {
            hint.rewritten =
                hint.generators.as_deref().and_then(&rewrite).map(|text| (field, text));
            hint.rewritten.is_some()
        });
        self
    }

    pub(crate) fn of_list(self, items: Option<usize>) -> Self {
        Self { items, ..self }
    }

    pub(crate) fn offering(self, group: Group) -> Self {
        Self { group: Some(group.name()), ..self }
    }

    /// Says which named part of what was typed is at fault.
    pub(crate) fn named(self, part: &str) -> Self {
        Self { message: format!("{part}: {}", self.message), group: None, ..self }
    }

    /// The same for a part that is not in the box, so that its place leads nowhere.
    pub(crate) fn within(mut self, part: &str) -> Self {
        self.cause = None;
        if let Some(place) = &mut self.place {
            place.offset = None;
        }
        self.named(part)
    }
}

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self::new(error.to_string())
    }
}

impl Place {
    fn new(text: &str, (line, column): (usize, usize)) -> Option<Box<Self>> {
        // A text box counts a line break as one unit.
        let text = &text.replace("\r\n", "\n");
        let line = lexer::lines(text).nth(line - 1);
        let (start, line) = line.map_or((text.len(), ""), |line| (line.start, line.text));
        let before = offset_of_column(line, column);

        let mut rest = line[before..].chars();
        let fault = rest.next().map(String::from).unwrap_or_default();
        let excerpt = [last_characters(&line[..before]), fault, first_characters(rest.as_str())];
        Some(Box::new(Self {
            excerpt,
            offset: Some(text[..start + before].encode_utf16().count()),
        }))
    }
}

/// The columns of a transcript do not count a terminal's colour codes.
fn offset_of_column(line: &str, column: usize) -> usize {
    let after_codes = |mut offset: usize| {
        while let Some(length) = lexer::terminal_code(&line[offset..]) {
            offset += length;
        }
        offset
    };
    let mut offset = after_codes(0);
    for _ in 1..column {
        offset += line[offset..].chars().next().map_or(0, char::len_utf8);
        offset = after_codes(offset);
    }
    offset
}

fn last_characters(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text.into(),
    }
}

fn first_characters(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

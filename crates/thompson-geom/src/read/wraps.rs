//! Reading a tree or a map whose lines GAP has wrapped with a backslash.

use crate::ShapeError;
use thompson_word::lexer;

/// A refusal, and the byte of the text at which it stands, if it has a place.
pub(super) struct Refusal {
    pub(super) error: ShapeError,
    pub(super) offset: Option<usize>,
}

/// What each line gives to the joined text, and where that starts.
fn parts(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lexer::lines(text).map(|line| {
        let unwrapped = lexer::unwrapped(lexer::code(line.text));
        (line.start, unwrapped.unwrap_or(&text[line.start..line.end]))
    })
}

pub(super) fn read<T>(
    text: &str,
    read: impl FnOnce(&str) -> Result<T, ShapeError>,
) -> Result<T, Refusal> {
    read(&String::from_iter(parts(text).map(|(_, part)| part))).map_err(|error| {
        let ShapeError::Syntax { place, .. } = error else {
            return Refusal { error, offset: None };
        };
        let mut offsets = parts(text)
            .flat_map(|(start, part)| part.char_indices().map(move |(offset, _)| start + offset));
        let last_line_end =
            lexer::lines(text).last().map_or(0, |line| line.start + line.text.len());
        Refusal { error, offset: Some(offsets.nth(place - 1).unwrap_or(last_line_end)) }
    })
}

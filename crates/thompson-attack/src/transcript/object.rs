//! Objects in a paste: JSON, or a dict of Python's or JavaScript's.

use super::error::TranscriptError;
use super::json::{self, Rewritten, after_comments};
use super::paste::Paste;
use super::values::Transcript;
use super::wraps::Margin;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;
use std::fmt;
use std::ops::Range;
use thompson_word::lexer::{self, Blank};

/// Where one stands, and what it gives.
pub(super) struct Object {
    pub(super) bytes: Range<usize>,
    pub(super) values: Result<Transcript, TranscriptError>,
}

/// Whether a text starts with a brace, a name and a colon.
fn starts_object(text: &str) -> bool {
    const LONGEST_NAME: usize = 100;
    let Some(inside) = text.strip_prefix('{').map(after_comments) else { return false };
    let start =
        lexer::with_spaces(&inside[..inside.floor_char_boundary(LONGEST_NAME)], Blank::Line);
    start.chars().find(|&c| ":,{}".contains(c)) == Some(':')
}

/// Every object that is not in a comment or in another, in order. A paste that starts with a brace starts
/// with one, however malformed.
pub(super) fn all(paste: &Paste, margin: Margin) -> impl Iterator<Item = Object> {
    // A server's log may have thousands, and each failure is worded at some cost.
    const MOST: usize = 100;
    let text = paste.text();
    let first = text.len() - text.trim_start().len();
    let mut rest = text;
    let objects = std::iter::from_fn(move || {
        rest = after_comments(rest);
        loop {
            let is_first = paste.offset_of(rest) == first && rest.starts_with('{');
            if is_first || starts_object(rest) {
                let object = read(paste, paste.offset_of(rest), margin);
                rest = &text[object.bytes.end..];
                return Some(object);
            }
            // Only a whole line is a comment here, since a banner may have any sign.
            let after_first = &rest[rest.chars().next()?.len_utf8()..];
            rest = after_comments(&after_first[after_first.find(['{', '\n'])?..]);
        }
    });
    objects.take(MOST)
}

fn read(paste: &Paste, start: usize, margin: Margin) -> Object {
    let text = paste.text();
    let rewritten = json::rewrite(&text[start..]);
    let bytes = start..start + rewritten.length;
    let first_line = lexer::place_of(text, start).0;
    let as_it_stands = values(&rewritten, first_line, |within| start + within);
    let values = as_it_stands.or_else(|error| {
        let joined = margin.unwrapped(text, bytes.start, bytes.end);
        let start_of = |within| paste.find(start, &joined, within);
        values(&json::rewrite(&joined), first_line, start_of).or(Err(error))
    });
    Object { bytes, values }
}

/// `start_of` finds a byte of the object's text in the paste.
fn values(
    object: &Rewritten,
    first_line: usize,
    start_of: impl Fn(usize) -> usize,
) -> Result<Transcript, TranscriptError> {
    let mut source = serde_json::Deserializer::from_str(&object.json);
    let members = source.deserialize_map(Members).map_err(|error| {
        // Rewriting keeps the lines, but moves the columns.
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        TranscriptError::Json(format!(
            "{cause} at line {}",
            first_line + error.line().saturating_sub(1)
        ))
    })?;
    let mut transcript = Transcript::default();
    for ((name, value), &start) in members.into_iter().zip(&object.starts) {
        match (transcript.field_named(&name), value) {
            (None, _) | (_, Value::Null) => {}
            (Some(field), Value::String(text)) => transcript.add(field, text, start_of(start))?,
            (Some(field), other) => transcript.add(field, other.to_string(), start_of(start))?,
        }
    }
    Ok(transcript)
}

/// Keeps a repeated name, which a map would drop.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(String, Value)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

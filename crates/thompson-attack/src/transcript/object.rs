//! One object, as JSON has it or as Python and JavaScript print and accept it.

use super::{Transcript, TranscriptError};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;
use std::fmt;

pub(super) fn read(text: &str) -> Result<Transcript, TranscriptError> {
    let json = as_json(text);
    let mut source = serde_json::Deserializer::from_str(&json);
    let members = source.deserialize_map(Members).and_then(|found| source.end().map(|()| found));
    let members = members.map_err(|error| {
        // Rewriting keeps the lines, but moves the columns.
        let cause = error.to_string();
        TranscriptError::Json(cause.rsplit_once(" column ").map_or(&*cause, |cut| cut.0).into())
    })?;
    let mut transcript = Transcript::default();
    for (name, value) in members {
        match (transcript.field_named(&name), value) {
            (None, _) | (_, Value::Null) => {}
            (Some(field), Value::String(text)) => transcript.add(field, text)?,
            (Some(field), other) => transcript.add(field, other.to_string())?,
        }
    }
    Ok(transcript)
}

/// The members of an array of quoted strings or of arrays.
pub(super) fn items(text: &str) -> Option<Vec<String>> {
    let members: Vec<Value> = serde_json::from_str(&as_json(text)).ok()?;
    let is_quoted = text.contains(['"', '\'']);
    let item = |member| match member {
        Value::String(word) if is_quoted => Some(word),
        Value::Array(_) if is_quoted || !text.contains(char::is_alphabetic) => {
            Some(member.to_string())
        }
        _ => None,
    };
    members.into_iter().map(item).collect()
}

/// What follows the spaces and comments at the start of a text.
pub(super) fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => "\n",
            [b'/', b'*', ..] if text.contains("*/") => "*/",
            _ => return text,
        };
        text = text.split_once(end).unwrap_or_default().1;
    }
}

/// Rewrites quotes, tuples, bare names and words, and Python's constants, and drops comments and last commas.
/// JSON keeps its meaning, and what is malformed stays so.
fn as_json(mut text: &str) -> String {
    let mut json = String::new();
    loop {
        let rest = after_comments(text);
        json.extend(text[..text.len() - rest.len()].matches('\n').chain([" "]));
        let Some(first) = rest.chars().next() else { return json };
        let is_bare = |c: char| c.is_alphanumeric() || "_+-.*^".contains(c);
        let (bare, after) = rest.split_at(rest.find(|c| !is_bare(c)).unwrap_or(rest.len()));
        text = if matches!(bare, "" | "b" | "u" | "r") && after.starts_with(['"', '\'']) {
            string(after, bare == "r", &mut json)
        } else if bare.is_empty() {
            let after = &rest[first.len_utf8()..];
            let closes = || after_comments(after).starts_with(['}', ']', ')']);
            match first {
                '(' => json.push('['),
                ')' => json.push(']'),
                ',' if closes() => {}
                ';' if after_comments(after).is_empty() => {}
                _ => json.push(first),
            }
            after
        } else {
            let is_key = after_comments(after).starts_with(':');
            match bare {
                "None" | "null" => json.push_str("null"),
                _ if !is_key && bare.parse::<Value>().is_ok() => json.push_str(bare),
                _ => json.extend(["\"", bare, "\""]),
            }
            after
        };
    }
}

/// Copies the string that `text` starts with, and returns what follows it.
fn string<'a>(text: &'a str, is_raw: bool, json: &mut String) -> &'a str {
    let mut chars = text.chars();
    let quote = chars.next();
    json.push('"');
    while let Some(c) = chars.next() {
        match c {
            _ if Some(c) == quote => {
                json.push('"');
                break;
            }
            '"' => json.push_str("\\\""),
            '\\' => match chars.next() {
                Some('\'') => json.push('\''),
                Some('\\') if is_raw => json.push_str(r"\\\\"),
                Some('"') => json.push_str("\\\""),
                Some('x') if !is_raw => json.push_str(r"\u00"),
                Some(next) if !is_raw && r"\/bfnrtu".contains(next) => json.extend([c, next]),
                // Python keeps the backslash of an escape that it does not know, as in `\cdot`.
                next => json.extend([c, c].into_iter().chain(next)),
            },
            _ => json.push(c),
        }
    }
    chars.as_str()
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

//! Lines of `name = value`, among prose.

use super::object::after_comments;
use super::{Field, Transcript, TranscriptError};
use std::collections::BTreeSet;
use thompson_word::Continuation;

pub(super) fn read(text: &str) -> Result<Transcript, TranscriptError> {
    let (mut transcript, mut lines) = (Transcript::default(), text.lines().zip(1..).peekable());
    while let Some((line, _)) = lines.next() {
        let named = split(line).filter(|_| !Continuation::is_blank(line));
        let Some((field, first)) =
            named.and_then(|(name, value)| Some((transcript.field_named(name)?, value)))
        else {
            continue;
        };
        let (mut value, mut state) = (first.to_owned(), Continuation::new());
        let mut goes_on = state.goes_on_after(first) || Continuation::is_blank(first);
        while let Some((more, _)) = lines.next_if(|(more, _)| goes_on && split(more).is_none()) {
            value.extend(["\n", more]);
            goes_on = state.goes_on_after(more);
        }
        // Dropping the rest of a word would give a wrong key.
        if let Some((_, number)) = lines.next_if(|(next, _)| {
            !matches!(field, Field::S | Field::Protocol) && may_be_a_word(next)
        }) {
            return Err(TranscriptError::Wrapped(field, number));
        }
        let value = value
            .split_once(" //")
            .filter(|cut| !cut.1.contains('\n'))
            .map_or(&*value, |cut| cut.0);
        let value = match field {
            Field::S | Field::Protocol => value.split(['#', ',', ';']).next().unwrap_or_default(),
            _ => value,
        };
        transcript.add(field, unquoted(value.trim()).to_owned())?;
    }
    Ok(transcript)
}

fn split(line: &str) -> Option<(&str, &str)> {
    line.split_once(['=', ':']).map(|(name, value)| (name, value.trim_start_matches('=')))
}

/// A value without its quotes, and without the comma or comment after them.
fn unquoted(value: &str) -> &str {
    let ends = |rest: &str| after_comments(rest.trim_start_matches([' ', ',', ';'])).is_empty();
    let quoted = ['"', '\'']
        .into_iter()
        .find_map(|quote| value.strip_prefix(quote)?.split_once(quote).filter(|cut| ends(cut.1)));
    quoted.map_or(value.trim_end_matches([',', ';']).trim_matches(['"', '\'']), |cut| cut.0)
}

/// Whether a line has no name and, unlike prose or a ciphertext, at most two different letters
/// before any LaTeX.
fn may_be_a_word(line: &str) -> bool {
    let start = line.split(['\\', '#']).next().unwrap_or_default().to_lowercase();
    let letters: BTreeSet<char> = start.chars().filter(|c| c.is_alphabetic()).collect();
    split(line).is_none()
        && !Continuation::is_blank(line)
        && line.contains(char::is_alphanumeric)
        && letters.len() <= 2
}

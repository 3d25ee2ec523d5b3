//! Lines of `name = value`, among prose.

use super::assignments::{self, Assignment};
use super::error::TranscriptError;
use super::json::after_comments;
use super::names::Field;
use super::paste::Paste;
use super::values::Transcript;
use super::wraps::{Margin, may_be_the_rest};
use std::iter::Peekable;
use std::ops::Range;
use thompson_word::Continuation;
use thompson_word::lexer::{self, Blank, Line};

/// Reads all of a paste but the bytes that are `skipped`.
pub(super) fn read(
    paste: &Paste,
    margin: Margin,
    skipped: Range<usize>,
) -> Result<Transcript, TranscriptError> {
    let lines = lexer::lines(paste.text()).map(|line| {
        let overlaps = line.start < skipped.end && skipped.start < line.end;
        let text = if overlaps {
            &line.text[..skipped.start.saturating_sub(line.start)]
        } else {
            line.text
        };
        Line { text: without_remark(text), ..line }
    });
    let mut lines = lines.peekable();
    let mut transcript = Transcript::default();
    // A value after another name may be prose, as in `Hint: s = 2 or 3`, so any other comes first.
    let mut fallbacks = Vec::new();
    while let Some(line) = lines.next() {
        let assignments =
            if is_blank(line.text) { Vec::new() } else { assignments::all(line.text) };
        let mut starts_with_field = false;
        let mut gave_a_value = false;
        for (place, assignment) in assignments.iter().enumerate() {
            let Some(field) = transcript.field_named(assignment.name) else { continue };
            let mut value = assignment.value.to_owned();
            if place + 1 == assignments.len() {
                add_later_lines(field, &mut value, line, &mut lines, margin)?;
            }
            if is_heading(field, assignment, &value) {
                continue;
            }
            gave_a_value = true;
            starts_with_field |= place == 0;
            let start = paste.offset_of(assignment.value);
            if starts_with_field {
                transcript.add(field, unquoted(field, &value), start)?;
            } else {
                fallbacks.push((field, unquoted(field, &value), start));
            }
        }
        if gave_a_value {
            transcript.strays.keep();
        } else {
            let follows_a_word = transcript.has_element();
            transcript.strays.skip(line, follows_a_word);
        }
    }
    fallbacks.retain(|(field, ..)| transcript.get(*field).is_none());
    for (field, value, start) in fallbacks {
        transcript.add(field, value, start)?;
    }
    Ok(transcript)
}

fn is_blank(line: &str) -> bool {
    after_comments(line).is_empty()
}

fn without_remark(line: &str) -> &str {
    line.split_once(" //").map_or(line, |(code, _)| code)
}

/// `Alice:` above her values.
fn is_heading(field: Field, assignment: &Assignment<'_>, value: &str) -> bool {
    matches!(field, Field::Alice | Field::Bob) && assignment.has_colon && is_blank(value)
}

/// Adds the lines after `last` that belong to a value.
fn add_later_lines<'a>(
    field: Field,
    value: &mut String,
    mut last: Line<'a>,
    lines: &mut Peekable<impl Iterator<Item = Line<'a>>>,
    margin: Margin,
) -> Result<(), TranscriptError> {
    let mut state = Continuation::new();
    let mut is_open = state.goes_on_after(value) || is_blank(value);
    // A few hundred bytes show its letters and its habits, and keep a long value linear.
    let sample = |value: &str| value[..value.floor_char_boundary(1000)].to_owned();
    loop {
        while lines.next_if(|line| is_blank(line.text)).is_some() {}
        let Some(&next) = lines.peek() else { return Ok(()) };
        let is_named = assignments::first(next.text).is_some();
        let follows_gap = next.number > last.number + 1;
        let may_be_rest =
            field.holds_words() && may_be_the_rest(next.text, &sample(value), follows_gap);
        let belongs = (is_open && !is_named) || may_be_rest;
        if !belongs {
            return Ok(());
        }
        let may_be_wrapped = field.holds_words() && !follows_gap && !is_blank(value);
        let joint =
            may_be_wrapped.then(|| margin.joint(last.text, next.text, &sample(value))).flatten();
        let joint = joint.or(is_open.then_some("\n")).filter(|_| !is_named);
        value.push_str(joint.ok_or(TranscriptError::Wrapped(field, next.number))?);
        value.push_str(next.text);
        is_open = state.goes_on_after(next.text);
        last = next;
        lines.next();
    }
}

/// A value without its quotes, and without the comma or comment after them.
fn unquoted(field: Field, value: &str) -> String {
    let plain;
    let mut value = lexer::trim_end(lexer::skip(value));
    if !field.holds_words() {
        plain = lexer::with_spaces(value, Blank::Line);
        value = plain.split([',', ';']).next().unwrap_or_default().trim_end();
    }
    let ends = |rest: &str| is_blank(rest.trim_start_matches([' ', ',', ';']));
    let quoted = ['"', '\'']
        .into_iter()
        .find_map(|quote| value.strip_prefix(quote)?.split_once(quote).filter(|cut| ends(cut.1)));
    quoted
        .map_or(value.trim_end_matches([',', ';']).trim_matches(['"', '\'']), |cut| cut.0)
        .to_owned()
}

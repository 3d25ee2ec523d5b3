//! Lists of integers, where ±(i + 1) stands for x_i^±1.

use super::cursor::{Cursor, Parsed};
use super::error::ParseErrorKind;
use super::expansion::Expansion;
use super::limits::Limits;
use super::tilde;
use crate::Letter;

/// Reads `[1, -2]`, the tuple `(1, -2,)`, `{1, -2}` or the bare `1 -2`.
pub(super) fn read(mut cursor: Cursor<'_>, limits: Limits, out: &mut Expansion) -> Parsed {
    let close = cursor.open_list();
    let mut uses_commas = None;
    loop {
        cursor.skip_blanks();
        match close {
            Some(close) if cursor.eat(close) => break,
            None if cursor.is_at_end() && out.len() > 0 => break,
            _ => {}
        }
        let start = cursor;
        if start.at("~") {
            return Err(start.ambiguous(tilde::EITHER));
        }
        let integer = cursor.integer().ok_or_else(|| match close {
            Some(_) => cursor.expected("an integer or the end of the list"),
            None => cursor.expected("a list of integers such as [1, 1, -4]"),
        })?;
        let index = integer.size.checked_sub(1).ok_or_else(|| {
            start.expected("an integer other than 0: lists count from 1, so x0 is 1")
        })?;
        if index > u64::from(limits.max_index()) {
            return Err(start.error(ParseErrorKind::IndexLimit(limits.max_index())));
        }
        out.push(Letter::pack(index as u32, integer.negative)).map_err(|kind| start.error(kind))?;
        let spacing = cursor.skip_spacing();
        if tilde::clings_to_next(spacing) {
            return Err(cursor.back(1).ambiguous(tilde::EITHER));
        }
        let place = cursor;
        let comma = cursor.eat(",");
        if comma || cursor.clone().integer().is_some() {
            if !comma && spacing.is_empty() {
                return Err(place.expected("a comma"));
            }
            if *uses_commas.get_or_insert(comma) != comma {
                return Err(place.ambiguous(
                    "only some numbers have a comma between them, so one may be broken in two",
                ));
            }
        }
    }
    cursor.end("nothing after the list")
}

/// Whether a list of bare integers starts at the cursor. `(1)` is the identity in brackets.
pub(super) fn is_list(mut cursor: Cursor<'_>, at_start: bool) -> bool {
    let square = cursor.eat("[");
    let round = !square && cursor.eat("(");
    if !(square || round || at_start) {
        return false;
    }
    let mut commas = false;
    let mut other_than_one = false;
    loop {
        cursor.skip_spacing();
        if let Some(integer) = cursor.integer() {
            other_than_one |= integer.negative || integer.size != 1;
        } else if cursor.eat(",") {
            commas = true;
        } else if square {
            return cursor.at("]");
        } else {
            let ends = if round { cursor.at(")") } else { cursor.is_at_end() };
            return ends && (commas || other_than_one);
        }
    }
}

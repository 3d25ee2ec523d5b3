//! Lists of (index or generator, exponent) pairs, with x0 as 0.

use super::atoms;
use super::cursor::{Cursor, Parsed};
use super::dialect::Dialect;
use super::expansion::Expansion;
use super::generators::{Generators, Named};
use crate::Family;
use crate::lexer::DIGITS;

pub(super) const OR_COMMUTATORS: &str = "this may be a commutator, or a generator and its exponent";

/// Whether all of the text is a list of pairs, as `[[x1, 1], [x0, 1]]` is.
pub(super) fn is_list(start: Cursor<'_>, dialect: Dialect<'_>) -> bool {
    let mut cursor = start;
    let opens_outer = cursor.open_list().is_some();
    cursor.skip_blanks();
    let opens_twice = opens_outer && cursor.open_list().is_some();
    opens_twice && read(start, dialect.generators, &mut Expansion::counting(dialect.limits)).is_ok()
}

/// Reads `[[1, 1], [2, -1]]`, SymPy's `((x1, 2), (x0, 1))` or the bare `(1, 1) (2, -1)`.
pub(super) fn read(mut cursor: Cursor<'_>, generators: &Generators, out: &mut Expansion) -> Parsed {
    let close = open_outer_list(&mut cursor);
    if close.is_none() {
        pair(&mut cursor, generators, out)?;
    }
    while !close.map_or(cursor.is_at_end(), |close| cursor.eat(close)) {
        pair(&mut cursor, generators, out)?;
    }
    cursor.end("nothing after the list")
}

/// Reads a bracket that holds pairs or nothing, unlike that of a first pair, and returns what closes it.
fn open_outer_list(cursor: &mut Cursor<'_>) -> Option<&'static str> {
    let mut inside = *cursor;
    let close = inside.open_list()?;
    inside.skip_blanks();
    if !inside.at(close) && inside.clone().open_list().is_none() {
        return None;
    }
    *cursor = inside;
    Some(close)
}

/// Reads a pair, and what separates it from the next.
fn pair(cursor: &mut Cursor<'_>, generators: &Generators, out: &mut Expansion) -> Parsed {
    let place = *cursor;
    let close = cursor.open_list().ok_or_else(|| cursor.expected("a pair such as (0, -1)"))?;
    cursor.skip_blanks();
    let quote = cursor.open_quote();
    let start = out.len();
    generator(cursor, generators, out)?;
    cursor.close_quote(quote)?;
    cursor.skip_blanks();
    if !cursor.eat(",") {
        return Err(cursor.expected("a comma, and then the exponent"));
    }
    cursor.skip_blanks();
    let exponent = cursor.integer().ok_or_else(|| cursor.expected("an integer exponent"))?;
    cursor.skip_blanks();
    if !cursor.eat(close) {
        return Err(cursor.expected("the end of the pair"));
    }
    cursor.skip_blanks();
    cursor.eat(",");
    cursor.skip_blanks();
    out.power(start, exponent).map_err(|kind| place.error(kind))
}

fn generator(cursor: &mut Cursor<'_>, generators: &Generators, out: &mut Expansion) -> Parsed {
    let place = *cursor;
    let (family, index) = match generators.eat(cursor) {
        Some(Named::Word(meaning)) => {
            return out.push_name(meaning).map_err(|kind| place.error(kind));
        }
        Some(Named::Family(family)) => (family, Some(atoms::index(cursor)?)),
        None if generators.are_numbered() && cursor.clone().number(&DIGITS).is_some() => {
            return Err(place.ambiguous("a bare index may count from 0, or as the names do"));
        }
        None if generators.has_definitions() && cursor.clone().number(&DIGITS).is_some() => {
            return Err(place.ambiguous("a bare index may count the names, or x0, x1, ..."));
        }
        None => (Family::X, cursor.number(&DIGITS)),
    };
    let index =
        index.ok_or_else(|| place.expected("an index from 0, or a generator such as x0"))?;
    out.push_generator(family, index).map_err(|kind| place.error(kind))
}

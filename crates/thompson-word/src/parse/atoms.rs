//! The parts of a word that hold no other word: generators, exponents and the identity.

use super::brackets::IDENTITIES;
use super::cursor::{Cursor, Integer, Parsed};
use super::expansion::Expansion;
use super::frame::Brackets;
use super::generators::{Generators, Named};
use crate::Family;
use crate::lexer::{DIGITS, RAISE, SUBSCRIPTS, SUPERSCRIPTS};

pub(super) const GROUPS: [Brackets; 2] = [("(", ")", "`)`"), ("{", "}", "`}`")];

const MACRONS: [&str; 2] = ["\u{304}", "\u{305}"];
/// These take the name of the group, and a `)`.
const IDENTITIES_OF: [&str; 3] = ["Id(", "One(", "Identity("];

pub(super) const BARRED_PI: &str =
    "some write a barred pi for another generator; write ^-1 for an inverse";
const AN_ATOM: &str = "a generator such as x0, a bracket, or 1 for the identity";
const AN_INDEX: &str = "an index after the name, as in x0 or x_{0}";

/// Reads a long name of the identity, and says whether one starts here.
pub(super) fn long_identity(cursor: &mut Cursor<'_>) -> Parsed<bool> {
    if !cursor.eat_any(&IDENTITIES_OF) {
        let may_be_one = cursor.rest().starts_with(['<', 'I']);
        return Ok(may_be_one && IDENTITIES.iter().any(|name| cursor.eat_wrapped(name)));
    }
    let after =
        cursor.rest().trim_start_matches(|c: char| c.is_alphanumeric() || "_$ ".contains(c));
    cursor.offset += cursor.rest().len() - after.len();
    if !cursor.eat(")") {
        return Err(cursor.expected("the group's name and `)`, as in Id(F)"));
    }
    Ok(true)
}

/// Reads `1`, `e` or `id`, or explains what else stands here.
pub(super) fn identity(cursor: &mut Cursor<'_>, generators: &Generators) -> Parsed {
    let place = *cursor;
    if !generators.is_standard() {
        // In `abe`, the last letter is more likely a name that was left out.
        let is_glued = place.before().ends_with(char::is_alphabetic);
        if is_glued || !place.rest().starts_with(['1', 'e', 'i']) {
            return Err(place.expected("one of the generators' names, a bracket, or 1"));
        }
    }
    if place.at("X") {
        return Err(
            place.ambiguous("some write X0 for x0 and others for its inverse; write x0 or x0^-1")
        );
    }
    let mut ahead = place;
    if ahead.eat_any(&["f", "F."]) && ahead.number(&DIGITS).is_some() {
        return Err(place.ambiguous("f1 and F.1 may stand for x0 or for x1"));
    }
    if cursor.eat_any(&["id", "e"]) {
        return match cursor.peek() {
            Some(c) if c.is_ascii_alphanumeric() && c != 'x' => Err(place.expected(AN_ATOM)),
            _ => Ok(()),
        };
    }
    if cursor.clone().integer().is_some_and(|number| number.negative) {
        return Err(place.expected("a generator; an inverse is written x0^-1"));
    }
    match cursor.number(&DIGITS) {
        Some(1) if place.at("1") => Ok(()),
        Some(_) => Err(place.expected("a generator; a power is written x0^2")),
        None => Err(place.expected(AN_ATOM)),
    }
}

/// Reads on from a name that started at `place`, and says whether it brought its own exponent, as
/// `x^2_0` does.
pub(super) fn generator(
    cursor: &mut Cursor<'_>,
    named: Named<'_>,
    place: Cursor<'_>,
    out: &mut Expansion,
) -> Parsed<bool> {
    let is_barred = cursor.eat_any(&MACRONS);
    if is_barred && matches!(named, Named::Family(Family::Pi)) {
        return Err(place.ambiguous(BARRED_PI));
    }
    let mut raised_to = None;
    // LaTeX lets the superscript come first.
    if matches!(named, Named::Family(_)) && cursor.at("^") {
        raised_to = power(cursor)?;
        if raised_to.is_none() || !cursor.at("_") {
            return Err(place.expected(AN_INDEX));
        }
    }
    let start = out.len();
    let pushed = match named {
        Named::Word(meaning) => out.push_name(meaning),
        Named::Family(family) => out.push_generator(family, index(cursor)?),
    };
    pushed.map_err(|kind| place.error(kind))?;
    if is_barred {
        out.habits.has_barred_generator = true;
        out.invert_from(start);
    }
    if let Some(exponent) = raised_to {
        out.power(start, exponent).map_err(|kind| place.error(kind))?;
    }
    Ok(raised_to.is_some())
}

pub(super) fn starts_exponent(cursor: Cursor<'_>) -> bool {
    match cursor.peek() {
        Some('^' | '⁻' | '⁺') => true,
        Some('*') => cursor.at("**"),
        Some(c) => !c.is_ascii() && SUPERSCRIPTS.contains(&c),
        None => false,
    }
}

/// Reads an integer exponent. If something else follows the `^`, it stops there.
pub(super) fn power(cursor: &mut Cursor<'_>) -> Parsed<Option<Integer>> {
    if !cursor.eat_any(RAISE) {
        let negative = !cursor.eat("⁺") && cursor.eat("⁻");
        let size = cursor.number(&SUPERSCRIPTS);
        let size = size.ok_or_else(|| cursor.expected("a superscript digit"))?;
        return Ok(Some(Integer { negative, size }));
    }
    cursor.skip_blanks();
    if let Some(power) = cursor.integer() {
        return Ok(Some(power));
    }
    let mut ahead = *cursor;
    let Some((open, close, name)) = GROUPS.into_iter().find(|(open, ..)| ahead.eat(open)) else {
        return Ok(None);
    };
    // Only LaTeX has braces here, so a `~` in them is a space.
    ahead.in_math |= open == "{";
    ahead.skip_blanks();
    let Some(power) = ahead.integer() else { return Ok(None) };
    ahead.skip_spacing();
    if !ahead.eat(close) {
        return Err(ahead.expected(name));
    }
    cursor.offset = ahead.offset;
    Ok(Some(power))
}

/// Reads the index after a name.
pub(super) fn index(cursor: &mut Cursor<'_>) -> Parsed<u64> {
    if cursor.at("[") {
        return Err(cursor.ambiguous("x[1] is x1 in Python and x0 in GAP; write x0, x1, ..."));
    }
    let braced = cursor.eat("_") && cursor.eat("{");
    if braced {
        cursor.skip_spacing();
    }
    let index = cursor.number(&DIGITS).or_else(|| cursor.number(&SUBSCRIPTS));
    let index = index.ok_or_else(|| cursor.expected(AN_INDEX))?;
    if braced {
        cursor.skip_spacing();
        if !cursor.eat("}") {
            return Err(cursor.expected("`}`"));
        }
    } else if cursor.clone().number(&DIGITS).is_some() {
        return Err(cursor.expected("a subscript digit"));
    }
    Ok(index)
}

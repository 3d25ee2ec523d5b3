//! The smallest parts of a word: generators, the identity, and what stands in brackets.

use super::brackets::{Brackets, IDENTITIES, MATH_MODES};
use super::cursor::{Cursor, DIGITS, SUBSCRIPTS};
use super::generators::Named;
use super::grammar::{Grammar, Parsed};
use super::{ParseErrorKind, ints, pairs};
use crate::Family;

pub(super) const GROUPS: [Brackets; 2] = [("(", ")", "`)`"), ("{", "}", "`}`")];
const COMMUTATORS: [Brackets; 2] = [("[", "]", "`]`"), ("Comm(", ")", "`)`")];

const BARS: [&str; 2] = [r"\bar", r"\overline"];
const MACRONS: [&str; 2] = ["\u{304}", "\u{305}"];
/// These take the name of the group, and a `)`.
const IDENTITIES_OF: [&str; 3] = ["Id(", "One(", "Identity("];

const BARRED_PI: &str = "some write a barred pi for another generator; write ^-1 for an inverse";
const AN_ATOM: &str = "a generator such as x0, a bracket, or 1 for the identity";
const AN_INDEX: &str = "an index after the name, as in x0 or x_{0}";

impl Grammar<'_> {
    /// Says whether the atom brought its own exponent, as `x^2_0` does.
    pub(super) fn atom(&mut self) -> Parsed<bool> {
        let place = self.cursor;
        // A keyword goes before a generator that is named as its first letter.
        if !place.at("x") && self.keyword()? {
            return Ok(false);
        }
        if let Some(named) = self.generators.eat(&mut self.cursor) {
            return self.generator(named, place);
        }
        if self.cursor.eat_any(&BARS) {
            return self.barred(place);
        }
        if ints::is_list(place, false) {
            return Err(place.error(ParseErrorKind::IntegerList));
        }
        if let Some(brackets) = self.open(&GROUPS)? {
            let start = self.out.len();
            self.product()?;
            if brackets.0 == "(" && self.cursor.at(",") {
                self.commutator(start, place)?;
            }
            self.close(brackets, place)?;
        } else if !self.cursor.in_math
            && let Some(brackets) = self.open(&MATH_MODES)?
        {
            self.cursor.in_math = true;
            self.product()?;
            self.cursor.in_math = false;
            self.close(brackets, place)?;
        } else {
            self.identity()?;
        }
        Ok(false)
    }

    /// Reads a commutator or a long name of the identity, if one starts here.
    fn keyword(&mut self) -> Parsed<bool> {
        let place = self.cursor;
        if place.at("[") && ints::is_list(place, false) {
            return Err(place.error(ParseErrorKind::IntegerList));
        }
        if let Some(brackets) = self.open(&COMMUTATORS)? {
            let start = self.out.len();
            self.product()?;
            self.commutator(start, place)?;
            self.close(brackets, place)?;
        } else if self.cursor.eat_any(&IDENTITIES_OF) {
            let name = self
                .cursor
                .rest()
                .trim_start_matches(|c: char| c.is_alphanumeric() || "_$ ".contains(c));
            self.cursor.offset += self.cursor.rest().len() - name.len();
            if !self.cursor.eat(")") {
                return Err(self.cursor.expected("the group's name and `)`, as in Id(F)"));
            }
        } else {
            return Ok(place.rest().starts_with(['<', 'I'])
                && IDENTITIES.iter().any(|name| self.cursor.eat_wrapped(name)));
        }
        Ok(true)
    }

    /// Reads `1`, `e` or `id`, or explains what else stands here.
    fn identity(&mut self) -> Parsed {
        let place = self.cursor;
        if !self.generators.is_standard() {
            // In `abe`, the last letter is more likely a name that was left out.
            let is_glued = place.before().ends_with(char::is_alphabetic);
            if is_glued || !place.rest().starts_with(['1', 'e', 'i']) {
                return Err(place.expected("one of the generators' names, a bracket, or 1"));
            }
        }
        if place.at("X") {
            return Err(place
                .ambiguous("some write X0 for x0 and others for its inverse; write x0 or x0^-1"));
        }
        let mut ahead = place;
        if ahead.eat_any(&["f", "F."]) && ahead.number(&DIGITS).is_some() {
            return Err(place.ambiguous("f1 and F.1 may stand for x0 or for x1"));
        }
        if self.cursor.eat_any(&["id", "e"]) {
            return match self.cursor.peek() {
                Some(c) if c.is_ascii_alphanumeric() && c != 'x' => Err(place.expected(AN_ATOM)),
                _ => Ok(()),
            };
        }
        match self.cursor.number(&DIGITS) {
            Some(1) if place.at("1") => Ok(()),
            Some(_) => Err(place.expected("a generator; a power is written x0^2")),
            None => Err(place.expected(AN_ATOM)),
        }
    }

    /// Reads on from a bar, which covers a word in braces, or a name with or without its index.
    fn barred(&mut self, place: Cursor<'_>) -> Parsed<bool> {
        self.cursor.skip_blanks();
        let (start, mut ahead) = (self.out.len(), self.cursor);
        let braced = ahead.eat("{");
        ahead.skip_blanks();
        let mut name = ahead;
        let named = self.generators.eat(&mut ahead).filter(|_| {
            let mut closed = ahead;
            closed.skip_blanks();
            let is_closed = closed.eat("}");
            if braced && is_closed {
                ahead = closed;
            }
            !braced || is_closed
        });
        if matches!(self.generators.eat(&mut name), Some(Named::Family(Family::Pi))) {
            return Err(place.ambiguous(BARRED_PI));
        }
        let raised = if let Some(named) = named {
            self.cursor = ahead;
            self.generator(named, place)?
        } else if braced {
            self.atom()?
        } else {
            return Err(self.cursor.expected("a generator or a word in braces under the bar"));
        };
        self.out.invert_from(start);
        Ok(raised)
    }

    /// Reads on from a name.
    fn generator(&mut self, named: Named<'_>, place: Cursor<'_>) -> Parsed<bool> {
        let is_barred = self.cursor.eat_any(&MACRONS);
        if is_barred && matches!(named, Named::Family(Family::Pi)) {
            return Err(place.ambiguous(BARRED_PI));
        }
        let mut power = None;
        // LaTeX lets the superscript come first.
        if matches!(named, Named::Family(_)) && self.cursor.at("^") {
            power = self.power()?;
            if power.is_none() || !self.cursor.at("_") {
                return Err(place.expected(AN_INDEX));
            }
        }
        let start = self.out.len();
        let pushed = match named {
            Named::Word(meaning) => self.out.push_name(meaning),
            Named::Family(family) => self.out.push_generator(family, index(&mut self.cursor)?),
        };
        pushed.map_err(|kind| place.error(kind))?;
        if is_barred {
            self.out.invert_from(start);
        }
        power
            .map_or(Ok(()), |power| self.out.power(start, power))
            .map_err(|kind| place.error(kind))?;
        Ok(power.is_some())
    }

    /// Reads on from the first member, whose letters start at `g`.
    fn commutator(&mut self, g: usize, place: Cursor<'_>) -> Parsed {
        if !self.cursor.eat(",") {
            return Err(self.cursor.expected("a comma, as in the commutator [g, h]"));
        }
        let (h, mut second) = (self.out.len(), self.cursor);
        second.skip_blanks();
        // Read as commutators, SymPy's pairs ((x1, 1), (x0, 1)) would all be the identity.
        if place.at("(") && second.integer().is_some() {
            second.skip_blanks();
            if second.at(")") {
                return Err(place.ambiguous(pairs::OR_COMMUTATORS));
            }
        }
        self.product()?;
        if self.cursor.at(",") {
            return Err(self
                .cursor
                .ambiguous("[f, g, h] may be a list, [[f, g], h] or [f, [g, h]]"));
        }
        if !place.at("Comm") {
            self.last_pair = Some(place.offset..place.offset);
        }
        self.out.commutator(g, h).map_err(|kind| place.error(kind))
    }

    fn open(&mut self, kinds: &[Brackets]) -> Parsed<Option<Brackets>> {
        let Some(&brackets) = kinds.iter().find(|(open, ..)| self.cursor.at(open)) else {
            return Ok(None);
        };
        if self.depth == self.limits.max_nesting() {
            return Err(self.cursor.error(ParseErrorKind::NestingLimit(self.depth)));
        }
        self.depth += 1;
        self.cursor.eat(brackets.0);
        Ok(Some(brackets))
    }

    fn close(&mut self, (_, close, name): Brackets, opened: Cursor<'_>) -> Parsed {
        self.depth -= 1;
        if !self.cursor.eat(close) {
            return Err(self.cursor.expected(name));
        }
        if let Some(pair) = self.last_pair.as_mut().filter(|pair| pair.start == opened.offset) {
            pair.end = self.cursor.offset;
        }
        Ok(())
    }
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

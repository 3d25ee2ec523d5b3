//! The grammar that all notations but lists of numbers share.
//!
//! ```text
//! product = factor { [ times | "/" ] factor }
//! factor  = { "~" } atom [ "^" ( integer | { "~" } atom ) ]
//! atom    = [ bar ] generator | [ bar ] "{" product "}" | identity | "(" product ")"
//!         | "[" product "," product "]" | "(" product "," product ")" | map
//! ```
//!
//! Each rule is a method, which appends its letters to an [`Expansion`] as it reads. An operator that comes
//! later, such as a power, then works on the letters from some `start` on. So no syntax tree is built. A
//! *map* is a pair of trees or a cycle, which only `thompson-geom` can read; it spells one for us as a word.

use super::atoms::{self, BARRED_PI, GROUPS, starts_exponent};
use super::cursor::{Cursor, Integer, Parsed};
use super::dialect::Dialect;
use super::error::{ParseError, ParseErrorKind};
use super::expansion::Expansion;
use super::frame::{self, Brackets, MATH_MODES};
use super::generators::{Habits, Named};
use super::pairs::{self, OR_COMMUTATORS};
use super::plain::{Shortcut, Standard};
use super::spelled::Initials;
use super::{brackets, ints, spelled, tilde};
use crate::{Family, lexer};
use alloc::boxed::Box;
use core::ops::Range;

const ELLIPSES: [&str; 6] = [r"\cdots", r"\ldots", r"\dots", "...", "…", "⋯"];
const COMMUTATORS: [Brackets; 2] = [("[", "]", "`]`"), ("Comm(", ")", "`)`")];
const BARS: [&str; 2] = [r"\bar", r"\overline"];

const TWO_EXPONENTS: &str =
    "a second exponent may apply to the first or to the whole; add brackets";

/// How a whole word was written.
pub(super) struct Item {
    /// Where it ends among the letters.
    pub(super) end: usize,
    /// Whether it is one pair in brackets.
    pub(super) is_pair: bool,
    pub(super) habits: Habits,
}

/// A cursor on a text, inside its [frame].
pub(super) fn framed<'a>(text: &'a str, dialect: Dialect<'_>) -> Cursor<'a> {
    frame::inside(text, |name| is_word(name, dialect))
}

fn is_word(text: &str, dialect: Dialect<'_>) -> bool {
    read(framed(text, dialect), dialect, &mut Expansion::counting(dialect.limits)).is_ok()
}

/// Reads one word, to the end of the text.
pub(super) fn read(start: Cursor<'_>, dialect: Dialect<'_>, out: &mut Expansion) -> Parsed<Item> {
    if ints::is_list(start, true) && dialect.shape_at(start.rest()).is_none() {
        return Err(start.error(ParseErrorKind::IntegerList));
    }
    let mut grammar = Grammar::new(start, dialect, out);
    let item = grammar.item().map_err(|error| explained(error, start))?;
    if item.is_pair && pairs::is_list(start, dialect) {
        return Err(start.ambiguous(OR_COMMUTATORS));
    }
    grammar.cursor.end("a generator such as x0, or the end of the word")?;
    Ok(item)
}

/// What a word expects at an address would only puzzle someone who has typed rules.
fn explained(error: ParseError, start: Cursor<'_>) -> ParseError {
    let after_address = start.rest().trim_start_matches(['0', '1']);
    let has_address = after_address.len() < start.rest().len();
    if has_address && lexer::sign(lexer::skip(after_address), lexer::ARROWS).is_some() {
        return start.expected("a word such as x0 x1, and not rules or trees");
    }
    error
}

pub(super) struct Grammar<'a> {
    pub(super) cursor: Cursor<'a>,
    out: &'a mut Expansion,
    dialect: Dialect<'a>,
    /// Whether all of the text is a formula, where `[g, h]` is no list.
    is_formula: bool,
    depth: usize,
    /// The text of the last `[g, h]` or `(g, h)` that was closed.
    last_pair: Option<Range<usize>>,
    shortcut: Shortcut,
    /// Only for names, and only in a text that is long enough to repay them.
    initials: Option<Box<Initials<'a>>>,
    /// Found at the first `~` that may be a prefix.
    shows_latex: Option<bool>,
}

impl<'a> Grammar<'a> {
    pub(super) fn new(cursor: Cursor<'a>, dialect: Dialect<'a>, out: &'a mut Expansion) -> Self {
        const LONG: usize = 512;
        let wants_initials = cursor.rest().len() > LONG && !dialect.generators.is_standard();
        let initials = if wants_initials { Initials::of(dialect.generators) } else { None };
        Self {
            cursor,
            out,
            dialect,
            is_formula: cursor.in_math,
            depth: 0,
            last_pair: None,
            shortcut: Shortcut::default(),
            initials: initials.map(Box::new),
            shows_latex: None,
        }
    }

    /// Reads a whole word.
    pub(super) fn item(&mut self) -> Parsed<Item> {
        let start = self.cursor.offset;
        self.product()?;
        let is_pair = self.last_pair.take().is_some_and(|pair| {
            let mut after = self.cursor;
            after.offset = pair.end;
            after.skip_spacing();
            pair.start == start && after.offset == self.cursor.offset
        });
        Ok(Item {
            end: self.out.len(),
            is_pair: is_pair && !self.is_formula,
            habits: core::mem::take(&mut self.out.habits),
        })
    }

    fn product(&mut self) -> Parsed {
        let mut divides = false;
        loop {
            self.cursor.skip_blanks();
            if !divides {
                self.take_shortcuts();
            }
            let start = self.out.len();
            self.factor()?;
            if divides {
                self.out.invert_from(start);
            }
            let spacing = self.cursor.skip_spacing();
            self.check_comment(spacing)?;
            if self.is_at_end_of_product() {
                return Ok(());
            }
            let divided = divides;
            divides = self.cursor.eat("/");
            if !divides && !self.times()? {
                self.check_juxtaposition(spacing, divided)?;
            }
        }
    }

    /// Reads the simple factors that stand here, all but the last.
    fn take_shortcuts(&mut self) {
        /// After so many factors of other kinds, the faster shortcut for plain letters gets a new try.
        const BETWEEN_TRIES: usize = 16;
        let generators = self.dialect.generators;
        let max_index = self.dialect.limits.max_index();
        loop {
            let rest = self.cursor.rest().as_bytes();
            if generators.is_standard() {
                self.cursor.offset += self.shortcut.read(rest, &Standard, max_index, self.out);
            } else if let Some(initials) = &self.initials {
                self.cursor.offset += self.shortcut.read(rest, &**initials, max_index, self.out);
            }
            let rest = self.cursor.rest().as_bytes();
            let length = spelled::read(rest, generators, BETWEEN_TRIES, self.out);
            if length == 0 {
                return;
            }
            self.cursor.offset += length;
        }
    }

    /// Refuses `x0 % x1`, since skipping the comment would drop what may be an operand.
    fn check_comment(&self, spacing: &str) -> Parsed {
        let Some(comment) = spacing.trim_start_matches(' ').strip_prefix('%') else {
            return Ok(());
        };
        if lexer::lines(comment)
            .next()
            .is_some_and(|line| is_word(lexer::code(line.text), self.dialect))
        {
            let sign = self.cursor.back(comment.len() + 1);
            return Err(
                sign.ambiguous("% before a word may be an operator; for a comment, write #")
            );
        }
        Ok(())
    }

    fn is_at_end_of_product(&self) -> bool {
        match self.cursor.peek() {
            None | Some(')' | ']' | '}' | ',' | ';' | '\'' | '"') => true,
            Some('$') => self.cursor.in_math,
            Some('.') => !self.cursor.at("..."),
            Some('x' | '*') => false,
            _ => {
                self.cursor.at(r"\)") || self.cursor.at(r"\]") || brackets::is_at_close(self.cursor)
            }
        }
    }

    /// Reads a sign of multiplication, if there is one.
    fn times(&mut self) -> Parsed<bool> {
        let cursor = &mut self.cursor;
        if cursor.at("x") {
            return Ok(false);
        }
        if cursor.eat("*") {
            return Ok(true);
        }
        if ELLIPSES.iter().any(|dots| cursor.at(dots)) {
            return Err(cursor.ambiguous("dots do not say which letters they stand for"));
        }
        let is_latex = cursor.at("\\");
        if !cursor.eat_any(lexer::TIMES) {
            return Ok(false);
        }
        let spacing = cursor.skip_spacing();
        if !cursor.in_math && (tilde::clings_to_next(spacing) || (!is_latex && spacing == "~")) {
            return Err(cursor.back(1).ambiguous(tilde::EITHER));
        }
        Ok(true)
    }

    /// Refuses a factor that follows another with only `spacing` between them, if that is unclear.
    fn check_juxtaposition(&self, spacing: &str, after_divisor: bool) -> Parsed {
        let cursor = self.cursor;
        if after_divisor {
            Err(cursor.ambiguous("this factor may belong to the divisor; add brackets or *"))
        } else if !cursor.in_math && tilde::clings_to_next(spacing) {
            Err(cursor.back(1).ambiguous(tilde::EITHER))
        } else if lexer::sign(cursor.rest(), lexer::EQUALS).is_some() {
            Err(cursor.ambiguous("an equation has two sides; give each as a word of its own"))
        } else if cursor.at("1") && lexer::may_hide_a_break(spacing) {
            Err(cursor.ambiguous("1 after a break may be the identity or the rest of a number"))
        } else {
            Ok(())
        }
    }

    fn factor(&mut self) -> Parsed {
        let start = self.out.len();
        let inverts = self.tildes()?;
        let raised = self.atom()? || self.exponent(start)?;
        let mut ahead = self.cursor;
        ahead.skip_spacing();
        if raised && starts_exponent(ahead) {
            return Err(ahead.ambiguous(TWO_EXPONENTS));
        }
        if inverts {
            self.out.invert_from(start);
        }
        Ok(())
    }

    /// Reads any `~` before an atom, and says whether they invert it.
    fn tildes(&mut self) -> Parsed<bool> {
        let place = self.cursor;
        let mut inverts = false;
        if !place.at("~") {
            return Ok(false);
        }
        while self.cursor.eat("~") {
            self.cursor.skip_blanks();
            inverts = !inverts;
        }
        let is_tied_to_comma = self.depth > 0 && place.before().ends_with(',');
        let shows_latex = *self.shows_latex.get_or_insert_with(|| tilde::shows_latex(place));
        // Python's `~1` is -2.
        match (is_tied_to_comma, shows_latex) {
            (true, true) => Ok(false),
            (false, false) if self.cursor.clone().integer().is_none() => Ok(inverts),
            _ => Err(place.ambiguous(tilde::EITHER)),
        }
    }

    /// Applies an exponent to the letters from `start` on, and says whether there was one.
    fn exponent(&mut self, start: usize) -> Parsed<bool> {
        let mut place = self.cursor;
        place.skip_spacing();
        if !starts_exponent(place) {
            return Ok(false);
        }
        self.cursor = place;
        let expanded = match self.power()? {
            Some(power) => self.out.power(start, power),
            None => {
                let by = self.out.len();
                self.conjugator(place)?;
                self.out.conjugate(start, by)
            }
        };
        expanded.map_err(|kind| place.error(kind))?;
        Ok(true)
    }

    /// Reads an integer exponent, or stops before a conjugator.
    fn power(&mut self) -> Parsed<Option<Integer>> {
        // The first address of a map would be taken for an integer.
        let mut ahead = self.cursor;
        if ahead.eat_any(lexer::RAISE) {
            ahead.skip_blanks();
            let inside = lexer::skip(ahead.rest().strip_prefix('{').unwrap_or_default());
            if [ahead.rest(), inside].iter().any(|text| self.dialect.shape_at(text).is_some()) {
                self.cursor = ahead;
                return Ok(None);
            }
        }
        let power = atoms::power(&mut self.cursor)?;
        let may_conjugate = |grammar: &Self| {
            grammar.is_at_generator()
                || grammar.cursor.rest().starts_with(['X', '(', '{', '[', '~'])
        };
        if power.is_none() && !may_conjugate(self) {
            return Err(self.cursor.expected("an exponent: an integer, or a word to conjugate by"));
        }
        Ok(power)
    }

    /// Reads the word after the `^` at `sign`.
    fn conjugator(&mut self, sign: Cursor<'_>) -> Parsed {
        let start = self.out.len();
        let inverts = self.tildes()?;
        let is_bare = self.is_at_generator();
        if self.atom()? {
            return Err(sign.ambiguous(TWO_EXPONENTS));
        }
        if is_bare && self.is_at_generator() {
            let doubt = "this letter may belong to the conjugator; add brackets or a space";
            return Err(self.cursor.ambiguous(doubt));
        }
        if inverts {
            self.out.invert_from(start);
        }
        Ok(())
    }

    fn is_at_generator(&self) -> bool {
        self.dialect.generators.eat(&mut self.cursor.clone()).is_some()
    }

    /// Says whether the atom brought its own exponent, as `x^2_0` does.
    fn atom(&mut self) -> Parsed<bool> {
        let place = self.cursor;
        // A keyword goes before a generator that is named as its first letter.
        if !place.at("x") && (self.map()? || self.keyword()?) {
            return Ok(false);
        }
        if let Some(named) = self.dialect.generators.eat(&mut self.cursor) {
            return atoms::generator(&mut self.cursor, named, place, self.out);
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
            atoms::identity(&mut self.cursor, self.dialect.generators)?;
        }
        Ok(false)
    }

    /// Reads a factor that is a map, if one starts here.
    fn map(&mut self) -> Parsed<bool> {
        let place = self.cursor;
        let Some(shapes) = self.dialect.shape_at(place.rest()) else { return Ok(false) };
        let spelled = shapes.spell(place.rest()).map_err(|fault| {
            let mut at_fault = place;
            at_fault.offset += fault.offset;
            at_fault.error(fault.kind)
        })?;
        self.out.push_word(&spelled.word).map_err(|kind| place.error(kind))?;
        self.out.habits.shapes.insert(place.rest()[..spelled.length].into());
        self.cursor.advance(spelled.length);
        Ok(true)
    }

    /// Reads a commutator or a long name of the identity, if one starts here.
    fn keyword(&mut self) -> Parsed<bool> {
        let place = self.cursor;
        if place.at("[") && ints::is_list(place, false) {
            return Err(place.error(ParseErrorKind::IntegerList));
        }
        let Some(brackets) = self.open(&COMMUTATORS)? else {
            return atoms::long_identity(&mut self.cursor);
        };
        let start = self.out.len();
        self.product()?;
        self.commutator(start, place)?;
        self.close(brackets, place)?;
        Ok(true)
    }

    /// Reads on from a bar, which covers a word in braces, or a name with or without its index.
    fn barred(&mut self, place: Cursor<'_>) -> Parsed<bool> {
        self.cursor.skip_blanks();
        let start = self.out.len();
        let mut ahead = self.cursor;
        let is_braced = ahead.eat("{");
        ahead.skip_blanks();
        let mut named = self.dialect.generators.eat(&mut ahead);
        if matches!(named, Some(Named::Family(Family::Pi))) {
            return Err(place.ambiguous(BARRED_PI));
        }
        if is_braced {
            ahead.skip_blanks();
            named = named.filter(|_| ahead.eat("}"));
        }
        let is_raised = match named {
            Some(named) => {
                self.cursor = ahead;
                self.out.habits.has_barred_generator = true;
                atoms::generator(&mut self.cursor, named, place, self.out)?
            }
            None if is_braced => {
                let is_raised = self.atom()?;
                self.out.habits.has_barred_generator |= self.out.len() == start + 1;
                is_raised
            }
            None => {
                return Err(self.cursor.expected("a generator or a word in braces under the bar"));
            }
        };
        self.out.invert_from(start);
        Ok(is_raised)
    }

    /// Reads on from the first member, whose letters start at `g`.
    fn commutator(&mut self, g: usize, place: Cursor<'_>) -> Parsed {
        if !self.cursor.eat(",") {
            return Err(self.cursor.expected("a comma, as in the commutator [g, h]"));
        }
        let h = self.out.len();
        let mut second = self.cursor;
        second.skip_blanks();
        // Read as commutators, SymPy's pairs ((x1, 1), (x0, 1)) would all be the identity.
        if place.at("(") && second.integer().is_some() {
            second.skip_blanks();
            if second.at(")") {
                return Err(place.ambiguous(OR_COMMUTATORS));
            }
        }
        self.product()?;
        if self.cursor.at(",") {
            let doubt = "[f, g, h] may be a list, [[f, g], h] or [f, [g, h]]";
            return Err(self.cursor.ambiguous(doubt));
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
        if self.depth == self.dialect.limits.max_nesting() {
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

//! The grammar that all notations but lists of numbers share.
//!
//! ```text
//! product = factor { [ times | "/" ] factor }
//! factor  = { "~" } atom [ "^" ( integer | { "~" } atom ) ]
//! atom    = [ bar ] generator | [ bar ] "{" product "}" | identity | "(" product ")"
//!         | "[" product "," product "]" | "(" product "," product ")"
//! ```

use super::atoms::GROUPS;
use super::cursor::{Cursor, Integer, SUPERSCRIPTS, may_hide_a_break};
use super::plain::Shortcut;
use super::{
    Expansion, Generators, Limits, ParseError, ParseErrorKind, Parser, brackets, ints, pairs, tilde,
};
use core::ops::Range;

const DOTS: [&str; 6] = ["·", "⋅", "∙", "∗", "×", "∘"];
const LATEX_TIMES: [&str; 3] = [r"\cdot", r"\times", r"\circ"];
const ELLIPSES: [&str; 6] = [r"\cdots", r"\ldots", r"\dots", "...", "…", "⋯"];
const RAISE: [&str; 2] = ["^", "**"];

const TWO_EXPONENTS: &str =
    "a second exponent may apply to the first or to the whole; add brackets";

pub(super) type Parsed<T = ()> = Result<T, ParseError>;

/// Reads one word, and says whether it is one pair in brackets.
pub(super) fn read(text: &str, parser: &Parser, out: &mut Expansion) -> Parsed<bool> {
    let mut grammar = Grammar::new(text, parser, out);
    if ints::is_list(grammar.cursor, true) {
        return Err(grammar.cursor.error(ParseErrorKind::IntegerList));
    }
    let start = grammar.cursor;
    let is_pair = grammar.item()?;
    if is_pair && pairs::is_list(start, parser) {
        return Err(start.ambiguous(pairs::OR_COMMUTATORS));
    }
    grammar.cursor.end("a generator such as x0, or the end of the word")?;
    Ok(is_pair)
}

pub(super) struct Grammar<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) out: &'a mut Expansion,
    pub(super) generators: &'a Generators,
    pub(super) limits: Limits,
    pub(super) depth: usize,
    /// The text of the last `[g, h]` or `(g, h)` that was closed.
    pub(super) last_pair: Option<Range<usize>>,
    shortcut: Shortcut,
    /// Found at the first `~` that may be a prefix.
    shows_latex: Option<bool>,
}

impl<'a> Grammar<'a> {
    pub(super) fn new(text: &'a str, parser: &'a Parser, out: &'a mut Expansion) -> Self {
        let mut cursor = Cursor::new(text);
        cursor.skip_blanks();
        Self {
            cursor,
            out,
            generators: &parser.generators,
            limits: parser.limits,
            depth: 0,
            last_pair: None,
            shortcut: Shortcut::default(),
            shows_latex: None,
        }
    }

    /// Reads a whole word, and says whether it is one pair in brackets.
    pub(super) fn item(&mut self) -> Parsed<bool> {
        let start = self.cursor.offset;
        self.product()?;
        Ok(self.last_pair.take().is_some_and(|pair| {
            let mut after = self.cursor;
            after.offset = pair.end;
            after.skip_spacing();
            pair.start == start && after.offset == self.cursor.offset
        }))
    }

    pub(super) fn product(&mut self) -> Parsed {
        let mut divides = false;
        loop {
            self.cursor.skip_blanks();
            if !divides && self.generators.is_standard() {
                let rest = self.cursor.rest().as_bytes();
                self.cursor.offset += self.shortcut.read(rest, self.limits.max_index(), self.out);
            }
            let start = self.out.len();
            self.factor()?;
            if divides {
                self.out.invert_from(start);
            }
            let spacing = self.cursor.skip_spacing();
            if self.is_at_end_of_product() {
                return Ok(());
            }
            let divided = core::mem::replace(&mut divides, self.cursor.eat("/"));
            if !divides && !self.times()? {
                self.check_juxtaposition(spacing, divided)?;
            }
        }
    }

    fn is_at_end_of_product(&self) -> bool {
        match self.cursor.peek() {
            None | Some(')' | ']' | '}' | ',' | ';' | '\'' | '"') => true,
            Some('$') => self.cursor.in_math,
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
        let is_latex = cursor.eat_any(&LATEX_TIMES);
        if !is_latex && !cursor.eat_any(&DOTS) {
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
        } else if cursor.at("1") && may_hide_a_break(spacing) {
            Err(cursor.ambiguous("1 after a break may be the identity or the rest of a number"))
        } else {
            Ok(())
        }
    }

    fn factor(&mut self) -> Parsed {
        let (start, inverts) = (self.out.len(), self.tildes()?);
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
        let (place, mut inverts) = (self.cursor, false);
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
        let expanded = if let Some(power) = self.power()? {
            self.out.power(start, power)
        } else {
            let (by, inverts) = (self.out.len(), self.tildes()?);
            let bare = self.is_at_generator();
            if self.atom()? {
                return Err(place.ambiguous(TWO_EXPONENTS));
            }
            if bare && self.is_at_generator() {
                return Err(self.cursor.ambiguous(
                    "this letter may belong to the conjugator; add brackets or a space",
                ));
            }
            if inverts {
                self.out.invert_from(by);
            }
            self.out.conjugate(start, by)
        };
        expanded.map_err(|kind| place.error(kind))?;
        Ok(true)
    }

    /// Reads an integer exponent, or stops after the `^` of a conjugate.
    pub(super) fn power(&mut self) -> Parsed<Option<Integer>> {
        let cursor = &mut self.cursor;
        if !cursor.eat_any(&RAISE) {
            let negative = !cursor.eat("⁺") && cursor.eat("⁻");
            let size = cursor.number(&SUPERSCRIPTS);
            let size = size.ok_or_else(|| cursor.expected("a superscript digit"))?;
            return Ok(Some(Integer { negative, size }));
        }
        cursor.skip_blanks();
        if let Some(power) = cursor.integer() {
            return Ok(Some(power));
        }
        for (open, close, name) in GROUPS {
            let mut ahead = *cursor;
            if ahead.eat(open) {
                // Only LaTeX has braces here, so a `~` in them is a space.
                ahead.in_math |= open == "{";
                ahead.skip_blanks();
                let Some(power) = ahead.integer() else { return Ok(None) };
                ahead.skip_spacing();
                if !ahead.eat(close) {
                    return Err(ahead.expected(name));
                }
                cursor.offset = ahead.offset;
                return Ok(Some(power));
            }
        }
        if self.is_at_generator() || self.cursor.rest().starts_with(['X', '[', '~']) {
            return Ok(None);
        }
        Err(self.cursor.expected("an exponent: an integer, or a word to conjugate by"))
    }

    fn is_at_generator(&self) -> bool {
        self.generators.eat(&mut self.cursor.clone()).is_some()
    }
}

fn starts_exponent(cursor: Cursor<'_>) -> bool {
    match cursor.peek() {
        Some('^' | '⁻' | '⁺') => true,
        Some('*') => cursor.at("**"),
        Some(c) => !c.is_ascii() && SUPERSCRIPTS.contains(&c),
        None => false,
    }
}

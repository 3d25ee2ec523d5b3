//! The one scanner for numbers, and for formulas that are linear in one letter.
//!
//! ```text
//! sum     = product { ( "+" | "-" ) product }
//! product = signed { [ times | "/" ] signed }     no sign is needed before the letter
//! signed  = [ "+" | "-" ] atom [ "^" integer ]
//! atom    = decimal | "½" | letter | "\frac" part part | "(" sum ")" | "{" sum [ "\over" sum ] "}"
//! ```

use super::linear::{IN_RANGE, Linear};
use super::scanner::{Fault, Scanned, Scanner, scan};
use crate::shapes::Effort;
use crate::{Dyadic, ShapeError, TooLarge};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use std::str::FromStr;
use thompson_word::lexer::{self, Blank, DIGITS, MINUS, RAISE, SUPERSCRIPTS, TIMES};

pub(super) const A_NUMBER: &str = "a number such as 3/8, 3/2^3 or 0.375";
const LINEAR: &str = "a formula that is linear";
pub(super) const FRACTIONS: &str = r"\frac \tfrac \dfrac \cfrac \nicefrac \sfrac";
const VULGAR: [(&str, u8, u8); 7] =
    [("½", 1, 2), ("¼", 1, 4), ("¾", 3, 4), ("⅛", 1, 8), ("⅜", 3, 8), ("⅝", 5, 8), ("⅞", 7, 8)];

/// What may be read at some place of a formula.
#[derive(Clone, Copy)]
struct Within {
    depth: u64,
    has_letter: bool,
    /// In a list, a space or a sign ends a number.
    is_listed: bool,
}

impl<'a> Scanner<'a> {
    /// Reads one number of a list.
    pub(super) fn number(&mut self) -> Scanned<'a, Linear> {
        self.product(Within { depth: 0, has_letter: false, is_listed: true })
    }

    /// Reads a number, which may be a sum.
    pub(super) fn constant(&mut self) -> Scanned<'a, Linear> {
        self.sum(Within { depth: 0, has_letter: false, is_listed: false })
    }

    pub(super) fn formula(&mut self) -> Scanned<'a, Linear> {
        self.sum(Within { depth: 0, has_letter: true, is_listed: false })
    }

    /// Reads the variable, which is the first letter that stood for it. Moves only if it is there.
    pub(super) fn variable(&mut self) -> bool {
        let start = self.rest;
        let found =
            self.letter().is_some_and(|letter| *self.variable.get_or_insert(letter) == letter);
        if !found {
            self.rest = start;
        }
        found
    }

    /// Reads one of `signs` after any spaces, and the blanks after it. Moves only if there is one.
    fn sign(&mut self, signs: &[&str]) -> bool {
        let start = self.rest;
        self.spaces();
        let found =
            !self.rest.starts_with("->") && !self.rest.starts_with("--") && self.eat_sign(signs);
        if found {
            self.blanks();
        } else {
            self.rest = start;
        }
        found
    }

    fn plus_or_minus(&mut self) -> Option<Sign> {
        if self.sign(&["+"]) { Some(Sign::Plus) } else { self.sign(MINUS).then_some(Sign::Minus) }
    }

    /// A short text can ask for any amount of arithmetic, so each step is paid for first.
    pub(super) fn pay(&mut self, bits: u64) -> Result<(), TooLarge> {
        self.work += bits;
        self.effort.depth().check(bits / 4)?;
        self.effort.digits().check(self.work / 4)
    }

    fn sum(&mut self, within: Within) -> Scanned<'a, Linear> {
        let mut sum = self.product(within)?;
        while let Some(sign) = self.plus_or_minus() {
            let term = self.product(within)?;
            self.pay(sum.bits() + term.bits())?;
            let factor = if sign == Sign::Minus { -&sum.below } else { sum.below.clone() };
            let more = term.scaled(&factor, &sum.below);
            sum = sum.scaled(&term.below, &term.below);
            sum.slope += more.slope;
            sum.constant += more.constant;
        }
        Ok(sum)
    }

    fn product(&mut self, within: Within) -> Scanned<'a, Linear> {
        let mut product = self.signed(within)?;
        loop {
            let place = self.rest;
            if self.sign(&["/", "⁄", "∕"]) {
                let below = self.signed(within)?;
                product = self.quotient(&product, &below, place)?;
                continue;
            }
            let factor = if self.sign(TIMES) {
                Some(self.signed(within)?)
            } else if within.has_letter && product.is_constant() {
                // Two numbers in a row may be a mixed number, a broken fraction, or two cells.
                self.attempt(|ahead| {
                    ahead.spaces();
                    Ok(Some(ahead.power(within)?).filter(|factor| !factor.is_constant()))
                })?
            } else {
                None
            };
            let Some(factor) = factor else { return Ok(product) };
            self.pay(product.bits() + factor.bits())?;
            product = match (product.is_constant(), factor.is_constant()) {
                (true, _) => factor.scaled(&product.constant, &product.below),
                (_, true) => product.scaled(&factor.constant, &factor.below),
                _ => return Err(Fault::Expected(place, LINEAR)),
            };
        }
    }

    fn quotient(&mut self, above: &Linear, below: &Linear, place: &'a str) -> Scanned<'a, Linear> {
        if !below.is_constant() {
            return Err(Fault::Expected(place, LINEAR));
        } else if below.constant == BigInt::ZERO {
            return Err(Fault::Expected(place, "a denominator other than 0"));
        }
        self.pay(above.bits() + below.bits())?;
        Ok(above.scaled(&below.below, &below.constant))
    }

    fn signed(&mut self, within: Within) -> Scanned<'a, Linear> {
        let is_minus = !within.is_listed && self.plus_or_minus() == Some(Sign::Minus);
        let power = self.power(within)?;
        Ok(if is_minus { Linear { below: -power.below, ..power } } else { power })
    }

    fn power(&mut self, within: Within) -> Scanned<'a, Linear> {
        let place = self.rest;
        let base = self.atom(within)?;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        let log2 = |number: &BigInt| {
            let twos = number.trailing_zeros().filter(|twos| twos + 1 == number.bits());
            twos.filter(|_| number.sign() == Sign::Plus && base.is_constant()).map(u64::cast_signed)
        };
        let logs = log2(&base.constant).zip(log2(&base.below));
        let (above, below) =
            logs.ok_or(Fault::Expected(place, "a power of 2 under the exponent"))?;
        let twos = exponent.saturating_mul(above - below);
        TooLarge::DEPTH.check(twos.unsigned_abs())?;
        self.pay(twos.unsigned_abs())?;
        Ok(Linear::fraction(BigInt::from(1) << twos.max(0), BigInt::from(1) << (-twos).max(0)))
    }

    /// Reads `^-3`, `^{-3}`, `**(-3)` or `⁻³`, saturating.
    fn exponent(&mut self) -> Scanned<'a, Option<i64>> {
        let mut close = None;
        let is_minus;
        let digits;
        if self.sign(RAISE) {
            close = [("{", "}"), ("(", ")")].into_iter().find(|(open, _)| self.sign(&[open]));
            is_minus = self.plus_or_minus() == Some(Sign::Minus);
            digits = DIGITS;
        } else if self.rest.starts_with(|c| c == '⁻' || SUPERSCRIPTS.contains(&c)) {
            is_minus = self.eat("⁻");
            digits = SUPERSCRIPTS;
        } else {
            return Ok(None);
        }
        let written = self.eat_while(|c| digits.contains(&c));
        if written.is_empty() || close.is_some_and(|(_, close)| !self.closes(close)) {
            return Err(self.expected("an integer exponent"));
        }
        let values = written.chars().filter_map(|c| digits.iter().position(|&digit| digit == c));
        let size =
            values.fold(0_i64, |size, digit| size.saturating_mul(10).saturating_add(digit as i64));
        Ok(Some(if is_minus { -size } else { size }))
    }

    fn closes(&mut self, bracket: &str) -> bool {
        self.blanks();
        self.eat(bracket)
    }

    fn atom(&mut self, within: Within) -> Scanned<'a, Linear> {
        self.tries += 1;
        self.most_tries.check(self.tries)?;
        TooLarge::NESTING.check(within.depth)?;
        let place = self.rest;
        if place.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            return self.decimal();
        } else if within.has_letter && self.variable() {
            return Ok(Linear { slope: 1.into(), ..Linear::fraction(0, 1) });
        } else if let Some(&(_, above, below)) = VULGAR.iter().find(|(sign, ..)| self.eat(sign)) {
            return Ok(Linear::fraction(above, below));
        }
        let inside = Within { depth: within.depth + 1, is_listed: false, ..within };
        if self.eat_any(FRACTIONS) {
            let above = self.part(inside)?;
            let below = self.part(inside)?;
            return self.quotient(&above, &below, place);
        }
        let close = [("(", ")"), ("{", "}")].into_iter().find(|(open, _)| self.eat(open));
        let (_, close) = close.ok_or_else(|| {
            self.expected(if within.has_letter {
                "a formula in one letter, such as 2t - 1/4"
            } else {
                A_NUMBER
            })
        })?;
        self.blanks();
        let mut value = self.sum(inside)?;
        if self.sign(&[r"\over"]) {
            let below = self.sum(inside)?;
            value = self.quotient(&value, &below, place)?;
        }
        if self.closes(close) { Ok(value) } else { Err(self.expected("a closing bracket")) }
    }

    /// Without braces, `\frac` takes one digit.
    fn part(&mut self, within: Within) -> Scanned<'a, Linear> {
        self.blanks();
        let Some(digit @ b'0'..=b'9') = self.rest.bytes().next() else { return self.atom(within) };
        self.rest = &self.rest[1..];
        Ok(Linear::fraction(digit - b'0', 1))
    }

    /// Reads `3`, `0.375`, `.375` or `3.75e-01`.
    fn decimal(&mut self) -> Scanned<'a, Linear> {
        let place = self.rest;
        let is_digit = |c: char| c.is_ascii_digit();
        let whole = self.eat_while(is_digit);
        let places = if self.eat(".") { self.eat_while(is_digit) } else { "" };
        let tens = self.attempt(|ahead| {
            if !ahead.eat_char("eE") {
                return Ok(None);
            }
            let start = ahead.rest;
            ahead.eat_char("+-");
            ahead.eat_while(is_digit);
            Ok(ahead.since(start).parse::<i16>().ok())
        })?;
        // Converting digits takes quadratic time, so the length is checked first.
        self.effort.depth().check(3 * (whole.len() + places.len()) as u64)?;
        let above: BigUint =
            [whole, places].concat().parse().map_err(|_| Fault::Expected(place, A_NUMBER))?;
        let tens = i32::from(tens.unwrap_or(0)) - places.len() as i32;
        self.pay(tens.unsigned_abs().into())?;
        let ten_to = |power: i32| BigUint::from(10_u8).pow(power.max(0).unsigned_abs());
        Ok(Linear::fraction(above * ten_to(tens), ten_to(-tens)))
    }

    /// Reads a text that is one number.
    fn lone_number(&mut self) -> Scanned<'a, Linear> {
        let number = self.constant()?;
        if self.rest.is_empty() { Ok(number) } else { Err(self.expected(A_NUMBER)) }
    }
}

impl FromStr for Dyadic {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let text = &lexer::with_spaces(text, Blank::Line);
        scan(text, text.trim(), Effort::Full, |scanner| {
            scanner.lone_number()?.to_dyadic(text.trim())
        })
    }
}

/// Reads a rational point of [0, 1], written as `1/3`, `0.7`, `3/2^3` or `\frac{1}{3}`.
///
/// # Errors
/// If the text is no such number.
pub fn parse_point(text: &str) -> Result<BigRational, ShapeError> {
    // Python groups digits with underscores.
    let text = &lexer::with_spaces(text, Blank::Line).trim().replace('_', "");
    TooLarge::DEPTH.check(3 * text.len() as u64)?;
    scan(text, text, Effort::Full, |scanner| {
        let number = scanner.lone_number()?;
        if let Ok(dyadic) = number.to_dyadic(text) {
            return Ok(dyadic.to_rational());
        }
        let (above, below) = (number.constant.magnitude(), number.below.magnitude());
        if number.constant.sign() != number.below.sign() || above > below {
            return Err(Fault::Expected(text, IN_RANGE));
        }
        // `gcd` is quadratic in the longer number, so one division comes first.
        let common = above.gcd(&(below % above));
        Ok(BigRational::new_raw((above / &common).into(), (below / &common).into()))
    })
}

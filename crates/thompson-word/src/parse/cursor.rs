//! A place in the text of a word, which moves over its blanks, signs and numbers.

use super::error::{ParseError, ParseErrorKind};
use crate::lexer::{self, DIGITS, Digits, MINUS};

pub(super) type Parsed<T = ()> = Result<T, ParseError>;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub(super) offset: usize,
    /// Between dollars, the next dollar closes and every `~` is a space.
    pub(super) in_math: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, in_math: false }
    }

    pub(super) fn text(&self) -> &'a str {
        self.text
    }

    /// The same place, in a text that ends after `more` bytes.
    pub(super) fn ending_after(self, more: usize) -> Self {
        Self { text: &self.text[..self.offset + more], ..self }
    }

    pub(super) fn before(&self) -> &'a str {
        &self.text[..self.offset]
    }

    pub(super) fn back(self, bytes: usize) -> Self {
        Self { offset: self.offset - bytes, ..self }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn error(&self, kind: ParseErrorKind) -> ParseError {
        ParseError::new(kind, self.text, self.offset)
    }

    pub(super) fn expected(&self, what: &'static str) -> ParseError {
        self.error(ParseErrorKind::Expected(what))
    }

    pub(super) fn ambiguous(&self, why: &'static str) -> ParseError {
        self.error(ParseErrorKind::Ambiguous(why))
    }

    /// Moves on, and over any wraps, which may stand even inside a number.
    pub(super) fn advance(&mut self, bytes: usize) {
        self.offset += bytes;
        while let Some(length) = lexer::wrap(self.rest()) {
            self.offset += length;
        }
    }

    pub(super) fn at(&self, token: &str) -> bool {
        self.rest().starts_with(token)
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        let found = self.at(token);
        if found {
            self.advance(token.len());
        }
        found
    }

    pub(super) fn eat_any(&mut self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.eat(token))
    }

    /// Like [`eat`](Self::eat), for a token that GAP may have broken.
    pub(super) fn eat_wrapped(&mut self, token: &str) -> bool {
        let mut ahead = *self;
        let found = token.chars().all(|c| ahead.eat(c.encode_utf8(&mut [0; 4])));
        if found {
            *self = ahead;
        }
        found
    }

    /// Reads the bracket that opens a list, and returns the one that closes it.
    pub(super) fn open_list(&mut self) -> Option<&'static str> {
        let kinds = [("[", "]"), ("(", ")"), ("{", "}")];
        kinds.into_iter().find_map(|(open, close)| self.eat(open).then_some(close))
    }

    /// Whether the bracket before the cursor stays open until the end, unlike that of `(x0 x1)^2`.
    pub(super) fn closes_at_end(mut self) -> bool {
        let mut depth = 1;
        while depth > 0 {
            self.skip_blanks();
            let Some(c) = self.peek() else { break };
            depth += lexer::bracket_step(c);
            self.advance(c.len_utf8());
        }
        self.is_at_end()
    }

    pub(super) fn open_quote(&mut self) -> Option<&'static str> {
        ["'", "\""].into_iter().find(|quote| self.eat(quote))
    }

    pub(super) fn close_quote(&mut self, quote: Option<&str>) -> Result<(), ParseError> {
        match quote {
            Some(quote) if !self.eat(quote) => Err(self.expected("the closing quote")),
            _ => Ok(()),
        }
    }

    /// Skips blanks, and what ends a statement of GAP or Magma, a sentence, or a formula within one.
    fn skip_ending(&mut self) {
        self.skip_spacing();
        if !self.eat_any(&[";;", ";", "."]) && self.in_math {
            self.eat(",");
        }
        self.skip_blanks();
    }

    pub(super) fn is_at_end(mut self) -> bool {
        self.skip_ending();
        self.rest().is_empty()
    }

    /// Refuses anything more.
    pub(super) fn end(mut self, expected: &'static str) -> Result<(), ParseError> {
        if self.is_at_end() {
            return Ok(());
        }
        self.skip_spacing();
        if self.eat_any(&[";;", ";"]) {
            self.skip_blanks();
            return Err(self.expected("nothing after `;`, which ends a word"));
        }
        Err(self.expected(expected))
    }

    /// Like [`skip_blanks`](Self::skip_blanks), where a `~` is a space.
    pub(super) fn skip_spacing(&mut self) -> &'a str {
        let in_math = core::mem::replace(&mut self.in_math, true);
        let spacing = self.skip_blanks();
        self.in_math = in_math;
        spacing
    }

    /// Skips blanks and comments, and returns them.
    pub(super) fn skip_blanks(&mut self) -> &'a str {
        let start = self.offset;
        loop {
            if let Some((_, length)) = lexer::blank(self.rest()) {
                self.advance(length);
            } else if !(self.in_math && self.eat("~")) {
                return &self.text[start..self.offset];
            }
        }
    }

    /// A number, saturating: every limit lies far below `u64::MAX`.
    pub(super) fn number(&mut self, digits: &Digits) -> Option<u64> {
        let mut number: Option<u64> = None;
        while let Some(digit) = self.peek().and_then(|c| digits.iter().position(|&d| d == c)) {
            number = Some(number.unwrap_or(0).saturating_mul(10).saturating_add(digit as u64));
            self.advance(digits[digit].len_utf8());
        }
        number
    }

    /// A number with an optional sign. Moves only if there is one.
    pub(super) fn integer(&mut self) -> Option<Integer> {
        let mut ahead = *self;
        let negative = !ahead.eat("+") && ahead.eat_any(MINUS);
        ahead.skip_blanks();
        let size = ahead.number(&DIGITS)?;
        *self = ahead;
        Some(Integer { negative, size })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Integer {
    pub(super) negative: bool,
    pub(super) size: u64,
}

//! The characters of a text: blanks, signs and numbers.

use super::{ParseError, ParseErrorKind};

pub(super) type Digits = [char; 10];
pub(super) const DIGITS: Digits = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
pub(super) const SUBSCRIPTS: Digits = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
pub(super) const SUPERSCRIPTS: Digits = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Hyphen-minus, and what typesetting and word processors turn it into.
const MINUS_SIGNS: [&str; 5] = ["-", "−", "–", "‐", "‑"];

/// LaTeX that only sets spacing, line breaks or the size of a bracket.
const LATEX_LAYOUT: [&str; 21] = [
    r"\,",
    r"\;",
    r"\:",
    r"\!",
    r"\ ",
    r"\\",
    r"\quad",
    r"\qquad",
    r"\left",
    r"\right",
    r"\biggl",
    r"\biggr",
    r"\bigg",
    r"\bigl",
    r"\bigr",
    r"\big",
    r"\Bigl",
    r"\Bigr",
    r"\Big",
    r"\displaystyle",
    r"\allowbreak",
];

/// White space, with the invisible characters that come along from web pages and editors.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{2062}' | '\u{feff}')
}

/// Whether these blanks may be where a program or a page broke a line, perhaps inside a number.
pub(super) fn may_hide_a_break(blanks: &str) -> bool {
    blanks.contains(['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'])
        || (!blanks.is_empty() && blanks.chars().all(|c| "\u{200b}\u{2060}\u{feff}".contains(c)))
}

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

    /// GAP breaks a long line anywhere, inside a number too, with a backslash.
    fn advance(&mut self, bytes: usize) {
        self.offset += bytes;
        while self.at("\\")
            && let Some(wrap) = ["\\\r\n", "\\\n", "\\\r"].iter().find(|w| self.at(w))
        {
            self.offset += wrap.len();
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
        let mut depth = 1_usize;
        while depth > 0 {
            self.skip_blanks();
            let Some(c) = self.peek() else { break };
            depth = depth + usize::from("([{".contains(c)) - usize::from(")]}".contains(c));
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

    /// Skips blanks, and the `;` or `;;` that ends a statement of GAP or Magma.
    fn skip_ending(&mut self) {
        self.skip_spacing();
        self.eat_any(&[";;", ";"]);
        self.skip_blanks();
    }

    pub(super) fn is_at_end(mut self) -> bool {
        self.skip_ending();
        self.rest().is_empty()
    }

    /// Refuses anything more.
    pub(super) fn end(mut self, expected: &'static str) -> Result<(), ParseError> {
        self.skip_ending();
        match self.peek() {
            None => Ok(()),
            Some(_) if self.before().trim_end().ends_with(';') => {
                Err(self.expected("nothing after `;`, which ends a word"))
            }
            Some(_) => Err(self.expected(expected)),
        }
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
            match self.peek() {
                Some('#') => {
                    self.offset += self.rest().find(['\n', '\r']).unwrap_or(self.rest().len());
                }
                Some(c) if is_blank(c) => self.advance(c.len_utf8()),
                Some('~') if self.in_math => self.advance(1),
                Some('\\') if self.eat_any(&LATEX_LAYOUT) => {}
                _ => return &self.text[start..self.offset],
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
        let negative = !ahead.eat("+") && ahead.eat_any(&MINUS_SIGNS);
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

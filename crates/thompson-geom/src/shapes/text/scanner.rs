//! A place in the text of a tree or a map, which moves over LaTeX's tables, signs and names.

use crate::shapes::Effort;
use crate::{ShapeError, TooLarge};
use thompson_word::lexer::{self, ARROWS, Blank};

/// LaTeX that stands between the cells of a row.
const LAYOUT: &str = r"& $ \hline \toprule \midrule \bottomrule \[ \] \( \)
    \text \textrm \textnormal \textit \mbox \hbox \mathrm \mathtt \texttt \rm \cases";
const GREEK: &str = r"\alpha \beta \gamma \epsilon \varepsilon \zeta \eta \theta \lambda \xi
    \sigma \tau \omega";

/// A [`ShapeError`] whose place is not counted yet, so that trying a reading costs little.
pub(super) enum Fault<'a> {
    Expected(&'a str, &'static str),
    Other(ShapeError),
}

pub(super) type Scanned<'a, T> = Result<T, Fault<'a>>;

impl From<ShapeError> for Fault<'_> {
    fn from(error: ShapeError) -> Self {
        Self::Other(error)
    }
}

impl From<TooLarge> for Fault<'_> {
    fn from(error: TooLarge) -> Self {
        Self::Other(error.into())
    }
}

pub(super) struct Scanner<'a> {
    pub(super) rest: &'a str,
    /// The one letter that formulas may have, once it is met.
    pub(super) variable: Option<&'a str>,
    /// Binary digits computed so far, also in readings that were given up.
    pub(super) work: u64,
    /// Numbers and brackets begun so far, also in readings that were given up.
    pub(super) tries: u64,
    pub(super) most_tries: TooLarge,
    pub(super) effort: Effort,
}

/// A text as a [`Scanner`] needs it: with a plain space for each narrow blank, and `\n` for each line break.
pub(super) fn plain(text: &str) -> String {
    lexer::with_spaces(text, Blank::Space)
}

/// Reads `part`, a slice of `text`, which is [`plain`].
pub(super) fn scan<'a, T>(
    text: &'a str,
    part: &'a str,
    effort: Effort,
    read: impl FnOnce(&mut Scanner<'a>) -> Scanned<'a, T>,
) -> Result<T, ShapeError> {
    read(&mut Scanner::new(part, effort)).map_err(|fault| match fault {
        Fault::Expected(place, what) => ShapeError::syntax(text, place, what),
        Fault::Other(error) => error,
    })
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, effort: Effort) -> Self {
        let most_tries = effort.tries(text.len());
        Self { rest: text, variable: None, work: 0, tries: 0, most_tries, effort }
    }

    pub(super) fn expected(&self, what: &'static str) -> Fault<'a> {
        Fault::Expected(self.rest, what)
    }

    /// What was read from `start` on.
    pub(super) fn since(&self, start: &'a str) -> &'a str {
        &start[..start.len() - self.rest.len()]
    }

    /// Moves only if `read` finds something. A limit is no reason to try another reading.
    pub(super) fn attempt<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Scanned<'a, Option<T>>,
    ) -> Scanned<'a, Option<T>> {
        let Self { rest, variable, .. } = *self;
        match read(self) {
            Ok(None) | Err(Fault::Expected(..)) => {
                self.rest = rest;
                self.variable = variable;
                Ok(None)
            }
            found => found,
        }
    }

    /// Reads a sign, or a whole word or command: `\le` is not the start of `\left`.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.eat_sign(&[token])
    }

    /// Reads one of the spellings of a sign.
    pub(super) fn eat_sign(&mut self, spellings: &[&str]) -> bool {
        let Some(length) = lexer::sign(self.rest, spellings) else { return false };
        self.rest = &self.rest[length..];
        true
    }

    fn eat_blank(&mut self, wanted: Blank) -> bool {
        let Some((_, length)) = lexer::blank(self.rest).filter(|&(kind, _)| kind == wanted) else {
            return false;
        };
        self.rest = &self.rest[length..];
        true
    }

    /// Reads one of `tokens`, which have blanks between them.
    pub(super) fn eat_any(&mut self, tokens: &str) -> bool {
        tokens.split_ascii_whitespace().any(|token| self.eat(token))
    }

    pub(super) fn eat_char(&mut self, chars: &str) -> bool {
        let Some(after) = self.rest.strip_prefix(|c| chars.contains(c)) else { return false };
        self.rest = after;
        true
    }

    pub(super) fn eat_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        let start = self.rest;
        self.rest = start.trim_start_matches(fits);
        self.since(start)
    }

    pub(super) fn arrow(&mut self) -> bool {
        self.eat_sign(ARROWS)
    }

    /// Skips spaces, and says whether there were any.
    pub(super) fn spaces(&mut self) -> bool {
        !self.eat_while(|c| c == ' ').is_empty()
    }

    /// Skips line breaks and wide spaces too, after a sign that needs more.
    pub(super) fn blanks(&mut self) {
        while self.spaces() || self.eat_blank(Blank::Line) || self.eat_blank(Blank::Wide) {}
    }

    /// Skips from `open` to its `close`, if that is near.
    pub(super) fn enclosed(&mut self, open: char, close: char) -> Option<&'a str> {
        const FARTHEST: usize = 200;
        let inside = self.rest.strip_prefix(open)?;
        let mut depth = 1;
        let (end, _) = inside.char_indices().take(FARTHEST).find(|&(_, c)| {
            if c == open {
                depth += 1;
            } else if c == close {
                depth -= 1;
            }
            depth == 0
        })?;
        self.rest = &inside[end + 1..];
        Some(&inside[..end])
    }

    /// Skips `[2mm]` or `[scale=4, thick]`, but not the interval `[0, 1]`.
    fn option(&mut self) {
        let start = self.rest;
        let is_option = |inside: &str| {
            inside.starts_with(char::is_alphabetic)
                || inside.ends_with(char::is_alphabetic) && !inside.contains(',')
        };
        if !self.enclosed('[', ']').is_some_and(is_option) {
            self.rest = start;
        }
    }

    /// Reads what ends a row.
    pub(super) fn row_end(&mut self) -> bool {
        let found = self.eat_blank(Blank::Row);
        if found {
            self.option();
        }
        found || self.eat(";")
    }

    /// Reads a piece of LaTeX that lays out a table or a formula.
    pub(super) fn layout(&mut self) -> bool {
        if self.eat(r"\begin") {
            let name = self.enclosed('{', '}');
            self.option();
            if matches!(name, Some("array" | "tabular" | "alignedat")) {
                self.spaces();
                self.enclosed('{', '}');
            }
        } else if self.eat(r"\end") {
            self.enclosed('{', '}');
        } else {
            let may_be_layout = self.rest.starts_with(['\\', '&', '$']);
            return may_be_layout && (self.eat_blank(Blank::Wide) || self.eat_any(LAYOUT));
        }
        true
    }

    /// Reads a letter that stands alone: `t`, `α` or `\alpha`.
    pub(super) fn letter(&mut self) -> Option<&'a str> {
        let start = self.rest;
        let mut letters = start.chars().take_while(|c| c.is_alphabetic());
        match (letters.next(), letters.next()) {
            (Some(letter), None) => self.rest = &start[letter.len_utf8()..],
            _ if start.starts_with('\\') && self.eat_any(GREEK) => {}
            _ => return None,
        }
        Some(self.since(start))
    }

    /// Reads the name of a map or a column: `t`, `range`, `x_{1}(t)` or `\varphi^{-1}(t)`.
    pub(super) fn label(&mut self) -> Option<&'a str> {
        let start = self.rest;
        if !start.strip_prefix('\\').unwrap_or(start).starts_with(char::is_alphabetic) {
            return None;
        }
        self.eat(r"\");
        loop {
            let part = self.eat_while(|c| c.is_alphanumeric() || "_^⁻′".contains(c));
            let has_sign = part.ends_with('^') && self.eat("-");
            if !has_sign && self.enclosed('{', '}').is_none() {
                break;
            }
        }
        self.argument();
        Some(self.since(start))
    }

    /// Reads `(t)`, if it stands here.
    pub(super) fn argument(&mut self) {
        let _ = self.attempt(|ahead| {
            let mut sign = |sign| {
                ahead.spaces();
                if sign == "t" { ahead.letter().is_some() } else { ahead.eat(sign) }
            };
            Ok((sign("(") && sign("t") && sign(")")).then_some(()))
        });
    }
}

//! The characters of a text: spacing, LaTeX's layout, signs and names.

use crate::{ShapeError, TooLarge};

pub(super) const ARROWS: [&str; 13] = [
    "->",
    "=>",
    "→",
    "↦",
    "⟶",
    "⟼",
    "⇒",
    r"\to",
    r"\mapsto",
    r"\rightarrow",
    r"\Rightarrow",
    r"\longmapsto",
    r"\longrightarrow",
];

/// LaTeX that only sets a thin space or a size.
const SIZES: &str = r"\, \; \: \! \left. \right. \left \right \displaystyle \textstyle
    \big \bigl \bigr \Big \Bigl \Bigr \bigg \biggl \biggr \Bigg \Biggl \Biggr";
/// LaTeX that stands between the cells of a row.
const LAYOUT: &str = r"& $ \quad \qquad \hfill \hline \toprule \midrule \bottomrule \[ \] \( \)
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
}

/// Reads `part`, a slice of `text`.
pub(super) fn scan<'a, T>(
    text: &'a str,
    part: &'a str,
    read: impl FnOnce(&mut Scanner<'a>) -> Scanned<'a, T>,
) -> Result<T, ShapeError> {
    read(&mut Scanner { rest: part, variable: None, work: 0 }).map_err(|fault| match fault {
        Fault::Expected(place, what) => ShapeError::syntax(text, place, what),
        Fault::Other(error) => error,
    })
}

impl<'a> Scanner<'a> {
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
        let before = (self.rest, self.variable);
        match read(self) {
            Ok(None) | Err(Fault::Expected(..)) => (self.rest, self.variable) = before,
            found => return found,
        }
        Ok(None)
    }

    /// Reads a sign, or a whole word or command: `\le` is not the start of `\left`.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let after = self.rest.strip_prefix(token);
        let after =
            after.filter(|after| !(token.ends_with(is_letter) && after.starts_with(is_letter)));
        after.inspect(|after| self.rest = after).is_some()
    }

    /// Reads one of `tokens`, which have blanks between them.
    pub(super) fn eat_any(&mut self, tokens: &str) -> bool {
        tokens.split_ascii_whitespace().any(|token| self.eat(token))
    }

    pub(super) fn eat_char(&mut self, chars: &str) -> bool {
        self.rest.strip_prefix(|c| chars.contains(c)).inspect(|after| self.rest = after).is_some()
    }

    pub(super) fn eat_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        let start = self.rest;
        self.rest = start.trim_start_matches(fits);
        self.since(start)
    }

    pub(super) fn arrow(&mut self) -> bool {
        ARROWS.iter().any(|arrow| self.eat(arrow))
    }

    /// Skips spacing and comments within a line, and says whether there were any.
    pub(super) fn spaces(&mut self) -> bool {
        let start = self.rest;
        loop {
            self.eat_while(|c| {
                (c.is_whitespace() && c != '\n') || "~\u{200b}\u{2061}\u{feff}".contains(c)
            });
            if self.eat_char("#%") {
                self.eat_while(|c| c != '\n');
            } else if !(self.rest.starts_with('\\') && (self.eat(r"\ ") || self.eat_any(SIZES))) {
                return self.rest.len() < start.len();
            }
        }
    }

    /// Skips line breaks too, after a sign that needs more.
    pub(super) fn blanks(&mut self) {
        while self.spaces() || self.eat("\n") {}
    }

    /// Skips from `open` to its `close`, if that is near.
    pub(super) fn enclosed(&mut self, open: char, close: char) -> Option<&'a str> {
        const FARTHEST: usize = 200;
        let (inside, mut depth) = (self.rest.strip_prefix(open)?, 1);
        let (end, _) = inside.char_indices().take(FARTHEST).find(|&(_, c)| {
            depth += i32::from(c == open) - i32::from(c == close);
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
        let found = self.eat_any(r"\\ \cr");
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
        } else if self.eat_any(r"\end \label \hspace") {
            self.enclosed('{', '}');
        } else {
            return self.rest.starts_with(['\\', '&', '$']) && self.eat_any(LAYOUT);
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
        start.strip_prefix('\\').unwrap_or(start).chars().next().filter(|c| c.is_alphabetic())?;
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

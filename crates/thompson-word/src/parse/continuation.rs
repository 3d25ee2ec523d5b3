//! Telling a wrapped line from a finished one.

use super::brackets::{self, ANGLES};
use crate::lexer::{self, ARROWS, EQUALS, MINUS, TIMES};

/// Signs that need something on both sides.
const OPERATORS: [&[&str]; 4] = [&["/", "^", ","], TIMES, ARROWS, EQUALS];

/// Follows a text line by line, to see where each of its entries ends.
///
/// GAP breaks a long line with a backslash, Magma after an operator, and both inside a list.
///
/// ```
/// use thompson_word::Continuation;
///
/// let mut lines = Continuation::new();
/// let goes_on = ["x0*x1\\", "2", "[ x0,", "  x1", "]"].map(|line| lines.goes_on_after(line));
/// assert_eq!(goes_on, [true, false, true, true, false]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Continuation {
    open_brackets: usize,
    /// Counted only in an entry that starts with one, as `<` and `>` have other uses.
    open_angles: usize,
    open_environments: usize,
    is_in_display: bool,
    goes_on: bool,
}

impl Continuation {
    /// At the start of an entry.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether a line holds nothing but blanks and a comment.
    #[must_use]
    pub fn is_blank(line: &str) -> bool {
        lexer::skip(line).is_empty()
    }

    /// Takes the next line, without its ending, and says whether its entry goes on after it.
    pub fn goes_on_after(&mut self, line: &str) -> bool {
        if Self::is_blank(line) {
            return self.goes_on;
        }
        let code = lexer::code(line).trim_end_matches(lexer::is_blank);
        self.count_brackets(code);
        let is_open = self.open_brackets + self.open_angles + self.open_environments > 0
            || self.is_in_display;
        let last_sign = lexer::trim_end(code);
        let mut signs = OPERATORS.into_iter().chain([MINUS]).flatten();
        self.goes_on = is_open
            || lexer::unwrapped(code).is_some()
            || signs.any(|sign| last_sign.ends_with(sign));
        self.goes_on
    }

    fn count_brackets(&mut self, code: &str) {
        let mut has_latex = false;
        for c in code.bytes().map(char::from) {
            self.open_brackets = self.open_brackets.saturating_add_signed(lexer::bracket_step(c));
            has_latex |= c == '\\' || c == '$';
        }
        let count = |sign| code.matches(sign).count();
        if has_latex {
            let opened = self.open_environments + count(r"\begin{");
            self.open_environments = opened.saturating_sub(count(r"\end{"));
            self.is_in_display ^= count("$$") % 2 == 1;
        }
        if self.open_angles > 0 || (!self.goes_on && brackets::is_set(code)) {
            let opened: usize = ANGLES.iter().map(|(open, _)| count(open)).sum();
            let closed: usize = ANGLES.iter().map(|(_, close)| count(close)).sum();
            // The heads of arrows and the ends of prompts close nothing.
            let others = count("->") + count("=>") + count("gap>") + 3 * count(">>> ");
            self.open_angles =
                (self.open_angles + opened).saturating_sub(closed.saturating_sub(others));
        }
    }

    /// The entries of a text, each with the number of its first line. A line that starts with an
    /// operator belongs to the entry before it too. Blank lines and comments between entries are
    /// left out.
    pub fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
        let starts_with_operator = |line: &str| {
            let line = lexer::skip(line);
            OPERATORS.iter().any(|signs| lexer::sign(line, signs).is_some())
        };
        let mut lines = lexer::lines(text).filter(|line| !Self::is_blank(line.text)).peekable();
        core::iter::from_fn(move || {
            let first = lines.next()?;
            let mut state = Self::new();
            let mut goes_on = state.goes_on_after(first.text);
            let mut end = first.end;
            while let Some(line) = lines.next_if(|line| goes_on || starts_with_operator(line.text))
            {
                goes_on = state.goes_on_after(line.text);
                end = line.end;
            }
            Some((first.number, &text[first.start..end]))
        })
    }
}

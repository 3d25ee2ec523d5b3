//! Telling a wrapped line from a finished one.

use super::brackets::{self, ANGLES};
use super::cursor::is_blank;

/// Signs that need something after them.
const OPERATORS: [&str; 15] =
    ["*", "/", "^", "-", ",", "->", "→", "·", "⋅", "∙", "×", "∘", r"\cdot", r"\times", r"\circ"];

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
    goes_on: bool,
}

impl Continuation {
    /// At the start of an entry.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether a line holds nothing but blanks and a `#` comment.
    #[must_use]
    pub fn is_blank(line: &str) -> bool {
        let rest = line.trim_start_matches(is_blank);
        rest.is_empty() || rest.starts_with('#')
    }

    /// Takes the next line, without its ending, and says whether its entry goes on after it.
    pub fn goes_on_after(&mut self, line: &str) -> bool {
        let code = line.split('#').next().unwrap_or_default().trim_end_matches(is_blank);
        for byte in code.bytes() {
            match byte {
                b'(' | b'[' | b'{' => self.open_brackets += 1,
                b')' | b']' | b'}' => self.open_brackets = self.open_brackets.saturating_sub(1),
                _ => {}
            }
        }
        if self.open_angles > 0 || (!self.goes_on && brackets::is_set(code)) {
            let count = |sign| code.matches(sign).count();
            let opened: usize = ANGLES.iter().map(|(open, _)| count(open)).sum();
            let closed = ANGLES.iter().map(|(_, close)| count(close)).sum();
            self.open_angles = (self.open_angles + opened).saturating_sub(closed);
        }
        // Two backslashes end a row in LaTeX.
        let is_wrapped = code.ends_with('\\') && !code.ends_with(r"\\");
        if !code.is_empty() {
            self.goes_on = is_wrapped
                || self.open_brackets + self.open_angles > 0
                || OPERATORS.iter().any(|sign| code.ends_with(sign));
        }
        self.goes_on
    }

    /// The entries of a text, each with the number of its first line. A line that starts with an
    /// operator belongs to the entry before it too. Blank lines and comments between entries are
    /// left out.
    pub fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
        let starts_with_operator = |line: &str| {
            let line = line.trim_start_matches(is_blank);
            OPERATORS.iter().any(|sign| *sign != "-" && line.starts_with(sign))
        };
        let mut offset = 0;
        let placed = (1..).zip(text.split_inclusive('\n')).map(move |(number, line)| {
            offset += line.len();
            (number, offset - line.len(), line)
        });
        let mut lines = placed.filter(|(.., line)| !Self::is_blank(line)).peekable();
        core::iter::from_fn(move || {
            let (number, start, first) = lines.next()?;
            let (mut state, mut end) = (Self::new(), start + first.len());
            let mut goes_on = state.goes_on_after(first);
            while let Some((_, offset, line)) =
                lines.next_if(|(.., line)| goes_on || starts_with_operator(line))
            {
                (goes_on, end) = (state.goes_on_after(line), offset + line.len());
            }
            Some((number, &text[start..end]))
        })
    }
}

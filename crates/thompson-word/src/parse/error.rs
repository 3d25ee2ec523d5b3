//! What went wrong in a text, and where.

use crate::lexer;
use alloc::string::String;

/// A text that is not a word. It prints as the place, the cause and a marked excerpt:
///
/// ```text
/// line 1, column 4: expected a generator such as x0, or a bracket
///   x0 y1
///      ^
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {kind}\n  {excerpt}\n  {:marker$}^", "")]
pub struct ParseError {
    kind: ParseErrorKind,
    line: usize,
    column: usize,
    excerpt: String,
    marker: usize,
}

/// The cause of a [`ParseError`]. The sentences inside are for people and may be reworded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// Something else had to stand here.
    #[error("expected {0}")]
    Expected(&'static str),
    /// People mean different things by this.
    #[error("ambiguous: {0}")]
    Ambiguous(&'static str),
    /// A list of integers, where [`Notation::Ints`](crate::Notation::Ints) was not asked for.
    #[error("ambiguous: a list of integers may count the generators from 0 or from 1")]
    IntegerList,
    /// An index above this limit.
    #[error("the index is above the limit of {0}")]
    IndexLimit(u32),
    /// More letters than this limit.
    #[error("the word expands to more than the limit of {0} letters")]
    LetterLimit(usize),
    /// Brackets nested deeper than this limit.
    #[error("brackets are nested deeper than the limit of {0}")]
    NestingLimit(usize),
    /// A c_i, or a name for a word with one, where a word of F is read.
    #[error("this generator is in T, not in F")]
    InT,
    /// The same for a π_i.
    #[error("this generator is in V, not in F")]
    InV,
}

/// Characters shown on each side of the marker.
const CONTEXT: usize = 30;

impl ParseError {
    pub(super) fn new(kind: ParseErrorKind, text: &str, offset: usize) -> Self {
        let (line, column) = lexer::place_of(text, offset);
        let before = &text[lexer::offset_of(text, (line, 1)).min(offset)..offset];
        let after = lexer::lines(&text[offset..]).next().map_or("", |line| line.text);
        let hidden = (column - 1).saturating_sub(CONTEXT);

        let mut excerpt = String::from(if hidden > 0 { "..." } else { "" });
        excerpt.extend(before.chars().skip(hidden).map(printable));
        let marker = excerpt.chars().count();
        excerpt.extend(after.chars().take(CONTEXT).map(printable));
        if after.chars().nth(CONTEXT).is_some() {
            excerpt.push_str("...");
        }
        Self { kind, line, column, excerpt, marker }
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// Renumbers the line, for a text that began on line `first_line` of a larger file.
    #[must_use]
    pub fn starting_at_line(self, first_line: usize) -> Self {
        Self { line: (self.line - 1).saturating_add(first_line), ..self }
    }

    /// Gives it another line and column, for a text that was taken out of a larger one.
    #[must_use]
    pub fn moved_to(self, (line, column): (usize, usize)) -> Self {
        Self { line, column, ..self }
    }
}

/// Keeps the marker in line, and a file's escape codes away from the terminal.
fn printable(c: char) -> char {
    match c {
        _ if lexer::is_blank(c) => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

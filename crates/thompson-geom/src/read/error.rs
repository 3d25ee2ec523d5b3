//! Why a text is no element.

use super::Hint;
use crate::{Group, ShapeError};
use std::fmt;
use thompson_nf::{Overflow, ParseError};

/// A text that a [`Reader`](crate::Reader) refuses. It prints as the place and the cause, and then each
/// hint on a line. A front end prints it [`without_hints`](Self::without_hints), and words the
/// [`hints`](Self::hints) and the [`group`](Self::group) in its own options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    /// The place of a cause that does not hold its own, as far as it is known.
    line: Option<usize>,
    column: Option<usize>,
    hints: Vec<Hint>,
    group: Option<Group>,
}

/// The cause of a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The text is not a word.
    #[error(transparent)]
    Word(ParseError),
    /// The text is not a tree pair or a map in F.
    #[error(transparent)]
    Shape(ShapeError),
    /// The element is too large.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// A list has this many words, where one is needed.
    #[error("one word is needed here, and the list has {0}")]
    Count(usize),
}

impl ReadError {
    pub(super) fn of_shape(error: ShapeError, place: Option<(usize, usize)>) -> Self {
        let mut error = Self::from(ReadErrorKind::Shape(error));
        (error.0.line, error.0.column) = place.unzip();
        error
    }

    pub(super) fn with_hints(mut self, hints: Vec<Hint>, group: Option<Group>) -> Self {
        self.0.hints = hints;
        self.0.group = group;
        self
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> &ReadErrorKind {
        &self.0.kind
    }

    /// The line and the column in characters, both from 1, if the cause has a place.
    #[must_use]
    pub fn place(&self) -> Option<(usize, usize)> {
        match &self.0.kind {
            ReadErrorKind::Word(error) => Some((error.line(), error.column())),
            _ => self.0.line.zip(self.0.column),
        }
    }

    /// Other options under which the text does read.
    #[must_use]
    pub fn hints(&self) -> &[Hint] {
        &self.0.hints
    }

    /// T or V, if a text that was refused in F reads there under the same options.
    #[must_use]
    pub fn group(&self) -> Option<Group> {
        self.0.group
    }

    /// Drops the hints and the group, for a text that is only a part of what they would apply to.
    #[must_use]
    pub fn without_hints(self) -> Self {
        self.with_hints(Vec::new(), None)
    }

    /// Gives it the line and column that `find` makes of its own, for a text that was taken out of a
    /// larger one. Without either, it stays as it is.
    #[must_use]
    pub fn moved_by(mut self, find: impl FnOnce((usize, usize)) -> Option<(usize, usize)>) -> Self {
        let Some((line, column)) = self.place().and_then(find) else { return self };
        match &mut self.0.kind {
            ReadErrorKind::Word(error) => *error = error.clone().moved_to((line, column)),
            _ => {
                self.0.line = Some(line);
                self.0.column = Some(column);
            }
        }
        self
    }

    /// Renumbers the line, for a text that began on line `first_line` of a larger file.
    #[must_use]
    pub fn starting_at_line(mut self, first_line: usize) -> Self {
        if let ReadErrorKind::Word(error) = &mut self.0.kind {
            *error = error.clone().starting_at_line(first_line);
        } else {
            let lines_before = self.0.line.map_or(0, |line| line - 1);
            self.0.line = Some(lines_before.saturating_add(first_line));
        }
        self
    }
}

impl From<ReadErrorKind> for ReadError {
    fn from(kind: ReadErrorKind) -> Self {
        Self(Box::new(Details { kind, line: None, column: None, hints: Vec::new(), group: None }))
    }
}

impl From<ParseError> for ReadError {
    fn from(error: ParseError) -> Self {
        ReadErrorKind::Word(error).into()
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.kind, self.0.line, self.0.column) {
            (
                ReadErrorKind::Shape(ShapeError::Syntax { expected, .. }),
                Some(line),
                Some(column),
            ) => {
                write!(f, "line {line}, column {column}: expected {expected}")?;
            }
            (kind, Some(line), _) => write!(f, "line {line}: {kind}")?,
            (kind, None, _) => kind.fmt(f)?,
        }
        if let Some(group) = self.0.group {
            write!(f, "\nIt reads as an element of {group}")?;
        }
        for hint in &self.0.hints {
            write!(f, "\nIf {}, read it", hint.condition())?;
            if let Some(form) = hint.form() {
                write!(f, " in the form {}", form.name())?;
            }
            if let Some(names) = hint.generators() {
                write!(f, " with the generators {names}")?;
            }
        }
        Ok(())
    }
}

impl std::error::Error for ReadError {}

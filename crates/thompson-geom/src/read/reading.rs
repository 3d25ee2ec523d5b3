//! What a text held, and what its author should be told.

use std::fmt;
use thompson_nf::Word;

/// What a text held.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading<W = Word> {
    /// The words as they were written: exactly one, unless the text was read as a list.
    pub words: Vec<W>,
    /// What the user should be told about how they were read.
    pub notes: Vec<Note>,
}

/// A reading that another tool would not share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Note {
    /// A whole word was `[g, h]` or `(g, h)`, and was read as a commutator.
    Commutator,
    /// This many lines, which do not look wrapped, were multiplied into one word.
    Lines(usize),
    /// A text with nothing but blanks and comments was read as a list.
    Empty,
    /// In T or V, the third of the generators' names was read as x2.
    ThirdName,
    /// A bar on a generator was read as its inverse.
    Bar,
    /// Under the left action, cycles that move a common point were multiplied.
    Cycles,
    /// Integers were read as x0, x1, …, though the names of the generators stand for other words.
    NamesUnused,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Commutator => {
                f.write_str("a pair [g, h] is read as the commutator g^-1 h^-1 g h")
            }
            Self::Lines(count) => write!(f, "{count} lines are multiplied into one word"),
            Self::Empty => f.write_str("there are no words, so the list is empty"),
            Self::Bar => f.write_str(
                "a bar on a generator is read as its inverse; some authors, such as Guba, bar x1 to \
                 mean x1 x0^-1",
            ),
            Self::Cycles => f.write_str(
                "the order of these cycles matters: the one on the right acts first here, and the one \
                 on the left for Bleak and Quick",
            ),
            Self::NamesUnused => f.write_str(
                "the integers stand for x0, x1, ..., and not for the words that the names were given",
            ),
            Self::ThirdName => {
                f.write_str("the third name is read as x2; for c1, write as in A,B,C=c1")
            }
        }
    }
}

impl Default for Reading {
    fn default() -> Self {
        Self::of(Vec::new())
    }
}

impl<W> Reading<W> {
    pub(super) fn of(words: Vec<W>) -> Self {
        Self { words, notes: Vec::new() }
    }

    /// Adds a note if it applies, and is not there yet.
    pub(super) fn note_if(&mut self, applies: bool, note: Note) {
        if applies && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

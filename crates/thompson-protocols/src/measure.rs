//! The scores that a search can be given by name.

use crate::NormalForm;
use std::any::Any;
use thompson_kex::nf::GroupElement;

/// A built-in score for [`Finder::with_score`](thompson_attack::Finder::with_score).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// [`size`](thompson_attack::size).
    Size,
    /// [`NormalForm::len`].
    Length,
    /// [`word_length`](thompson_geom::word_length).
    WordLength,
}

impl Measure {
    /// Every measure.
    pub const ALL: &[Self] = &[Self::Size, Self::Length, Self::WordLength];

    /// `size`, `length` or `word-length`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Size => "size",
            Self::Length => "length",
            Self::WordLength => "word-length",
        }
    }

    /// What it measures, in a line for people.
    #[must_use]
    pub const fn summary(self) -> &'static str {
        match self {
            Self::Size => {
                "The letters of the normal form, plus the number of its last leaf; in T and V, the leaves"
            }
            Self::Length => "The letters of the normal form; in T and V, the leaves",
            Self::WordLength => "The fewest letters in x0 and x1; in F alone",
        }
    }

    /// The same score in any group, or `None` for the word length outside F. In T and V, the size and the
    /// length are both the leaves of the reduced pair.
    #[must_use]
    pub fn in_group<G: GroupElement + 'static>(self) -> Option<fn(&G) -> f64> {
        match self {
            Self::Size => Some(|g| g.search_size() as f64),
            Self::Length => Some(|g| g.search_length() as f64),
            Self::WordLength => {
                let in_f: fn(&NormalForm) -> f64 = |g| Self::WordLength.of(g);
                (&in_f as &dyn Any).downcast_ref().copied()
            }
        }
    }

    /// The score of an element of F. O(n).
    #[must_use]
    pub fn of(self, element: &NormalForm) -> f64 {
        match self {
            Self::Size => thompson_attack::size(element) as f64,
            Self::Length => element.len() as f64,
            Self::WordLength => thompson_geom::word_length(element) as f64,
        }
    }
}

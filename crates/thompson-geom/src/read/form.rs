//! The ways in which an element is written.

use thompson_nf::Notation;

/// How a text is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// A word, in any mixture of the notations of papers, GAP, Sage, Magma and Python.
    #[default]
    Text,
    /// A list such as `[1, 1, -4]`, in which x0 is 1.
    Ints,
    /// (index or generator, exponent) pairs such as `[[0, 2], [3, -1]]`, in which x0 is 0.
    Pairs,
    /// A list of words such as `[ x0*x1, x1^2 ]` or `⟨x0, x1⟩`.
    List,
    /// A [`TreePair`](crate::TreePair).
    Trees,
    /// The breakpoints of a [`Map`](crate::Map).
    Breakpoints,
    /// A map given piece by piece, as [`Map::from_cases`](crate::Map::from_cases) reads it.
    Cases,
}

impl Form {
    /// Every form.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Ints,
        Self::Pairs,
        Self::List,
        Self::Trees,
        Self::Breakpoints,
        Self::Cases,
    ];

    /// `text`, `ints`, `pairs`, `list`, `trees`, `breakpoints` or `cases`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Ints => "ints",
            Self::Pairs => "pairs",
            Self::List => "list",
            Self::Trees => "trees",
            Self::Breakpoints => "breakpoints",
            Self::Cases => "cases",
        }
    }

    /// Whether it gives a map and not a word, so that the [`Action`](crate::Action) matters.
    #[must_use]
    pub const fn is_shape(self) -> bool {
        matches!(self, Self::Trees | Self::Breakpoints | Self::Cases)
    }

    /// The form with this [`name`](Self::name), or the one that reads the [`Notation`] of this name.
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        let own = Self::ALL.iter().copied().find(|form| form.name() == name);
        own.or(Notation::from_name(name).map(|_| Self::Text))
    }
}

//! The names of Thompson's three groups.

use std::fmt;

/// One of Thompson's groups, each of which lies in the next. The crate `thompson-v` has the
/// elements of T and V.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Group {
    /// Maps of [0, 1], which keep the leaves of a tree pair in order.
    #[default]
    F,
    /// Maps of the circle, which may rotate the leaves.
    T,
    /// Maps of the Cantor set, which may permute the leaves in any way.
    V,
}

impl Group {
    /// F, T and V.
    pub const ALL: [Self; 3] = [Self::F, Self::T, Self::V];

    /// `F`, `T` or `V`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::F => "F",
            Self::T => "T",
            Self::V => "V",
        }
    }

    /// The group with this [`name`](Self::name), in either case.
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|group| group.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

//! The side on which maps act.

use std::borrow::Cow;
use thompson_nf::NormalForm;

/// The order in which maps compose. Words and their products are the same under both.
///
/// ```
/// use thompson_geom::shapes::{Action, TreePair};
///
/// let x0 = "x0".parse()?;
/// let shown = TreePair::from_element(&Action::Right.as_left(&x0))?;
/// assert_eq!(shown.to_string(), "((..).) -> (.(..))");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Action {
    /// (fg)(t) = f(g(t)), as everywhere in this crate.
    #[default]
    Left,
    /// In fg, f comes first. Every tree pair, map and picture is then the inverse one.
    Right,
}

impl Action {
    /// The element whose trees, map and pictures in this crate are those of `element` under this
    /// action. It undoes itself.
    #[must_use]
    pub fn as_left(self, element: &NormalForm) -> Cow<'_, NormalForm> {
        match self {
            Self::Left => Cow::Borrowed(element),
            Self::Right => Cow::Owned(element.inverse()),
        }
    }

    /// `left` or `right`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    /// The action with this [`name`](Self::name).
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Left, Self::Right].into_iter().find(|action| action.name() == name)
    }
}

//! The pictures of one element, whichever its group.

use crate::{Element, ElementError, Picture, T, TOrV};
use thompson_nf::NormalForm;

/// What [`Member::draw`](crate::Member::draw) shows of an element.
///
/// ```
/// use thompson_v::{Drawing, Element, Member, V};
///
/// let g: Element<V> = "x0 pi1".parse()?;
/// assert!(g.draw(Drawing::Strands)?.to_svg().contains("splits"));
/// assert!(g.draw(Drawing::Link).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Drawing {
    /// The reduced pair of trees; in T and V with numbered leaves.
    #[default]
    Trees,
    /// The forest diagram of an element of F.
    Forest,
    /// The graph of the map.
    Graph,
    /// Jones's link of an element of F.
    Link,
    /// The strand diagram.
    Strands,
    /// A [revealing pair](crate::RevealingPair), with its attractors and repellers.
    Revealing,
}

impl Drawing {
    /// Every drawing.
    pub const ALL: &[Self] =
        &[Self::Trees, Self::Forest, Self::Graph, Self::Link, Self::Strands, Self::Revealing];

    /// `trees`, `forest`, `graph`, `link`, `strands` or `revealing`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Trees => "trees",
            Self::Forest => "forest",
            Self::Graph => "graph",
            Self::Link => "link",
            Self::Strands => "strands",
            Self::Revealing => "revealing",
        }
    }

    pub(crate) fn in_f(self, g: &NormalForm) -> Result<Picture, ElementError> {
        Ok(match self {
            Self::Trees => Picture::trees(g)?,
            Self::Forest => Picture::forest(g)?,
            Self::Graph => Picture::graph(g)?,
            Self::Link => Picture::link(g)?,
            Self::Strands | Self::Revealing => self.in_t_or_v(&Element::<T>::from_f(g)?)?,
        })
    }

    pub(crate) fn in_t_or_v<G: TOrV>(self, g: &Element<G>) -> Result<Picture, ElementError> {
        Ok(match self {
            Self::Trees => Picture::labelled_trees(g.pair())?,
            Self::Graph => Picture::labelled_graph(g.pair())?,
            Self::Strands => Picture::strands(g.pair())?,
            Self::Revealing => g.revealing_pair()?.picture()?,
            Self::Forest | Self::Link => self.in_f(&g.to_f()?)?,
        })
    }
}

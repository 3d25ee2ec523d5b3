//! An element as a pair of trees, a map of [0, 1], a picture or a link.
//!
//! A [`Tree`] cuts [0, 1] into intervals. A [`TreePair`] sends those of one tree onto those of another,
//! in order, which gives a piecewise-linear [`Map`]. A [`LabelledPair`] may match the intervals in any
//! order, as T and V do. [`Picture`] draws all these, and [`Link`] is Jones's link of an element.
//!
//! ```
//! use thompson_geom::shapes::{Map, TreePair};
//!
//! let x0 = "x0".parse()?;
//! assert_eq!(TreePair::from_element(&x0)?.to_string(), "(.(..)) -> ((..).)");
//! assert_eq!(Map::from_element(&x0)?.to_string(), "(0, 0) (1/2, 1/4) (3/4, 1/2) (1, 1)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod action;
mod dyadic;
mod effort;
mod expansion;
mod labelled;
mod link;
mod map;
mod picture;
mod point;
mod reduction;
mod spell;
pub(crate) mod text;
mod tree;
mod tree_pair;
mod value;

pub use action::Action;
pub use dyadic::Dyadic;
pub(crate) use effort::Effort;
pub use expansion::{overlaps, subtree_end};
pub use labelled::LabelledPair;
pub use link::Link;
pub use map::{Map, end_slopes_log2};
pub use picture::Picture;
#[doc(hidden)]
pub use point::Point;
pub use reduction::{is_reduced, reduced};
pub use text::{Address, Rules, parse_point};
pub use tree::Tree;
pub use tree_pair::TreePair;
pub(crate) use tree_pair::{element_of, leaves_of};
pub use value::value_at;

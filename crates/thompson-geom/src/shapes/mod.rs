//! Elements as trees, maps and pictures.

mod action;
mod dyadic;
mod map;
mod picture;
mod text;
mod tree;
mod tree_pair;

pub use action::Action;
pub use dyadic::Dyadic;
pub use map::{Map, end_slopes_log2};
pub use picture::Picture;
pub use text::{Address, Rules, parse_point};
pub use tree::Tree;
pub use tree_pair::TreePair;
pub(crate) use tree_pair::{element_of, leaves_of};

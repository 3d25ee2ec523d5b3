//! Elements as trees, maps and pictures.

mod action;
mod dyadic;
mod labelled;
mod link;
mod map;
mod picture;
mod text;
mod tree;
mod tree_pair;

pub use action::Action;
pub use dyadic::Dyadic;
pub use labelled::LabelledPair;
pub use link::Link;
pub use map::{Map, end_slopes_log2};
pub use picture::Picture;
pub(crate) use text::is_plainly_pair;
pub use text::{Address, Rules, parse_point};
pub use tree::Tree;
pub use tree_pair::TreePair;
pub(crate) use tree_pair::{element_of, leaves_of};

//! An element as a pair of forests, which a letter changes in constant time once its root is found.
//!
//! `docs/kernels.md` has a worked figure. Each file uses only those before it in this order:
//! `carets`, `roots`; `listing`, `readout`; `codes`, `plan`, `window`; `counted_tree`, `cuts`;
//! `forest` and `small`.

mod carets;
mod codes;
mod counted_tree;
mod cuts;
#[cfg(test)]
mod figure;
mod forest;
mod listing;
mod plan;
mod readout;
mod roots;
mod small;
mod window;

pub(super) use counted_tree::{CountedTree, IndexRange, WIDEST_SPREAD};
pub(super) use cuts::Cuts;
pub(crate) use forest::Forest;
pub(super) use readout::Readout;
pub(crate) use small::{MOST_CELLS as SMALL, small_normal_form};
